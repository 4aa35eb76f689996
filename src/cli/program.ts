// Puts the commands together, and runs the one that the arguments name. Modules that only some commands need are
// imported on first use, so that each command starts quickly.
import { Command, CommanderError } from 'commander';
import { VERSION } from '../runtime/version.ts';
import { escapeKeepingLayout } from './escape.ts';
import { EXIT } from './exit.ts';
import { addServiceCommands, SERVICE_COMMANDS } from './service-commands.ts';

const OVERVIEW = `
Examples:
  dipolar qualify --pairs local streets.geojson | dipolar closure --max-relations 1
  dipolar compose dra-f errs ells,rele
  dipolar locations --map town.osm.pbf --map-where highway odometry.tum

Exit codes: 0 an answer, 1 inconsistent, 2 bad input or usage, 3 unknown or out of time, 70 an internal fault.
A search of a map that finds nothing exits with 1 too.
"dipolar help COMMAND" lists a command's options and settings.`;

export async function run(args: string[]): Promise<void> {
  const program = new Command('dipolar')
    .description('Qualitative reasoning about oriented line segments and oriented points.')
    .version(VERSION)
    .helpCommand('help [command]', "List a command's options and settings")
    .configureOutput({ outputError: (text, write) => write(escapeKeepingLayout(text.replace(/^error:/, 'dipolar:'))) })
    .showHelpAfterError('Add --help for the usage.')
    .addHelpText('after', OVERVIEW)
    .exitOverride();
  // The service's commands do not need the others to be defined, which would load every operation.
  if (!SERVICE_COMMANDS.includes(args[0])) (await import('./commands.ts')).addOperationCommands(program);
  addServiceCommands(program);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    // Commander has already printed the help or the error. Its own code for an error is 1, which means "inconsistent".
    process.exitCode = error.exitCode === 0 ? EXIT.answer : EXIT.refused;
  }
}

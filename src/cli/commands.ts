// The commands that run one operation. Their names, flags and help are made from the operations' definitions.
import type { Command } from 'commander';
import { formatNamed } from '../formats/registry.ts';
import { OPERATION_LIMITS } from '../library/limits.ts';
import { OPERATIONS } from '../operations/index.ts';
import { allOptions, BODY_FORMATS, type Operation } from '../operations/operation.ts';
import { addFlags, type ParsedFlags } from './flags.ts';
import { settingsHelp } from './help.ts';
import { addLookupCommands } from './lookup-commands.ts';
import { runOperation } from './run.ts';

/** Adds a command that reads geometry or a network from a file or from standard input. */
function addSolverCommand(program: Command, operation: Operation): void {
  const { name, summary, description, body } = operation;
  const reads = body?.reads ?? 'json';
  const titles = BODY_FORMATS[reads].map((format) => formatNamed(format).title);
  const command = program
    .command(name)
    .helpGroup('Geometry and networks:')
    .summary(summary)
    .description(`${summary}. ${description}`)
    .argument('[file]', `The ${reads}, as one of ${titles.join(', ')}. With - or no file, standard input.`)
    .addHelpText('after', () => settingsHelp(OPERATION_LIMITS))
    .action((file: string | undefined, { pretty, ...options }: ParsedFlags) =>
      runOperation(operation, { options }, { pretty, file }),
    );
  const options = allOptions(operation);
  // The route's help for `input` speaks of media types, which a file does not have.
  const help = "The input's format. By default the file's extension or its content decides.";
  addFlags(command, { ...options, input: { ...options.input, help } });
}

/** How the list of commands shows one: by its name and its arguments. Every command has options, so they are left out. */
function termInCommandList(command: Command): string {
  const argumentUsage = command.usage().replace('[options]', '').trim();
  return `${command.name()} ${argumentUsage}`.trim();
}

export function addOperationCommands(program: Command): void {
  for (const operation of OPERATIONS) if (operation.execution === 'solver') addSolverCommand(program, operation);
  addLookupCommands(program);
  program.configureHelp({ subcommandTerm: termInCommandList });
}

// The commands that run one operation. Their names, flags and help are made from the operations' definitions.

import type { Command } from 'commander';
import { formatNamed } from '../formats/registry.ts';
import { OPERATION_LIMITS } from '../library/limits.ts';
import { MAP_READING } from '../operations/geometry/read-map.ts';
import { OPERATIONS } from '../operations/index.ts';
import { allOptions, BODY_FORMATS, type Operation, type Signature } from '../operations/operation.ts';
import type { OptionTable } from '../operations/option.ts';
import { SEARCHES, type SearchName } from '../operations/searches.ts';
import { CALCULUS_FILE_FLAG, calculusFileOf } from './calculus-flag.ts';
import { addFlags, addOptionFlags, type ParsedFlags } from './flags.ts';
import { settingsHelp } from './help.ts';
import { addLookupCommands } from './lookup-commands.ts';
import { addMapFlags, splitMapFlags } from './map-flags.ts';
import { runOperation } from './run.ts';

type Described = Omit<Operation, 'run' | 'snapshot'>;

/** The word for what each search looks for. */
const SEARCH_INPUTS: Record<SearchName, string> = { matches: 'pattern', locations: 'track', alignments: 'sketch' };

/** The route's help for `input` speaks of media types, which a file does not have. */
function fileOptions(operation: Signature): OptionTable {
  const options = allOptions(operation);
  const help = "The input's format. By default the file's extension or its content decides.";
  return { ...options, input: { ...options.input, help } };
}

/** Adds a command that reads its input from a file or from standard input. */
function addFileCommand(program: Command, operation: Described, input?: string): Command {
  const { name, summary, description, body } = operation;
  const reads = body?.reads ?? 'json';
  const titles = BODY_FORMATS[reads].map((format) => formatNamed(format).title);
  const command = program
    .command(name)
    .summary(summary)
    .description(`${summary}. ${description}`)
    .argument('[file]', `The ${input ?? reads}, as one of ${titles.join(', ')}. With - or no file, standard input.`)
    .addHelpText('after', () => settingsHelp(OPERATION_LIMITS));
  addFlags(command, fileOptions(operation));
  return command;
}

function addSolverCommand(program: Command, operation: Operation): void {
  const command = addFileCommand(program, operation)
    .helpGroup('Geometry and networks:')
    .action((file: string | undefined, { pretty, calculusFile, ...flags }: ParsedFlags) => {
      const calculus = calculusFileOf(calculusFile, flags.calculus);
      const options = calculus ? { ...flags, calculus: calculus.id } : flags;
      return runOperation(operation, { options }, { pretty, file, calculus });
    });
  if (operation.body?.reads === 'network') addOptionFlags(command, CALCULUS_FILE_FLAG);
}

function addSearchCommand(program: Command, search: Described & { name: SearchName }): void {
  const command = addFileCommand(program, search, SEARCH_INPUTS[search.name])
    .helpGroup('Searches of a map:')
    .action((file: string | undefined, { pretty, ...flags }: ParsedFlags) => {
      const { map, options } = splitMapFlags(flags, file);
      return runOperation(search, { options }, { pretty, file, map });
    });
  addMapFlags(command, fileOptions(MAP_READING));
}

/** How the list of commands shows one: by its name and its arguments. Every command has options, so they are left out. */
function termInCommandList(command: Command): string {
  const argumentUsage = command.usage().replace('[options]', '').trim();
  return `${command.name()} ${argumentUsage}`.trim();
}

export function addOperationCommands(program: Command): void {
  for (const operation of OPERATIONS) if (operation.execution === 'solver') addSolverCommand(program, operation);
  for (const search of SEARCHES) addSearchCommand(program, search);
  addLookupCommands(program);
  program.configureHelp({ subcommandTerm: termInCommandList });
}

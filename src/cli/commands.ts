// The commands that run one operation, made from the operations' definitions.
import { Command, type ParseOptionsResult } from 'commander';
import { Problem, quote } from '../base/problem.ts';
import { DEFINITIONS, findDefinition } from '../calculi/definitions.ts';
import { FINE_ID } from '../calculi/dra-fp.ts';
import { formatNamed } from '../formats/registry.ts';
import { OPERATION_LIMITS } from '../library/limits.ts';
import { OPERATIONS, operationNamed } from '../operations/index.ts';
import { allOptions, BODY_FORMATS, type Operation, type Request } from '../operations/operation.ts';
import { textOption } from '../operations/option.ts';
import { addFlags } from './flags.ts';
import { settingsHelp } from './help.ts';
import { runOperation } from './run.ts';

type Flags = { pretty?: boolean } & Record<string, unknown>;

/** Each look-up with its operations. The number of arguments picks among them. */
const LOOKUPS: Record<string, { usage: string; operations: string[]; summary?: string }> = {
  compose: { usage: '<left> <right>', operations: ['composition'] },
  converse: { usage: '<set>', operations: ['converse'] },
  expression: { usage: '<expression>', operations: ['expression'] },
  table: { usage: '', operations: ['table'] },
  properties: { usage: '', operations: ['properties'] },
  examples: {
    usage: '<r> [<s> <t>]',
    operations: ['example', 'tripleExample'],
    summary: 'Draw a base relation, or an entry of the composition table',
  },
  calculi: { usage: '', operations: ['calculus'], summary: "List the calculi, or one calculus's base relations" },
};

class LookupCommand extends Command {
  /** OPRA*'s `-_1_3` is a relation and no flag. Names may be spelled with a minus sign, so it gets one. */
  override parseOptions(args: string[]): ParseOptionsResult {
    return super.parseOptions(args.map((arg) => arg.replace(/^-(?=[_.?])/, '−')));
  }
}

const calculusId = (name: string): string | undefined => findDefinition(name)?.id;

function argumentNames({ params = {}, body }: Operation): string[] {
  return body ? ['expression'] : Object.keys(params).filter((name) => name !== 'id');
}

function wrongCount(name: string, args: string[], mayBeCalculus: boolean): Problem {
  const known = DEFINITIONS.map(({ id }) => id).join(', ');
  const cause = mayBeCalculus
    ? `${quote(args[0])} is no calculus (${known}), or the number of arguments is wrong.`
    : 'The number of arguments is wrong.';
  const { usage } = LOOKUPS[name];
  const hint = usage && ` ${usage}. Join a set with commas, and quote what has brackets or blanks`;
  return new Problem('invalid-input', `${cause} Usage: dipolar ${name} [calculus]${hint}.`);
}

function lookupRequest(name: string, args: string[], flag: unknown): [Operation, Request] {
  const candidates = LOOKUPS[name].operations.map(operationNamed);
  const taking = (count: number): Operation | undefined => candidates.find((it) => argumentNames(it).length === count);
  const leading = calculusId(args[0] ?? '');
  const values = leading ? args.slice(1) : args;
  const operation = taking(values.length);
  if (!operation) throw wrongCount(name, args, !leading && taking(values.length - 1) !== undefined);
  const named = [leading ?? [], flag ?? []].flat().map((id) => calculusId(String(id)) ?? String(id));
  if (new Set(named).size > 1) {
    throw new Problem('invalid-input', `The calculus is given as ${named.map(quote).join(' and as ')}. Give one.`);
  }
  if (name === 'calculi' && named.length === 0) return [operationNamed('calculi'), {}];
  const id = named[0] ?? FINE_ID;
  const given = Object.fromEntries(argumentNames(operation).map((argument, index) => [argument, values[index]]));
  return [operation, operation.body ? { params: { id }, body: { value: given } } : { params: { id, ...given } }];
}

function addLookup(program: Command, name: string): void {
  const { usage, operations, summary } = LOOKUPS[name];
  const operation = operationNamed(operations[0]);
  const details = operations.map(operationNamed).flatMap(({ description }) => description ?? []);
  const command = new LookupCommand(name)
    .copyInheritedSettings(program)
    .helpGroup('Tables:')
    .summary(summary ?? operation.summary)
    .description([`${summary ?? operation.summary}.`, ...details].join(' '))
    .usage(`[options] [calculus] ${usage}`.trim())
    .allowExcessArguments()
    .action(async ({ calculus, pretty, ...options }: Flags) => {
      const [chosen, request] = lookupRequest(name, command.args, calculus);
      await runOperation(chosen, { ...request, options }, { pretty });
    });
  const calculus = textOption(`The calculus, if it is not the first argument. The default is ${FINE_ID}.`);
  addFlags(command, { calculus, ...allOptions({ ...operation, body: undefined }) });
  program.addCommand(command);
}

function addSolver(program: Command, operation: Operation): void {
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
    .action((file: string | undefined, { pretty, ...options }: Flags) =>
      runOperation(operation, { options }, { pretty, file }),
    );
  const options = allOptions(operation);
  const help = "The input's format. By default the file's extension or its content decides.";
  addFlags(command, { ...options, input: { ...options.input, help } });
}

export function addOperationCommands(program: Command): void {
  for (const operation of OPERATIONS) if (operation.lane === 'solver') addSolver(program, operation);
  for (const name of Object.keys(LOOKUPS)) addLookup(program, name);
  program.configureHelp({
    subcommandTerm: (command) => `${command.name()} ${command.usage().replace('[options]', '').trim()}`.trim(),
  });
}

// The commands that look something up in a calculus's tables, such as `dipolar compose dra-f errs ells`. They take the
// parameters of their operation as arguments, after an optional calculus.

import { Command, type ParseOptionsResult } from 'commander';
import { Problem, quote } from '../base/problem.ts';
import { BUILT_IN, findDefinition } from '../calculi/catalog.ts';
import { FINE_ID } from '../calculi/dra-fp.ts';
import { operationNamed } from '../operations/index.ts';
import { allOptions, type Operation, type Request } from '../operations/operation.ts';
import { textOption } from '../operations/option.ts';
import { CALCULUS_FILE_FLAG, calculusFileOf } from './calculus-flag.ts';
import { addFlags, type ParsedFlags } from './flags.ts';
import { runOperation } from './run.ts';

interface Lookup {
  /** The arguments after the calculus, as the help shows them. */
  usage: string;
  /** The operations behind the command. If there are several, the number of arguments picks one. */
  operations: string[];
  /** By default, the summary of the first operation. */
  summary?: string;
}

const LOOKUPS: Record<string, Lookup> = {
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

/** The hyphen that starts an OPRA* relation such as `-_1_3`, or a pattern such as `-.1.3`. No flag starts like this. */
const HYPHEN_OF_RELATION = /^-(?=[_.?])/;
const MINUS_SIGN = '−';

class LookupCommand extends Command {
  /** Commander would take such a relation for a flag, so its hyphen becomes a minus sign, which names may also have. */
  override parseOptions(args: string[]): ParseOptionsResult {
    return super.parseOptions(args.map((arg) => arg.replace(HYPHEN_OF_RELATION, MINUS_SIGN)));
  }
}

/** The id of the calculus that has this id or alias, if there is one. */
function calculusId(name: string): string | undefined {
  return findDefinition(name)?.id;
}

/** The route's path parameters other than the calculus, `id`. The only look-up with a body takes an expression. */
function argumentNames({ params = {}, body }: Operation): string[] {
  return body ? ['expression'] : Object.keys(params).filter((name) => name !== 'id');
}

function operationTaking(commandName: string, argumentCount: number): Operation | undefined {
  const candidates = LOOKUPS[commandName].operations.map(operationNamed);
  return candidates.find((operation) => argumentNames(operation).length === argumentCount);
}

/** `suspectedCalculus` is a first argument that is one too many, and so may be a misspelt calculus. */
function wrongArgumentCount(commandName: string, suspectedCalculus: string | undefined): Problem {
  const known = BUILT_IN.map(({ id }) => id).join(', ');
  const cause =
    suspectedCalculus === undefined
      ? 'The number of arguments is wrong.'
      : `${quote(suspectedCalculus)} is no calculus (${known}), or the number of arguments is wrong.`;
  const { usage } = LOOKUPS[commandName];
  const hint = usage && ` ${usage}. Join a set with commas, and quote what has brackets or blanks`;
  return new Problem('invalid-input', `${cause} Usage: dipolar ${commandName} [calculus]${hint}.`);
}

/** The calculus may be given as the first argument and by any number of flags, as long as they all agree. */
function agreedCalculus(fromArgument: string | undefined, fromFlags: unknown): string | undefined {
  const names = [fromArgument ?? [], fromFlags ?? []].flat().map(String);
  // An unknown name is passed on, so that the operation refuses it with its usual message.
  const ids = names.map((name) => calculusId(name) ?? name);
  if (new Set(ids).size > 1) {
    throw new Problem('invalid-input', `The calculus is given as ${ids.map(quote).join(' and as ')}. Give one.`);
  }
  return ids[0];
}

function parseLookup(
  commandName: string,
  args: string[],
  calculusFlags: unknown,
  hasFile: boolean,
): [Operation, Request] {
  // A user's relation may have the name of a built-in calculus.
  const calculusArgument = hasFile ? undefined : calculusId(args[0] ?? '');
  const values = calculusArgument ? args.slice(1) : args;
  const operation = operationTaking(commandName, values.length);
  if (!operation) {
    const firstMayBeCalculus = !hasFile && !calculusArgument && operationTaking(commandName, values.length - 1);
    throw wrongArgumentCount(commandName, firstMayBeCalculus ? args[0] : undefined);
  }
  const calculus = agreedCalculus(calculusArgument, calculusFlags);
  // Without a calculus, `dipolar calculi` lists them all. The other commands have a default.
  if (commandName === 'calculi' && calculus === undefined) return [operationNamed('calculi'), {}];
  const id = calculus ?? FINE_ID;
  const byName = Object.fromEntries(argumentNames(operation).map((name, index) => [name, values[index]]));
  return [operation, operation.body ? { params: { id }, body: { value: byName } } : { params: { id, ...byName } }];
}

function addLookupCommand(program: Command, name: string, lookup: Lookup): void {
  const operations = lookup.operations.map(operationNamed);
  const summary = lookup.summary ?? operations[0].summary;
  const descriptions = operations.flatMap(({ description }) => description ?? []);
  const command = new LookupCommand(name)
    .copyInheritedSettings(program)
    .helpGroup('Tables:')
    .summary(summary)
    .description([`${summary}.`, ...descriptions].join(' '))
    .usage(`[options] [calculus] ${lookup.usage}`.trim())
    .allowExcessArguments()
    .action(async ({ calculus: flags, calculusFile, pretty, ...options }: ParsedFlags) => {
      const calculus = calculusFileOf(calculusFile, flags);
      const [operation, request] = parseLookup(name, command.args, calculus?.id ?? flags, calculus !== undefined);
      await runOperation(operation, { ...request, options }, { pretty, calculus });
    });
  const calculus = textOption(`The calculus, if it is not the first argument. The default is ${FINE_ID}.`);
  // A look-up reads no file, so it has none of the options that describe a body.
  addFlags(command, { calculus, ...CALCULUS_FILE_FLAG, ...allOptions({ ...operations[0], body: undefined }) });
  program.addCommand(command);
}

export function addLookupCommands(program: Command): void {
  for (const [name, lookup] of Object.entries(LOOKUPS)) addLookupCommand(program, name, lookup);
}

// The kinds of option that operations take. One definition serves every interface, so each kind reads both the text of
// a query string or a flag, and the typed value that a program passes.
import { nearestNames } from '../base/nearest.ts';
import { Problem, quote } from '../base/problem.ts';
import type { JsonSchema } from './json-schema.ts';

export type { JsonSchema };

/** An option that an operation receives as a `T`, and that a typed program gives as a `Given`. */
export interface Option<T, Given = T> {
  help: string;
  schema: JsonSchema;
  /** What a value must be, in words that complete "It must be …". */
  wanted: string;
  /** Returns undefined if the value is not valid. */
  read: (value: unknown) => T | undefined;
  /** This is never set. It only carries the type. */
  readonly given?: Given;
}

export type OptionTable = Record<string, Option<unknown>>;

/** The options of a table as an operation receives them. */
export type OptionValues<Table> = {
  [Name in keyof Table]?: Table[Name] extends Option<infer T, unknown> ? T : never;
};

/** The options of a table as a typed program gives them. */
export type GivenOptions<Table> = {
  -readonly [Name in keyof Table]?: Table[Name] extends Option<unknown, infer Given> ? Given : never;
};

/** `Number` alone would also accept hexadecimal, `Infinity` and the empty string. */
const DECIMAL_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && DECIMAL_NUMBER.test(value) ? Number(value) : Number.NaN;
}

export function integerOption(help: string, minimum: number, maximum?: number): Option<number> {
  const read = (value: unknown): number | undefined => {
    const number = toNumber(value);
    return Number.isSafeInteger(number) && number >= minimum && number <= (maximum ?? number) ? number : undefined;
  };
  if (maximum === undefined) {
    return { help, schema: { type: 'integer', minimum }, wanted: `a whole number, ${minimum} or more`, read };
  }
  return {
    help,
    schema: { type: 'integer', minimum, maximum },
    wanted: `a whole number from ${minimum} to ${maximum}`,
    read,
  };
}

/** A length or an angle. */
export function measureOption(help: string): Option<number> {
  const read = (value: unknown): number | undefined => {
    const number = toNumber(value);
    return Number.isFinite(number) && number >= 0 ? number : undefined;
  };
  return { help, schema: { type: 'number', minimum: 0 }, wanted: 'a number, 0 or more', read };
}

/** A count, or `all`, which reads as infinity. */
export function limitOption(help: string): Option<number, number | 'all'> {
  const count = integerOption(help, 1);
  return {
    help,
    schema: { oneOf: [count.schema, { type: 'string', enum: ['all'] }] },
    wanted: `${count.wanted}, or all`,
    read: (value) => (value === 'all' ? Number.POSITIVE_INFINITY : count.read(value)),
  };
}

/** The empty string is what a query such as `?dryRun` gives. */
const BOOLEAN_SPELLINGS = new Map<unknown, boolean>([
  [true, true],
  ['true', true],
  ['1', true],
  ['', true],
  [false, false],
  ['false', false],
  ['0', false],
]);

export function flagOption(help: string): Option<boolean> {
  return { help, schema: { type: 'boolean' }, wanted: 'true or false', read: (value) => BOOLEAN_SPELLINGS.get(value) };
}

export function textOption(help: string): Option<string> {
  const read = (value: unknown): string | undefined =>
    (typeof value === 'string' && value !== '') || Number.isSafeInteger(value) ? String(value) : undefined;
  return { help, schema: { type: 'string' }, wanted: 'one name', read };
}

/** The name of a node. Networks may number their nodes, so a program may give a number. */
export function nodeOption(help: string): Option<string, string | number> {
  return textOption(help);
}

/** A query string or a command repeats the option for each item. */
export function textListOption<Given = string | readonly string[]>(help: string): Option<string[], Given> {
  const item = textOption(help);
  const read = (value: unknown): string[] | undefined => {
    const items = [value].flat().map(item.read);
    return items.every((name) => name !== undefined) ? items : undefined;
  };
  return { help, schema: { type: 'array', items: item.schema }, wanted: 'names that are not empty', read };
}

/** The names of nodes. */
export function nodeListOption(help: string): Option<string[], readonly (string | number)[]> {
  return textListOption(help);
}

export function choiceOption<const T extends string>(help: string, choices: readonly T[]): Option<T> {
  const read = (value: unknown): T | undefined =>
    choices.find((choice) => typeof value === 'string' && choice === value.toLowerCase());
  return { help, schema: { type: 'string', enum: [...choices] }, wanted: `one of ${choices.join(', ')}`, read };
}

export function optionProblem(name: string, message: string): Problem {
  return new Problem('invalid-input', `The option ${name} ${message}`);
}

/** Reads the given options by a table, and refuses an unknown or invalid one by name. Null counts as not given. */
export function readOptions<Table extends OptionTable>(
  table: Table,
  given: Record<string, unknown>,
): OptionValues<Table> {
  const values: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || value === null) continue;
    if (!Object.hasOwn(table, name)) {
      const known = nearestNames(name, Object.keys(table), Number.POSITIVE_INFINITY);
      const hint = known.length > 0 ? `Known here: ${known.join(', ')}.` : 'None is taken here.';
      throw optionProblem(quote(name), `is unknown. ${hint}`);
    }
    const { read, wanted } = table[name];
    values[name] = read(value);
    if (values[name] === undefined) throw optionProblem(name, `must be ${wanted}, not ${quote(String(value))}.`);
  }
  return values as OptionValues<Table>;
}

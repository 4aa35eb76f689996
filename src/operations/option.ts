// The kinds of option. Each reads the text of a query string or a flag, and the typed value of a program alike.
import { nearestNames } from '../base/nearest.ts';
import { Problem, quote } from '../base/problem.ts';

export type JsonSchema = Record<string, unknown>;

export interface Option<T> {
  help: string;
  schema: JsonSchema;
  /** What a value must be, in words. */
  wanted: string;
  /** Undefined for a value that is not wanted. */
  read: (value: unknown) => T | undefined;
}

export type OptionTable = Record<string, Option<unknown>>;
export type OptionValues<Table> = { [Name in keyof Table]?: Table[Name] extends Option<infer T> ? T : never };

function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value) ? Number(value) : Number.NaN;
}

export function integerOption(help: string, minimum: number): Option<number> {
  const read = (value: unknown): number | undefined =>
    Number.isSafeInteger(toNumber(value)) && toNumber(value) >= minimum ? toNumber(value) : undefined;
  return { help, schema: { type: 'integer', minimum }, wanted: `a whole number, ${minimum} or more`, read };
}

export function measureOption(help: string): Option<number> {
  const read = (value: unknown): number | undefined =>
    Number.isFinite(toNumber(value)) && toNumber(value) >= 0 ? toNumber(value) : undefined;
  return { help, schema: { type: 'number', minimum: 0 }, wanted: 'a number, 0 or more', read };
}

/** A count, or `all`, which reads as infinity. */
export function limitOption(help: string): Option<number> {
  const count = integerOption(help, 1);
  return {
    help,
    schema: { oneOf: [count.schema, { type: 'string', enum: ['all'] }] },
    wanted: `${count.wanted}, or all`,
    read: (value) => (value === 'all' ? Number.POSITIVE_INFINITY : count.read(value)),
  };
}

const TRUTHS = new Map<unknown, boolean>([
  [true, true],
  ['true', true],
  ['1', true],
  ['', true],
  [false, false],
  ['false', false],
  ['0', false],
]);

export function flagOption(help: string): Option<boolean> {
  return { help, schema: { type: 'boolean' }, wanted: 'true or false', read: (value) => TRUTHS.get(value) };
}

export function textOption(help: string): Option<string> {
  const read = (value: unknown): string | undefined =>
    (typeof value === 'string' && value !== '') || Number.isSafeInteger(value) ? String(value) : undefined;
  return { help, schema: { type: 'string' }, wanted: 'one name', read };
}

export function listOption(help: string): Option<string[]> {
  const item = textOption(help);
  const read = (value: unknown): string[] | undefined => {
    const items = [value].flat().map(item.read);
    return items.every((name) => name !== undefined) ? items : undefined;
  };
  return { help, schema: { type: 'array', items: item.schema }, wanted: 'names that are not empty', read };
}

export function choiceOption<const T extends string>(help: string, choices: readonly T[]): Option<T> {
  const read = (value: unknown): T | undefined =>
    choices.find((choice) => typeof value === 'string' && choice === value.toLowerCase());
  return { help, schema: { type: 'string', enum: [...choices] }, wanted: `one of ${choices.join(', ')}`, read };
}

export function optionProblem(name: string, message: string): Problem {
  return new Problem('invalid-input', `The option ${name} ${message}`);
}

/** Checks the given options against a table. An unknown one is refused by name. */
export function readOptions<Table extends OptionTable>(
  table: Table,
  given: Record<string, unknown>,
): OptionValues<Table> {
  const values: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || value === null) continue;
    if (!Object.hasOwn(table, name)) {
      const known = nearestNames(name, Object.keys(table), Number.POSITIVE_INFINITY);
      throw optionProblem(
        quote(name),
        `is unknown. ${known.length ? `Known here: ${known.join(', ')}.` : 'None is taken here.'}`,
      );
    }
    values[name] = table[name].read(value);
    if (values[name] === undefined)
      throw optionProblem(name, `must be ${table[name].wanted}, not ${quote(String(value))}.`);
  }
  return values as OptionValues<Table>;
}

// Reading JSON, and checking its shape so that a refusal has a pointer.
import { nearestNames } from '../../base/nearest.ts';
import { Problem, placed, problemAt, quote } from '../../base/problem.ts';
import type { ReadContext, Source } from '../source.ts';
import { decodeText } from '../text/decode.ts';
import { parseJson } from './parse.ts';

export type JsonObject = Record<string, unknown>;

export function readJson(source: Source, context: ReadContext): unknown {
  return 'value' in source ? source.value : parseJson(decodeText(source, context), context);
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  return isObject(value) ? 'an object' : String(value);
}

export function unexpected(value: unknown, pointer: string, wanted: string): Problem {
  if (value === undefined) return problemAt({ pointer }, `this is missing. Give ${wanted}.`);
  return problemAt({ pointer }, `expected ${wanted}, not ${describeValue(value)}.`);
}

export function objectAt(value: unknown, pointer: string, wanted = 'an object'): JsonObject {
  if (isObject(value)) return value;
  throw unexpected(value, pointer, wanted);
}

export function arrayAt(value: unknown, pointer: string, wanted = 'an array'): unknown[] {
  if (Array.isArray(value)) return value;
  throw unexpected(value, pointer, wanted);
}

export function stringAt(value: unknown, pointer: string, wanted = 'a string'): string {
  if (typeof value === 'string') return value;
  throw unexpected(value, pointer, wanted);
}

/** A non-empty string, or an integer as its digits. */
export function nameAt(value: unknown, pointer: string): string {
  if (typeof value === 'string' && value !== '') return value;
  if (Number.isSafeInteger(value)) return String(value);
  if (!Number.isInteger(value)) throw unexpected(value, pointer, 'a name: a non-empty string or an integer');
  throw problemAt({ pointer }, 'an integer past 2^53 loses digits in JSON. Put this name in quotes.');
}

export function memberPointer(pointer: string, member: string): string {
  return `${pointer}/${member.slice(0, 200).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

/** Refuses, by name, a member that is neither known nor to be passed over. */
export function checkMembers(
  object: JsonObject,
  pointer: string,
  known: readonly string[],
  passedOver: readonly string[] = [],
): void {
  for (const member in object) {
    if (known.includes(member) || passedOver.includes(member) || object[member] === undefined) continue;
    const cure = `Known here, nearest first: ${nearestNames(member, known, known.length).join(', ')}.`;
    throw problemAt({ pointer: memberPointer(pointer, member) }, `unknown member ${quote(member)}. ${cure}`);
  }
}

/** Moves a problem under `pointer`. So a hot loop can check with relative pointers, and build the full one on error. */
export function under(error: unknown, pointer: string): unknown {
  const inner = error instanceof Problem ? error.errors?.[0] : undefined;
  if (!inner || !('pointer' in inner)) return placed(error, { pointer });
  return problemAt({ pointer: pointer + inner.pointer }, inner.message, (error as Problem).code);
}

/** Visits the items of an array, whose checks use pointers relative to the item. */
export function eachAt(
  items: readonly unknown[],
  pointer: string,
  visit: (item: unknown, index: number) => void,
): void {
  let index = 0;
  try {
    for (; index < items.length; index++) visit(items[index], index);
  } catch (error) {
    throw under(error, `${pointer}/${index}`);
  }
}

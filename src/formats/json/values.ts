// Checks the shape of parsed JSON. Each `…At` function takes a value and its JSON pointer, and returns the value with
// its type or throws a problem that names the pointer. `wanted` says in words what should have stood there.
import { nearestNames } from '../../base/nearest.ts';
import { Problem, problemAt, quote, withPlace } from '../../base/problem.ts';
import type { ReadContext, Source } from '../source.ts';
import { decodeText } from '../text/decode.ts';
import { parseJson } from './parse.ts';

export type JsonObject = Record<string, unknown>;

/** A member's name is cut to this length in a pointer, so that a huge name cannot swell the reply. */
const MAX_POINTER_NAME_LENGTH = 200;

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

/** Reads a name: a non-empty string, or an integer, which stands for its digits. */
export function nameAt(value: unknown, pointer: string): string {
  if (typeof value === 'string' && value !== '') return value;
  if (Number.isSafeInteger(value)) return String(value);
  if (!Number.isInteger(value)) throw unexpected(value, pointer, 'a name: a non-empty string or an integer');
  throw problemAt({ pointer }, 'an integer past 2^53 loses digits in JSON. Put this name in quotes.');
}

/** The pointer to a member, escaped as RFC 6901 requires. */
export function memberPointer(pointer: string, member: string): string {
  const escaped = member.slice(0, MAX_POINTER_NAME_LENGTH).replaceAll('~', '~0').replaceAll('/', '~1');
  return `${pointer}/${escaped}`;
}

/** Refuses a member that is neither known nor ignored, and suggests the known ones. */
export function checkMembers(
  object: JsonObject,
  pointer: string,
  known: readonly string[],
  ignored: readonly string[] = [],
): void {
  for (const member in object) {
    if (known.includes(member) || ignored.includes(member) || object[member] === undefined) continue;
    const cure = `Known here, nearest first: ${nearestNames(member, known, known.length).join(', ')}.`;
    throw problemAt({ pointer: memberPointer(pointer, member) }, `unknown member ${quote(member)}. ${cure}`);
  }
}

/**
 * Puts `pointer` before the pointer of a problem. So a hot loop can check its items with relative pointers, and build
 * the full one only on an error.
 */
export function withPointerPrefix(error: unknown, pointer: string): unknown {
  const inner = error instanceof Problem ? error.errors?.[0] : undefined;
  if (!inner || !('pointer' in inner)) return withPlace(error, { pointer });
  return problemAt({ pointer: pointer + inner.pointer }, inner.message, (error as Problem).code);
}

/** Visits the items of an array. `visit` uses pointers relative to the item, and a problem gets the full one. */
export function eachAt(
  items: readonly unknown[],
  pointer: string,
  visit: (item: unknown, index: number) => void,
): void {
  let index = 0;
  try {
    for (; index < items.length; index++) visit(items[index], index);
  } catch (error) {
    throw withPointerPrefix(error, `${pointer}/${index}`);
  }
}

// Turns the arguments of a library function into a request for its operation, and the reply into plain objects.
// Callers in JavaScript can pass anything, so every argument is checked.

import { constants } from 'node:buffer';
import { isAnyArrayBuffer } from 'node:util/types';
import { Problem } from '../base/problem.ts';
import { Catalog } from '../calculi/catalog.ts';
import { calculiOf, checkUserId, type UserCalculus } from '../calculi/user-calculus.ts';
import { readCalculus } from '../formats/calculus/read.ts';
import { describeValue, isObject } from '../formats/json/values.ts';
import { type OperationName, operationNamed, type Replies } from '../operations/index.ts';
import {
  allOptions,
  type Context,
  execute,
  newContext,
  type Reply,
  type Request,
  type Signature,
  toCall,
} from '../operations/operation.ts';
import { readOptions } from '../operations/option.ts';
import { CALCULUS_READING } from '../operations/tables/definition.ts';
import { z3Prover } from '../runtime/z3-prover.ts';
import { documentsOf } from './documents.ts';
import { checkLimits } from './limits.ts';

/** A table is derived when it is first needed, so that importing the library stays quick. */
let catalog = new Catalog();
const defined = new Map<string, UserCalculus>();

function requireObject(what: string, given: unknown = {}): Record<string, unknown> {
  if (isObject(given)) return given;
  throw new Problem('invalid-input', `The ${what} must be an object, not ${describeValue(given)}.`);
}

export function libraryContext(limits: unknown): Context {
  return { ...newContext(catalog, checkLimits(requireObject('limits', limits))), prover: z3Prover };
}

/** A string or bytes are the content of a file. Anything else is taken as parsed JSON. */
export function bodyOf(input: unknown): NonNullable<Request['body']> {
  if (typeof input === 'string') return { content: input };
  if (ArrayBuffer.isView(input)) return { content: new Uint8Array(input.buffer, input.byteOffset, input.byteLength) };
  return isAnyArrayBuffer(input) ? { content: new Uint8Array(input) } : { value: input };
}

/**
 * Checks that a function was given only options that it offers: those of its operation, except the ones in `without`
 * and `format`, which has no meaning where replies are objects.
 */
export function checkedOptions(
  operation: Signature,
  given: unknown,
  without: readonly string[] = [],
): Record<string, unknown> {
  const options = requireObject('options', given);
  const offered = Object.entries(allOptions(operation)).filter(
    ([option]) => option !== 'format' && !without.includes(option),
  );
  // `input` is left to the operation, which has a code of its own for a format that it does not read.
  readOptions(Object.fromEntries(offered), { ...options, input: undefined });
  return options;
}

/** Parses a reply, one document at a time. A document must fit in one string. */
export function parseReply<T>(chunks: Iterable<string>): Generator<T> {
  const cure = 'Ask for less, with maxRelations, nodes or limit.';
  const refusal = (): Problem => new Problem('too-large', `The reply is too large to be one object. ${cure}`);
  return documentsOf<T>(chunks, constants.MAX_STRING_LENGTH, refusal);
}

export function severalNetworks(): Problem {
  return new Problem('invalid-input', 'The input holds several networks. Split it with readNetworks, and pass each.');
}

/** An operation replies in NDJSON without being asked to only if its input holds several networks. */
export function parseSingleReply<T>({ format, chunks }: Reply): T {
  if (format === 'ndjson') throw severalNetworks();
  const [reply] = parseReply<T>(chunks);
  return reply;
}

/** Runs an operation that reads a network or geometry. */
export function solve<Name extends OperationName>(
  name: Name,
  input: unknown,
  options: unknown,
  limits: unknown,
): Replies[Name] {
  const request = { body: bodyOf(input), options: checkedOptions(operationNamed(name), options) };
  return parseSingleReply(execute(operationNamed(name), request, libraryContext(limits)));
}

export function define(id: unknown, definition: unknown, options: unknown, limits: unknown): Replies['calculus'] {
  const request = { body: bodyOf(definition), options: checkedOptions(CALCULUS_READING, options) };
  const { source } = toCall(CALCULUS_READING, request);
  const calculus = readCalculus(checkUserId(paramText('id', id)), source, libraryContext(limits));
  catalog = catalog.withUserCalculi(calculiOf(defined.set(calculus.id, calculus).values()));
  return lookUp('calculus', { id: calculus.id });
}

/** Writes an argument as the parameter that it would be in the route's path. */
function paramText(name: string, given: unknown): string {
  if (typeof given === 'string') return given;
  if (Array.isArray(given) && given.every((item) => typeof item === 'string')) return given.join(',');
  const meaning = name === 'id' ? 'A calculus is named by a string' : 'Relations are named by strings';
  throw new Problem('invalid-input', `${meaning}, not by ${describeValue(given)}.`);
}

/** Runs an operation on the tables. `given` holds the parameters of its path, and `value` is its JSON body, if any. */
export function lookUp<Name extends OperationName>(
  name: Name,
  given: Record<string, unknown>,
  value?: unknown,
  limits?: unknown,
): Replies[Name] {
  const params = Object.fromEntries(Object.entries(given).map(([param, text]) => [param, paramText(param, text)]));
  return parseSingleReply(execute(operationNamed(name), { params, body: { value } }, libraryContext(limits)));
}

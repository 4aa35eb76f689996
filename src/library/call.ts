// From a function's arguments to an operation, and from its reply to plain objects.
import { constants } from 'node:buffer';
import { isAnyArrayBuffer } from 'node:util/types';
import { Problem } from '../base/problem.ts';
import { Catalog } from '../calculi/catalog.ts';
import { describeValue, isObject } from '../formats/json/values.ts';
import { operationNamed } from '../operations/index.ts';
import { allOptions, type Context, execute, newContext, type Reply, type Request } from '../operations/operation.ts';
import { readOptions } from '../operations/option.ts';
import { z3Prover } from '../runtime/z3-prover.ts';
import { documentsOf } from './documents.ts';
import { checkLimits } from './limits.ts';

let catalog: Catalog | undefined;

function membersOf(what: string, given: unknown = {}): Record<string, unknown> {
  if (isObject(given)) return given;
  throw new Problem('invalid-input', `The ${what} must be an object, not ${describeValue(given)}.`);
}

export function contextWith(limits: unknown): Context {
  catalog ??= Catalog.derive();
  return { ...newContext(catalog, checkLimits(membersOf('limits', limits))), prover: z3Prover };
}

export function bodyOf(input: unknown): NonNullable<Request['body']> {
  if (typeof input === 'string') return { content: input };
  if (ArrayBuffer.isView(input)) return { content: new Uint8Array(input.buffer, input.byteOffset, input.byteLength) };
  return isAnyArrayBuffer(input) ? { content: new Uint8Array(input) } : { value: input };
}

/** Replies are objects here, so `format` is as unknown as any other stray option. */
export function optionsFor(name: string, given: unknown, without: readonly string[] = []): Record<string, unknown> {
  const options = membersOf('options', given);
  const offered = Object.entries(allOptions(operationNamed(name))).filter(
    ([option]) => option !== 'format' && !without.includes(option),
  );
  // `input` is left to the operation, which has a code of its own for a format that it does not read.
  readOptions(Object.fromEntries(offered), { ...options, input: undefined });
  return options;
}

export function objectsOf<T>(chunks: Iterable<string>): Generator<T> {
  const cure = 'Ask for less, with maxRelations, nodes or limit.';
  const refusal = (): Problem => new Problem('too-large', `The reply is too large to be one object. ${cure}`);
  return documentsOf<T>(chunks, constants.MAX_STRING_LENGTH, refusal);
}

export function severalNetworks(): Problem {
  return new Problem('invalid-input', 'The input holds several networks. Split it with readNetworks, and pass each.');
}

function only<T>({ format, chunks }: Reply): T {
  if (format === 'ndjson') throw severalNetworks();
  const [reply] = objectsOf<T>(chunks);
  return reply;
}

export function solve<T>(name: string, input: unknown, options: unknown, limits: unknown): T {
  const request = { body: bodyOf(input), options: optionsFor(name, options) };
  return only(execute(operationNamed(name), request, contextWith(limits)));
}

function paramText(name: string, given: unknown): string {
  if (typeof given === 'string') return given;
  if (Array.isArray(given) && given.every((item) => typeof item === 'string')) return given.join(',');
  const meaning = name === 'id' ? 'A calculus is named by a string' : 'Relations are named by strings';
  throw new Problem('invalid-input', `${meaning}, not by ${describeValue(given)}.`);
}

export function lookUp<T>(name: string, given: Record<string, unknown>, value?: unknown, limits?: unknown): T {
  const params = Object.fromEntries(Object.entries(given).map(([param, text]) => [param, paramText(param, text)]));
  return only(execute(operationNamed(name), { params, body: { value } }, contextWith(limits)));
}

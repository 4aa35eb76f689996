// What an operation returns. A reply is text in chunks, so its type alone would say nothing of its content. The
// functions here therefore mark each reply with the type of the JSON in it, and `defineOperation` has the compiler
// compare that mark with the operation's schema.
import type { Network } from '../algebra/network.ts';
import { dipolesJson, jsonChunks, jsonLine, networkJson, type RawJson } from '../formats/json/write.ts';
import type { OutputFormat } from '../formats/names.ts';
import type { DipoleList } from '../geometry/scene.ts';
import type { ConstraintJson, DipoleJson, JSON_TYPE, NetworkJson } from './schemas.ts';

export interface Reply {
  format: OutputFormat;
  /** The chunks are made as they are read, so work may still be done then, and an error may still be thrown. */
  chunks: Iterable<string>;
  /** The HTTP status, if it is not 200. */
  status?: number;
  headers?: Record<string, string>;
}

/** A reply that, where its format is JSON, was written from a `T`. */
export interface TypedReply<T> extends Reply {
  readonly [JSON_TYPE]: T;
}

/** A part of a reply that writes its own JSON text, which parses to a `T`. Large arrays are written this way. */
export interface Streamed<T> extends RawJson {
  readonly [JSON_TYPE]: T;
}

/** Whatever the JSON writer turns into a `T`: its arrays may be read-only or streamed. */
export type Writable<T> = T extends readonly unknown[]
  ? { readonly [Index in keyof T]: Writable<T[Index]> } | Streamed<T>
  : T extends object
    ? { readonly [Name in keyof T]: Writable<T[Name]> }
    : T;

type StatusAndHeaders = Pick<Reply, 'status' | 'headers'>;

export function jsonReply<const T>(value: T, rest: StatusAndHeaders = {}): TypedReply<T> {
  return textReply('json', jsonChunks(value), rest);
}

/** As `jsonReply`, but the text ends with a line feed. */
export function jsonLineReply<const T>(value: T, rest: StatusAndHeaders = {}): TypedReply<T> {
  return textReply('json', jsonLine(value), rest);
}

export function noContent(headers?: Record<string, string>): TypedReply<null> {
  return textReply('json', [], { status: 204, headers });
}

/** A reply that is already text, and so fits any schema. Operations use it for the formats that have none. */
export function textReply(
  format: OutputFormat,
  chunks: Iterable<string>,
  rest: StatusAndHeaders = {},
): TypedReply<never> {
  return { format, chunks, ...rest } as TypedReply<never>;
}

// The compiler cannot see into streamed text, so these types are asserted. test/operations/reply-schemas.test.ts
// validates the text itself.

export function streamedNetwork(network: Network): Writable<NetworkJson> & { constraints: Streamed<ConstraintJson[]> } {
  const { calculus, nodes, constraints } = networkJson(network);
  return { calculus, nodes, constraints: constraints as Streamed<ConstraintJson[]> };
}

export function streamedDipoles(dipoles: DipoleList): Streamed<DipoleJson[]> {
  return dipolesJson(dipoles) as Streamed<DipoleJson[]>;
}

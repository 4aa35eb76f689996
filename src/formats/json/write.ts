// Writes JSON in chunks, so that a reply of millions of constraints never exists as one string or as one object each.
import type { Network } from '../../algebra/network.ts';
import { coordinateToJson } from '../../geometry/exact/coordinate.ts';
import { type DipoleList, dipoleAt } from '../../geometry/scene.ts';
import { CHUNK_LENGTH, joinInChunks, textCache } from '../text/chunks.ts';

/** A value that supplies its own JSON text, and makes it only when the writer reaches it. */
export class RawJson {
  constructor(readonly chunks: () => Iterable<string>) {}

  /** Lets JSON.stringify write a small reply correctly too. */
  toJSON(): unknown {
    return JSON.parse([...this.chunks()].join(''));
  }
}

/** An array whose items are turned into JSON text one by one, as they are written. */
export function rawArray(count: number, itemJson: (index: number) => string): RawJson {
  return new RawJson(function* (): Generator<string> {
    yield '[';
    yield* joinInChunks(count, itemJson, ',');
    yield ']';
  });
}

/** Whether this is an array or an object that JSON.stringify would write member by member. */
function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null && typeof (value as { toJSON?: unknown }).toJSON !== 'function';
}

function containsRawJson(value: unknown): boolean {
  return value instanceof RawJson || (isContainer(value) && Object.values(value).some(containsRawJson));
}

/** The JSON text of a value, in pieces of any length. */
function* pieces(value: unknown): Generator<string> {
  if (value instanceof RawJson) yield* value.chunks();
  else if (!isContainer(value)) yield JSON.stringify(value) ?? 'null';
  else if (Array.isArray(value)) {
    yield '[';
    for (const [index, item] of value.entries()) {
      if (index > 0) yield ',';
      if (containsRawJson(item)) yield* pieces(item);
      else yield JSON.stringify(item) ?? 'null';
    }
    yield ']';
  } else {
    yield '{';
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    for (const [index, [name, member]] of members.entries()) {
      yield `${index > 0 ? ',' : ''}${JSON.stringify(name)}:`;
      yield* pieces(member);
    }
    yield '}';
  }
}

/** The text that JSON.stringify would give for plain data, with every RawJson in it expanded. */
export function* jsonChunks(value: unknown): Iterable<string> {
  let chunk = '';
  for (const piece of pieces(value)) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}

/** A document and a line feed: a whole JSON reply, or one line of an NDJSON reply. */
export function* jsonLine(value: unknown): Generator<string> {
  yield* jsonChunks(value);
  yield '\n';
}

export function networkJson(network: Network): { calculus: string; nodes: readonly string[]; constraints: RawJson } {
  const { calculus, nodes, from, to, set, distinctSets, ids } = network;
  const opening = textCache(nodes, (name) => `{"from":${JSON.stringify(name)},"to":`);
  const target = textCache(nodes, (name) => JSON.stringify(name));
  const relations = textCache(distinctSets, (entry) => `,"relations":${JSON.stringify(calculus.namesOf(entry))}`);
  const constraints = rawArray(from.length, (c) => {
    const id = ids?.[c];
    const closing = id === undefined ? '}' : `,"id":${JSON.stringify(id)}}`;
    return opening(from[c]) + target(to[c]) + relations(set[c]) + closing;
  });
  return { calculus: calculus.id, nodes, constraints };
}

export function dipolesJson(dipoles: DipoleList): RawJson {
  return rawArray(dipoles.length, (index) => {
    const { id, start, end, sources } = dipoleAt(dipoles, index);
    return JSON.stringify({ id, start: start.map(coordinateToJson), end: end.map(coordinateToJson), sources });
  });
}

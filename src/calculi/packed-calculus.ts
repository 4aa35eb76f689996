// A user's calculus as JSON text, which is how the database and jobs keep it. Stored data must open in later releases,
// so this shape can only gain optional members.
import { deflateSync, inflateSync } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { hashOfText } from '../algebra/calculus.ts';
import { CompositionTable } from '../algebra/composition-table.ts';
import type { UserCalculi } from './catalog.ts';
import type { ListedCalculus } from './listed-calculus.ts';
import { calculiOf, UserCalculus, type UserCalculusData } from './user-calculus.ts';

interface Packed extends Omit<UserCalculusData, 'table' | 'splitSet'> {
  /** The words of the composition table, deflated, in base 64. */
  table: string;
  /** Each set as a number in base 16. */
  splitSet: string[];
}

const MAX_CACHED_BYTES = 64 * 2 ** 20;
/** The solver keeps what it derives for as long as the calculus is one object, so each is unpacked once. */
const unpacked = new LRUCache<string, UserCalculus>({
  max: 256,
  maxSize: MAX_CACHED_BYTES,
  sizeCalculation: ({ table }) => table.words.byteLength,
});

export function packCalculus({ data, hash, table, splitSet }: UserCalculus): string {
  const packed: Packed = {
    ...data,
    hash,
    table: deflateSync(table.words).toString('base64'),
    splitSet: splitSet.map((set) => set.toString(16)),
  };
  return JSON.stringify(packed);
}

/** Changes whenever anything about a calculus does. The hash leaves out a user's name, identity and weights. */
export function revisionOf(calculus: ListedCalculus): string {
  return calculus instanceof UserCalculus ? hashOfText(packCalculus(calculus)) : calculus.hash;
}

/** `digest` is the hash of the packed text, which is read only if that calculus is not at hand. */
export function unpackCalculus(digest: string, readText: () => string): UserCalculus {
  const known = unpacked.get(digest);
  if (known) return known;
  const packed: Packed = JSON.parse(readText());
  const table = new CompositionTable(packed.names.length);
  new Uint8Array(table.words.buffer).set(inflateSync(Buffer.from(packed.table, 'base64')));
  const calculus = new UserCalculus({ ...packed, table, splitSet: packed.splitSet.map((set) => BigInt(`0x${set}`)) });
  unpacked.set(digest, calculus);
  return calculus;
}

export function packedCalculi(texts: readonly string[]): UserCalculi {
  return calculiOf(texts.map((text) => unpackCalculus(hashOfText(text), () => text)));
}

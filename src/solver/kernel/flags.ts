// Beside a matrix of cells, each node has a row of flags, by which a sweep skips the cells that it need not see and
// sorts the others without a branch. For every 64 other nodes it holds a group of four 64-bit words.
import { relationCount } from './calculus';
import { PENDING } from './cell';
import { triangleLaw, universalAbsorbs } from './laws';
import { release, zeroed } from './list';

/** The pair has left the queue and can narrow others. A universal pair cannot, if the universal set absorbs. */
export const SETTLED: usize = 0;
/** The pair is down to one relation, and so is no target. That rests on the triangle law: without it none is flagged. */
export const DECIDED: usize = 8;
/** The last two mean something only for a settled pair: it is derived; its cell lists all its members. */
export const DERIVED: usize = 16;
export const FEW: usize = 24;
export const GROUP_BYTES: usize = 32;

export let flagRowBytes: usize = 0;
let flags: usize = 0;
/** The greatest state of a settled cell, and the size of a decided one, which is 0 if no cell is to be. */
let maxSettledState: u32 = 0;
let decidedSize: u32 = 0;

export function flagsOf(node: u32): usize {
  return flags + node * flagRowBytes;
}

/** Sets the bits of k in two neighbouring words of the row of i to the lanes of `values`, which are all ones or zeros. */
function flagOneWay(i: u32, k: u32, word: usize, values: v128): void {
  const words = flagsOf(i) + (k >> 6) * GROUP_BYTES + word;
  v128.store(words, v128.bitselect(values, v128.load(words), i64x2.splat(u64(1) << u64(k))));
}

function flagBothWays(i: u32, k: u32, word: usize, first: bool, second: bool): void {
  const values = i64x2.replace_lane(i64x2.splat(-i64(first)), 1, -i64(second));
  inline.always(flagOneWay(i, k, word, values));
  inline.always(flagOneWay(k, i, word, values));
}

/** `state` is that of the pair's cells. */
export function flagState(i: u32, k: u32, state: u32): void {
  inline.always(flagBothWays(i, k, SETTLED, state <= maxSettledState, (state & (PENDING - 1)) === decidedSize));
}

/** It must go with every `flagState` that settles a pair. */
export function flagKind(i: u32, k: u32, derived: bool, few: bool): void {
  inline.always(flagBothWays(i, k, DERIVED, derived, few));
}

export function freeFlags(): void {
  release(flags);
  flags = 0;
}

export function createFlags(nodes: u32): void {
  maxSettledState = relationCount - u32(universalAbsorbs);
  decidedSize = u32(triangleLaw);
  flagRowBytes = ((nodes + 63) >> 6) * GROUP_BYTES;
  flags = zeroed(nodes * flagRowBytes);
  // A sweep skips the cells that are flagged as decided, so this keeps it from narrowing the pair of a node with itself.
  for (let i: u32 = 0; i < nodes; i++) flagOneWay(i, i, SETTLED, i64x2(0, -1));
}

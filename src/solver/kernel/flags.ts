// Beside a matrix of cells, each node has a row of flags, by which a sweep skips the cells that it need not see.
// For every 64 other nodes it holds two 64-bit words:
//
// - Settled: the pair has left the queue and can narrow others. A universal pair cannot, if the universal set absorbs.
// - Decided: the pair is down to one relation, and so is no target. That rests on the triangle law, and without it no
//   pair is flagged.
import { relationCount, triangleLaw, universalAbsorbs } from './calculus';
import { PENDING } from './cell';
import { release, zeroed } from './list';

export const DECIDED: usize = 8;
export let flagRowBytes: usize = 0;
let flags: usize = 0;
/** The greatest state of a settled cell, and the size of a decided one, which is 0 if no cell is to be. */
let maxSettledState: u32 = 0;
let decidedSize: u32 = 0;

export function flagsOf(node: u32): usize {
  return flags + node * flagRowBytes;
}

function flagOneWay(i: u32, k: u32, settled: bool, decided: bool): void {
  const words = flagsOf(i) + ((k >> 6) << 4);
  const shift = u64(k & 63);
  const others = ~(u64(1) << shift);
  store<u64>(words, (load<u64>(words) & others) | (u64(settled) << shift));
  store<u64>(words, (load<u64>(words, DECIDED) & others) | (u64(decided) << shift), DECIDED);
}

/** `state` is that of the pair's cells. */
export function flagPair(i: u32, k: u32, state: u32): void {
  const settled = state <= maxSettledState;
  const decided = (state & (PENDING - 1)) === decidedSize;
  inline.always(flagOneWay(i, k, settled, decided));
  inline.always(flagOneWay(k, i, settled, decided));
}

export function freeFlags(): void {
  release(flags);
  flags = 0;
}

export function createFlags(nodes: u32): void {
  maxSettledState = relationCount - u32(universalAbsorbs);
  decidedSize = u32(triangleLaw);
  flagRowBytes = ((nodes + 63) >> 6) << 4;
  flags = zeroed(nodes * flagRowBytes);
  // A sweep skips the cells that are flagged as decided, so this keeps it from narrowing the pair of a node with itself.
  for (let i: u32 = 0; i < nodes; i++) flagOneWay(i, i, false, true);
}

// Which pair to split next, and how.
//
// Watched pairs come first: the given ones, and any that took part in a conflict. Among them the one with the
// fewest relations for its weight of conflicts is taken (dom/wdeg, Boussemart and others). Where the calculus has a
// tractable class, they are split only down to that class, as closure then decides. The remaining pairs are fixed
// node by node.
import { relationCount, singleton } from './algebra';
import { cellAt, sizeAt } from './cell';
import { CURSOR, FROM, SETTLED_WATCHES, TO } from './decisions';
import { listData, listUsed } from './list';
import { burn } from './propagate';
import { nodeCount, rowOf } from './rows';
import { watches, weightAt } from './weights';

/** Base relations, the least constraining first. */
let preference: usize = 0;
/** For every set its largest tractable subset, or 0 if the calculus has no such table. */
let tractableParts: usize = 0;

/** The watches before this byte, and the pairs before this index k·n + i, have one relation left. */
let settledWatches: usize = 0;
let cursor: u32 = 0;

export function loadHeuristics(preferred: usize, parts: usize): void {
  preference = preferred;
  tractableParts = parts;
}

export function resetChoice(): void {
  settledWatches = 0;
  cursor = 0;
}

export function restoreChoice(decision: usize): void {
  cursor = load<u32>(decision, CURSOR);
  settledWatches = load<usize>(decision, SETTLED_WATCHES);
}

function isTractable(cell: usize): bool {
  return load<u16>(tractableParts + (usize(load<u16>(cell)) << 1)) === load<u16>(cell);
}

function bestWatch(): i32 {
  const matrix = rowOf(0);
  let best = -1;
  let bestScore: f32 = 0;
  let allDecided = true;
  burn(i32(listUsed(watches) - settledWatches) >> 2);
  for (let at = settledWatches; at < listUsed(watches); at += 4) {
    const index = load<u32>(listData(watches) + at);
    const cell = cellAt(matrix, index);
    const size = sizeAt(cell);
    if (size === 1) continue;
    allDecided = false;
    if (tractableParts !== 0 && isTractable(cell)) continue;
    const score = weightAt(index) / f32(size);
    if (score > bestScore) {
      bestScore = score;
      best = index;
    }
  }
  if (allDecided) settledWatches = listUsed(watches);
  return best;
}

function nextOpenPair(): i32 {
  for (let k = cursor / max<u32>(nodeCount, 1), i = cursor - k * nodeCount; k < nodeCount; k++, i = 0) {
    for (; i < k; i++) {
      if (sizeAt(cellAt(rowOf(k), i)) === 1) continue;
      cursor = k * nodeCount + i;
      return i * nodeCount + k;
    }
  }
  return -1;
}

function firstPart(cell: usize): v128 {
  if (tractableParts !== 0 && !isTractable(cell)) {
    return i16x8.replace_lane(i64x2(0, 0), 0, load<u16>(tractableParts + (usize(load<u16>(cell)) << 1)));
  }
  let relation: u32 = 0;
  for (let rank: u32 = 0; rank < relationCount; rank++) {
    relation = load<u8>(preference + rank);
    if ((load<u8>(cell + (relation >> 3)) >> u8(relation & 7)) & 1) break;
  }
  return singleton(relation);
}

/** Fills in a decision. False if every pair has one relation. */
export function choose(decision: usize): bool {
  let index = bestWatch();
  if (index < 0) index = nextOpenPair();
  if (index < 0) return false;
  v128.store(decision, firstPart(cellAt(rowOf(0), index)));
  store<u32>(decision, u32(index) / nodeCount, FROM);
  store<u32>(decision, u32(index) % nodeCount, TO);
  store<u32>(decision, cursor, CURSOR);
  store<usize>(decision, settledWatches, SETTLED_WATCHES);
  return true;
}

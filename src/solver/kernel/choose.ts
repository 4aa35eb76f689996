// Which pair to split next, and how.
//
// The candidates come first: the given pairs, and any that took part in a conflict. Among them the one with the
// fewest relations for its weight of conflicts is taken (dom/wdeg, Boussemart and others). Where the calculus has a
// tractable class, they are split only down to that class, as closure then decides. The remaining pairs are fixed
// node by node.
import { relationCount, singleton } from './algebra';
import { cellAt, sizeAt } from './cell';
import { CURSOR, DECIDED_CANDIDATES, FROM, TO } from './decisions';
import { listData, listUsed } from './list';
import { consumeFuel } from './propagate';
import { nodeCount, rowOf } from './rows';
import { candidates, weightAt } from './weights';

/** Base relations, the least constraining first. */
let preference: usize = 0;
/** For every set its largest tractable subset, or 0 if the calculus has no such table. */
let tractableSubsets: usize = 0;

/** The candidates before this byte of their list have one relation left, so they are not looked at again. */
let decidedCandidates: usize = 0;
/** The same holds of the pairs i < k whose index k·n + i is below this. */
let cursor: u32 = 0;

export function loadHeuristics(preferred: usize, subsets: usize): void {
  preference = preferred;
  tractableSubsets = subsets;
}

export function resetChoice(): void {
  decidedCandidates = 0;
  cursor = 0;
}

export function restoreChoice(decision: usize): void {
  cursor = load<u32>(decision, CURSOR);
  decidedCandidates = load<usize>(decision, DECIDED_CANDIDATES);
}

function isTractable(cell: usize): bool {
  return load<u16>(tractableSubsets + (usize(load<u16>(cell)) << 1)) === load<u16>(cell);
}

function bestCandidate(): i32 {
  const matrix = rowOf(0);
  let best = -1;
  let bestScore: f32 = 0;
  let allDecided = true;
  consumeFuel(i32(listUsed(candidates) - decidedCandidates) >> 2);
  for (let at = decidedCandidates; at < listUsed(candidates); at += 4) {
    const index = load<u32>(listData(candidates) + at);
    const cell = cellAt(matrix, index);
    const size = sizeAt(cell);
    if (size === 1) continue;
    allDecided = false;
    if (tractableSubsets !== 0 && isTractable(cell)) continue;
    const score = weightAt(index) / f32(size);
    if (score > bestScore) {
      bestScore = score;
      best = index;
    }
  }
  if (allDecided) decidedCandidates = listUsed(candidates);
  return best;
}

function nextOpenPair(): i32 {
  const firstRow = cursor / max<u32>(nodeCount, 1);
  // The first row is resumed at the cursor, and each later one starts at its beginning.
  let i = cursor - firstRow * nodeCount;
  for (let k = firstRow; k < nodeCount; k++, i = 0) {
    for (; i < k; i++) {
      if (sizeAt(cellAt(rowOf(k), i)) === 1) continue;
      cursor = k * nodeCount + i;
      return i * nodeCount + k;
    }
  }
  return -1;
}

/** The part of a set that is tried first: its largest tractable subset, or else its least constraining relation. */
function firstChoice(cell: usize): v128 {
  if (tractableSubsets !== 0 && !isTractable(cell)) {
    return i16x8.replace_lane(i64x2(0, 0), 0, load<u16>(tractableSubsets + (usize(load<u16>(cell)) << 1)));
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
  let index = bestCandidate();
  if (index < 0) index = nextOpenPair();
  if (index < 0) return false;
  v128.store(decision, firstChoice(cellAt(rowOf(0), index)));
  store<u32>(decision, u32(index) / nodeCount, FROM);
  store<u32>(decision, u32(index) % nodeCount, TO);
  store<u32>(decision, cursor, CURSOR);
  store<usize>(decision, decidedCandidates, DECIDED_CANDIDATES);
  return true;
}

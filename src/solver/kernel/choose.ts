// Which pair to split next.
//
// The candidates come first: the given pairs, and any that took part in a conflict. Among them the one with the
// fewest relations for its weight of conflicts is taken (dom/wdeg, Boussemart and others). The remaining pairs are fixed
// node by node.
import { CURSOR, DECIDED_CANDIDATES, FROM, TO } from './decisions';
import { listData, listUsed } from './list';
import { consumeFuel } from './propagate';
import { matrixAt, nodeCount, rowLengthInMatrix } from './rows';
import { countAt } from './set';
import { storeFirstPart, urgency } from './split';
import { candidates, weightAt } from './weights';

/** The candidates before this byte of their list needed no more splitting, so they are not looked at again. */
let decidedCandidates: usize = 0;
/** The pairs i < k whose index k·n + i is below this have one relation left. */
let cursor: u32 = 0;

export function resetChoice(): void {
  decidedCandidates = 0;
  cursor = 0;
}

export function restoreChoice(decision: usize): void {
  cursor = load<u32>(decision, CURSOR);
  decidedCandidates = load<usize>(decision, DECIDED_CANDIDATES);
}

function bestCandidate(): i32 {
  let best = -1;
  let bestScore: f32 = 0;
  consumeFuel(i32(listUsed(candidates) - decidedCandidates) >> 2);
  for (let at = decidedCandidates; at < listUsed(candidates); at += 4) {
    const index = load<u32>(listData(candidates) + at);
    const set = matrixAt(index);
    const score = weightAt(index) * inline.always(urgency(set));
    if (score > bestScore) {
      bestScore = score;
      best = index;
    }
  }
  if (best < 0) decidedCandidates = listUsed(candidates);
  return best;
}

function nextOpenPair(): i32 {
  const firstRow = cursor / max<u32>(nodeCount, 1);
  // The first row is resumed at the cursor, and each later one starts at its beginning.
  let i = cursor - firstRow * nodeCount;
  for (let k = firstRow; k < nodeCount; k++, i = 0) {
    for (; i < k; i++) {
      if (countAt(matrixAt(k * rowLengthInMatrix + i)) === 1) continue;
      cursor = k * nodeCount + i;
      return i * rowLengthInMatrix + k;
    }
  }
  return -1;
}

/** Fills in a decision. False if every pair has one relation. */
export function choose(decision: usize): bool {
  let index = bestCandidate();
  if (index < 0) index = nextOpenPair();
  if (index < 0) return false;
  storeFirstPart(decision, matrixAt(index));
  store<u32>(decision, u32(index) / rowLengthInMatrix, FROM);
  store<u32>(decision, u32(index) % rowLengthInMatrix, TO);
  store<u32>(decision, cursor, CURSOR);
  store<usize>(decision, decidedCandidates, DECIDED_CANDIDATES);
  return true;
}

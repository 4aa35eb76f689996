// Propagating one pair (i, j) over a matrix: for every k, (i, k) is cut down to (i, j);(j, k).
//
// Plain path consistency looks at a triangle six times. Three rules cut that to between one and three:
// - A side that still waits in the queue is left out. Its own turn comes later.
// - A side with one relation is no target. By the triangle law, it holds if an open side keeps any relation.
// - A triangle with no open side is checked once, when its last side leaves the queue.
// In a calculus without the triangle law every side counts as open: see flags.ts.
import { cellAt, headerBits, isNarrowedBy, sizeAt } from './cell';
import { compose, composeBase, composed, compositionNarrows, needNibbles } from './compose';
import { DECIDED, flagRowBytes, flagsOf } from './flags';
import { narrow } from './narrow';
import { baseOperator, canNarrow, operatorOf } from './operators';
import { nodeCount, rowOf } from './rows';
import { wordAt } from './set';
import { SET_BYTES, WIDE } from './width';

/** Below this many nodes a sweep is too short to pay for building an operator. */
const FEW_NODES: u32 = 32;

function narrowsWithoutOperator(left: usize, right: usize, target: usize): bool {
  let uncovered = v128.andnot(v128.load(target), headerBits());
  const rightIsBase = sizeAt(right) === 1;
  for (let byte: usize = 0; byte < SET_BYTES; byte += 8) {
    for (let rest = wordAt(left, byte); rest !== 0; rest &= rest - 1) {
      const operator = baseOperator((byte << 3) + usize(ctz(rest)));
      needNibbles(operator);
      uncovered = v128.andnot(
        uncovered,
        rightIsBase ? v128.load(composeBase(operator, right)) : inline.always(compose(operator, right)),
      );
      if (!v128.any_true(uncovered)) return false;
    }
  }
  v128.store(composed, v128.not(uncovered));
  return true;
}

function sweepWithoutOperator(i: u32, j: u32): bool {
  const targets = rowOf(i);
  const sources = rowOf(j);
  for (let rest = load<u64>(flagsOf(j)) & ~load<u64>(flagsOf(i), DECIDED); rest !== 0; rest &= rest - 1) {
    const k = u32(ctz(rest));
    const narrows = inline.always(narrowsWithoutOperator(cellAt(targets, j), cellAt(sources, k), cellAt(targets, k)));
    if (narrows && !narrow(i, k, k, composed, j)) return false;
  }
  return true;
}

export function sweepDense(i: u32, j: u32, checkDecided: bool): bool {
  const targets = rowOf(i);
  const sources = rowOf(j);
  const pair = cellAt(targets, j);
  if (!WIDE && nodeCount < FEW_NODES && sizeAt(pair) > 1) return sweepWithoutOperator(i, j);
  const operator = operatorOf(pair, sizeAt(pair));
  if (!canNarrow(operator)) return true;
  const targetFlags = flagsOf(i);
  const sourceFlags = flagsOf(j);
  for (let word: usize = 0; word < flagRowBytes; word += 16) {
    const firstNode = u32(word << 2);
    const settled = load<u64>(sourceFlags + word);
    const sourceDecided = load<u64>(sourceFlags + word, DECIDED);
    const open = ~load<u64>(targetFlags + word, DECIDED);
    const checked = checkDecided ? open | load<u64>(targetFlags + word) : open;
    for (let rest = settled & sourceDecided & checked; rest !== 0; rest &= rest - 1) {
      const k = firstNode + u32(ctz(rest));
      const allowed = inline.always(composeBase(operator, cellAt(sources, k)));
      if (inline.always(isNarrowedBy(cellAt(targets, k), allowed)) && !narrow(i, k, k, allowed, j)) return false;
    }
    let rest = settled & ~sourceDecided & open;
    if (rest !== 0) inline.always(needNibbles(operator));
    for (; rest !== 0; rest &= rest - 1) {
      const k = firstNode + u32(ctz(rest));
      const narrows = inline.always(compositionNarrows(operator, cellAt(sources, k), cellAt(targets, k)));
      if (narrows && !narrow(i, k, k, composed, j)) return false;
    }
  }
  return true;
}

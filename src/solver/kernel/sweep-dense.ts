// Propagating one pair (i, j) over a matrix: for every k, (i, k) is cut down to (i, j);(j, k).
//
// Plain path consistency looks at a triangle six times. Three rules cut that to between one and three:
// - A side that still waits in the queue is left out. Its own turn comes later.
// - A side with one relation is no target. By the triangle law, it holds if an open side keeps any relation.
// - A triangle with no open side is checked once, when its last side leaves the queue.
import { canNarrow, compose, composeBase, composeToCover, needNibbles, operatorOf } from './algebra';
import { cellAt, isNarrowedBy, sizeAt } from './cell';
import { narrow } from './narrow';
import { DECIDED, flagRowBytes, flagsOf, nodeCount, rowOf } from './rows';

/** Below this many nodes a sweep is too short to pay for building an operator. */
const FEW_NODES: u32 = 32;

function sweepWithoutOperator(i: u32, j: u32): bool {
  const targets = rowOf(i);
  const sources = rowOf(j);
  for (let rest = load<u64>(flagsOf(j)) & ~load<u64>(flagsOf(i), DECIDED); rest !== 0; rest &= rest - 1) {
    const k = u32(ctz(rest));
    const target = v128.load(cellAt(targets, k));
    const allowed = inline.always(composeToCover(cellAt(targets, j), cellAt(sources, k), target));
    if (isNarrowedBy(target, allowed) && !narrow(i, k, k, allowed, j)) return false;
  }
  return true;
}

export function sweepDense(i: u32, j: u32, checkDecided: bool): bool {
  const targets = rowOf(i);
  const sources = rowOf(j);
  const pair = cellAt(targets, j);
  if (nodeCount < FEW_NODES && sizeAt(pair) > 1) return sweepWithoutOperator(i, j);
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
      if (isNarrowedBy(v128.load(cellAt(targets, k)), allowed) && !narrow(i, k, k, allowed, j)) return false;
    }
    let rest = settled & ~sourceDecided & open;
    if (rest !== 0) inline.always(needNibbles(operator));
    for (; rest !== 0; rest &= rest - 1) {
      const k = firstNode + u32(ctz(rest));
      const allowed = inline.always(compose(operator, cellAt(sources, k)));
      if (isNarrowedBy(v128.load(cellAt(targets, k)), allowed) && !narrow(i, k, k, allowed, j)) return false;
    }
  }
  return true;
}

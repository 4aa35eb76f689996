// Propagating one pair (i, j) over sparse rows. Only the known pairs of j can narrow anything,
// as a composition with the universal set is universal. Sides that are still in the queue are left to their own turn.
//
// Most cells narrow nothing, and which ones do is hard to predict. So two passes sift them without a branch, and only
// what is left is looked up in the row of i.
import { universal } from './calculus';
import { cellAt, derivedBit, isDerived, isNarrowedBy, NODE, pendingBit, sizeAt } from './cell';
import { compose, composed, compositionNarrows, needNibbles } from './compose';
import { markingLate, mayDerive } from './generators';
import { scratchOf } from './list';
import { applyComposition } from './narrow';
import { canNarrow, operatorOf, saturating } from './operators';
import { copyCell } from './set';
import { generatorBits, sparseLength, sparseRow, sparseSlot } from './sparse-rows';
import { CELL_BYTES, LAST, WIDE } from './width';

/** Lists a source unless it has a bit of `useless`, whose last vector is given apart. Returns the list's new end. */
function listSource(next: usize, source: usize, useless: usize, uselessLast: v128): usize {
  let found = v128.and(v128.load(source, LAST), uselessLast);
  for (let at: usize = 0; at < LAST; at += 16) {
    found = v128.or(found, v128.and(v128.load(source + at), v128.load(useless + at)));
  }
  store<usize>(next, source);
  return next + (usize(!v128.any_true(found)) << 2);
}

/** Lists the cells of a row that have left the queue and do not saturate the operator. Returns the list's end. */
function gatherAll(list: usize, node: u32, operator: usize): usize {
  const useless = saturating(operator);
  const uselessLast = v128.or(v128.load(useless, LAST), pendingBit());
  const end = cellAt(sparseRow(node), sparseLength(node));
  let next = list;
  for (let source = sparseRow(node); source < end; source += CELL_BYTES) {
    next = inline.always(listSource(next, source, useless, uselessLast));
  }
  return next;
}

/** The same for the generators alone. */
function gatherGenerators(list: usize, node: u32, operator: usize): usize {
  const useless = saturating(operator);
  const uselessLast = v128.or(v128.load(useless, LAST), v128.or(pendingBit(), derivedBit()));
  const end = cellAt(sparseRow(node), sparseLength(node));
  let next = list;
  for (let cells = sparseRow(node), word = generatorBits(node); cells < end; cells = cellAt(cells, 64), word += 8) {
    for (let rest = load<u64>(word); rest !== 0; rest &= rest - 1) {
      next = inline.always(listSource(next, cellAt(cells, usize(ctz(rest))), useless, uselessLast));
    }
  }
  return next;
}

/** Keeps the sources whose compositions are not universal, and writes those out. Returns the list's new end. */
function composeAll(list: usize, end: usize, operator: usize, compositions: usize): usize {
  let kept = list;
  let composition = compositions;
  for (let next = list; next < end; next += 4) {
    const source = load<usize>(next);
    let narrows: usize;
    if (WIDE) {
      narrows = usize(compositionNarrows(operator, source, universal));
      copyCell(composition, composed);
    } else {
      const vector = inline.always(compose(operator, source));
      v128.store(composition, vector);
      narrows = usize(v128.any_true(v128.andnot(v128.load(universal), vector)));
    }
    store<usize>(kept, source);
    kept += narrows << 2;
    composition += narrows * CELL_BYTES;
  }
  return kept;
}

function isConcerned(target: usize, composition: usize): bool {
  if (inline.always(isNarrowedBy(target, composition))) return true;
  return !WIDE && markingLate && inline.always(mayDerive(v128.load(target), v128.load(composition)));
}

export function sweepSparse(i: u32, j: u32, slotOfJ: u32): bool {
  const pair = cellAt(sparseRow(i), slotOfJ);
  const size = sizeAt(pair);
  const operator = operatorOf(pair, size);
  if (!canNarrow(operator)) return true;
  let composition = inline.always(scratchOf(sparseLength(j) * (CELL_BYTES + 4)));
  const list = cellAt(composition, sparseLength(j));
  // The row of j does not move meanwhile: only pairs (i, k) are added.
  const gathered = isDerived(pair) ? gatherGenerators(list, j, operator) : gatherAll(list, j, operator);
  if (gathered === list) return true;
  needNibbles(operator);
  const end = composeAll(list, gathered, operator, composition);
  for (let next = list; next < end; next += 4, composition += CELL_BYTES) {
    const source = load<usize>(next);
    const k = load<u32>(source, NODE);
    if (k === i) continue;
    const slot = inline.always(sparseSlot(i, k));
    if (slot >= 0 && !inline.always(isConcerned(cellAt(sparseRow(i), slot), composition))) continue;
    if (!applyComposition(i, k, slot, composition, j, max(size, sizeAt(source)))) return false;
  }
  return true;
}

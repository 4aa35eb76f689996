// Where composition is associative, most pairs need not be composed with each other at all.
//
// Call a pair derived if its set is exactly the composition of the other two sides of some triangle, and else a
// generator. If (i, k) = (i, j);(j, k), then (i, k);(k, m) = (i, j);((j, k);(k, m)), which narrows nothing once the
// triangles on (j, k) and (i, j) are closed. So two derived pairs are never composed, as in the linear recursion for a
// transitive closure. The closure is the same, and on a street map this saves most of the work.
//
// The argument must not go round in a circle when a side is narrowed later. So a pair counts as derived only from sides
// that have left the queue before it and have no more relations. It rests on the triangle law and on a neutral
// identity too, for the case that m is one of the triangle's own nodes. The cost is a comparison for each composition.
//
// sweep-dense.ts skips other triangles, as a side with one relation is no target there. The two rules do not lean on
// each other: such a side is derived only from sides with one relation, so the argument is first made for those alone.
import { relationCount } from './calculus';
import { derivedBit, PENDING, pendingBit, stateAt } from './cell';
import { identityLaw, isAssociative, triangleLaw } from './laws';
import { nodeCount } from './rows';
import { areEqual, setBits } from './set';
import { WIDE } from './width';

/** In a smaller network the sweeps are too short to gain. */
const MIN_NODES: u32 = 32;

/** Whether pairs are being marked as derived. Until then, all are generators. */
export let marking = false;
/**
 * Whether sweeps also look for compositions that narrow nothing but show a pair to be derived. That can halve the
 * generators, but it slows every sweep, so it is done only while an eighth of the recent pairs were derived.
 */
export let markingLate = false;
/** A running mean, in which 65,536 stands for all. */
let derivedShare: i32 = 0;
/** The cells that are still to be swept before marking is considered. */
let waiting: i32 = 0;

/**
 * The check of associativity looks at every triple of base relations, so it waits until a closure has done about as
 * much work itself. In a wide calculus it would take seconds, so there it is never made.
 */
export function resetMarking(): void {
  marking = false;
  derivedShare = 0;
  const mayMark = !WIDE && nodeCount >= MIN_NODES && triangleLaw && identityLaw;
  waiting = mayMark ? relationCount * relationCount * relationCount : 0;
}

/** Counts a pair that leaves the queue, and the cells that its sweeps pass. */
export function countSettled(derived: bool, cells: i32): void {
  if (WIDE) return;
  derivedShare += ((i32(derived) << 16) - derivedShare) >> 8;
  markingLate = derivedShare > 1 << 13;
  if (waiting <= 0) return;
  waiting -= cells;
  if (waiting <= 0) marking = isAssociative();
}

/** Whether a composition equals the set of a pending generator, which may then be derived after all. */
export function mayDerive(cell: v128, composition: v128): bool {
  const compared = v128.or(setBits(), v128.or(pendingBit(), derivedBit()));
  return !v128.any_true(v128.and(v128.xor(v128.xor(cell, derivedBit()), composition), compared));
}

/** Whether a cell that has been cut down to the composition of two sides is derived. The larger side has this size. */
export function isDerivedBy(cell: usize, composition: usize, sideSize: u32): bool {
  return !WIDE && marking && stateAt(cell) >= (PENDING | sideSize) && inline.always(areEqual(cell, composition));
}

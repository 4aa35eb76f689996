// Ranks the cases of a disjunction by how far an approximation is from meeting them, so that the case which needs
// the least change can be tried first.
import type { Constraint } from '../../algebra/network.ts';
import type { RelationLookup } from '../lift.ts';
import {
  AFTER_END,
  AFTER_START,
  ANTIPARALLEL,
  ANY_LETTER,
  AT_END,
  AT_START,
  BEFORE_END,
  BEFORE_START,
  fieldOf,
  IS_LEFT,
  type MaskConstraint,
  ON_LINE,
  PARALLEL,
  placedEndPoint,
  referenceNode,
  TURN_FIELD,
  TURNS_LEFT,
  TURNS_RIGHT,
  within,
} from '../pair-mask.ts';
import type { Case, MaskTable } from '../relaxation.ts';
import { type Approximation, END_OFFSET, HEADING_OFFSET, NODE_STRIDE, type NodeCoordinates } from './approximation.ts';

/** An equation takes away a degree of freedom, so one that does not hold yet costs this much more than its error. */
const EQUATION_COST = 300;
/** Makes the sine or cosine of an angle comparable with a distance. */
const ANGLE_COST = 20;
const NEAR_ZERO = 0.1;
/** A value that should be positive and is not is measured against this one. */
const MARGIN = 0.5;

const costOfPositive = (value: number): number => (value > NEAR_ZERO ? 0 : MARGIN - value);
const costOfZero = (value: number): number => (Math.abs(value) <= NEAR_ZERO ? 0 : EQUATION_COST + Math.abs(value));

function letterDistance(xy: NodeCoordinates, constraint: MaskConstraint, field: number): number {
  const letters = fieldOf(constraint.mask, field);
  if (letters === ANY_LETTER) return 0;
  const start = NODE_STRIDE * referenceNode(constraint, field);
  const endPoint = placedEndPoint(constraint, field);
  const placed = NODE_STRIDE * (endPoint >> 1) + END_OFFSET * (endPoint & 1);
  const [cos, sin] = [xy[start + HEADING_OFFSET], xy[start + HEADING_OFFSET + 1]];
  const side = cos * (xy[placed + 1] - xy[start + 1]) - sin * (xy[placed] - xy[start]);
  if (!within(letters, ON_LINE)) return costOfPositive(letters === IS_LEFT ? side : -side);
  const aheadOf = (point: number): number => cos * (xy[placed] - xy[point]) + sin * (xy[placed + 1] - xy[point + 1]);
  const pastStart = aheadOf(start);
  const pastEnd = aheadOf(start + END_OFFSET);
  let distance = costOfZero(side);
  if (letters === AT_START) distance += costOfZero(pastStart);
  if (letters === AT_END) distance += costOfZero(pastEnd);
  if (within(letters, BEFORE_END)) distance += costOfPositive(letters === BEFORE_START ? -pastStart : -pastEnd);
  if (within(letters, AFTER_START)) distance += costOfPositive(letters === AFTER_END ? pastEnd : pastStart);
  return distance;
}

function turnDistance(xy: NodeCoordinates, { from, to, mask }: MaskConstraint): number {
  const a = NODE_STRIDE * from + HEADING_OFFSET;
  const b = NODE_STRIDE * to + HEADING_OFFSET;
  const sine = ANGLE_COST * (xy[a] * xy[b + 1] - xy[a + 1] * xy[b]);
  const cosine = ANGLE_COST * (xy[a] * xy[b] + xy[a + 1] * xy[b + 1]);
  const turn = fieldOf(mask, TURN_FIELD);
  if (turn === TURNS_LEFT) return costOfPositive(sine) / 2;
  if (turn === TURNS_RIGHT) return costOfPositive(-sine) / 2;
  if (turn === PARALLEL) return costOfZero(sine) + costOfPositive(cosine);
  if (turn === ANTIPARALLEL) return costOfZero(sine) + costOfPositive(-cosine);
  return 0;
}

/** It is zero if the two nodes match the mask. */
function distanceTo(xy: NodeCoordinates, constraint: MaskConstraint): number {
  let distance = 0;
  for (let field = 0; field < TURN_FIELD; field++) distance += letterDistance(xy, constraint, field);
  return distance + turnDistance(xy, constraint);
}

/** A given constraint for which one of several cases has yet to be chosen. */
export interface Choice {
  constraint: Constraint;
  /** The cases, the nearest first. */
  cases: Case[];
  /** The distance to the nearest case. It is zero if the approximation meets that case already. */
  distance: number;
}

/** The constraints that do not follow from the relaxation of their pairs' current sets, those with few cases first. */
export function openChoices(
  constraints: readonly Constraint[],
  currentSet: RelationLookup,
  masks: MaskTable,
  approximation: Approximation,
): Choice[] {
  const xy = approximation.nodeCoordinates();
  const choices: Choice[] = [];
  for (const constraint of constraints) {
    const { from, to } = constraint;
    const set = currentSet(from, to);
    if (masks.relaxationImplies(set, constraint.set)) continue;
    const ranked = masks
      .cases(set)
      .map((option) => ({ option, distance: distanceTo(xy, { from, to, mask: option.mask }) }))
      .sort((a, b) => a.distance - b.distance);
    choices.push({ constraint, cases: ranked.map(({ option }) => option), distance: ranked[0].distance });
  }
  return choices.sort((a, b) => a.cases.length - b.cases.length);
}

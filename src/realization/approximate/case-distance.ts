// How far a placement of two nodes is from having a shape. It ranks the cases of a disjunction.
import * as Mask from '../relaxation.ts';
import { endPointAt, type Link, maskAt, nodeAt, TURN_SLOT, within } from '../relaxation.ts';
import { PLACEMENT_STRIDE, type Placement } from './approximation.ts';

/** An equation takes away freedom, so one that does not hold yet costs this much on top. */
const EQUATION_COST = 300;
const TURN_COST = 20;
const NEAR_ZERO = 0.1;

const positive = (value: number): number => (value > NEAR_ZERO ? 0 : 0.5 - value);
const zero = (value: number): number => (Math.abs(value) <= NEAR_ZERO ? 0 : EQUATION_COST + Math.abs(value));

function letterDistance(at: Placement, link: Link, slot: number): number {
  const mask = maskAt(link.shape, slot);
  if (mask === 127) return 0;
  const own = PLACEMENT_STRIDE * nodeAt(link, slot);
  const endPoint = endPointAt(link, slot);
  const other = PLACEMENT_STRIDE * (endPoint >> 1) + 2 * (endPoint & 1);
  const [cos, sin] = [at[own + 4], at[own + 5]];
  const side = cos * (at[other + 1] - at[own + 1]) - sin * (at[other] - at[own]);
  if (!within(mask, Mask.ON_LINE)) return positive(mask === Mask.IS_LEFT ? side : -side);
  const [pastStart, pastEnd] = [own, own + 2].map((i) => cos * (at[other] - at[i]) + sin * (at[other + 1] - at[i + 1]));
  let distance = zero(side);
  if (mask === Mask.AT_START) distance += zero(pastStart);
  if (mask === Mask.AT_END) distance += zero(pastEnd);
  if (within(mask, Mask.BEFORE_END)) distance += positive(mask === Mask.BEFORE_START ? -pastStart : -pastEnd);
  if (within(mask, Mask.AFTER_START)) distance += positive(mask === Mask.AFTER_END ? pastEnd : pastStart);
  return distance;
}

/** Zero if the placement has the shape. */
export function distanceTo(at: Placement, link: Link): number {
  let distance = 0;
  for (let slot = 0; slot < TURN_SLOT; slot++) distance += letterDistance(at, link, slot);
  const [a, b] = [link.from, link.to].map((node) => PLACEMENT_STRIDE * node + 4);
  const sine = TURN_COST * (at[a] * at[b + 1] - at[a + 1] * at[b]);
  const cosine = TURN_COST * (at[a] * at[b] + at[a + 1] * at[b + 1]);
  const turn = maskAt(link.shape, TURN_SLOT);
  if (turn === Mask.TURNS_LEFT) distance += positive(sine) / 2;
  if (turn === Mask.TURNS_RIGHT) distance += positive(-sine) / 2;
  if (turn === Mask.PARALLEL) distance += zero(sine) + positive(cosine);
  if (turn === Mask.OPPOSITE) distance += zero(sine) + positive(-cosine);
  return distance;
}

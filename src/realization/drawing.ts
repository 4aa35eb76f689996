// A drawing is a realization in integers. Every one passes `satisfies` before a network is called consistent.

import { NO_IMAGE } from '../algebra/homomorphism.ts';
import type { Network } from '../algebra/network.ts';
import { has } from '../algebra/relation-set.ts';
import type { Budget } from '../base/budget.ts';
import { asGeometric, type GeometricCalculus } from '../calculi/catalog.ts';
import { DipoleCalculus } from '../calculi/dipole-calculus.ts';
import { type Coordinate, gcd, toCoordinate } from '../geometry/exact/coordinate.ts';
import { ExactDipoles } from '../geometry/exact/predicates.ts';
import { ExactSectors } from '../geometry/opra/exact-sectors.ts';
import type { Dipole } from '../geometry/scene.ts';

export type IntegerPoint = readonly [x: bigint, y: bigint];
/** The start of each node at 2·node, and its end at 2·node + 1. No coordinate is negative. */
export type Drawing = readonly IntegerPoint[];
/** Homogeneous coordinates: the point (x/w, y/w), a direction if w is 0, or the coefficients of a line. */
export type Homogeneous = readonly [x: bigint, y: bigint, w: bigint];

/** The drawing of a node that has no constraint with another. */
export const LONE_DIPOLE: Drawing = [
  [0n, 0n],
  [1n, 0n],
];

/** Exact numbers stay below this, which is well within what the readers of our formats accept. */
export const MAX_MAGNITUDE = 10n ** 300n;
const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const CONSTRAINTS_PER_BUDGET_CHECK = 4096;
const NODES_PER_BUDGET_CHECK = 64;

export const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const smaller = (a: bigint, b: bigint): bigint => (a < b ? a : b);

/** Shifts and scales rational points to the smallest integers. Null if their common denominator is too large. */
export function fromFractions(points: readonly Homogeneous[]): Drawing | null {
  let denominator = 1n;
  for (const [, , w] of points) {
    if (denominator % w !== 0n) denominator *= w / gcd(denominator, w);
    if (denominator > MAX_MAGNITUDE) return null;
  }
  const scaled = points.map(([x, y, w]) => [x * (denominator / w), y * (denominator / w)]);
  const [left, bottom] = scaled.reduce(([minX, minY], [x, y]) => [smaller(minX, x), smaller(minY, y)]);
  const divisor = scaled.reduce((common, [x, y]) => gcd(gcd(common, x - left), y - bottom), 0n) || 1n;
  return scaled.map(([x, y]) => [(x - left) / divisor, (y - bottom) / divisor]);
}

export function largestCoordinate(drawing: Drawing): bigint {
  return drawing.reduce((largest, [x, y]) => larger(largest, larger(x, y)), 0n);
}

const coordinate = (n: bigint): Coordinate => (n <= MAX_SAFE ? Number(n) : toCoordinate({ n, d: 1n }));

export function toDipoles(nodes: readonly string[], drawing: Drawing): Dipole[] {
  const position = ([x, y]: IntegerPoint): [Coordinate, Coordinate] => [coordinate(x), coordinate(y)];
  return nodes.map((id, node) => ({ id, start: position(drawing[2 * node]), end: position(drawing[2 * node + 1]) }));
}

const isDipole = ([x1, y1]: IntegerPoint, [x2, y2]: IntegerPoint): boolean => x1 !== x2 || y1 !== y2;
const isInterval = ([x1, y1]: IntegerPoint, [x2, y2]: IntegerPoint): boolean => x1 < x2 && y1 === 0n && y2 === 0n;

function relationFinder(calculus: GeometricCalculus, exact: ExactDipoles): (a: number, b: number) => number {
  if (calculus instanceof DipoleCalculus) return (a, b) => calculus.fromFine.imageOf[exact.relation(a, b)] ?? NO_IMAGE;
  const sectors = new ExactSectors(exact, calculus.relations);
  return (a, b) => sectors.relation(a, b);
}

/** Whether the exact predicates find every constraint met. It is also false if time runs out. */
export function satisfies(network: Network, drawing: Drawing, budget: Budget): boolean {
  const { nodes, from, to, set, distinctSets } = network;
  const calculus = asGeometric(network.calculus);
  const { objects } = calculus;
  const isValidObject = objects === 'intervals' ? isInterval : isDipole;
  for (let node = 0; node < nodes.length; node++) {
    if (!isValidObject(drawing[2 * node], drawing[2 * node + 1])) return false;
  }
  const exact = new ExactDipoles(toDipoles(nodes, drawing));
  const relation = relationFinder(calculus, exact);
  for (let c = 0; c < from.length; c++) {
    const found = relation(from[c], to[c]);
    if (found === NO_IMAGE || !has(distinctSets[set[c]], found)) return false;
    if ((c + 1) % CONSTRAINTS_PER_BUDGET_CHECK === 0 && budget.spent()) return false;
  }
  // Any two intervals that run forwards on the axis have one of Allen's relations.
  if (objects === 'intervals' || calculus.coversEveryPair) return true;
  // Some pairs of dipoles have no relation in this calculus, so a pair that is not mentioned is constrained too.
  for (let b = 1; b < nodes.length; b++) {
    for (let a = 0; a < b; a++) if (relation(a, b) === NO_IMAGE) return false;
    if (b % NODES_PER_BUDGET_CHECK === 0 && budget.spent()) return false;
  }
  return true;
}

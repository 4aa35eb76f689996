// Exact drawings, and the one check that every drawing passes before it is called one.

import type { Network } from '../algebra/network.ts';
import { has } from '../algebra/relation-set.ts';
import type { Budget } from '../base/budget.ts';
import { asDipoleCalculus } from '../calculi/dipole-calculus.ts';
import { type Coordinate, gcd, toCoordinate } from '../geometry/exact/coordinate.ts';
import { ExactDipoles } from '../geometry/exact/predicates.ts';
import type { Dipole } from '../geometry/scene.ts';

export type Corner = readonly [x: bigint, y: bigint];
/** The start and the end of each node in turn. No coordinate is negative. */
export type Drawing = readonly Corner[];
/** The point (x/w, y/w), a direction if w is 0, or a line. */
export type Triple = readonly [x: bigint, y: bigint, w: bigint];

export function larger(a: bigint, b: bigint): bigint {
  return a - b > 0n ? a : b;
}

const smaller = (a: bigint, b: bigint): bigint => -larger(-a, -b);

/** The same figure in the smallest integers, or null if their common denominator passes the bound. */
export function fromFractions(points: readonly Triple[], bound: bigint): Drawing | null {
  let common = 1n;
  for (const [, , w] of points) {
    if (common % w !== 0n) common *= w / gcd(common, w);
    if (common > bound) return null;
  }
  const scaled = points.map(([x, y, w]) => [x * (common / w), y * (common / w)]);
  const [left, bottom] = scaled.reduce(([a, b], [x, y]) => [smaller(a, x), smaller(b, y)]);
  const divisor = scaled.reduce((found, [x, y]) => gcd(gcd(found, x - left), y - bottom), 0n) || 1n;
  return scaled.map(([x, y]) => [(x - left) / divisor, (y - bottom) / divisor]);
}

/** The largest coordinate. */
export function sizeOf(drawing: Drawing): bigint {
  return drawing.reduce((size, [x, y]) => larger(size, larger(x, y)), 0n);
}

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const coordinate = (n: bigint): Coordinate => (n <= MAX_SAFE ? Number(n) : toCoordinate({ n, d: 1n }));

export function toDipoles(nodes: readonly string[], drawing: Drawing): Dipole[] {
  const position = ([x, y]: Corner): [Coordinate, Coordinate] => [coordinate(x), coordinate(y)];
  return nodes.map((id, node) => ({ id, start: position(drawing[2 * node]), end: position(drawing[2 * node + 1]) }));
}

/** Whether the exact predicates find every constraint met. False too if time runs out. */
export function satisfies(network: Network, drawing: Drawing, budget: Budget): boolean {
  const { nodes, from, to, set, palette } = network;
  const { objects, fromFine } = asDipoleCalculus(network.calculus);
  const onAxis = objects === 'intervals';
  for (let node = 0; node < nodes.length; node++) {
    const [[x1, y1], [x2, y2]] = [drawing[2 * node], drawing[2 * node + 1]];
    if (onAxis ? x1 >= x2 || y1 !== 0n || y2 !== 0n : x1 === x2 && y1 === y2) return false;
  }
  const exact = new ExactDipoles(toDipoles(nodes, drawing));
  const relation = (a: number, b: number): number => fromFine.imageOf[exact.relation(a, b)] ?? -1;
  for (let c = 0; c < from.length; c++) {
    const found = relation(from[c], to[c]);
    if (found < 0 || !has(palette[set[c]], found) || (c % 4096 === 4095 && budget.spent())) return false;
  }
  // Any two intervals that run forwards on the axis have one of Allen's relations.
  if (onAxis || !fromFine.isPartial) return true;
  // Some pairs of dipoles have no relation in this calculus, so a pair that is not mentioned is constrained too.
  for (let b = 1; b < nodes.length; b++) {
    for (let a = 0; a < b; a++) if (relation(a, b) < 0) return false;
    if (b % 64 === 0 && budget.spent()) return false;
  }
  return true;
}

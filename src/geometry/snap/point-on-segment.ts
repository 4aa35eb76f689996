// Where on a segment a snapped point lands.
import { coordinateToJson, fraction, type Rational, toCoordinate, toRational } from '../exact/coordinate.ts';
import { type Spot, spotAt } from '../exact/points.ts';
import {
  add,
  between,
  cross,
  divide,
  dot,
  moved,
  multiply,
  ONE,
  subtract,
  type Vector,
  ZERO,
} from '../exact/rational.ts';
import type { Ruler, Segment } from '../metric.ts';
import type { Position } from '../scene.ts';
import type { Snapping } from './context.ts';

function stepOf([from, to]: Segment): Vector {
  return between(from.position, to.position);
}

function isInterior({ n, d }: Rational): boolean {
  return n > 0n && n < d;
}

export function pointAt(segment: Segment, t: Rational): Spot {
  return spotAt(moved(segment[0].position, stepOf(segment), t));
}

export function liesInside({ position }: Spot, segment: Segment): boolean {
  const [along, offset] = [stepOf(segment), between(segment[0].position, position)];
  return (
    cross(along, offset).n === 0n &&
    dot(along, offset).n > 0n &&
    isInterior(divide(dot(along, offset), dot(along, along)))
  );
}

export function isAxisParallel(segment: Segment): boolean {
  return stepOf(segment).some(({ n }) => n === 0n);
}

/** The longest run of digits that a reply would need for it. Plain numbers count as none. */
export function digitsOf(position: Position): number {
  const written = position.map(coordinateToJson).filter((value) => typeof value === 'string');
  return Math.max(0, ...written.flatMap((text) => text.split('/').map((part) => part.length)));
}

/** How far along the segment the foot of the perpendicular lies, if strictly inside. */
export function footOn(point: Spot, segment: Segment, ruler: Ruler): Rational | undefined {
  const [east, north] = ruler.units(point.y);
  const along = stepOf(segment);
  const weighted: Vector = [multiply(along[0], toRational((east / north) ** 2)), along[1]];
  const length = dot(weighted, along);
  if (length.n === 0n) return undefined;
  const t = divide(dot(weighted, between(segment[0].position, point.position)), length);
  return isInterior(t) ? t : undefined;
}

/** The shortest decimal near t that shifts the point by less than this share of the snap distance. */
export function shortened(t: Rational, segment: Segment, share: number, snapping: Snapping): Rational | undefined {
  const foot = pointAt(segment, t);
  for (let places = 1; places <= snapping.limits.maxDigits; places++) {
    const d = 10n ** BigInt(places);
    const short = { n: (2n * t.n * d + t.d) / (2n * t.d), d };
    const limit = Math.max(Number.MIN_VALUE, snapping.distance * share);
    if (isInterior(short) && snapping.ruler.pointCloser(pointAt(segment, short), [foot, foot], limit)) return short;
  }
  return undefined;
}

/** The foot itself where it is short, which keeps right angles, else a short decimal of the way along. */
export function landingOn(point: Spot, segment: Segment, snapping: Snapping): Spot | undefined {
  const t = footOn(point, segment, snapping.ruler);
  if (!t) return undefined;
  const foot = pointAt(segment, t);
  if (isAxisParallel(segment) || digitsOf(foot.position) === 0) return foot;
  const short = shortened(t, segment, 0.01, snapping);
  return short && pointAt(segment, short);
}

/** The point inside both segments, if they cross. */
export function crossingOf(first: Segment, second: Segment): Spot | undefined {
  const [u, v, offset] = [stepOf(first), stepOf(second), between(first[0].position, second[0].position)];
  const turn = cross(u, v);
  if (turn.n === 0n) return undefined;
  const [s, t] = [divide(cross(offset, v), turn), divide(cross(offset, u), turn)];
  return isInterior(s) && isInterior(t) ? pointAt(first, s) : undefined;
}

/** An unknown point lies `t` of the way from one end to the other. An end is another unknown's index, or is fixed. */
export interface Tie {
  t: Rational;
  ends: readonly (number | Spot)[];
}

/** Solves the ties together by Gauss-Jordan elimination. Undefined if they have no single solution. */
export function solveTies(ties: readonly Tie[], { budget }: Snapping): Spot[] | undefined {
  const size = ties.length;
  // A row holds the unknowns' factors, then the fixed part of x and of y.
  const rows = ties.map(({ t, ends }, unknown) => {
    const row = Array.from({ length: size + 2 }, (_, column) => (column === unknown ? ONE : ZERO));
    for (const [side, end] of ends.entries()) {
      const weight = side === 0 ? subtract(ONE, t) : t;
      if (typeof end === 'number') row[end] = subtract(row[end], weight);
      else
        for (const axis of [0, 1])
          row[size + axis] = add(row[size + axis], multiply(weight, toRational(end.position[axis])));
    }
    return row;
  });
  const reduced = ({ n, d }: Rational): Rational => fraction(n, d);
  for (let column = 0; column < size; column++) {
    // The weights are positive and sum to 1, so a pivot vanishes only if the ties hang on no fixed point.
    const pivot = rows[column][column];
    if (pivot.n === 0n) return undefined;
    const unit = rows[column].map((value) => reduced(divide(value, pivot)));
    for (const [index, row] of rows.entries()) {
      budget.demand('putting end points on segments');
      const factor = row[column];
      if (index === column) rows[index] = unit;
      else if (factor.n !== 0n)
        rows[index] = row.map((value, at) => reduced(subtract(value, multiply(factor, unit[at]))));
    }
  }
  return rows.map((row) => spotAt([toCoordinate(row[size]), toCoordinate(row[size + 1])]));
}

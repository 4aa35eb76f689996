// A pose is an oriented point: a position and a heading. It is stored as a short dipole that starts at the position
// and points along the heading, so the same predicates serve both. The end of that dipole is called the pose's tip.
import { Problem } from '../base/problem.ts';
import { toDouble } from './exact/coordinate.ts';
import { divide, maxNorm, toVector, translate, type Vector, vectorBetween } from './exact/rational.ts';
import { metresPerDegreeEast, metresPerDegreeNorth } from './geodesy/ellipsoid.ts';
import type { Crs, Dipole, Position } from './scene.ts';

export type Direction = readonly [x: number, y: number];
/** An angle, the unit vector of an angle, or an exact direction in the units of the coordinates. */
export type Heading = { theta: number } | { unit: Direction } | { direction: Position };

/**
 * Near a pole a metre is many degrees of longitude. Where a degree is shorter than this many metres, the step to the
 * tip shrinks with it, so it never spans more than a thousandth of a degree.
 */
const SHRINK_BELOW_METRES_PER_DEGREE = 1000;
/** Ten to this power, in degrees, is about a metre. */
const METRE_EXPONENT = -5;

/** Half a unit in the last place: the furthest that a real number can be from this double and still round to it. */
function halfUlp(value: number): number {
  const size = Math.abs(value);
  const estimate = Math.floor(Math.log2(size));
  // Just below a power of two, the logarithm rounds up to a whole number.
  const exponent = 2 ** estimate > size ? estimate - 1 : estimate;
  return 2 ** (exponent - 53);
}

/** (cos θ, sin θ), except that the double nearest to a multiple of π/2 gives exactly the direction of that axis. */
export function unitVector(theta: number): Direction {
  if (!Number.isFinite(theta)) throw new Problem('invalid-input', 'theta must be a finite number of radians.');
  const [x, y] = [Math.cos(theta), Math.sin(theta)];
  // Close to an axis, the smaller component equals the angle to it.
  const angleToAxis = Math.min(Math.abs(x), Math.abs(y));
  if (angleToAxis > halfUlp(theta)) return [x, y];
  return Math.abs(x) > Math.abs(y) ? [Math.sign(x), 0] : [0, Math.sign(y)];
}

/** The step in degrees that goes one metre over the ground in this direction, or less near a pole. */
function stepOnGround([east, north]: Direction, latitude: number): Vector {
  const perDegreeEast = metresPerDegreeEast(latitude);
  const metres = Math.min(1, perDegreeEast / SHRINK_BELOW_METRES_PER_DEGREE);
  return toVector([(metres * east) / perDegreeEast, (metres * north) / metresPerDegreeNorth(latitude)]);
}

function tipAlongDirection(position: Position, direction: Position, crs: Crs): Position {
  const step = toVector(direction);
  const { n, d } = maxNorm(step);
  if (n === 0n) throw new Problem('invalid-input', 'The direction [0, 0] points nowhere. Give another, or theta.');
  if (crs === 'planar') return translate(position, step);
  // The step is scaled to about a metre, to keep the tip on the map. A power of ten leaves its decimals short and exact.
  const orderOfMagnitude = String(n).length - String(d).length;
  const exponent = METRE_EXPONENT - orderOfMagnitude;
  const power = 10n ** BigInt(Math.abs(exponent));
  return translate(position, step, exponent < 0 ? { n: 1n, d: power } : { n: power, d: 1n });
}

/** The tip of a pose. The step to it is added exactly, so in the plane equal headings are parallel. */
export function poseEnd(position: Position, heading: Heading, crs: Crs): Position {
  if ('direction' in heading) return tipAlongDirection(position, heading.direction, crs);
  const unit = 'unit' in heading ? heading.unit : unitVector(heading.theta);
  if (crs === 'planar') return translate(position, toVector(unit));
  const latitude = Math.max(-90, Math.min(90, toDouble(position[1])));
  return translate(position, stepOnGround(unit, latitude));
}

/**
 * The direction of a dipole, scaled so that its larger component is ±1. The ends are subtracted exactly, because far
 * from the origin the difference of their doubles would have few correct digits.
 */
export function directionOf({ start, end }: Pick<Dipole, 'start' | 'end'>): Direction {
  const step = vectorBetween(start, end);
  const [x, y] = step.map((part) => toDouble(divide(part, maxNorm(step))));
  return [x, y];
}

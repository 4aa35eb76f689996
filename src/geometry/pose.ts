// A pose becomes the dipole from its position along its heading.
import { Problem } from '../base/problem.ts';
import { toDouble } from './exact/coordinate.ts';
import { between, divide, extent, moved, toVector, type Vector } from './exact/rational.ts';
import { metresPerDegreeEast, metresPerDegreeNorth } from './geodesy/ellipsoid.ts';
import type { Crs, Dipole, Position } from './scene.ts';

export type Direction = readonly [x: number, y: number];
export type Heading = { theta: number } | { direction: Position };

/** Near a pole a metre is many degrees of longitude, so the tip comes closer. */
const MIN_METRES_PER_DEGREE = 1000;
/** 1e-5 degrees are about a metre. */
const METRE_EXPONENT = -5;

function halfUlp(value: number): number {
  const size = Math.abs(value);
  const exponent = Math.floor(Math.log2(size));
  // The logarithm rounds up just below a power of two.
  return 2 ** (exponent - (2 ** exponent > size ? 54 : 53));
}

function unitVector(theta: number): [number, number] {
  const [x, y] = [Math.cos(theta), Math.sin(theta)];
  // The smaller component is the angle to the nearest axis.
  if (Math.min(Math.abs(x), Math.abs(y)) > halfUlp(theta)) return [x, y];
  return Math.abs(x) > Math.abs(y) ? [Math.sign(x), 0] : [0, Math.sign(y)];
}

function stepOnGround([east, north]: [number, number], latitude: number): Vector {
  const perDegreeEast = metresPerDegreeEast(latitude);
  const metres = Math.min(1, perDegreeEast / MIN_METRES_PER_DEGREE);
  return toVector([(metres * east) / perDegreeEast, (metres * north) / metresPerDegreeNorth(latitude)]);
}

function alongDirection(position: Position, direction: Position, crs: Crs): Position {
  const step = toVector(direction);
  const { n, d } = extent(step);
  if (n === 0n) throw new Problem('invalid-input', 'The direction [0, 0] points nowhere. Give another, or theta.');
  if (crs === 'planar') return moved(position, step);
  // A power of ten keeps the direction exact and the tip on the map.
  const exponent = METRE_EXPONENT - (String(n).length - String(d).length);
  const power = 10n ** BigInt(Math.abs(exponent));
  return moved(position, step, exponent < 0 ? { n: 1n, d: power } : { n: power, d: 1n });
}

/** The tip of a pose's dipole. The step is added exactly, so in the plane equal headings are parallel. */
export function poseEnd(position: Position, heading: Heading, crs: Crs): Position {
  if ('direction' in heading) return alongDirection(position, heading.direction, crs);
  if (!Number.isFinite(heading.theta)) throw new Problem('invalid-input', 'theta must be a finite number of radians.');
  const unit = unitVector(heading.theta);
  if (crs === 'planar') return moved(position, toVector(unit));
  return moved(position, stepOnGround(unit, Math.max(-90, Math.min(90, toDouble(position[1])))));
}

/** From the exact ends, since doubles far from the origin would blur it. */
export function directionOf({ start, end }: Dipole): Direction {
  const step = between(start, end);
  const [x, y] = step.map((part) => toDouble(divide(part, extent(step))));
  return [x, y];
}

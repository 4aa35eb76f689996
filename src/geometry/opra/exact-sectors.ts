// The exact OPRA relation of two poses. Doubles decide a sector unless the direction is close to a ray. Then the signs are
// decided in fractions. A ray's slope may be irrational, as at 60°, but its square never is at these grains.
import { modulo, type OpraRelations, SAME } from '../../calculi/opra/sectors.ts';
import { type Rational, toRational } from '../exact/coordinate.ts';
import type { ExactDipoles } from '../exact/predicates.ts';
import { compare, cross, dot, multiply, signOf, type Vector, vectorBetween } from '../exact/rational.ts';
import { directionOf } from '../pose.ts';
import { ANGLE_ERROR } from '../tolerance/angles.ts';

/** For each grain, the squared slopes of its rays between 0 and 90°. */
const SQUARED_SLOPES: Record<number, number[]> = { 2: [], 3: [3], 4: [1] };

/** The sector of a heading in which a direction lies. Neither vector may be zero. */
function exactSector(heading: Vector, direction: Vector, { grain, sectorCount }: OpraRelations): number {
  const [ahead, left] = [dot(heading, direction), cross(heading, direction)];
  const square = (value: Rational): Rational => multiply(value, value);
  // The direction is mirrored into the first quadrant. Each ray that it reaches there counts one, and each that it passes two.
  const passed = [0, ...SQUARED_SLOPES[grain]].map(
    (slope) => 1 + compare(square(left), multiply(toRational(slope), square(ahead))),
  );
  const mirrored = ahead.n === 0n ? grain : passed.reduce((sum, count) => sum + count, -1);
  const onTheLeft = signOf(ahead.n) < 0 ? sectorCount / 2 - mirrored : mirrored;
  return modulo(signOf(left.n) < 0 ? -onTheLeft : onTheLeft, sectorCount);
}

export class ExactSectors {
  /** The heading of each pose, in radians. */
  readonly headings: Float64Array;

  /** Angles are measured after x has been multiplied by `xScale`, which is taken exactly. */
  constructor(
    private readonly geometry: ExactDipoles,
    private readonly relations: OpraRelations,
    private readonly xScale = 1,
  ) {
    this.headings = Float64Array.from(geometry.dipoles.map(directionOf), ([x, y]) => Math.atan2(y, x * xScale));
  }

  relation(a: number, b: number): number {
    const { start, end } = this.geometry;
    if (start[a] !== start[b]) {
      return this.relations.relation(this.sector(a, start[a], start[b]), this.sector(b, start[b], start[a]));
    }
    return this.relations.relation(SAME, this.turn(a, b) ?? this.sector(a, start[b], end[b]));
  }

  /** The sector of a in which the heading of b lies, if doubles can tell. */
  private turn(a: number, b: number): number | undefined {
    return this.wedgeOf(this.headings[b] - this.headings[a], ANGLE_ERROR);
  }

  /** The sector of a pose in which the direction from one point to another lies. */
  sector(pose: number, from: number, to: number): number {
    const { points, start, end } = this.geometry;
    const { x, y, error } = points;
    const [dx, dy] = [(x[to] - x[from]) * this.xScale, y[to] - y[from]];
    const length = Math.max(Math.abs(dx), Math.abs(dy));
    const angleError = (2 * Math.max(1, this.xScale) * (error[from] + error[to])) / length + ANGLE_ERROR;
    const wedge =
      length <= Number.MAX_VALUE ? this.wedgeOf(Math.atan2(dy, dx) - this.headings[pose], angleError) : undefined;
    return wedge ?? exactSector(this.vector(start[pose], end[pose]), this.vector(from, to), this.relations);
  }

  /** Undefined if the angle may lie on a ray, or beyond one. */
  private wedgeOf(angle: number, error: number): number | undefined {
    const step = Math.PI / this.relations.grain;
    const [least, most] = [(angle - error) / step, (angle + error) / step];
    const ray = Math.floor(least);
    return ray < least && most < ray + 1 ? modulo(2 * ray + 1, this.relations.sectorCount) : undefined;
  }

  private vector(from: number, to: number): Vector {
    const { points } = this.geometry;
    const [x, y] = vectorBetween(points.positionOf(from), points.positionOf(to));
    return [multiply(x, toRational(this.xScale)), y];
  }
}

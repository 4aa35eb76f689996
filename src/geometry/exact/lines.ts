// Lines and points in integers of any size. The predicates come here for the signs that doubles cannot decide.

import type { Position } from '../scene.ts';
import { gcd } from './coordinate.ts';
import { signOf, toVector } from './rational.ts';

/** Homogeneous coordinates of the point (x/w, y/w), with w > 0. */
type Homogeneous = readonly [x: bigint, y: bigint, w: bigint];

/** The directed line ax + by + c = 0, in lowest terms. The sum is positive for points to its left. */
export interface Line {
  readonly a: bigint;
  readonly b: bigint;
  readonly c: bigint;
  /** Two lines have the same id here if they are parallel or anti-parallel. */
  readonly slopeId: number;
  /** Two lines have the same id here if they are one line, in either direction. */
  readonly lineId: number;
}

/** The lines through some dipoles. Each line and each point is converted to integers on first use. */
export class Lines {
  private readonly points: (Homogeneous | undefined)[];
  private readonly lines: (Line | undefined)[];
  private readonly ids = new Map<string, number>();

  /** Dipole i runs from `positions[start[i]]` to `positions[end[i]]`. */
  constructor(
    private readonly positions: readonly Position[],
    private readonly start: Int32Array,
    private readonly end: Int32Array,
  ) {
    this.points = new Array(positions.length).fill(undefined);
    this.lines = new Array(start.length).fill(undefined);
  }

  of(dipole: number): Line {
    this.lines[dipole] ??= this.through(this.point(this.start[dipole]), this.point(this.end[dipole]));
    return this.lines[dipole];
  }

  /** 1 if the point is to the left of the dipole, -1 if it is to the right, and 0 if it is on its line. */
  side(dipole: number, point: number): number {
    const { a, b, c } = this.of(dipole);
    const [x, y, w] = this.point(point);
    return signOf(a * x + b * y + c * w);
  }

  /** 1 if the dipole `to` is turned left against `from`, -1 if it is turned right, and 0 if their lines are parallel. */
  turn(from: number, to: number): number {
    const first = this.of(from);
    const second = this.of(to);
    return first.slopeId === second.slopeId ? 0 : signOf(first.a * second.b - first.b * second.a);
  }

  private point(id: number): Homogeneous {
    if (!this.points[id]) {
      const [x, y] = toVector(this.positions[id]);
      this.points[id] = [x.n * y.d, y.n * x.d, x.d * y.d];
    }
    return this.points[id];
  }

  /** The coefficients of the line through two points are the cross product of their homogeneous coordinates. */
  private through([px, py, pw]: Homogeneous, [qx, qy, qw]: Homogeneous): Line {
    const unreduced = [py * qw - qy * pw, qx * pw - px * qw, px * qy - qx * py];
    const slopeDivisor = gcd(unreduced[0], unreduced[1]);
    const divisor = gcd(slopeDivisor, unreduced[2]);
    const [a, b, c] = unreduced.map((value) => value / divisor);
    // The ids must not depend on the direction, so their first coefficient that is not zero is made positive.
    const sign = (a || b) < 0n ? -1n : 1n;
    const slopeId = this.idOf([(sign * unreduced[0]) / slopeDivisor, (sign * unreduced[1]) / slopeDivisor]);
    return { a, b, c, slopeId, lineId: this.idOf([sign * a, sign * b, sign * c]) };
  }

  /** Equal lists get equal ids. The key is in base 32 because a power of two is the quickest to write. */
  private idOf(values: bigint[]): number {
    const key = values.map((value) => value.toString(32)).join();
    if (!this.ids.has(key)) this.ids.set(key, this.ids.size);
    return this.ids.get(key) as number;
  }
}

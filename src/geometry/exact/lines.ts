// The integer arithmetic behind the predicates, for what doubles cannot decide.

import type { Position } from '../scene.ts';
import { gcd } from './coordinate.ts';
import { signOf, toVector } from './rational.ts';

/** The point (x/w, y/w) with w > 0. */
type Homogeneous = readonly [x: bigint, y: bigint, w: bigint];

/** ax + by + c is positive to the left. Parallel lines share a `slope`, and equal lines a `carrier`, either way round. */
export interface Line {
  readonly a: bigint;
  readonly b: bigint;
  readonly c: bigint;
  readonly slope: number;
  readonly carrier: number;
}

/** Points and lines in integers, each worked out on first use. */
export class Lines {
  private readonly points: (Homogeneous | undefined)[];
  private readonly lines: (Line | undefined)[];
  private readonly ids = new Map<string, number>();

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

  side(dipole: number, point: number): number {
    const { a, b, c } = this.of(dipole);
    const [x, y, w] = this.point(point);
    return signOf(a * x + b * y + c * w);
  }

  turn(from: number, to: number): number {
    const first = this.of(from);
    const second = this.of(to);
    return first.slope === second.slope ? 0 : signOf(first.a * second.b - first.b * second.a);
  }

  private point(id: number): Homogeneous {
    if (!this.points[id]) {
      const [x, y] = toVector(this.positions[id]);
      this.points[id] = [x.n * y.d, y.n * x.d, x.d * y.d];
    }
    return this.points[id];
  }

  private through([px, py, pw]: Homogeneous, [qx, qy, qw]: Homogeneous): Line {
    const raw = [py * qw - qy * pw, qx * pw - px * qw, px * qy - qx * py];
    const slopeDivisor = gcd(raw[0], raw[1]);
    const divisor = gcd(slopeDivisor, raw[2]);
    const [a, b, c] = raw.map((value) => value / divisor);
    const flip = (a || b) < 0n ? -1n : 1n;
    const slope = this.idOf([(flip * raw[0]) / slopeDivisor, (flip * raw[1]) / slopeDivisor]);
    return { a, b, c, slope, carrier: this.idOf([flip * a, flip * b, flip * c]) };
  }

  private idOf(values: bigint[]): number {
    const key = values.map((value) => value.toString(32)).join();
    if (!this.ids.has(key)) this.ids.set(key, this.ids.size);
    return this.ids.get(key) as number;
  }
}

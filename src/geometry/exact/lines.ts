// Lines and points in integers of any size. The predicates come here for the signs that doubles cannot decide.

import type { Position } from '../scene.ts';
import { gcd } from './coordinate.ts';
import { signOf, toVector } from './rational.ts';

/** Homogeneous coordinates of the point (x/w, y/w), with w > 0. */
type Homogeneous = readonly [x: bigint, y: bigint, w: bigint];

/** The directed line ax + by + c = 0, in lowest terms. The sum is positive for points to its left. */
interface Line {
  readonly dipole: number;
  readonly a: bigint;
  readonly b: bigint;
  readonly c: bigint;
  /** Two lines have the same id here if they are parallel or anti-parallel. */
  readonly slopeId: number;
  /** Two lines have the same id here if they are one line, in either direction. */
  readonly lineId: number;
}

/** At most this many lines are kept, and twice as many points. All those of a city would take a gigabyte. */
const MAX_KEPT_LINES = 2 ** 17;
/** A line can have two ids of its own, and the lines that it displaced leave theirs behind. */
const MAX_IDS = 3 * MAX_KEPT_LINES;

/** The lines through some dipoles. Each line and each point is converted to integers on first use. */
export class Lines {
  // In both caches, an entry's place is its number modulo the length.
  private readonly points: ({ point: number; coordinates: Homogeneous } | undefined)[];
  private readonly lines: (Line | undefined)[];
  private readonly ids = new Map<string, number>();

  /** Dipole i runs from the point `start[i]` to the point `end[i]`. */
  constructor(
    private readonly positionOf: (point: number) => Position,
    private readonly start: Int32Array,
    private readonly end: Int32Array,
  ) {
    this.lines = new Array(Math.min(start.length, MAX_KEPT_LINES)).fill(undefined);
    this.points = new Array(2 * this.lines.length).fill(undefined);
  }

  /** 1 if the point is to the left of the dipole, -1 if it is to the right, and 0 if it is on its line. */
  side(dipole: number, point: number): number {
    this.makeRoom();
    const { a, b, c } = this.of(dipole);
    const [x, y, w] = this.point(point);
    return signOf(a * x + b * y + c * w);
  }

  /** 1 if the dipole `to` is turned left against `from`, -1 if it is turned right, and 0 if their lines are parallel. */
  turn(from: number, to: number): number {
    this.makeRoom();
    const first = this.of(from);
    const second = this.of(to);
    return first.slopeId === second.slopeId ? 0 : signOf(first.a * second.b - first.b * second.a);
  }

  areOnOneLine(first: number, second: number): boolean {
    this.makeRoom();
    return this.of(first).lineId === this.of(second).lineId;
  }

  /** This renews all ids, so it must not come between fetching two lines and comparing them. */
  private makeRoom(): void {
    if (this.ids.size < MAX_IDS) return;
    this.ids.clear();
    this.lines.fill(undefined);
  }

  private of(dipole: number): Line {
    const place = dipole % this.lines.length;
    const kept = this.lines[place];
    if (kept?.dipole === dipole) return kept;
    this.lines[place] = this.through(dipole, this.point(this.start[dipole]), this.point(this.end[dipole]));
    return this.lines[place];
  }

  private point(point: number): Homogeneous {
    const place = point % this.points.length;
    const kept = this.points[place];
    if (kept?.point === point) return kept.coordinates;
    const [x, y] = toVector(this.positionOf(point));
    const coordinates: Homogeneous = [x.n * y.d, y.n * x.d, x.d * y.d];
    this.points[place] = { point, coordinates };
    return coordinates;
  }

  /** The coefficients of the line through two points are the cross product of their homogeneous coordinates. */
  private through(dipole: number, [px, py, pw]: Homogeneous, [qx, qy, qw]: Homogeneous): Line {
    const unreduced = [py * qw - qy * pw, qx * pw - px * qw, px * qy - qx * py];
    const slopeDivisor = gcd(unreduced[0], unreduced[1]);
    const divisor = gcd(slopeDivisor, unreduced[2]);
    const [a, b, c] = unreduced.map((value) => value / divisor);
    // The ids must not depend on the direction, so their first coefficient that is not zero is made positive.
    const sign = (a || b) < 0n ? -1n : 1n;
    const slopeId = this.idOf([(sign * unreduced[0]) / slopeDivisor, (sign * unreduced[1]) / slopeDivisor]);
    return { dipole, a, b, c, slopeId, lineId: this.idOf([sign * a, sign * b, sign * c]) };
  }

  /** Equal lists get equal ids. The key is in base 32 because a power of two is the quickest to write. */
  private idOf(values: bigint[]): number {
    const key = values.map((value) => value.toString(32)).join();
    if (!this.ids.has(key)) this.ids.set(key, this.ids.size);
    return this.ids.get(key) as number;
  }
}

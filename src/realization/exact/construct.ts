// Turns a sketch into integers: free elements are rounded to a grid, and the others are intersected exactly.
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import { gcd, toDouble } from '../../geometry/exact/coordinate.ts';
import { type Sketch, TURN } from '../approximate/approximation.ts';
import { nearestStep } from '../approximate/refine.ts';
import { type Drawing, fromFractions, sizeOf, type Triple } from '../drawing.ts';
import type { Incidence } from './incidence.ts';

/** Coordinates stay well within what the readers take back. */
const MAX_COORDINATE = 10n ** 300n;
/** Along a line whose own lattice points are further apart than this, points take fractions of a step. */
const LONGEST_STEP = 10;
const FINEST_SCALE = 1e9;

function reduced([x, y, w]: Triple): Triple {
  const divisor = (gcd(gcd(x, y), w) || 1n) * (w < 0n ? -1n : 1n);
  return [x / divisor, y / divisor, w / divisor];
}

/** In homogeneous coordinates this is both the line through two points and the point on two lines. */
function join([a, b, c]: Triple, [d, e, f]: Triple): Triple {
  return reduced([b * f - c * e, c * d - a * f, a * e - b * d]);
}

const ratio = (n: bigint, d: bigint): number => (d === 1n ? Number(n) : toDouble({ n, d }));
const whole = (value: number): bigint => BigInt(Number.isFinite(value) ? Math.round(value) : 0);
const stepAlong = ([a, b]: Triple): Triple => reduced([b, -a, 0n]);

/** One construction, on the grid that has `scale` steps to a unit of the sketch. */
class Construction {
  private readonly made: (Triple | undefined)[] = [];
  /** For each line a point on it, from which others are stepped off. */
  private readonly base: Triple[] = [];

  constructor(
    private readonly sketch: Sketch,
    private readonly incidence: Incidence,
    private readonly reach: Float64Array,
    private readonly scale: number,
    private readonly shift: readonly number[],
  ) {}

  run(order: readonly number[], budget: Budget): Drawing | null {
    const { pointCount, siteCount, point, direction, sense, plan } = this.sketch.figure;
    for (const element of order) {
      const known = this.incidence.neighbours[element].filter((other) => this.made[other]);
      const made =
        element < pointCount
          ? this.point(element, known)
          : element < siteCount
            ? this.direction(element, known)
            : this.line(element, known);
      if (made.some((value) => value > MAX_COORDINATE || -value > MAX_COORDINATE) || budget.spent()) return null;
      this.made[element] = made;
    }
    const ends = Array.from(point, (site) => this.made[site] as Triple);
    for (let node = 0; node < plan.nodeCount && !plan.hasEnds; node++) {
      const [dx, dy] = this.made[direction[node]] as Triple;
      const [x, y, w] = ends[2 * node];
      const [towardsX, towardsY] = this.sketch.at.subarray(2 * direction[node]);
      const forwards = sense[node] * (Number(dx) * towardsX + Number(dy) * towardsY) > 0 ? w : -w;
      ends[2 * node + 1] = [x + forwards * dx, y + forwards * dy, w];
    }
    return fromFractions(ends, MAX_COORDINATE);
  }

  private target(site: number): number[] {
    return [0, 1].map((axis) => this.sketch.at[2 * site + axis] * this.scale + this.shift[axis]);
  }

  private rounded(site: number): Triple {
    const [x, y] = this.target(site);
    return [whole(x), whole(y), 1n];
  }

  private point(site: number, lines: readonly number[]): Triple {
    if (lines.length === 0) return this.rounded(site);
    const first = this.made[lines[0]] as Triple;
    for (const other of lines.slice(1)) {
      const crossing = join(first, this.made[other] as Triple);
      if (crossing[2] !== 0n) return crossing;
    }
    const [x, y, w] = this.base[lines[0]];
    const [dx, dy] = stepAlong(first);
    const length = Math.hypot(Number(dx), Number(dy));
    const parts = 2 ** Math.max(0, Math.ceil(Math.log2(length / LONGEST_STEP)));
    const [targetX, targetY] = this.target(site);
    const ahead = ((targetX - ratio(x, w)) * Number(dx) + (targetY - ratio(y, w)) * Number(dy)) / length;
    const [steps, denominator] = [whole((ahead * parts) / length), whole(parts) || 1n];
    return reduced([x * denominator + steps * dx * w, y * denominator + steps * dy * w, w * denominator]);
  }

  private direction(site: number, lines: readonly number[]): Triple {
    if (lines.length > 0) return stepAlong(this.made[lines[0]] as Triple);
    const [x, y] = this.sketch.at.subarray(2 * site);
    // Powers of two keep the common denominator of the crossings small.
    for (let size = 1; ; size *= 2) {
      const [dx, dy] = nearestStep(x, y, size);
      const error = Math.abs(x * dy - y * dx) / Math.hypot(dx, dy);
      if (!(error * this.reach[site] * this.scale > 0.5) || size > 2 ** 50) return reduced([whole(dx), whole(dy), 0n]);
    }
  }

  private line(element: number, sites: readonly number[]): Triple {
    const { pointCount, siteCount } = this.sketch.figure;
    const axis = this.incidence.directionOf[element - siteCount];
    const points = sites.filter((site) => site < pointCount).map((site) => this.made[site] as Triple);
    const base = points[0] ?? this.rounded(this.incidence.neighbours[element][0]);
    this.base[element] = base;
    const second = this.made[axis] ?? points.findLast((other) => other.some((value, index) => value !== base[index]));
    return join(base, second ?? this.direction(axis, []));
  }
}

/** For each direction, the longest lever on which an error in its angle acts. */
function reachOf({ terms, at, figure }: Sketch): Float64Array {
  const reach = new Float64Array(figure.siteCount).fill(1);
  for (const { kind, p, q, axis } of terms) {
    if (kind === TURN) continue;
    reach[axis] = Math.max(reach[axis], Math.hypot(at[2 * q] - at[2 * p], at[2 * q + 1] - at[2 * p + 1]));
  }
  return reach;
}

function distinctPoints(drawing: Drawing, hasEnds: boolean): number {
  return new Set(drawing.filter((_, endPoint) => hasEnds || endPoint % 2 === 0).map(String)).size;
}

/** The smallest drawing found that `accept` takes. Coarse grids come first. */
export function construct(
  sketch: Sketch,
  incidence: Incidence,
  accept: (drawing: Drawing) => boolean,
  random: Random,
  budget: Budget,
): Drawing | null {
  const { plan, pointCount } = sketch.figure;
  const reach = reachOf(sketch);
  const extent = Math.max(1, sketch.extent());
  const growth = plan.nodeCount <= 60 ? 1.1 : 1.5;
  let best: Drawing | null = null;
  let triesLeft = Number.POSITIVE_INFINITY;
  for (let scale = 0.75; scale < FINEST_SCALE && triesLeft-- > 0; scale *= scale < 20 ? growth : 2) {
    if (budget.spent() || (best && scale * extent >= sizeOf(best))) break;
    const { elements } = incidence.order(random);
    const shift = [random.next(), random.next()];
    const drawing = new Construction(sketch, incidence, reach, scale, shift).run(elements, budget);
    if (!drawing || (best && sizeOf(drawing) >= sizeOf(best))) continue;
    // On a coarse grid points may fall together where no constraint minds, but a reader would.
    if ((scale < 4 && distinctPoints(drawing, plan.hasEnds) < pointCount) || !accept(drawing)) continue;
    if (!best) triesLeft = plan.nodeCount <= 60 ? 8 : 1;
    best = drawing;
  }
  return best;
}

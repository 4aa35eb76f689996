// Turns an approximation into integers. Rounding every point would move points off the lines that they must lie on.
// So only the free elements are rounded to a grid, and the others are computed exactly from those before them.
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import { gcd, toDouble } from '../../geometry/exact/coordinate.ts';
import type { Approximation } from '../approximate/approximation.ts';
import { nearestIntegerVector } from '../approximate/refine.ts';
import { TURN } from '../approximate/terms.ts';
import { type Drawing, fromFractions, type Homogeneous, largestCoordinate, MAX_MAGNITUDE } from '../drawing.ts';
import type { Incidence } from './incidence.ts';

/** Along a line whose own grid points are further apart than this, points may also lie at fractions of that step. */
const LONGEST_STEP = 10;
/** Rounding a direction may move a point by this many steps of the grid. */
const MAX_DIRECTION_ERROR = 0.5;
const MAX_DIRECTION_SIZE = 2 ** 50;

/** A scale is the number of grid steps to one unit of the approximation. */
const COARSEST_SCALE = 0.75;
const FINEST_SCALE = 1e9;
/** From this scale on, each grid is twice as fine as the last. */
const DOUBLING_SCALE = 20;
/** Below this scale, a drawing is refused if distinct points have been rounded to the same place. */
const MIN_SCALE_FOR_COINCIDENCE = 4;

/** How fast the scale grows at first, and how many more grids are tried for a smaller drawing once one is found. */
const THOROUGH_SEARCH = { growth: 1.1, extraGrids: 8 };
const QUICK_SEARCH = { growth: 1.5, extraGrids: 1 };
const MAX_THOROUGH_NODES = 60;

/** The same element in lowest terms, with a w that is not negative. */
function reduced([x, y, w]: Homogeneous): Homogeneous {
  const divisor = (gcd(gcd(x, y), w) || 1n) * (w < 0n ? -1n : 1n);
  return [x / divisor, y / divisor, w / divisor];
}

/** In homogeneous coordinates, the cross product is both the line through two points and the point on two lines. */
function cross([a, b, c]: Homogeneous, [d, e, f]: Homogeneous): Homogeneous {
  return reduced([b * f - c * e, c * d - a * f, a * e - b * d]);
}

const ratio = (n: bigint, d: bigint): number => (d === 1n ? Number(n) : toDouble({ n, d }));
/** A value that is not finite becomes 0. Like any other, the drawing that results is checked before it is used. */
const toInteger = (value: number): bigint => BigInt(Number.isFinite(value) ? Math.round(value) : 0);
/** The shortest integer vector along a line. */
const directionOfLine = ([a, b]: Homogeneous): Homogeneous => reduced([b, -a, 0n]);
const isTooLarge = (value: bigint): boolean => value > MAX_MAGNITUDE || -value > MAX_MAGNITUDE;

/** One construction, on the grid with this scale and this offset. Elements are numbered as in `Incidence`. */
class Construction {
  /** The elements that have been constructed so far. */
  private readonly exact: (Homogeneous | undefined)[] = [];
  /** For each line a point on it, from which its free points are measured. */
  private readonly originOfLine: Homogeneous[] = [];

  constructor(
    private readonly approximation: Approximation,
    private readonly incidence: Incidence,
    private readonly leverArms: Float64Array,
    private readonly scale: number,
    private readonly offset: readonly number[],
  ) {}

  /** Null if the numbers grow too large, or if time runs out. */
  run(order: readonly number[], budget: Budget): Drawing | null {
    const { point, conjunction } = this.approximation.geometry;
    for (const element of order) {
      const exact = this.element(element);
      if (exact.some(isTooLarge) || budget.spent()) return null;
      this.exact[element] = exact;
    }
    const endPoints = Array.from(point, (variable) => this.exact[variable] as Homogeneous);
    if (!conjunction.hasEnds) {
      for (let node = 0; node < conjunction.nodeCount; node++) {
        endPoints[2 * node + 1] = this.endOfOrientedPoint(node, endPoints[2 * node]);
      }
    }
    return fromFractions(endPoints);
  }

  private element(element: number): Homogeneous {
    const { pointCount, variableCount } = this.approximation.geometry;
    const earlier = this.incidence.neighbours[element].filter((other) => this.exact[other]);
    if (element < pointCount) return this.point(element, earlier);
    return element < variableCount ? this.direction(element, earlier) : this.line(element, earlier);
  }

  /**
   * An oriented point is drawn as a dipole one step long. An exact direction has no sign, so the approximation gives
   * it.
   */
  private endOfOrientedPoint(node: number, [x, y, w]: Homogeneous): Homogeneous {
    const { geometry, coordinates } = this.approximation;
    const direction = geometry.direction[node];
    const [dx, dy] = this.exact[direction] as Homogeneous;
    const agreement = Number(dx) * coordinates[2 * direction] + Number(dy) * coordinates[2 * direction + 1];
    const forwards = geometry.sense[node] * agreement > 0 ? w : -w;
    return [x + forwards * dx, y + forwards * dy, w];
  }

  /** Where the approximation has a point, in the coordinates of the grid. */
  private gridPosition(point: number): number[] {
    return [0, 1].map((axis) => this.approximation.coordinates[2 * point + axis] * this.scale + this.offset[axis]);
  }

  private roundedPoint(point: number): Homogeneous {
    const [x, y] = this.gridPosition(point);
    return [toInteger(x), toInteger(y), 1n];
  }

  private point(point: number, lines: readonly number[]): Homogeneous {
    if (lines.length === 0) return this.roundedPoint(point);
    const first = this.exact[lines[0]] as Homogeneous;
    for (const other of lines.slice(1)) {
      const crossing = cross(first, this.exact[other] as Homogeneous);
      const areParallel = crossing[2] === 0n;
      if (!areParallel) return crossing;
    }
    return this.roundedAlongLine(point, lines[0]);
  }

  /** Projects a point onto a line, and rounds it to a whole number of steps from that line's origin. */
  private roundedAlongLine(point: number, line: number): Homogeneous {
    const [x, y, w] = this.originOfLine[line];
    const [dx, dy] = directionOfLine(this.exact[line] as Homogeneous);
    const length = Math.hypot(Number(dx), Number(dy));
    const subdivisions = 2 ** Math.max(0, Math.ceil(Math.log2(length / LONGEST_STEP)));
    const [targetX, targetY] = this.gridPosition(point);
    const distance = ((targetX - ratio(x, w)) * Number(dx) + (targetY - ratio(y, w)) * Number(dy)) / length;
    const steps = toInteger((distance * subdivisions) / length);
    const denominator = toInteger(subdivisions) || 1n;
    return reduced([x * denominator + steps * dx * w, y * denominator + steps * dy * w, w * denominator]);
  }

  /** A direction is that of an earlier line, or else the shortest integer vector that is accurate enough. */
  private direction(direction: number, lines: readonly number[]): Homogeneous {
    if (lines.length > 0) return directionOfLine(this.exact[lines[0]] as Homogeneous);
    const [x, y] = this.approximation.coordinates.subarray(2 * direction);
    // Powers of two keep the common denominator of the crossings small.
    for (let size = 1; ; size *= 2) {
      const [dx, dy] = nearestIntegerVector(x, y, size);
      const sineOfError = Math.abs(x * dy - y * dx) / Math.hypot(dx, dy);
      const isTooCoarse = sineOfError * this.leverArms[direction] * this.scale > MAX_DIRECTION_ERROR;
      if (!isTooCoarse || size > MAX_DIRECTION_SIZE) return reduced([toInteger(dx), toInteger(dy), 0n]);
    }
  }

  /** A line goes through two of its earlier points or directions. What it lacks is rounded from the approximation. */
  private line(line: number, earlier: readonly number[]): Homogeneous {
    const { pointCount, variableCount } = this.approximation.geometry;
    const direction = this.incidence.directionOf[line - variableCount];
    const points = earlier.filter((variable) => variable < pointCount).map((point) => this.exact[point] as Homogeneous);
    const origin = points[0] ?? this.roundedPoint(this.incidence.neighbours[line][0]);
    this.originOfLine[line] = origin;
    const differsFromOrigin = (point: Homogeneous): boolean => point.some((value, index) => value !== origin[index]);
    const second = this.exact[direction] ?? points.findLast(differsFromOrigin) ?? this.direction(direction, []);
    return cross(origin, second);
  }
}

/** For each direction, the longest distance over which an error in its angle acts. */
function leverArmsOf({ terms, coordinates: xy, geometry }: Approximation): Float64Array {
  const arms = new Float64Array(geometry.variableCount).fill(1);
  for (const { kind, p, q, axis } of terms) {
    if (kind === TURN) continue;
    arms[axis] = Math.max(arms[axis], Math.hypot(xy[2 * q] - xy[2 * p], xy[2 * q + 1] - xy[2 * p + 1]));
  }
  return arms;
}

function countDistinctPoints(drawing: Drawing, hasEnds: boolean): number {
  return new Set(drawing.filter((_, endPoint) => hasEnds || endPoint % 2 === 0).map(String)).size;
}

/** Tries ever finer grids, and returns the smallest drawing found that `isSolution` accepts. */
export function construct(
  approximation: Approximation,
  incidence: Incidence,
  isSolution: (drawing: Drawing) => boolean,
  random: Random,
  budget: Budget,
): Drawing | null {
  const { conjunction, pointCount } = approximation.geometry;
  const leverArms = leverArmsOf(approximation);
  const extent = Math.max(1, approximation.extent());
  const { growth, extraGrids } = conjunction.nodeCount <= MAX_THOROUGH_NODES ? THOROUGH_SEARCH : QUICK_SEARCH;
  const finer = (scale: number): number => scale * (scale < DOUBLING_SCALE ? growth : 2);
  let best: Drawing | null = null;
  let gridsLeft = Number.POSITIVE_INFINITY;
  for (let scale = COARSEST_SCALE; scale < FINEST_SCALE && gridsLeft > 0; scale = finer(scale)) {
    gridsLeft--;
    if (budget.spent() || (best && scale * extent >= largestCoordinate(best))) break;
    const order = incidence.constructionOrder(random);
    const offset = [random.next(), random.next()];
    const drawing = new Construction(approximation, incidence, leverArms, scale, offset).run(order, budget);
    if (!drawing || (best && largestCoordinate(drawing) >= largestCoordinate(best))) continue;
    // On a coarse grid, points may fall together where no constraint forbids it. That would mislead a reader.
    if (scale < MIN_SCALE_FOR_COINCIDENCE && countDistinctPoints(drawing, conjunction.hasEnds) < pointCount) continue;
    if (!isSolution(drawing)) continue;
    if (!best) gridsLeft = extraGrids;
    best = drawing;
  }
  return best;
}

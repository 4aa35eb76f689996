// Seeded geometry for the benchmarks and the property tests. The figures in the manual belong to these seeds, so a
// change here must not alter the order in which random numbers are drawn.
import type { Random } from '../src/base/random.ts';
import type { Dipole } from '../src/geometry/scene.ts';

type Point = [x: number, y: number];
type Segment = [start: Point, end: Point];

/** On a grid with a billion points on each side, three random points are in practice never collinear. */
export const FINE_GRID = 1e9;

/** The lengths are in grid units. A street rises by at most `maxTilt` in each block. */
const GRID_TOWN = { blockSize: 200, maxTilt: 3, missingShare: 0.1 };
const CROOKED_STREETS = { blockSize: 10_000, cornerJitter: 3000, bendJitter: 400, maxBends: 6, missingShare: 0.3 };
/** The block size and the offsets are multiples of 6, so that halves and thirds of a side lie exactly on it. */
const DOWNTOWN = {
  blockSize: 600,
  offsetStep: 6,
  maxOffsetSteps: 20,
  pieceCounts: [1, 1, 1, 2, 3],
  missingShare: 0.31,
};

function numberedDipoles(segments: readonly Segment[]): Dipole[] {
  return segments.map(([start, end], index) => ({ id: String(index), start, end }));
}

/** A random integer from `-max` to `max`. */
function signedInteger(max: number, random: Random): number {
  return random.below(2 * max + 1) - max;
}

/** The point `step` of `steps` equal steps along the way from one point to another. */
function interpolate(from: Point, to: Point, step: number, steps: number): Point {
  const onAxis = (axis: 0 | 1): number => from[axis] + ((to[axis] - from[axis]) * step) / steps;
  return [onAxis(0), onAxis(1)];
}

/** Dipoles between random points of a square grid. On a small grid, many are collinear or parallel. */
export function randomScene(count: number, gridSize: number, random: Random): Dipole[] {
  const randomPoint = (): Point => [random.below(gridSize), random.below(gridSize)];
  const segments: Segment[] = [];
  while (segments.length < count) {
    const [start, end] = [randomPoint(), randomPoint()];
    if (start[0] !== end[0] || start[1] !== end[1]) segments.push([start, end]);
  }
  return numberedDipoles(segments);
}

/** The corners of a square lattice, row by row. */
function latticeCorners(cornersPerSide: number, place: (row: number, column: number) => Point): Point[][] {
  const length = cornersPerSide;
  return Array.from({ length }, (_, row) => Array.from({ length }, (_, column) => place(row, column)));
}

/**
 * Joins each corner to its neighbours by streets, each in a random direction. `polylineBetween` gives the points of a
 * street, or none to leave it out.
 */
function latticeStreets(
  corners: Point[][],
  random: Random,
  polylineBetween: (from: Point, to: Point) => Point[],
): Dipole[] {
  const segments: Segment[] = [];
  for (const [row, cornersInRow] of corners.entries()) {
    for (const [column, corner] of cornersInRow.entries()) {
      for (const neighbour of [cornersInRow[column + 1], corners[row + 1]?.[column]]) {
        const polyline = neighbour ? polylineBetween(corner, neighbour) : [];
        if (random.next() < 0.5) polyline.reverse();
        for (let end = 1; end < polyline.length; end++) segments.push([polyline[end - 1], polyline[end]]);
      }
    }
  }
  return numberedDipoles(segments);
}

/** A town whose north-south streets are parallel, and whose east-west streets are straight but tilted. */
export function gridTown(cornersPerSide: number, random: Random): Dipole[] {
  const { blockSize, maxTilt, missingShare } = GRID_TOWN;
  const tilts = Array.from({ length: cornersPerSide }, () => signedInteger(maxTilt, random));
  const place = (row: number, column: number): Point => [column * blockSize, row * blockSize + column * tilts[row]];
  const corners = latticeCorners(cornersPerSide, place);
  return latticeStreets(corners, random, (from, to) => (random.next() < missingShare ? [] : [from, to]));
}

/** A map like an old town's. Its streets have several segments each, and almost nothing is collinear or parallel. */
export function crookedStreets(cornersPerSide: number, random: Random): Dipole[] {
  const { blockSize, cornerJitter, bendJitter, maxBends, missingShare } = CROOKED_STREETS;
  const jitter = ([x, y]: Point, max: number): Point => [
    Math.round(x + random.between(-max, max)),
    Math.round(y + random.between(-max, max)),
  ];
  const place = (row: number, column: number): Point => jitter([column * blockSize, row * blockSize], cornerJitter);
  return latticeStreets(latticeCorners(cornersPerSide, place), random, (from, to) => {
    if (random.next() < missingShare) return [];
    const count = random.below(maxBends + 1);
    const bend = (index: number): Point => jitter(interpolate(from, to, index + 1, count + 1), bendJitter);
    return [from, ...Array.from({ length: count }, (_, index) => bend(index)), to];
  });
}

/**
 * A downtown's walkways: a square grid in which some sides are cut into collinear pieces, and a share of the corners'
 * coordinates are off their grid lines. Parallelism then carries over a few blocks and no further, so the closure has
 * very many distinct relation sets.
 */
export function downtown(cornersPerSide: number, random: Random, offsetShare = 0.65): Dipole[] {
  const { blockSize, offsetStep, maxOffsetSteps, pieceCounts, missingShare } = DOWNTOWN;
  const coordinate = (gridLine: number): number => {
    const offset = random.next() < offsetShare ? offsetStep * signedInteger(maxOffsetSteps, random) : 0;
    return gridLine * blockSize + offset;
  };
  const corners = latticeCorners(cornersPerSide, (row, column) => [coordinate(column), coordinate(row)]);
  return latticeStreets(corners, random, (from, to) => {
    if (random.next() < missingShare) return [];
    const pieces = random.pick(pieceCounts);
    return Array.from({ length: pieces + 1 }, (_, step) => interpolate(from, to, step, pieces));
  });
}

/** A random run of segments that follow each other in the map's file. */
export function consecutiveSegments(map: readonly Dipole[], count: number, random: Random): Dipole[] {
  const first = random.below(Math.max(1, map.length - count + 1));
  return map.slice(first, first + count);
}

/** A string for each end of a dipole. Ends at the same position have the same string. */
function endPointKeys({ start, end }: Dipole): string[] {
  return [start, end].map((position) => position.map((x) => (typeof x === 'number' ? x : `${x.n}/${x.d}`)).join());
}

/**
 * The first segments that a breadth-first search through shared end points reaches from a random segment. Unlike
 * consecutive segments, they enclose blocks. If their component is too small, the search goes on in another.
 */
export function connectedSegments(map: readonly Dipole[], count: number, random: Random): Dipole[] {
  const byEndPoint = new Map<string, Dipole[]>();
  for (const dipole of map) {
    for (const key of endPointKeys(dipole)) byEndPoint.set(key, [...(byEndPoint.get(key) ?? []), dipole]);
  }
  const reached = new Set<Dipole>();
  for (const origin of random.shuffled(map)) {
    // Iterating a Set also visits what is added meanwhile, so it serves as a queue without repeats.
    const queue = new Set([origin]);
    for (const dipole of queue) {
      reached.add(dipole);
      if (reached.size === count) return [...reached];
      for (const neighbour of endPointKeys(dipole).flatMap((key) => byEndPoint.get(key) ?? [])) queue.add(neighbour);
    }
  }
  return [...reached];
}

// Seeded geometry of the kinds that the benchmarks and the property tests use.
import type { Random } from '../src/base/random.ts';
import type { Dipole } from '../src/geometry/scene.ts';

type Point = [number, number];

function named(segments: [Point, Point][]): Dipole[] {
  return segments.map(([start, end], index) => ({ id: String(index), start, end }));
}

/** On a grid of a billion a side, no three points are collinear in practice. */
export const FINE_GRID = 1e9;

/** Dipoles between random points of a square grid. A small grid makes many collinear and parallel. */
export function randomScene(count: number, grid: number, random: Random): Dipole[] {
  const segments: [Point, Point][] = [];
  while (segments.length < count) {
    const [start, end] = [0, 1].map((): Point => [random.below(grid), random.below(grid)]);
    if (start[0] !== end[0] || start[1] !== end[1]) segments.push([start, end]);
  }
  return named(segments);
}

/** The sides of a lattice's blocks, each in a random direction. `pieces` may drop a side or cut it up. */
function lattice(corners: Point[][], random: Random, pieces: (from: Point, to: Point) => Point[]): Dipole[] {
  const segments: [Point, Point][] = [];
  for (const [row, points] of corners.entries()) {
    for (const [column, corner] of points.entries()) {
      for (const next of [points[column + 1], corners[row + 1]?.[column]]) {
        const path = next ? pieces(corner, next) : [];
        if (random.next() < 0.5) path.reverse();
        for (let at = 1; at < path.length; at++) segments.push([path[at - 1], path[at]]);
      }
    }
  }
  return named(segments);
}

function cornersOf(side: number, place: (row: number, column: number) => Point): Point[][] {
  return Array.from({ length: side }, (_, row) => Array.from({ length: side }, (_, column) => place(row, column)));
}

/** Parallel north-south streets, straight but tilted east-west ones, and a tenth of the blocks' sides missing. */
export function gridTown(side: number, random: Random): Dipole[] {
  const tilts = Array.from({ length: side }, () => random.below(7) - 3);
  const corners = cornersOf(side, (row, column) => [column * 200, row * 200 + column * tilts[row]]);
  return lattice(corners, random, (from, to) => (random.next() < 0.1 ? [] : [from, to]));
}

/** Like an old town's map: crooked streets of several segments, with next to nothing collinear or parallel. */
export function crookedStreets(side: number, random: Random): Dipole[] {
  const shake = (value: number, by: number): number => Math.round(value + random.between(-by, by));
  const corners = cornersOf(side, (row, column) => [shake(column * 10_000, 3000), shake(row * 10_000, 3000)]);
  return lattice(corners, random, (from, to) => {
    if (random.next() < 0.3) return [];
    const bends = random.below(7);
    const along = (axis: 0 | 1, bend: number): number =>
      shake(from[axis] + ((to[axis] - from[axis]) * (bend + 1)) / (bends + 1), 400);
    return [from, ...Array.from({ length: bends }, (_, bend): Point => [along(0, bend), along(1, bend)]), to];
  });
}

/**
 * A downtown's walkways: a square grid on which some corners are off their lines and some sides are cut into
 * collinear pieces. Parallelism then carries over a few blocks and fades, which gives very many distinct sets.
 */
export function downtown(side: number, random: Random, offLine = 0.65): Dipole[] {
  const place = (line: number): number => line * 600 + (random.next() < offLine ? 6 * (random.below(41) - 20) : 0);
  const corners = cornersOf(side, (row, column) => [place(column), place(row)]);
  return lattice(corners, random, (from, to) => {
    if (random.next() < 0.31) return [];
    const cuts = random.pick([1, 1, 1, 2, 3]);
    const along = (axis: 0 | 1, cut: number): number => from[axis] + ((to[axis] - from[axis]) * cut) / cuts;
    return Array.from({ length: cuts + 1 }, (_, cut): Point => [along(0, cut), along(1, cut)]);
  });
}

/** Segments that follow each other in the file. */
export function consecutive(map: readonly Dipole[], count: number, random: Random): Dipole[] {
  const first = random.below(Math.max(1, map.length - count + 1));
  return map.slice(first, first + count);
}

/** The segments first reached from a random one through shared end points. Unlike a run in the file, they enclose blocks. */
export function neighbourhood(map: readonly Dipole[], count: number, random: Random): Dipole[] {
  const atPoint = new Map<string, Dipole[]>();
  const keys = ({ start, end }: Dipole): string[] =>
    [start, end].map((position) => position.map((x) => (typeof x === 'number' ? x : `${x.n}/${x.d}`)).join());
  for (const dipole of map) for (const key of keys(dipole)) atPoint.set(key, [...(atPoint.get(key) ?? []), dipole]);
  const reached = new Set<Dipole>();
  for (const origin of random.shuffled(map)) {
    const wave = new Set([origin]);
    for (const dipole of wave) {
      if (reached.add(dipole).size === count) return [...reached];
      for (const other of keys(dipole).flatMap((key) => atPoint.get(key) ?? [])) wave.add(other);
    }
  }
  return [...reached];
}

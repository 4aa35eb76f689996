// Networks made from seeded geometry, which is then withheld. Each can therefore be drawn.
import { Budget } from '../src/base/budget.ts';
import type { Random } from '../src/base/random.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { Warnings } from '../src/base/warnings.ts';
import type { Calculus } from '../src/calculus/calculus.ts';
import { constraintsOf, type Network, networkOf } from '../src/calculus/network.ts';
import { setOf } from '../src/calculus/relation-set.ts';
import { type PairMode, qualify } from '../src/geometry/qualify.ts';
import type { Dipole, Position } from '../src/geometry/scene.ts';

export function observe(dipoles: readonly Dipole[], calculus: Calculus, pairs: PairMode = 'all'): Network {
  const kind = calculus.definition.objects === 'intervals' ? 'intervals' : 'dipoles';
  const context = { limits: DEFAULT_LIMITS, budget: new Budget(), warnings: new Warnings() };
  return qualify({ kind, dipoles, crs: 'planar', crsGuessed: false }, calculus, { pairs }, context).network;
}

/** On a grid of a billion a side, no three points are collinear in practice. */
export const FINE_GRID = 1e9;

export function randomDipoles(count: number, grid: number, random: Random): Dipole[] {
  const position = (): Position => [random.below(grid), random.below(grid)];
  const dipoles: Dipole[] = [];
  while (dipoles.length < count) {
    const [start, end] = [position(), position()];
    if (String(start) !== String(end)) dipoles.push({ id: `d${dipoles.length}`, start, end });
  }
  return dipoles;
}

/** Parallel north-south streets and straight but tilted east-west ones. A tenth of the blocks' sides is missing. */
export function gridTown(side: number, random: Random): Dipole[] {
  const xs = Array.from({ length: side }, (_, column) => 10 * column + random.below(5));
  const slopes = xs.map(() => random.below(9) - 4);
  const crossing = (column: number, row: number): Position => [xs[column], 100 * side * row + slopes[row] * xs[column]];
  const sides: Position[][] = [];
  for (let along = 1; along < side; along++) {
    for (let across = 0; across < side; across++) {
      sides.push([crossing(along - 1, across), crossing(along, across)]);
      sides.push([crossing(across, along - 1), crossing(across, along)]);
    }
  }
  const kept = random.shuffled(sides).slice(Math.round(sides.length / 10) - random.below(2));
  return kept.map((ends, index) => {
    const [start, end] = random.shuffled(ends);
    return { id: `s${index}`, start, end };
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

/** Keeps a share of the constraints, and adds `extra` random relations to each. */
export function blur(network: Network, share: number, extra: number, random: Random): Network {
  const { calculus, nodes } = network;
  const noise = (): bigint => setOf(Array.from({ length: extra }, () => random.below(calculus.size)));
  const kept = [...constraintsOf(network)].filter(() => random.next() < share);
  return networkOf(
    calculus,
    nodes,
    kept.map((constraint) => ({ ...constraint, set: constraint.set | noise() })),
  );
}

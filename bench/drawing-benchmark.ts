// Measures how often and how quickly consistency finds coordinates. Every network is read off some geometry, which the
// solver does not get to see, so every one can be drawn and a refutation would be a fault.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Network } from '../src/algebra/network.ts';
import { Budget } from '../src/base/budget.ts';
import { Random } from '../src/base/random.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { Warnings } from '../src/base/warnings.ts';
import { Catalog } from '../src/calculi/catalog.ts';
import { asDipoleCalculus } from '../src/calculi/dipole-calculus.ts';
import { readScene } from '../src/formats/read-scene.ts';
import { toDouble } from '../src/geometry/exact/coordinate.ts';
import { decideConsistency } from '../src/realization/consistency.ts';
import { z3Prover } from '../src/runtime/z3-prover.ts';
import type { TrialOptions } from './drawing-experiments.ts';
import { connectedSegments, consecutiveSegments, FINE_GRID, gridTown, randomScene } from './geometries.ts';
import { observe, withFalseRelations } from './networks.ts';

export interface DrawingOptions extends TrialOptions {
  /** Files of real streets. Each adds some rows to the table. */
  maps?: readonly string[];
  /** Whether each map is also drawn whole, once. */
  whole?: boolean;
}

/** A kind of network, which gets one row of the table. */
interface NetworkKind {
  name: string;
  generate(random: Random): Network;
  /** A slow kind runs only this share of the usual number of networks, but at least one. */
  countShare?: number;
  /** A slow kind's time limit is this many times the usual one. */
  timeFactor?: number;
}

const MAP_PIECE_SEGMENTS = 50;
/** From this value on, a table's cell has only the order of magnitude. */
const MIN_EXPONENTIAL = 1e6;

function seededKinds(catalog: Catalog): NetworkKind[] {
  const { fine } = catalog;
  const allPairs = (count: number, gridSize: number, random: Random, calculus = fine): Network =>
    observe(calculus, randomScene(count, gridSize, random));
  return [
    { name: '10 dipoles on a 30 × 30 grid, all pairs', generate: (random) => allPairs(10, 30, random) },
    { name: '20 dipoles in general position, all pairs', generate: (random) => allPairs(20, FINE_GRID, random) },
    { name: 'grid town of about 36 streets, local', generate: (random) => observe(fine, gridTown(5, random), 'local') },
    { name: '15 dipoles on a 6 × 6 grid, all pairs', generate: (random) => allPairs(15, 6, random) },
    {
      name: '20 oriented points on a 30 × 30 grid, all pairs',
      generate: (random) => allPairs(20, 30, random, asDipoleCalculus(catalog.get('dra-opp'))),
    },
    {
      name: '15 dipoles, half the pairs, 10 random relations added',
      generate: (random) => withFalseRelations(allPairs(15, 30, random), 0.5, 10, random),
    },
  ];
}

function mapKinds(catalog: Catalog, path: string, whole: boolean): NetworkKind[] {
  const { fine } = catalog;
  const context = { catalog, limits: DEFAULT_LIMITS, warnings: new Warnings() };
  const { dipoles } = readScene({ content: readFileSync(path) }, {}, context).scene;
  const file = basename(path);
  const pieces: NetworkKind[] = [
    {
      name: `${file}, ${MAP_PIECE_SEGMENTS} consecutive, local`,
      generate: (random) => observe(fine, consecutiveSegments(dipoles, MAP_PIECE_SEGMENTS, random), 'local'),
    },
    {
      name: `${file}, ${MAP_PIECE_SEGMENTS} connected, local`,
      generate: (random) => observe(fine, connectedSegments(dipoles, MAP_PIECE_SEGMENTS, random), 'local'),
    },
    {
      name: `${file}, ${MAP_PIECE_SEGMENTS} consecutive, all pairs`,
      generate: (random) => observe(fine, consecutiveSegments(dipoles, MAP_PIECE_SEGMENTS, random)),
      countShare: 0.2,
    },
  ];
  const wholeMap: NetworkKind = {
    name: `${file}, all ${dipoles.length}, local`,
    generate: () => observe(fine, dipoles, 'local'),
    countShare: 0,
    timeFactor: 6,
  };
  return whole ? [...pieces, wholeMap] : pieces;
}

/** Writes the least value that at least `share` of the values do not exceed, or a dash if there are none. */
function quantileCell(values: readonly number[], share: number): string {
  const value = values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
  if (value === undefined) return '-';
  return value < MIN_EXPONENTIAL ? Math.round(value).toLocaleString('en') : value.toExponential(0);
}

/** Prints a Markdown table. Its times cover all networks. A drawing's size is its largest coordinate. */
export function runDrawing(options: DrawingOptions): void {
  const { count = 50, seed = 1000, timeoutMs = 10_000, maps = [], whole = false } = options;
  const catalog = new Catalog();
  const kinds = [...seededKinds(catalog), ...maps.flatMap((path) => mapKinds(catalog, path, whole))];
  console.log('| Kind | Drawn | Refuted | Median ms | 90% ms | Median size |\n|---|---|---|---|---|---|');
  for (const { name, generate, countShare = 1, timeFactor = 1 } of kinds) {
    const times: number[] = [];
    const sizes: number[] = [];
    let refuted = 0;
    for (let index = 0; index < Math.max(1, countShare * count); index++) {
      const network = generate(new Random(seed + index));
      const budget = new Budget(timeFactor * timeoutMs);
      const context = { catalog, limits: DEFAULT_LIMITS, budget, prover: z3Prover };
      const answer = decideConsistency(network, { seed: index }, context);
      times.push(budget.elapsedMs());
      if (answer.status === 'inconsistent') refuted++;
      if (answer.status !== 'consistent') continue;
      const coordinates = answer.dipoles.flatMap(({ start, end }) => [...start, ...end].map(toDouble));
      sizes.push(coordinates.reduce((a, b) => Math.max(a, b)));
    }
    const cells = [refuted, quantileCell(times, 0.5), quantileCell(times, 0.9), quantileCell(sizes, 0.5)];
    console.log(`| ${name} | ${sizes.length} of ${times.length} | ${cells.join(' | ')} |`);
  }
}

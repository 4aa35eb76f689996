// The drawing benchmark and the two experiments of docs/consistency.md. It needs a build, for Z3's thread.
//   npx tsx bench/drawing.ts [drawing|drawability|refinement] [--help]
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command, InvalidArgumentError } from 'commander';
import type { Network } from '../src/algebra/network.ts';
import { Budget } from '../src/base/budget.ts';
import { Random } from '../src/base/random.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { Warnings } from '../src/base/warnings.ts';
import { Catalog } from '../src/calculi/catalog.ts';
import { readScene } from '../src/formats/read-scene.ts';
import { toDouble } from '../src/geometry/exact/coordinate.ts';
import { decideConsistency } from '../src/realization/consistency.ts';
import { z3Prover } from '../src/runtime/z3-prover.ts';
import { runDrawability, runRefinement, type Trial } from './drawing-experiments.ts';
import { consecutive, FINE_GRID, gridTown, neighbourhood, randomScene } from './geometries.ts';
import { blur, observe } from './networks.ts';

export { runDrawability, runRefinement };

export interface DrawingTrial extends Trial {
  /** Files of real streets. Without one, those kinds are left out. */
  maps?: readonly string[];
  /** Each map is also drawn whole, once. */
  whole?: boolean;
}

/** Slow kinds get only a `share` of the count. With 0 there is one network, which has more time. */
type Kind = [name: string, make: (random: Random) => Network, share?: number];

function kindsOf(catalog: Catalog, { maps = [], whole = false }: DrawingTrial): Kind[] {
  const { fine } = catalog;
  const scene = (count: number, grid: number, random: Random, calculus = fine): Network =>
    observe(calculus, randomScene(count, grid, random));
  const ofMaps = maps.flatMap((path): Kind[] => {
    const context = { catalog, limits: DEFAULT_LIMITS, warnings: new Warnings() };
    const { dipoles } = readScene({ content: readFileSync(path) }, {}, context).scene;
    const name = basename(path);
    const all: Kind = [`${name}, all ${dipoles.length}, local`, () => observe(fine, dipoles, 'local'), 0];
    return [
      [`${name}, 50 consecutive, local`, (random) => observe(fine, consecutive(dipoles, 50, random), 'local')],
      [`${name}, 50 connected, local`, (random) => observe(fine, neighbourhood(dipoles, 50, random), 'local')],
      [`${name}, 50 consecutive, all pairs`, (random) => observe(fine, consecutive(dipoles, 50, random)), 0.2],
      ...(whole ? [all] : []),
    ];
  });
  return [
    ['10 dipoles on a 30 × 30 grid, all pairs', (random) => scene(10, 30, random)],
    ['20 dipoles in general position, all pairs', (random) => scene(20, FINE_GRID, random)],
    ['grid town of about 36 streets, local', (random) => observe(fine, gridTown(5, random), 'local')],
    ['15 dipoles on a 6 × 6 grid, all pairs', (random) => scene(15, 6, random)],
    ['20 oriented points on a 30 × 30 grid, all pairs', (random) => scene(20, 30, random, catalog.get('dra-opp'))],
    ['15 dipoles, half the pairs, 10 random relations added', (random) => blur(scene(15, 30, random), 0.5, 10, random)],
    ...ofMaps,
  ];
}

function quantile(values: readonly number[], share: number): string {
  const value = values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
  if (value === undefined) return '-';
  return value < 1e6 ? Math.round(value).toLocaleString('en') : value.toExponential(0);
}

/** Prints a Markdown table. Times are of all networks, sizes of those drawn. */
export function runDrawing(trial: DrawingTrial = {}): void {
  const { count = 50, seed = 1000, timeoutMs = 10_000 } = trial;
  const catalog = Catalog.derive();
  console.log('| Kind | Drawn | Refuted | Median ms | 90% ms | Median size |\n|---|---|---|---|---|---|');
  for (const [name, make, share = 1] of kindsOf(catalog, trial)) {
    const times: number[] = [];
    const sizes: number[] = [];
    let refuted = 0;
    for (let index = 0; index < Math.max(1, share * count); index++) {
      const network = make(new Random(seed + index));
      const budget = new Budget(share === 0 ? 6 * timeoutMs : timeoutMs);
      const context = { catalog, limits: DEFAULT_LIMITS, budget, prover: z3Prover };
      const answer = decideConsistency(network, { seed: index }, context);
      times.push(budget.elapsedMs());
      if (answer.status === 'inconsistent') refuted++;
      if (answer.status !== 'consistent') continue;
      const coordinates = answer.dipoles.flatMap(({ start, end }) => [...start, ...end].map(toDouble));
      sizes.push(coordinates.reduce((a, b) => Math.max(a, b)));
    }
    const cells = [refuted, quantile(times, 0.5), quantile(times, 0.9), quantile(sizes, 0.5)];
    console.log(`| ${name} | ${sizes.length} of ${times.length} | ${cells.join(' | ')} |`);
  }
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  const program = new Command();
  const command = (name: string, run: (trial: DrawingTrial) => void): Command =>
    program
      .command(name, { isDefault: name === 'drawing' })
      .option('--count <n>', 'networks a row', wholeNumber)
      .option('--seed <n>', 'the first seed', wholeNumber)
      .option('--timeout-ms <ms>', 'time for each network', wholeNumber)
      .action((trial: DrawingTrial) => run(trial));
  command('drawing', runDrawing)
    .option('--maps <files...>', 'files of real streets')
    .option('--whole', 'also draw each whole map, in six times the time');
  command('drawability', runDrawability);
  command('refinement', runRefinement);
  program.parse();
}

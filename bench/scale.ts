// How time and memory grow: many copies of a map, a dense downtown, and qualifying all pairs.
import { Budget } from '../src/base/budget.ts';
import { Random } from '../src/base/random.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import type { Network } from '../src/calculus/network.ts';
import type { Dipole } from '../src/geometry/scene.ts';
import { finishClosure } from '../src/solver/closure.ts';
import { Propagator } from '../src/solver/propagator.ts';
import { crookedStreets, downtown } from './geometries.ts';
import { blur, copies, observe } from './networks.ts';
import { figure, printHeader, printRow, quantile, spread, timed } from './report.ts';
import { catalog } from './workloads.ts';

const DOWNTOWN_SIDE = 68;
const QUALIFIED = 1400;
let kernelsMade = 0;

/** Each run has a memory cap of its own, so it gets a new kernel, whose size is then this run's peak. */
function measureClosure(name: string, network: Network, runs: number): { ms: number; mb: number } {
  const results = Array.from({ length: runs }, () =>
    Propagator.with(network, { ...DEFAULT_LIMITS, workerMemoryMb: 1000 - kernelsMade++ }, (propagator) => {
      const [closure, ms] = timed(() => {
        propagator.add(network);
        return finishClosure(propagator, network.nodes, new Budget());
      });
      const { palette } = closure.network;
      const sets = new Set([...palette, ...palette.map((set) => network.calculus.converse(set))]).size;
      return { ms, pairs: closure.pairs, sets, mb: propagator.bytes / 2 ** 20 };
    }),
  );
  const times = results.map(({ ms }) => ms);
  const [{ pairs, sets, mb }] = results;
  printRow(name, network.nodes.length, pairs, sets, spread(times), figure(mb));
  return { ms: quantile(times, 0.5), mb };
}

export function runScale(map: readonly Dipole[] | undefined, seed: number, runs: number): void {
  const { fine } = catalog;
  const streets = map ?? crookedStreets(29, new Random(seed));
  const one = observe(fine, streets, 'local');
  printHeader('Scale', 'Closure of', 'Nodes', 'Known pairs', 'Distinct sets', 'ms', "Solver's memory, MB");
  const single = measureClosure('the map', one, 3 * runs);
  const tenfold = measureClosure('ten copies', copies(one, 10), runs);
  const random = new Random(seed);
  const walkways = (offLine: number): Network => observe(fine, downtown(DOWNTOWN_SIDE, random, offLine), 'local');
  measureClosure('a downtown', walkways(0.65), Math.min(runs, 3));
  measureClosure('a straighter downtown, seen vaguely', blur(walkways(0.1), 1, 8.6, random), Math.min(runs, 3));
  console.log(
    `\nTen copies take ${figure(tenfold.ms / single.ms)} times the time and ${figure(tenfold.mb / single.mb)} times the memory.`,
  );
  const qualifying = Array.from(
    { length: runs },
    () => timed(() => observe(fine, streets.slice(0, QUALIFIED), 'all'))[1],
  );
  console.log(`Qualifying all pairs of ${Math.min(QUALIFIED, streets.length)} segments: ${spread(qualifying, ' ms')}`);
  console.log(`Peak memory of this process: ${figure(process.resourceUsage().maxRSS / 1024)} MB`);
}

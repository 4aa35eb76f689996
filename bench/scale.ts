// How time and memory grow: many copies of a map, a dense downtown, and qualifying all pairs.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Network } from '../src/algebra/network.ts';
import { Budget } from '../src/base/budget.ts';
import { Random } from '../src/base/random.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import type { Dipole } from '../src/geometry/scene.ts';
import { type Closure, closeNetwork } from '../src/solver/closure.ts';
import { crookedStreets, downtown } from './geometries.ts';
import { blur, copies, observe } from './networks.ts';
import { figure, printHeader, printRow, spread, timed } from './report.ts';
import { catalog, writeCsp } from './workloads.ts';

const DOWNTOWN_SIDE = 68;
const QUALIFIED = 1400;

/** The peak of a new process that reads the network and closes it, Node itself included. */
function peakMb(network: Network): number {
  const script = join(import.meta.dirname, 'close-once.ts');
  return Number(execFileSync(process.execPath, [...process.execArgv, script], { input: writeCsp([network]) }));
}

function close(network: Network): Closure {
  return closeNetwork(network, { limits: DEFAULT_LIMITS, budget: new Budget() });
}

/** Ten closures of the one alternate with one of the ten, so that a change in the machine's pace meets both. */
function tenfoldRatios(one: Network, ten: Network, runs: number): number[] {
  return Array.from({ length: runs }, () => {
    const singles = Array.from({ length: 10 }, () => timed(() => close(one))[1]);
    return timed(() => close(ten))[1] / (singles.reduce((sum, ms) => sum + ms) / singles.length);
  });
}

/** Prints a row, and returns the peak memory. */
function measureClosure(name: string, network: Network, runs: number): number {
  const {
    pairs,
    network: { palette },
  } = close(network);
  const sets = new Set([...palette, ...palette.map((set) => network.calculus.converse(set))]).size;
  const times = Array.from({ length: runs }, () => timed(() => close(network))[1]);
  const mb = peakMb(network);
  printRow(name, network.nodes.length, pairs, sets, spread(times), figure(mb));
  return mb;
}

export function runScale(map: readonly Dipole[] | undefined, seed: number, runs: number): void {
  const { fine } = catalog;
  const streets = map ?? crookedStreets(29, new Random(seed));
  const one = observe(fine, streets, 'local');
  printHeader('Scale', 'Closure of', 'Nodes', 'Known pairs', 'Distinct sets', 'ms', 'Peak of a process, MB');
  const single = measureClosure('the map', one, 3 * runs);
  const ten = copies(one, 10);
  const tenfold = measureClosure('ten copies', ten, runs);
  const random = new Random(seed);
  const walkways = (offLine: number): Network => observe(fine, downtown(DOWNTOWN_SIDE, random, offLine), 'local');
  measureClosure('a downtown', walkways(0.65), Math.min(runs, 3));
  measureClosure('a straighter downtown, seen vaguely', blur(walkways(0.1), 1, 8.6, random), Math.min(runs, 3));
  console.log(
    `\nTen copies take ${spread(tenfoldRatios(one, ten, 3 * runs), '×')} the time and ${figure(tenfold / single)}× the memory.`,
  );
  const qualifying = Array.from(
    { length: runs },
    () => timed(() => observe(fine, streets.slice(0, QUALIFIED), 'all'))[1],
  );
  console.log(`Qualifying all pairs of ${Math.min(QUALIFIED, streets.length)} segments: ${spread(qualifying, ' ms')}`);
}

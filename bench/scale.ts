// Measures how time and memory grow: with copies of a map, with a dense downtown, and with qualifying all pairs.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Network } from '../src/algebra/network.ts';
import { Budget } from '../src/base/budget.ts';
import { Random } from '../src/base/random.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import type { Dipole } from '../src/geometry/scene.ts';
import { type Closure, closeNetwork } from '../src/solver/closure.ts';
import { downtown } from './geometries.ts';
import { disjointCopies, observe, withFalseRelations } from './networks.ts';
import { formatNumber, medianWithRange, printHeader, printRow, sum, timed, timeRuns } from './report.ts';
import { catalog, writeCsp } from './workloads.ts';

const COPIES = 10;
/** This gives a downtown of about 10,000 segments. */
const DOWNTOWN_CORNERS_PER_SIDE = 68;
/** Closing a downtown takes seconds, so it gets few runs. */
const MAX_DOWNTOWN_RUNS = 3;
/** Closing the map once is so quick that it gets this many times the runs, to steady its median. */
const QUICK_RUN_FACTOR = 3;
/** The pairs of this many segments are just within the default limit of a million. */
const QUALIFIED_SEGMENTS = 1400;

/** The peak memory of a new process that reads the network and closes it, including what Node itself takes. */
function peakMbOfClosing(network: Network): number {
  const script = join(import.meta.dirname, 'close-once.ts');
  return Number(execFileSync(process.execPath, [...process.execArgv, script], { input: writeCsp([network]) }));
}

function close(network: Network): Closure {
  return closeNetwork(network, { limits: DEFAULT_LIMITS, budget: new Budget() });
}

/** For each run, the time for the copies over the time for one. They alternate, so a drift in speed affects both. */
function timeRatios(single: Network, copied: Network, runs: number): number[] {
  return Array.from({ length: runs }, () => {
    const meanSingleMs = sum(timeRuns(COPIES, () => close(single))) / COPIES;
    const [, copiedMs] = timed(() => close(copied));
    return copiedMs / meanSingleMs;
  });
}

/** The number of distinct relation sets in a network, counting their converses. */
function countDistinctSets(network: Network): number {
  const converses = network.distinctSets.map((set) => network.calculus.converse(set));
  return new Set([...network.distinctSets, ...converses]).size;
}

/** Prints a row of the table, and returns the peak memory in megabytes. */
function measureClosure(name: string, network: Network, runs: number): number {
  const closure = close(network);
  const [pairs, distinctSets] = [closure.pairs, countDistinctSets(closure.network)];
  const times = timeRuns(runs, () => close(network));
  const peakMb = peakMbOfClosing(network);
  printRow(name, network.nodes.length, pairs, distinctSets, medianWithRange(times), formatNumber(peakMb));
  return peakMb;
}

function measureDowntowns(seed: number, runs: number): void {
  const random = new Random(seed);
  const observeDowntown = (offsetShare: number): Network =>
    observe(catalog.fine, downtown(DOWNTOWN_CORNERS_PER_SIDE, random, offsetShare), 'local');
  measureClosure('a downtown', observeDowntown(0.65), runs);
  measureClosure('a straighter downtown, seen vaguely', withFalseRelations(observeDowntown(0.1), 1, 8.6, random), runs);
}

export function runScale(map: readonly Dipole[], seed: number, runs: number): void {
  const single = observe(catalog.fine, map, 'local');
  printHeader('Scale', 'Closure of', 'Nodes', 'Known pairs', 'Distinct sets', 'ms', 'Peak of a process, MB');
  const singleMb = measureClosure('the map', single, QUICK_RUN_FACTOR * runs);
  const copied = disjointCopies(single, COPIES);
  const copiedMb = measureClosure('ten copies', copied, runs);
  measureDowntowns(seed, Math.min(runs, MAX_DOWNTOWN_RUNS));

  const timeRatio = medianWithRange(timeRatios(single, copied, QUICK_RUN_FACTOR * runs), '×');
  console.log(`\nTen copies take ${timeRatio} the time and ${formatNumber(copiedMb / singleMb)}× the memory.`);

  const segments = map.slice(0, QUALIFIED_SEGMENTS);
  const qualifyingTimes = timeRuns(runs, () => observe(catalog.fine, segments, 'all'));
  console.log(`Qualifying all pairs of ${segments.length} segments: ${medianWithRange(qualifyingTimes, ' ms')}`);
}

// Times the solver on one thread in a warm process. If GQR_BIN is set, GQR solves the same networks, and the benchmark
// fails if the answers differ.
import { deepStrictEqual } from 'node:assert';
import type { Calculus } from '../src/algebra/calculus.ts';
import { constraintsOf, type Network } from '../src/algebra/network.ts';
import { Budget } from '../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { type Closure, closeNetwork } from '../src/solver/closure.ts';
import { findScenarios, type SearchSummary } from '../src/solver/scenarios.ts';
import { type GqrRun, runGqr } from './gqr.ts';
import { formatNumber, medianWithRange, peakMemoryMb, printHeader, printRow, quantile, sum, timed } from './report.ts';
import { readCsp, seededWorkloads, type Workload, writeCsp } from './workloads.ts';

type Result = Closure | SearchSummary;

/** Once GQR has spent this long on a workload, it is left out of that workload's remaining runs. */
const GQR_TIME_PER_WORKLOAD_MS = 40_000;
/** The warm-up has a seed of its own, so that it shares no network with the measured runs. */
const WARM_UP_SEED = -1;
const WARM_UP_NETWORKS = 3;

/**
 * GQR reports CPU time. Node has none for one thread, but that is at most the time that passes, which includes other
 * processes' turns, and at most the process's CPU time, which includes the compiler's threads. So the lesser is taken.
 */
function cpuTimed<T>(work: () => T): [result: T, ms: number] {
  const before = process.cpuUsage();
  const [result, elapsedMs] = timed(work);
  const { user, system } = process.cpuUsage(before);
  return [result, Math.min(elapsedMs, (user + system) / 1000)];
}

function solve(network: Network, job: Workload['job']): Result {
  const context = { limits: DEFAULT_LIMITS, budget: new Budget() };
  if (job === 'closure') return closeNetwork(network, context);
  // When it only counts, the generator yields no scenario, so its first value is the summary.
  return findScenarios(network, { limit: 1, countOnly: true }, context).next().value as SearchSummary;
}

function constraintsAsText(network: Network): string {
  return [...constraintsOf(network)].map(({ from, to, set }) => `${from} ${to} ${set}`).join();
}

function checkAgreement(results: readonly Result[], gqr: GqrRun, calculus: Calculus): void {
  const verdicts = results.map(({ status }) => status !== 'inconsistent');
  deepStrictEqual(verdicts, gqr.verdicts, 'The verdicts differ from GQR');
  // A closure workload has a single network, whose constraints are compared too.
  const [ours] = results;
  if (ours.status !== 'closed') return;
  const [theirs] = readCsp(gqr.closedCsp, calculus);
  if (constraintsAsText(ours.network) !== constraintsAsText(theirs)) throw new Error('The closure differs from GQR');
}

/**
 * Counts the triangles with at least two known sides, which are those that closure has to look at. A wedge is two known
 * sides that meet at a node. A triangle with two known sides has one wedge, and one with three known sides has three.
 */
function countTriangles({ nodes, from, to }: Network): number {
  const neighbours = nodes.map(() => new Set<number>());
  for (const [constraint, node] of from.entries()) {
    neighbours[node].add(to[constraint]);
    neighbours[to[constraint]].add(node);
  }
  const pairsAmong = (count: number): number => (count * (count - 1)) / 2;
  const wedges = sum(neighbours.map(({ size }) => pairsAmong(size)));
  const isComplete = from.length === pairsAmong(nodes.length);
  if (isComplete) return wedges / 3;
  let closedWedges = 0;
  for (const [constraint, node] of from.entries()) {
    for (const third of neighbours[node]) if (neighbours[to[constraint]].has(third)) closedWedges++;
  }
  return wedges - (2 * closedWedges) / 3;
}

/** Runs a workload, and prints its row. The number of nodes and the time for a triangle are those of the first run. */
function measure({ name, job, networksFor }: Workload, runs: number, gqrBinary: string | undefined): void {
  const solveTimes: number[] = [];
  const readAndSolveTimes: number[] = [];
  const gqrTimes: number[] = [];
  let firstRun: { nodes: number; nsPerTriangle: string } | undefined;
  for (let run = 0; run < runs; run++) {
    const generated = networksFor(run);
    const { calculus } = generated[0];
    // GQR's time includes reading, so our solver reads the same text, and that is timed separately.
    const csp = writeCsp(generated);
    const [networks, readMs] = cpuTimed(() => readCsp(csp, calculus));
    const [results, solveMs] = cpuTimed(() => networks.map((network) => solve(network, job)));
    solveTimes.push(solveMs);
    readAndSolveTimes.push(readMs + solveMs);
    const [result] = results;
    firstRun ??= {
      nodes: networks[0].nodes.length,
      nsPerTriangle: result.status === 'closed' ? formatNumber((solveMs * 1e6) / countTriangles(result.network)) : '',
    };
    if (!gqrBinary || sum(gqrTimes) > GQR_TIME_PER_WORKLOAD_MS) continue;
    const gqr = runGqr(gqrBinary, calculus, job, csp);
    checkAgreement(results, gqr, calculus);
    gqrTimes.push(gqr.ms);
  }
  const speedUp = (ourTimes: readonly number[]): string => {
    const ratios = gqrTimes.map((gqrMs, run) => gqrMs / ourTimes[run]);
    return medianWithRange(ratios, '×');
  };
  const gqrCells = gqrBinary
    ? [gqrTimes.length, formatNumber(quantile(gqrTimes, 0.5)), speedUp(solveTimes), speedUp(readAndSolveTimes)]
    : [];
  printRow(name, job, firstRun?.nodes ?? '', medianWithRange(solveTimes), firstRun?.nsPerTriangle ?? '', ...gqrCells);
}

/** Runs the reader and the solver on every kind of workload, so that they are compiled before anything is timed. */
function warmUp(): void {
  for (const { job, networksFor } of seededWorkloads(WARM_UP_SEED)) {
    const generated = networksFor(0).slice(0, WARM_UP_NETWORKS);
    for (const network of readCsp(writeCsp(generated), generated[0].calculus)) solve(network, job);
  }
}

export function runSolver(workloads: readonly Workload[], runs: number): void {
  const gqrBinary = process.env.GQR_BIN;
  warmUp();
  const gqrColumns = gqrBinary ? ['GQR runs', 'GQR, ms', 'Ratio', 'Ratio, our reading included'] : [];
  printHeader('Solver', 'Workload', 'Job', 'Nodes', 'Solver, ms', 'ns a triangle', ...gqrColumns);
  for (const workload of workloads) measure(workload, runs, gqrBinary);
  console.log(`\nPeak memory of this process: ${formatNumber(peakMemoryMb())} MB`);
}

// The solver on one thread in a warm process, beside GQR if GQR_BIN is set.
import { deepStrictEqual } from 'node:assert';
import { constraintsOf, type Network } from '../src/algebra/network.ts';
import { Budget } from '../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { type Closure, closeNetwork } from '../src/solver/closure.ts';
import { findScenarios, type SearchSummary } from '../src/solver/scenarios.ts';
import { type GqrRun, runGqr } from './gqr.ts';
import { figure, printHeader, printRow, quantile, spread, timed } from './report.ts';
import { readCsp, seededWorkloads, type Workload, writeCsp } from './workloads.ts';

/** GQR gets no further run of a workload once it has had this long. */
const GQR_PATIENCE_MS = 40_000;
const WARM_UP_SEED = -1;

function solve(network: Network, job: Workload['job']): Closure | SearchSummary {
  const context = { limits: DEFAULT_LIMITS, budget: new Budget() };
  if (job === 'closure') return closeNetwork(network, context);
  return findScenarios(network, { limit: 1, countOnly: true }, context).next().value as SearchSummary;
}

function checkAgreement(results: (Closure | SearchSummary)[], gqr: GqrRun, calculus: string): void {
  deepStrictEqual(
    results.map(({ status }) => status !== 'inconsistent'),
    gqr.verdicts,
    'The verdicts differ from GQR',
  );
  const [result] = results;
  if (result.status !== 'closed') return;
  const theirs = readCsp(gqr.closed, calculus)[0];
  const listed = (network: Network): string =>
    [...constraintsOf(network)].map(({ from, to, set }) => `${from} ${to} ${set}`).join();
  if (listed(result.network) !== listed(theirs)) throw new Error('The closure differs from GQR');
}

/** Triangles with two known sides or more, which are those that closure has to look at. */
function countTriangles({ nodes, from, to }: Network): number {
  const rows = nodes.map(() => new Set<number>());
  for (const [c, i] of from.entries()) {
    rows[i].add(to[c]);
    rows[to[c]].add(i);
  }
  const corners = rows.reduce((sum, { size }) => sum + (size * (size - 1)) / 2, 0);
  if (from.length === (nodes.length * (nodes.length - 1)) / 2) return corners / 3;
  let closedCorners = 0;
  for (const [c, i] of from.entries()) for (const k of rows[i]) closedCorners += Number(rows[to[c]].has(k));
  return corners - (2 * closedCorners) / 3;
}

function measure({ name, job, make }: Workload, runs: number, binary: string | undefined): void {
  const [solveMs, wholeMs, gqrMs]: number[][] = [[], [], []];
  let first: { nodes: number; perTriangle: string } | undefined;
  for (let run = 0; run < runs; run++) {
    const made = make(run);
    const { calculus } = made[0];
    const csp = writeCsp(made);
    const [networks, readMs] = timed(() => readCsp(csp, calculus.id));
    const [results, ms] = timed(() => networks.map((network) => solve(network, job)));
    solveMs.push(ms);
    wholeMs.push(ms + readMs);
    const [result] = results;
    first ??= {
      nodes: networks[0].nodes.length,
      perTriangle: result.status === 'closed' ? figure((ms * 1e6) / countTriangles(result.network)) : '',
    };
    if (!binary || gqrMs.reduce((sum, spent) => sum + spent, 0) > GQR_PATIENCE_MS) continue;
    const gqr = runGqr(binary, calculus, job, csp);
    checkAgreement(results, gqr, calculus.id);
    gqrMs.push(gqr.ms);
  }
  const ratios = (ours: number[]): string =>
    spread(
      gqrMs.map((ms, run) => ms / ours[run]),
      '×',
    );
  const against = binary ? [gqrMs.length, figure(quantile(gqrMs, 0.5)), ratios(solveMs), ratios(wholeMs)] : [];
  printRow(name, job, first?.nodes ?? '', spread(solveMs), first?.perTriangle ?? '', ...against);
}

export function runSolver(workloads: readonly Workload[], runs: number): void {
  const binary = process.env.GQR_BIN;
  for (const { job, make } of seededWorkloads(WARM_UP_SEED)) {
    const made = make(0).slice(0, 3);
    for (const network of readCsp(writeCsp(made), made[0].calculus.id)) solve(network, job);
  }
  const against = binary ? ['GQR runs', 'GQR, ms', 'Ratio', 'Ratio, our reading included'] : [];
  printHeader('Solver', 'Workload', 'Job', 'Nodes', 'Solver, ms', 'ns a triangle', ...against);
  for (const workload of workloads) measure(workload, runs, binary);
  console.log(`\nPeak memory of this process: ${figure(process.resourceUsage().maxRSS / 1024)} MB`);
}

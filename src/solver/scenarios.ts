// Searches for scenarios: closed networks that have one base relation for every pair.
import type { Network } from '../algebra/network.ts';
import { tooLarge } from '../base/limits.ts';
import { formatCount } from '../base/problem.ts';
import type { SolverContext } from './closure.ts';
import { Propagator } from './propagator.ts';

export interface SearchSummary {
  status: 'found' | 'inconsistent' | 'unknown';
  count: number;
  /** No further scenario exists. */
  complete: boolean;
}

export interface SearchOptions {
  limit: number;
  countOnly: boolean;
}

/** After the last wanted scenario, how long to look for another, to learn whether the list is complete. */
const MIN_LOOK_AHEAD_MS = 50;

function* search(
  propagator: Propagator,
  network: Network,
  { limit, countOnly }: SearchOptions,
  { budget, limits }: SolverContext,
): Generator<Network, SearchSummary> {
  propagator.add(network);
  let outcome = propagator.close(budget);
  let count = 0;
  if (outcome === 'closed') {
    if (network.nodes.length > limits.maxSearchNodes) {
      const what = `A search over ${formatCount(network.nodes.length)} nodes is too large`;
      throw tooLarge(limits, 'maxSearchNodes', what, 'Use closure, or keep fewer nodes by projection with nodes=.');
    }
    propagator.beginSearch(network);
  }
  const progress = (): { scenarios: number } => ({ scenarios: count });
  while (outcome === 'closed' && count < limit) {
    outcome = propagator.nextScenario(budget, progress);
    if (outcome !== 'closed') break;
    count++;
    if (countOnly) continue;
    yield propagator.derived(network.nodes).network;
    if (budget.spent(progress)) outcome = 'unknown';
  }
  if (outcome === 'closed') {
    const lookAhead = budget.slice(Math.max(MIN_LOOK_AHEAD_MS, budget.elapsedMs()));
    outcome = propagator.nextScenario(lookAhead, progress);
  }
  const complete = outcome === 'inconsistent';
  if (count > 0) return { status: 'found', count, complete };
  return { status: complete ? 'inconsistent' : 'unknown', count, complete };
}

/** Yields each scenario as it is found (none with `countOnly`), and returns the summary. */
export function* findScenarios(
  network: Network,
  options: SearchOptions,
  context: SolverContext,
): Generator<Network, SearchSummary> {
  const propagator = new Propagator(network.calculus, network.nodes.length, context.limits);
  try {
    return yield* search(propagator, network, options, context);
  } finally {
    propagator.dispose();
  }
}

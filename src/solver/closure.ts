import type { Budget } from '../base/budget.ts';
import type { Limits } from '../base/settings.ts';
import type { Network } from '../calculus/network.ts';
import { type ClosureStatus, Propagator } from './propagator.ts';

export interface SolverContext {
  limits: Limits;
  budget: Budget;
}

export interface Closure {
  status: ClosureStatus;
  /** What was derived, each pair once and in the order of the nodes. If refuted, only the pair that ran empty. */
  network: Network;
  pairs: number;
  decided: number;
}

/** Closes what the propagator holds, and reads the result out. */
export function finishClosure(
  propagator: Propagator,
  nodes: readonly string[],
  budget: Budget,
  maxRelations?: number,
): Closure {
  const status = propagator.close(budget);
  return { status, pairs: propagator.knownPairs, ...propagator.derived(nodes, maxRelations) };
}

export function closeNetwork(network: Network, { limits, budget }: SolverContext, maxRelations?: number): Closure {
  return Propagator.with(network, limits, (propagator) => {
    propagator.add(network);
    return finishClosure(propagator, network.nodes, budget, maxRelations);
  });
}

/** The constraints as given, but with each pair once and in the order of the nodes. Nothing is composed. */
export function normalizeNetwork(network: Network, limits: Limits): Network {
  return Propagator.with(network, limits, (propagator) => {
    propagator.add(network);
    return propagator.derived(network.nodes).network;
  });
}

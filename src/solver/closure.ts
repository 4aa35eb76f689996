// Algebraic closure (section 2.4): every pair is narrowed to the composition of the other two sides of each triangle.
// That can refute a network, but a closed network need not be consistent.
import { universalAbsorbs } from '../algebra/laws.ts';
import { type Network, networkOf } from '../algebra/network.ts';
import type { Budget } from '../base/budget.ts';
import type { Limits } from '../base/settings.ts';
import { Components } from './components.ts';
import { type ClosureStatus, Propagator, solverOutOfMemory, tooManyKnownPairs } from './propagator.ts';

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

/** Up to this size, looking for parts costs more than it saves. */
const WHOLE_NODES = 256;
/** Smaller parts are closed together, as each start of the kernel has a fixed cost. */
const MIN_PART_NODES = 32;
/** The parts' results and the joined one stand side by side for a moment. */
const BYTES_PER_JOINED_PAIR = 24;

/** With no budget, the constraints are only taken in. */
function closeWhole(network: Network, limits: Limits, budget: Budget | null, maxRelations?: number): Closure {
  return Propagator.with(network, limits, (propagator) => {
    propagator.add(network);
    const statusAsGiven = propagator.conflict ? 'inconsistent' : 'unknown';
    const status = budget ? propagator.close(budget) : statusAsGiven;
    return { status, pairs: propagator.knownPairs, ...propagator.derived(network.nodes, maxRelations) };
  });
}

/**
 * If the universal set absorbs, unconnected parts do not constrain each other. So each is closed alone: it then fits the
 * cache better, and may be dense.
 */
export function closeNetwork(network: Network, { limits, budget }: SolverContext, maxRelations?: number): Closure {
  const inParts = network.nodes.length > WHOLE_NODES && universalAbsorbs(network.calculus);
  const components = inParts ? new Components(network, MIN_PART_NODES) : undefined;
  if (!components || components.groups.length === 1) return closeWhole(network, limits, budget, maxRelations);
  const partOf = components.subnetworksOf(network);
  const parts: Network[] = [];
  let status: ClosureStatus = 'closed';
  let pairs = 0;
  let decided = 0;
  for (const [group, members] of components.groups.entries()) {
    // Once time has run out, the remaining parts are still taken in, so that the reply loses no given constraint.
    const hasTimeLeft = (): boolean => !budget.spent(() => ({ pairs }));
    const inTime: boolean = group === 0 || (status === 'closed' && hasTimeLeft());
    const part = closeWhole(partOf(group), limits, inTime ? budget : null, maxRelations);
    status = part.status;
    pairs += part.pairs;
    decided += part.decided;
    if (status === 'inconsistent') {
      const empty = { from: members[part.network.from[0]], to: members[part.network.to[0]], set: 0n };
      return { status, pairs, decided, network: networkOf(network.calculus, network.nodes, [empty]) };
    }
    if (pairs > limits.maxKnownPairs) throw tooManyKnownPairs(limits);
    if (pairs * BYTES_PER_JOINED_PAIR > limits.workerMemoryMb * 2 ** 20) throw solverOutOfMemory(limits);
    parts.push(part.network);
  }
  return { status, pairs, decided, network: components.join(network, parts) };
}

/**
 * The constraints as given, but with each pair once and in the order of the nodes. Nothing is composed: the sets of
 * a pair are only turned round and intersected, so the solutions are the same.
 */
export function normalizeNetwork(network: Network, limits: Limits): Network {
  return closeWhole(network, limits, null).network;
}

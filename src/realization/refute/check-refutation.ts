// The second check of a refutation by geometry, as `satisfies` is the check of a drawing.
//
// It relies on closure and on the prover, and on nothing that weakened the network on its way to the first proof.
// It takes only the numbers of the conflicting pairs from that proof, and reads their sets from the network itself.

import {
  constraintsOf,
  filterConstraints,
  mentionedNodes,
  type Network,
  networkOf,
  type Pair,
  restrictNodes,
} from '../../algebra/network.ts';
import { isSubset } from '../../algebra/relation-set.ts';
import type { Budget } from '../../base/budget.ts';
import { closeNetwork, type SolverContext } from '../../solver/closure.ts';
import { directFormula } from './direct-formula.ts';
import type { Prover } from './prover.ts';
import type { Refutation, RefutedCase } from './refutation.ts';

export type RefutationCheck =
  | { outcome: 'confirmed' }
  | { outcome: 'out-of-time' }
  /** `part` is what the first proof took to be impossible. */
  | { outcome: 'disputed'; part: Network };

/** The prover's time varies greatly with the reference node, so each node gets a short try first. */
const FIRST_TRY_MS = 500;

const CONFIRMED: RefutationCheck = { outcome: 'confirmed' };
const OUT_OF_TIME: RefutationCheck = { outcome: 'out-of-time' };

/** The constraints on these pairs, among just the nodes that they mention. Dropping the others keeps every solution. */
export function conflictingPart(closed: Network, pairs: readonly Pair[]): Network {
  const size = closed.nodes.length;
  const wanted = new Set(pairs.map(({ from, to }) => from * size + to));
  const onPairs = filterConstraints(closed, (c) => wanted.has(closed.from[c] * size + closed.to[c]));
  return restrictNodes(onPairs, mentionedNodes(onPairs));
}

/** Whether every solution of `stronger` is one of `weaker`, as far as comparing them pair by pair can tell. */
function implies(stronger: Network, weaker: Network): boolean {
  const known = [...constraintsOf(stronger)];
  return [...constraintsOf(weaker)].every(({ from, to, set }) =>
    known.some((other) => other.from === from && other.to === to && isSubset(other.set, set)),
  );
}

/** Replays the splits and the closures, and collects the parts that are left for the prover. */
class Replay {
  readonly conflicts: Network[] = [];

  constructor(private readonly context: SolverContext) {}

  run(closed: Network, refutation: Refutation | undefined): RefutationCheck {
    if (refutation?.kind === 'split') return this.split(closed, refutation.pair, refutation.cases);
    // Closure has accepted this network, so a refutation by closure is as wrong here as a missing one.
    if (refutation?.kind !== 'conflict') return { outcome: 'disputed', part: closed };
    const part = conflictingPart(closed, refutation.pairs);
    // A part that implies an earlier one is impossible if that one is, so it needs no proof of its own.
    if (!this.conflicts.some((earlier) => implies(part, earlier))) this.conflicts.push(part);
    return CONFIRMED;
  }

  private split(closed: Network, { from, to }: Pair, cases: readonly RefutedCase[]): RefutationCheck {
    const constraints = [...constraintsOf(closed)];
    const onPair = constraints.find((other) => other.from === from && other.to === to);
    const possible = onPair?.set ?? closed.calculus.universal;
    const covered = cases.reduce((union, { set }) => union | set, 0n);
    // The cases keep every solution only if they cover all that the pair may still have.
    if (!isSubset(possible, covered)) return { outcome: 'disputed', part: closed };
    for (const { set, refutation } of cases) {
      if (this.context.budget.spent()) return OUT_OF_TIME;
      const narrowed = networkOf(closed.calculus, closed.nodes, [...constraints, { from, to, set }]);
      const { status, network } = closeNetwork(narrowed, this.context);
      if (status === 'unknown') return OUT_OF_TIME;
      const check = status === 'closed' ? this.run(network, refutation) : CONFIRMED;
      if (check.outcome !== 'confirmed') return check;
    }
    return CONFIRMED;
  }
}

/**
 * Each round tries every unproved conflict once, so that a hard one does not hide a wrong one. It takes the next node
 * as the reference, and the time doubles once every node has been tried.
 */
function proveImpossible(conflicts: readonly Network[], prover: Prover, budget: Budget): RefutationCheck {
  let open = conflicts;
  for (let round = 0; open.length > 0; round++) {
    const unproved: Network[] = [];
    for (const part of open) {
      if (budget.spent()) return OUT_OF_TIME;
      const size = part.nodes.length;
      // A part without constraints has solutions, and no node to measure from.
      if (size === 0) return { outcome: 'disputed', part };
      const reference = round % size;
      const timeoutMs = FIRST_TRY_MS * 2 ** Math.floor(round / size);
      const { status } = prover.check(directFormula(part, reference), timeoutMs, budget);
      if (status === 'sat') return { outcome: 'disputed', part };
      if (status === 'unknown') unproved.push(part);
    }
    open = unproved;
  }
  return CONFIRMED;
}

/** `closed` is the closed network that was refuted. It lists each pair once, the lower node first. */
export function checkRefutation(
  closed: Network,
  refutation: Refutation,
  prover: Prover,
  context: SolverContext,
): RefutationCheck {
  const replay = new Replay(context);
  const replayed = replay.run(closed, refutation);
  return replayed.outcome === 'confirmed' ? proveImpossible(replay.conflicts, prover, context.budget) : replayed;
}

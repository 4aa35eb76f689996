// The second check of a refutation by geometry, as `satisfies` is the check of a drawing.
//
// It starts from the lifted and closed part, and relies on closure and on the prover, but on no later step of the first proof.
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
import type { Prover, VariableOrder } from './prover.ts';
import type { Refutation, RefutedCase } from './refutation.ts';

export type RefutationCheck =
  | { outcome: 'confirmed' }
  | { outcome: 'out-of-time' }
  /** `part` is what the first proof took to be impossible. */
  | { outcome: 'disputed'; part: Network };

/** The prover's time varies greatly with the reference node and the order, so it gets many short tries first. */
const FIRST_TRY_MS = 400;
const ORDERS: readonly VariableOrder[] = ['brown', 'default'];

/**
 * The check takes at most this share of the time that is left. The verdict stands without it, and the networks of one
 * file share their time, so a check that stalls must leave enough for the verdicts after it.
 */
const CHECK_SHARE = 1 / 6;
const MAX_CHECK_MS = 30_000;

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
 * Each round tries every unproved conflict once, so that a hard one does not hide a wrong one. The rounds go
 * through the reference nodes and the orders, and the time doubles once every combination has been tried.
 */
function proveImpossible(
  conflicts: readonly Network[],
  prover: Prover,
  allowance: Budget,
  budget: Budget,
): RefutationCheck {
  let open = conflicts;
  for (let round = 0; open.length > 0; round++) {
    const unproved: Network[] = [];
    for (const part of open) {
      if (allowance.spent()) return OUT_OF_TIME;
      const size = part.nodes.length;
      // A part without constraints has solutions, and no node to measure from.
      if (size === 0) return { outcome: 'disputed', part };
      const reference = round % size;
      const order = ORDERS[Math.floor(round / size) % ORDERS.length];
      const doublings = Math.floor(round / (size * ORDERS.length));
      const timeoutMs = Math.min(FIRST_TRY_MS * 2 ** doublings, allowance.remainingMs());
      // The prover gets the whole budget, because one that is cut off at the allowance has to be started again.
      const { status } = prover.check(directFormula(part, reference), timeoutMs, budget, order);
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
  const { budget } = context;
  const allowance = budget.slice(Math.min(MAX_CHECK_MS, CHECK_SHARE * budget.remainingMs()));
  const replay = new Replay({ ...context, budget: allowance });
  const replayed = replay.run(closed, refutation);
  return replayed.outcome === 'confirmed' ? proveImpossible(replay.conflicts, prover, allowance, budget) : replayed;
}

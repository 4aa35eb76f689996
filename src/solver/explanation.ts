// Why closure refutes a network, or leaves a pair as it does.
// The trail gives the constraints that took part. Junker's QuickXplain then cuts them down until none can go;
// it adds and rolls back on one propagator, so each of its tests pays only for what changes.

import { universalAbsorbs } from '../algebra/laws.ts';
import { mentionedNodes, type Network, type Pair, pickConstraints, restrictNodes } from '../algebra/network.ts';
import { isSubset } from '../algebra/relation-set.ts';
import type { Budget } from '../base/budget.ts';
import type { SolverContext } from './closure.ts';
import { type Change, type ClosureStatus, Propagator } from './propagator.ts';
import { type Claim, deriveSteps, type Step } from './steps.ts';

export interface Explanation {
  status: ClosureStatus;
  /** An irreducible subset of the given constraints, on just the nodes that it needs. */
  network: Network;
  /** What follows from them. Its nodes, and those of the steps, are numbered as in `network`. */
  derived: Claim | null;
  steps: Step[];
}

/** A network with the pair in question, which is left out when the question is the refutation. */
interface Question {
  network: Network;
  pair?: Pair;
}

interface Trace {
  claim: Claim | null;
  /** The changes that the claim rests on, oldest first. */
  changes: Change[];
}

class OutOfTime extends Error {}

function closeInTime(propagator: Propagator, budget: Budget): void {
  if (propagator.close(budget) === 'unknown') throw new OutOfTime();
}

/** Walks the trail backwards. A change matters if its pair does, and then so do the two sides that caused it. */
function changesBehind(propagator: Propagator, pair: Pair): Change[] {
  const key = (a: number, b: number): number => Math.min(a, b) * propagator.nodeCount + Math.max(a, b);
  const needed = new Set([key(pair.from, pair.to)]);
  const changes: Change[] = [];
  const consider = (change: Change): void => {
    if (!needed.has(key(change.from, change.to))) return;
    changes.push(change);
    if (change.cause >= 0) needed.add(key(change.from, change.cause)).add(key(change.cause, change.to));
  };
  if (propagator.conflict) consider(propagator.conflict);
  const changeAt = propagator.trail();
  for (let index = propagator.trailLength - 1; index >= 0; index--) consider(changeAt(index));
  return changes.reverse();
}

function trace({ network, pair }: Question, { limits, budget }: SolverContext): Trace {
  return Propagator.with(network, limits, (propagator) => {
    propagator.record(true);
    propagator.add(network);
    closeInTime(propagator, budget);
    const subject = propagator.conflict ?? pair;
    if (!subject) return { claim: null, changes: [] };
    const { from, to } = subject;
    const set = propagator.conflict ? 0n : propagator.relations(from, to);
    return { claim: { from, to, set }, changes: changesBehind(propagator, subject) };
  });
}

/** The nodes of the triangles that caused some changes. */
function nodesBehind(changes: readonly Change[]): number[] {
  return changes.flatMap(({ from, to, cause }) => (cause < 0 ? [] : [from, to, cause]));
}

/** The question on some of its constraints, with only the nodes that these mention and the further ones. */
function narrowQuestion({ network, pair }: Question, constraints: number[], furtherNodes: number[]): Question {
  const inOrder = constraints.toSorted((a, b) => a - b);
  const picked = pickConstraints(network, inOrder);
  const nodes = mentionedNodes(picked, pair ? [pair.from, pair.to, ...furtherNodes] : furtherNodes);
  return {
    network: restrictNodes(picked, nodes),
    pair: pair && { from: nodes.indexOf(pair.from), to: nodes.indexOf(pair.to) },
  };
}

function irreducibleSubset({ network, pair }: Question, claim: Claim, { limits, budget }: SolverContext): number[] {
  return Propagator.with(network, limits, (propagator) => {
    const claimFollows = (): boolean =>
      pair ? isSubset(propagator.relations(pair.from, pair.to), claim.set) : propagator.conflict !== null;
    // The candidates that the claim needs once the assumed constraints hold.
    const neededBeside = (assumed: number[], candidates: number[]): number[] => {
      const mark = propagator.trailLength;
      propagator.add(pickConstraints(network, assumed));
      closeInTime(propagator, budget);
      const needed = claimFollows() ? [] : reduce(candidates);
      propagator.rollBack(mark);
      return needed;
    };
    // The claim follows with all the candidates, and not without them.
    const reduce = (candidates: number[]): number[] => {
      if (candidates.length <= 1) return candidates;
      const middle = candidates.length >> 1;
      const [first, second] = [candidates.slice(0, middle), candidates.slice(middle)];
      const ofSecond = neededBeside(first, second);
      return [...neededBeside(ofSecond, first), ...ofSecond];
    };
    propagator.record(true);
    // If the universal set does not absorb, closure derives something from no constraint at all.
    closeInTime(propagator, budget);
    return claimFollows() ? [] : reduce([...network.from.keys()]);
  });
}

/**
 * The question on an irreducible subset of its constraints. If the universal set does not absorb, the claim may also
 * rest on nodes that none of these mentions. They are found by closing once more with all the nodes.
 */
function coreOf(question: Question, claim: Claim, context: SolverContext): Question {
  const { network } = question;
  const constraints = irreducibleSubset(question, claim, context);
  if (universalAbsorbs(network.calculus)) return narrowQuestion(question, constraints, []);
  const { changes } = trace(narrowQuestion(question, constraints, [...network.nodes.keys()]), context);
  return narrowQuestion(question, constraints, nodesBehind(changes));
}

function explainInTime(given: Question, context: SolverContext): Explanation {
  const { claim, changes } = trace(given, context);
  if (!claim) return nothingToShow(given.network, 'closed');
  const refuted = claim.set === 0n;
  const tookPart = changes.filter(({ cause }) => cause < 0).map(({ cause }) => ~cause);
  const involved = narrowQuestion(refuted ? { network: given.network } : given, tookPart, nodesBehind(changes));
  const core = coreOf(involved, claim, context);
  const proof = trace(core, context);
  const derived = proof.claim as Claim;
  const compositions = proof.changes.filter(({ cause }) => cause >= 0);
  const steps = deriveSteps(core.network, compositions, derived);
  return { status: refuted ? 'inconsistent' : 'closed', network: core.network, derived, steps };
}

function nothingToShow(network: Network, status: ClosureStatus): Explanation {
  return { status, network: restrictNodes(network, []), derived: null, steps: [] };
}

/** A network that closure refutes is explained as such, whatever pair was asked about. */
export function explainNetwork(network: Network, pair: Pair | undefined, context: SolverContext): Explanation {
  try {
    return explainInTime({ network, pair }, context);
  } catch (error) {
    if (error instanceof OutOfTime) return nothingToShow(network, 'unknown');
    throw error;
  }
}

// Turns a recorded derivation into steps that a person can follow in the composition table.
import { constraintsOf, type Network } from '../algebra/network.ts';
import { isSubset, type RelationSet } from '../algebra/relation-set.ts';
import type { Change } from './propagator.ts';

/** `from left via` and `via right to` narrow the pair to `result`. */
export interface Step {
  from: number;
  via: number;
  to: number;
  left: RelationSet;
  right: RelationSet;
  result: RelationSet;
}

/** The set that closure leaves for a pair. It is empty for a refutation. */
export interface Claim {
  from: number;
  to: number;
  set: RelationSet;
}

/** Dropping steps one by one takes quadratic time, so longer derivations stay as they are. */
const MAX_PRUNED_STEPS = 80;

/** Applies the changes to the given constraints. Null if they do not reach the claim. */
function replay(network: Network, changes: readonly Change[], claim: Claim, bothWays: boolean): Step[] | null {
  const { calculus, nodes } = network;
  const sets = new Map<number, RelationSet>();
  const read = (from: number, to: number): RelationSet => sets.get(from * nodes.length + to) ?? calculus.universal;
  const write = (from: number, to: number, set: RelationSet): void => {
    sets.set(from * nodes.length + to, set).set(to * nodes.length + from, calculus.converse(set));
  };
  for (const { from, to, set } of constraintsOf(network)) write(from, to, read(from, to) & set);
  const steps: Step[] = [];
  const apply = (from: number, via: number, to: number): void => {
    const [left, right] = [read(from, via), read(via, to)];
    const result = read(from, to) & calculus.compose(left, right);
    if (result === read(from, to)) return;
    write(from, to, result);
    steps.push({ from, via, to, left, right, result });
  };
  for (const change of changes) {
    // A step on the claimed pair is shown in the direction in which the user asked for it.
    const backwards = change.from === claim.to && change.to === claim.from;
    const { from, to } = backwards ? claim : change;
    apply(from, change.cause, to);
    if (bothWays) apply(to, change.cause, from);
  }
  return isSubset(read(claim.from, claim.to), claim.set) ? steps : null;
}

/** `changes` are the compositions by which closure reached the claim from the network's constraints, in order. */
export function deriveSteps(network: Network, changes: readonly Change[], claim: Claim): Step[] {
  if (changes.length === 0) return [];
  // Where the converse does not distribute over composition, a pair may have been narrowed in the other direction.
  const bothWays = replay(network, changes, claim, false) === null;
  let kept = changes;
  const prunable = changes.length <= MAX_PRUNED_STEPS ? changes.length : 0;
  for (let index = prunable - 1; index >= 0; index--) {
    const fewer = kept.toSpliced(index, 1);
    if (replay(network, fewer, claim, bothWays)) kept = fewer;
  }
  const steps = replay(network, kept, claim, bothWays);
  if (!steps) throw new Error('The recorded derivation does not reach its claim');
  return steps;
}

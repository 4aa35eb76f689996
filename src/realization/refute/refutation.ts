import type { Pair } from '../../algebra/network.ts';
import type { RelationSet } from '../../algebra/relation-set.ts';

/** One case of a split. Its refutation is filled in when it is found. */
export interface RefutedCase {
  readonly set: RelationSet;
  refutation?: Refutation;
}

/** Why a network cannot be drawn, in a form that can be checked without the code that found it. */
export type Refutation =
  /** Closure empties a pair. */
  | { readonly kind: 'closure' }
  /** No coordinates satisfy what the closed network says of these pairs. */
  | { readonly kind: 'conflict'; readonly pairs: readonly Pair[] }
  /** The network is refuted with each of these sets on one pair, and together they cover that pair's closed set. */
  | { readonly kind: 'split'; readonly pair: Pair; readonly cases: readonly RefutedCase[] };

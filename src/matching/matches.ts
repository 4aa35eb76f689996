// Finds the places where a map's geometry satisfies a pattern, which is a constraint network. A match puts each node of
// the pattern on another object of the map, such that the exact relation of every pair is one that the pattern allows.
//
// The pattern is closed first. That brings out the contacts that it implies, so that more nodes get their candidates
// from an index, and it gives every step more to check. plan.ts then orders the nodes, and backtracking.ts searches.

import type { Calculus } from '../algebra/calculus.ts';
import { constraintsOf, type Network, NetworkBuilder } from '../algebra/network.ts';
import { tooLarge } from '../base/limits.ts';
import { formatCount, Problem } from '../base/problem.ts';
import { asDipoleCalculus } from '../calculi/dipole-calculus.ts';
import { type Closure, closeNetwork, type SolverContext } from '../solver/closure.ts';
import { BacktrackingSearch, domainOf, type SearchContext, TimeIsUp } from './backtracking.ts';
import { type Box, objectsIn } from './box.ts';
import type { MapIndex } from './map-index.ts';
import { narrowDomains } from './narrow-domains.ts';
import { planSearch } from './plan.ts';

interface MatchOptions {
  limit: number;
  countOnly?: boolean;
  undirected?: boolean;
  bbox?: Box;
}

export interface MatchSummary {
  count: number;
  /** It is certain that no further match exists. */
  complete: boolean;
}

type MatchContext = SolverContext & { fine: Calculus };

function checkPattern({ calculus, nodes }: Network, map: MapIndex, options: MatchOptions, context: MatchContext): void {
  if (nodes.length > context.limits.maxSearchNodes) {
    const what = `The pattern has ${formatCount(nodes.length)} nodes`;
    throw tooLarge(context.limits, 'maxSearchNodes', what, 'Match a part of it.');
  }
  if (map.scene.kind !== 'poses') return;
  if (asDipoleCalculus(calculus).objects !== 'points') {
    const cure = 'Write the pattern in dra-opp, dra-op, opra-1 or opra-star-1.';
    throw new Problem(
      'invalid-input',
      `This map holds poses, which have no length for ${calculus.id} to relate. ${cure}`,
    );
  }
  if (options.undirected) {
    throw new Problem('invalid-input', 'undirected reverses segments, and this map holds poses. Leave it out.');
  }
}

/**
 * Lifts the pattern to dra-fp and closes it there. In dra-c, dra-lr and allen even an unlisted pair must have one of the
 * calculus's relations, which in dra-fp has to be stated as a constraint.
 */
function closePattern(pattern: Network, { fine, limits, budget }: MatchContext): Closure {
  const { nodes, distinctSets } = pattern;
  const { fromFine } = asDipoleCalculus(pattern.calculus);
  const lifted = { ...pattern, calculus: fine, distinctSets: distinctSets.map((set) => fromFine.preimage(set)) };
  const builder = new NetworkBuilder(fine);
  for (const { from, to, set } of constraintsOf(lifted)) builder.add(from, to, set);
  const covered = fromFine.domain;
  if (covered !== fine.universal) {
    for (let from = 0; from < nodes.length; from++) {
      for (let to = from + 1; to < nodes.length; to++) builder.add(from, to, covered);
    }
  }
  return closeNetwork(builder.build(nodes), { limits, budget });
}

/** Prepares the search for a closed pattern. The result is undefined if it is already clear that nothing matches. */
function startSearch(
  closed: Network,
  bbox: Box | undefined,
  context: SearchContext,
): Pick<BacktrackingSearch, 'next' | 'placements'> | undefined {
  const { map, undirected } = context;
  if (closed.nodes.length === 0) {
    // The empty pattern has one match, the empty one.
    let calls = 0;
    return { placements: new Int32Array(), next: () => calls++ === 0 };
  }
  const inBox = domainOf(objectsIn(map.scene, bbox), map);
  if (inBox.objects.length < closed.nodes.length) return undefined;
  const steps = planSearch(closed, map, undirected);
  const domains = closed.nodes.map(() => inBox);
  narrowDomains(steps, domains, context);
  return domains.some(({ objects }) => objects.length === 0)
    ? undefined
    : new BacktrackingSearch(steps, domains, context);
}

/** Yields each match as a list of placements, one for each node of the pattern. With `countOnly` it only counts. */
export function* findMatches(
  pattern: Network,
  map: MapIndex,
  options: MatchOptions,
  context: MatchContext,
): Generator<Int32Array, MatchSummary> {
  checkPattern(pattern, map, options, context);
  const { limit, countOnly, undirected = false, bbox } = options;
  const { status, network } = closePattern(pattern, context);
  if (status !== 'closed') return { count: 0, complete: status === 'inconsistent' };
  let count = 0;
  try {
    const search = startSearch(network, bbox, {
      map,
      undirected,
      budget: context.budget,
      progress: () => ({ matches: count }),
    });
    while (search?.next()) {
      // The search goes one match past the limit, to learn whether the list is complete.
      if (count === limit) return { count, complete: false };
      count++;
      if (!countOnly) yield search.placements.slice();
    }
    return { count, complete: true };
  } catch (error) {
    if (error instanceof TimeIsUp) return { count, complete: false };
    throw error;
  }
}

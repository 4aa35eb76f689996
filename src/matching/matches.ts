// Finds the places where a map's geometry satisfies a pattern, which is a constraint network. A match puts each node of
// the pattern on another object of the map, such that the exact relation of every pair is one that the pattern allows.
// angle-tolerance.ts lets a pair count as having further relations, and violation-cases.ts lets constraints be broken.
//
// What is known of the pairs' true relations is closed first. That brings out the contacts that it implies, so that
// more nodes get their candidates from an index, and it gives every step more to check. plan.ts then orders the nodes,
// and backtracking.ts searches.

import type { Calculus } from '../algebra/calculus.ts';
import { type Network, NetworkBuilder } from '../algebra/network.ts';
import type { Progress } from '../base/budget.ts';
import { tooLarge } from '../base/limits.ts';
import { formatCount, Problem } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import { asDipoleCalculus } from '../calculi/dipole-calculus.ts';
import { closeNetwork, type SolverContext } from '../solver/closure.ts';
import { AngleTolerance } from './angle-tolerance.ts';
import { BacktrackingSearch, type SearchContext, TimeIsUp } from './backtracking.ts';
import type { Box } from './box.ts';
import type { MapIndex } from './map-index.ts';
import { narrowDomains } from './narrow-domains.ts';
import { NearbyIndex } from './nearby-index.ts';
import { givenConstraints, impliedConstraints } from './pattern-constraints.ts';
import { planSearch, type Test } from './plan.ts';
import { type ViolationCase, violationCases } from './violation-cases.ts';

interface MatchOptions {
  limit: number;
  countOnly?: boolean;
  undirected?: boolean;
  bbox?: Box;
  angleTolerance?: number;
  maxViolations?: number;
}

export interface MatchSummary {
  count: number;
  /** It is certain that no further match exists. */
  complete: boolean;
}

type MatchContext = SolverContext & { fine: Calculus };
type Search = Pick<BacktrackingSearch, 'next' | 'placements'>;

export function checkPatternSize(nodeCount: number, limits: Limits): void {
  if (nodeCount <= limits.maxSearchNodes) return;
  throw tooLarge(limits, 'maxSearchNodes', `The pattern has ${formatCount(nodeCount)} nodes`, 'Match a part of it.');
}

function checkKindOfMap({ calculus }: Network, { scene: { kind } }: MapIndex, options: MatchOptions): void {
  const { objects } = asDipoleCalculus(calculus);
  if (kind === 'intervals' && options.angleTolerance) {
    const cause = 'This map holds intervals, which lie on one line and have no angles for angleTolerance';
    throw new Problem('invalid-input', `${cause}. Leave it out.`);
  }
  if (kind !== 'poses') return;
  if (objects !== 'points') {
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

/** Closes what a case says of the true relations. The result is undefined if that is inconsistent. */
function closeCase({ held, broken }: ViolationCase, { nodes }: Network, context: MatchContext): Network | undefined {
  const { fine } = context;
  const builder = new NetworkBuilder(fine);
  for (const { from, to, trueRelations } of held) builder.add(from, to, trueRelations);
  // The true relation is always permitted, so it is none of those that a broken constraint allows.
  for (const { from, to, set } of broken) builder.add(from, to, fine.universal & ~set);
  const { status, network } = closeNetwork(builder.build(nodes), context);
  if (status === 'unknown') throw new TimeIsUp();
  return status === 'closed' ? network : undefined;
}

/** The closed network settles a constraint that is held or broken, unless the tolerance can change its outcome. */
function testsOfCase({ held, broken, open }: ViolationCase): Test[] {
  const testsFor = (constraints: ViolationCase['held'], must: Test['must']): Test[] =>
    constraints.filter(({ set, trueRelations }) => set !== trueRelations).map((constraint) => ({ constraint, must }));
  return [...testsFor(held, 'hold'), ...testsFor(broken, 'break'), ...open.map((constraint) => ({ constraint }))];
}

/** Prepares the search for one case. The result is undefined if it is already clear that nothing matches. */
function startSearch(closed: Network, theCase: ViolationCase, context: SearchContext): Search | undefined {
  if (closed.nodes.length === 0) {
    // The empty pattern has one match, the empty one.
    let calls = 0;
    return { placements: new Int32Array(), next: () => calls++ === 0 };
  }
  const steps = planSearch(closed, testsOfCase(theCase), context);
  const domains = closed.nodes.map(() => context.region);
  narrowDomains(steps, domains, context);
  return domains.some(({ objects }) => objects.length === 0)
    ? undefined
    : new BacktrackingSearch(steps, domains, context, theCase.furtherViolations);
}

/** The searches that together find every match once, those with fewer violations first. */
function* searchesFor(
  pattern: Network,
  map: MapIndex,
  options: MatchOptions,
  context: MatchContext,
  progress: () => Progress,
): Generator<[Search, ViolationCase]> {
  const { budget } = context;
  const { undirected = false } = options;
  const region = map.region(options.bbox);
  if (region.objects.length < pattern.nodes.length) return;
  const tolerance = options.angleTolerance ? new AngleTolerance(region, options.angleTolerance) : undefined;
  const searchContext = { map, region, undirected, budget, progress, nearby: tolerance && new NearbyIndex(tolerance) };
  const given = givenConstraints(pattern, map, tolerance);
  const implied = impliedConstraints(pattern, map, tolerance);
  let isFirst = true;
  for (const ofGiven of violationCases(given, pattern.nodes.length, options.maxViolations ?? 0)) {
    // Cases can be many, and each too short for its own search to read the clock.
    if (!isFirst && budget.spent(progress)) throw new TimeIsUp();
    isFirst = false;
    const theCase = { ...ofGiven, held: ofGiven.held.concat(implied) };
    const closed = closeCase(theCase, pattern, context);
    const search = closed && startSearch(closed, theCase, searchContext);
    if (search) yield [search, theCase];
  }
}

function withViolations(placements: Int32Array, { broken, open }: ViolationCase): Int32Array {
  if (broken.length + open.length === 0) return placements.slice();
  const violated = broken.concat(open.filter(({ from, to, holds }) => !holds(placements[from], placements[to])));
  return Int32Array.from([...placements, ...violated.map(({ index }) => index).sort((a, b) => a - b)]);
}

/**
 * Yields each match as a placement for each node of the pattern, followed by the indexes of the constraints that it
 * breaks. With `countOnly` it only counts.
 */
export function* findMatches(
  pattern: Network,
  map: MapIndex,
  options: MatchOptions,
  context: MatchContext,
): Generator<Int32Array, MatchSummary> {
  checkPatternSize(pattern.nodes.length, context.limits);
  checkKindOfMap(pattern, map, options);
  const { limit, countOnly } = options;
  let count = 0;
  const progress = (): Progress => ({ matches: count });
  try {
    for (const [search, theCase] of searchesFor(pattern, map, options, context, progress)) {
      while (search.next()) {
        // The search goes one match past the limit, to learn whether the list is complete.
        if (count === limit) return { count, complete: false };
        count++;
        if (!countOnly) yield withViolations(search.placements, theCase);
      }
    }
    return { count, complete: true };
  } catch (error) {
    if (error instanceof TimeIsUp) return { count, complete: false };
    throw error;
  }
}

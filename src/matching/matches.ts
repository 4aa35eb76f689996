// Finds where a map's true geometry satisfies a pattern.
// Closing the pattern first brings out the contacts that it implies, and gives every step more to check.

import type { Calculus } from '../algebra/calculus.ts';
import { constraintsOf, type Network, NetworkBuilder } from '../algebra/network.ts';
import { tooLarge } from '../base/limits.ts';
import { formatCount, Problem } from '../base/problem.ts';
import { asDipoleCalculus } from '../calculi/dipole-calculus.ts';
import { type Closure, closeNetwork, type SolverContext } from '../solver/closure.ts';
import { type Domain, domainOf, type Ground, TimeIsUp, Walk } from './backtracking.ts';
import { type Box, objectsIn } from './box.ts';
import type { MapIndex } from './map-index.ts';
import { objectOf } from './placement.ts';
import { forcesContact, planSearch, type Step } from './plan.ts';

export interface MatchOptions {
  limit: number;
  countOnly?: boolean;
  undirected?: boolean;
  bbox?: Box;
}

export interface MatchSummary {
  count: number;
  /** No further match exists. */
  complete: boolean;
}

export type MatchContext = SolverContext & { fine: Calculus };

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

/** In dra-fp, where a pair that dra-c, dra-lr or allen leave open is a constraint too. */
function closePattern(pattern: Network, { fine, limits, budget }: MatchContext): Closure {
  const { nodes, palette } = pattern;
  const { fromFine } = asDipoleCalculus(pattern.calculus);
  const lifted = { ...pattern, calculus: fine, palette: palette.map((set) => fromFine.preimage(set)) };
  const covered = fromFine.domain;
  const whole = new NetworkBuilder(fine);
  for (const { from, to, set } of constraintsOf(lifted)) whole.add(from, to, set);
  for (let from = 0; from < nodes.length && covered !== fine.universal; from++) {
    for (let to = from + 1; to < nodes.length; to++) whole.add(from, to, covered);
  }
  return closeNetwork(whole.build(nodes), { limits, budget });
}

/** The runs of steps that hang together by contact, each without its checks against the others. */
function clusters(steps: readonly Step[]): Step[][] {
  const found: Step[][] = [];
  const inside = new Set<number>();
  for (const { node, checks, source } of steps) {
    const joins = source !== undefined && forcesContact(source) && inside.has(source.from);
    if (!joins) {
      found.push([]);
      inside.clear();
    }
    found[found.length - 1].push({ node, checks: checks.filter(({ from }) => inside.has(from)), source });
    inside.add(node);
  }
  return found;
}

/** A later cluster is tried again for every match of the earlier ones, so where it can begin is found once. */
function narrowDomains(steps: readonly Step[], domains: Domain[], ground: Ground): void {
  for (const cluster of clusters(steps).slice(1)) {
    if (cluster.length === 1) continue;
    const [{ node }] = cluster;
    const walk = new Walk(cluster, domains, ground);
    const beginnings: number[] = [];
    for (; walk.next(); walk.skipFirstObject()) beginnings.push(objectOf(walk.placements[node]));
    domains[node] = domainOf(beginnings, ground.map);
  }
}

/** Something that steps through the matches, or nothing if there can be none. */
function startWalk(
  closed: Network,
  bbox: Box | undefined,
  ground: Ground,
): Pick<Walk, 'next' | 'placements'> | undefined {
  const { map, undirected } = ground;
  if (closed.nodes.length === 0) {
    // The empty pattern has one match, the empty one.
    let asked = 0;
    return { placements: new Int32Array(), next: () => asked++ === 0 };
  }
  const everywhere = domainOf(objectsIn(map.scene, bbox), map);
  if (everywhere.objects.length < closed.nodes.length) return undefined;
  const steps = planSearch(closed, map, undirected);
  const domains = closed.nodes.map(() => everywhere);
  narrowDomains(steps, domains, ground);
  return domains.some(({ objects }) => objects.length === 0) ? undefined : new Walk(steps, domains, ground);
}

/** Yields each match as a placement for each node of the pattern. With `countOnly` it yields none. */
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
    const walk = startWalk(network, bbox, {
      map,
      undirected,
      budget: context.budget,
      progress: () => ({ matches: count }),
    });
    while (walk?.next()) {
      if (count === limit) return { count, complete: false };
      count++;
      if (!countOnly) yield walk.placements.slice();
    }
    return { count, complete: true };
  } catch (error) {
    if (error instanceof TimeIsUp) return { count, complete: false };
    throw error;
  }
}

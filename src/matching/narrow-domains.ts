// Speeds up a pattern that has several parts which need not touch each other.
//
// The search for a later part scans the map, and does so again for every match of the parts before it. So each later
// part is first searched on its own, once, and the domain of its first node is cut down to the objects where it can
// begin. If it occurs nowhere, that domain is empty and the whole search is spared.
import { BacktrackingSearch, type Domain, type SearchContext } from './backtracking.ts';
import { objectOf } from './placement.ts';
import { forcesContact, type Step } from './plan.ts';
import { regionOf } from './region.ts';

/**
 * Splits a plan into runs of steps, in which every node but the first must touch an earlier node of its run. The checks
 * against other runs are dropped, and so are the constraints that may be broken, so that each run can be searched alone.
 */
function touchingParts(steps: readonly Step[]): Step[][] {
  const parts: Step[][] = [];
  const nodesOfPart = new Set<number>();
  for (const { node, checks, tests, source } of steps) {
    const continuesPart = source !== undefined && forcesContact(source) && nodesOfPart.has(source.from);
    if (!continuesPart) {
      parts.push([]);
      nodesOfPart.clear();
    }
    const checksInPart = checks.filter(({ from }) => nodesOfPart.has(from));
    nodesOfPart.add(node);
    const testsInPart = tests.filter(
      ({ constraint: { from, to }, must }) => must !== undefined && nodesOfPart.has(from) && nodesOfPart.has(to),
    );
    parts[parts.length - 1].push({ node, checks: checksInPart, tests: testsInPart, source });
  }
  return parts;
}

/** Replaces the entries of `domains` for the nodes at which the plan's later parts begin. */
export function narrowDomains(steps: readonly Step[], domains: Domain[], context: SearchContext): void {
  for (const part of touchingParts(steps).slice(1)) {
    // A single node can be placed anywhere.
    if (part.length === 1) continue;
    const [{ node: firstNode }] = part;
    const search = new BacktrackingSearch(part, domains, context);
    const firstObjects: number[] = [];
    while (search.next()) {
      firstObjects.push(objectOf(search.placements[firstNode]));
      search.skipFirstObject();
    }
    domains[firstNode] = regionOf(context.map, new Int32Array(firstObjects));
  }
}

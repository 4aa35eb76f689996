// Divides the matches that break a given number of constraints into cases, so that each can still be searched by index.
//
// An index can supply a node's candidates only through a constraint that is known to hold. So a spanning forest is
// taken from the constraints that have an index. Either all of it holds, or one of its constraints is the first that is
// broken. Then those before it hold, the forest is completed without it, and the same is asked again. Every match falls
// into exactly one case, and a case needs a scan only if its broken constraints really cut the pattern apart.
import { has } from '../algebra/relation-set.ts';
import { DisjointSets } from '../base/disjoint-sets.ts';
import { FINE_IDENTITY } from '../calculi/dra-fp.ts';
import { rankOf } from './map-index.ts';
import type { PatternConstraint } from './pattern-constraints.ts';

export interface ViolationCase {
  held: readonly PatternConstraint[];
  broken: readonly PatternConstraint[];
  /** Exactly `furtherViolations` of these are broken, and the search finds out which. */
  open: readonly PatternConstraint[];
  furtherViolations: number;
}

/** The open constraints that join what the held ones leave apart, by Kruskal's method: the narrowest lookups first. */
function completeForest({ held, open }: ViolationCase, nodeCount: number): PatternConstraint[] {
  const parts = new DisjointSets(nodeCount);
  for (const { from, to } of held) parts.join(from, to);
  const indexed = open.filter(({ lookup }) => lookup !== 'scan').sort((a, b) => rankOf(a.lookup) - rankOf(b.lookup));
  return indexed.filter(({ from, to }) => {
    const joinsParts = parts.find(from) !== parts.find(to);
    parts.join(from, to);
    return joinsParts;
  });
}

function* subdivide(whole: ViolationCase, nodeCount: number): Generator<ViolationCase> {
  const { held, broken, open, furtherViolations } = whole;
  if (furtherViolations > open.length) return;
  if (furtherViolations === 0) {
    yield { ...whole, held: held.concat(open), open: [] };
    return;
  }
  const forest = completeForest(whole, nodeCount);
  const openWithout = (decided: readonly PatternConstraint[]): PatternConstraint[] => {
    const isDecided = new Set(decided);
    return open.filter((constraint) => !isDecided.has(constraint));
  };
  const rest = openWithout(forest);
  if (furtherViolations <= rest.length) yield { ...whole, held: held.concat(forest), open: rest };
  for (const [at, firstBroken] of forest.entries()) {
    const part = {
      held: held.concat(forest.slice(0, at)),
      broken: [...broken, firstBroken],
      open: openWithout(forest.slice(0, at + 1)),
      furtherViolations: furtherViolations - 1,
    };
    yield* subdivide(part, nodeCount);
  }
}

/** The cases of all matches that break at most `maxViolations` constraints, those with fewer first. */
export function* violationCases(
  constraints: readonly PatternConstraint[],
  nodeCount: number,
  maxViolations: number,
): Generator<ViolationCase> {
  // An empty set is broken by every match. A node has the identity to itself, so that is settled in advance too.
  const isNeverHeld = ({ from, to, set }: PatternConstraint): boolean =>
    set === 0n || (from === to && !has(set, FINE_IDENTITY));
  const broken = constraints.filter(isNeverHeld);
  const open = constraints.filter((constraint) => constraint.from !== constraint.to && !isNeverHeld(constraint));
  const most = Math.min(maxViolations - broken.length, open.length);
  for (let furtherViolations = 0; furtherViolations <= most; furtherViolations++) {
    yield* subdivide({ held: [], broken, open, furtherViolations }, nodeCount);
  }
}

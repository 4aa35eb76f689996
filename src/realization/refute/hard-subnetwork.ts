// Finds a small part of a network that resists drawing, for the prover. Its time grows steeply with every
// unknown, while a sketch takes a millisecond. Whatever is dropped here only weakens the network, so a
// refutation of what is left is one of the whole.

import { constraintsOf, type Network, restrictNodes } from '../../algebra/network.ts';
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import { planOf, type Task } from '../approximate/case-search.ts';
import { grow, type Outcome } from '../approximate/incremental.ts';
import { sharpen } from '../approximate/refine.ts';
import type { Plan } from '../merged-geometry.ts';
import { ANY_SHAPE, type Link, maskAt, type Shapes, TURN_SLOT, without } from '../relaxation.ts';
import type { Clause } from './formula.ts';

const SIZES = [6, 9, 14, 20];

export interface Suspect {
  nodeCount: number;
  clauses: readonly Clause[];
}

/**
 * The given constraints with all their cases, and the hulls of the derived ones. A solution has a relation of each
 * closed set, and so the shape of its hull and of one of its cases.
 */
export function withCases({ given, closed, shapes }: Task): Suspect {
  const size = given.nodes.length;
  const wanted = new Map([...constraintsOf(given)].map(({ from, to, set }) => [from * size + to, set]));
  const clauses = [...constraintsOf(closed)].map(({ from, to, set }): Clause => {
    const open = !shapes.settles(set, wanted.get(from * size + to) ?? closed.calculus.universal);
    return { from, to, shape: shapes.hull(set), cases: open ? shapes.cases(set).map(({ shape }) => shape) : undefined };
  });
  return { nodeCount: size, clauses: clauses.filter(({ shape, cases }) => shape !== ANY_SHAPE || cases) };
}

/** Shares one unit of blame among the nodes of the failing pairs. */
export function accuse(blame: Float64Array, failing: Outcome['failing']): void {
  for (const { from, to } of failing) {
    blame[from] += 0.5 / failing.length;
    blame[to] += 0.5 / failing.length;
  }
}

/** The most blamed node, then again and again the one that is most blamed and most tied to those chosen. */
export function nodesAround(closed: Network, blame: Float64Array, count: number, random: Random): number[] {
  const { from, to } = closed;
  const most = blame.reduce((a, b) => Math.max(a, b), 1e-9);
  const score = blame.map((share) => (4 * share * random.between(0.5, 1.5)) / most + random.next() / 2);
  const pulls = closed.palette.map((set) => ((set & (set - 1n)) === 0n ? 1 : 0.3));
  const chosen: number[] = [];
  while (chosen.length < Math.min(count, score.length)) {
    const node = score.reduce((best, value, index) => (value > score[best] ? index : best), 0);
    chosen.push(node);
    score[node] = Number.NEGATIVE_INFINITY;
    for (let c = 0; c < from.length; c++) {
      if (from[c] === node || to[c] === node) score[from[c] + to[c] - node] += pulls[closed.set[c]];
    }
  }
  return chosen.sort((a, b) => a - b);
}

/** A plan on some nodes of a network. */
export interface Piece {
  nodes: readonly number[];
  plan: Plan;
}

export class SuspectSearch {
  constructor(
    private readonly random: Random,
    private readonly budget: Budget,
    /** How many sketches must fail for a plan to count as resisting. */
    private readonly patience: number,
  ) {}

  /**
   * A few nodes near the blame whose hulls resist drawing, none of which can be left out. Dropping a node only drops
   * constraints. That a plan resists is a guess, and decides only what the prover is asked.
   */
  nodes(closed: Network, shapes: Shapes, blame: Float64Array): Piece | null {
    for (const size of SIZES) {
      const near = nodesAround(closed, blame, size, this.random);
      const among = restrictNodes(closed, near);
      const planOn = (kept: readonly number[]): Plan => planOf(restrictNodes(among, kept), shapes);
      let kept = [...near.keys()];
      if (this.resists(planOn(kept))) {
        for (const node of this.random.shuffled(kept)) {
          const fewer = kept.filter((other) => other !== node);
          if (this.resists(planOn(fewer))) kept = fewer;
        }
        return { nodes: kept.map((index) => near[index]), plan: planOn(kept) };
      }
      if (size >= closed.nodes.length || this.budget.spent()) break;
    }
    return null;
  }

  /** The same nodes with only the letters and turns that the resistance needs. Each step only opens a slot or a link. */
  letters(plan: Plan): Plan {
    let links = this.random.shuffled(plan.links);
    const weaken = (index: number, shape: number): boolean => {
      const weaker = links.map((link, at): Link => (at === index ? { ...link, shape } : link));
      const resists = shape !== links[index].shape && this.resists({ ...plan, links: weaker });
      if (resists) links = weaker;
      return resists;
    };
    for (let index = 0; index < links.length; index++) {
      if (weaken(index, ANY_SHAPE)) continue;
      for (let slot = 0; slot <= TURN_SLOT; slot++) {
        if (maskAt(links[index].shape, slot) !== 127) weaken(index, without(links[index].shape, slot));
      }
    }
    return { ...plan, links: links.filter(({ shape }) => shape !== ANY_SHAPE) };
  }

  private resists(plan: Plan): boolean {
    for (let attempt = 0; attempt < this.patience && !this.budget.spent(); attempt++) {
      const { sketch, failing } = grow(plan, this.random, this.budget);
      if (failing.length === 0 && sharpen(sketch, this.budget).length === 0) return false;
    }
    return !this.budget.spent();
  }
}

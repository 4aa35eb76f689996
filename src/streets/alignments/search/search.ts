// The search as a whole. From each of a few seed edges, a beam search lays the sketch on the map, edge by edge. The best
// places are then searched again from other edges and in each style, which mends early mistakes and makes their scores
// comparable.
import type { LinkAnchor } from '../anchors.ts';
import { distinctPlaces, type Match } from '../results/places.ts';
import { Beam } from './beam.ts';
import { type Context, contextOf, type Task } from './context.ts';
import { type Hypothesis, type Route, routeOfArc, routesOf } from './hypothesis.ts';
import { seedArcs } from './plan.ts';
import { addSeeds } from './seeds.ts';
import { extend } from './step.ts';
import { STYLES } from './styles.ts';

const FIRST_WIDTH = 1500;
const NARROWING = 0.75;
const SEEDS = 4;
const REFINED_PLACES = 6;
const REFINING_WIDTH = 40;
const NODES_NEAR_ANCHOR = 100;
const ITEMS_PER_CHECK = 32;

export interface Outcome {
  /** Distinct places, best first. */
  readonly matches: readonly Match[];
  readonly isComplete: boolean;
}

class Search {
  readonly matches: Match[] = [];
  isComplete = true;
  private readonly edgeCount: number;

  constructor(private readonly task: Task) {
    this.edgeCount = task.sketch.edges.length;
  }

  fromEverywhere(): void {
    const { sketch, links } = this.task;
    const origins = Array.from({ length: links.nodeCount }, (_, node) => node);
    for (const [index, seed] of seedArcs(sketch, sketch.edges.keys(), SEEDS).entries()) {
      if (this.isOutOfTime()) return;
      this.run(contextOf(this.task, seed, STYLES[index % STYLES.length]), origins, FIRST_WIDTH);
    }
  }

  fromAnchor(anchor: LinkAnchor): void {
    const { sketch, links } = this.task;
    const near = anchor.nodes.flatMap((node) => links.nodesNear(links.x[node], links.y[node], NODES_NEAR_ANCHOR));
    const origins = [...new Set(near)];
    for (const [index, seed] of seedArcs(sketch, anchor.edges, 8).entries()) {
      if (this.isOutOfTime()) return;
      const context = contextOf(this.task, seed, STYLES[index % STYLES.length]);
      this.run(context, origins, FIRST_WIDTH / 3, (route) => anchor.isMetBy(route));
    }
  }

  refine(places: readonly Match[]): void {
    const { sketch, links } = this.task;
    const count = Math.max(1, Math.min(5, Math.round(300 / this.edgeCount)));
    for (const seed of seedArcs(sketch, sketch.edges.keys(), count)) {
      for (const style of STYLES) {
        if (this.isOutOfTime()) return;
        const context = contextOf(this.task, seed, style);
        for (const { routes } of places) {
          const arcs = routeOfArc(routes, seed)?.arcs;
          if (!arcs) continue;
          const endsAlike = (route: Route): boolean => route.arcs[route.arcs.length - 1] === arcs[arcs.length - 1];
          this.run(context, [links.head[arcs[0] ^ 1]], REFINING_WIDTH, endsAlike);
        }
      }
    }
  }

  private run(
    context: Context,
    origins: readonly number[],
    firstWidth: number,
    accepts?: (route: Route) => boolean,
  ): void {
    const lastWidth = Math.min(firstWidth, Math.max(12, Math.min(150, Math.round(6000 / this.edgeCount))));
    const widthAt = (step: number): number => Math.max(lastWidth, Math.round(firstWidth * NARROWING ** step));
    const isDue = (route: Route): boolean => (context.anchorsDue.get(0) ?? []).every((anchor) => anchor.isMetBy(route));
    const seeds = new Beam(2 * widthAt(0));
    context.assignment.moveTo(undefined);
    this.forEach(origins, (origin) =>
      addSeeds(context, origin, seeds, (route) => isDue(route) && (accepts?.(route) ?? true)),
    );
    let hypotheses: Hypothesis[] = seeds.best();
    for (let step = 1; step < this.edgeCount && hypotheses.length > 0; step++) {
      const beam = new Beam(widthAt(step));
      this.forEach(hypotheses, (parent) => extend(context, parent, step, beam));
      if (!this.isComplete) break;
      hypotheses = beam.best();
    }
    for (const hypothesis of hypotheses.slice(0, lastWidth)) {
      this.matches.push({ score: hypothesis.score, routes: routesOf(hypothesis, this.edgeCount) });
    }
  }

  private forEach<T>(items: readonly T[], visit: (item: T) => void): void {
    for (let at = 0; at < items.length; at++) {
      if (at % ITEMS_PER_CHECK === 0 && this.isOutOfTime()) return;
      visit(items[at]);
    }
  }

  private isOutOfTime(): boolean {
    if (this.task.budget.spent()) this.isComplete = false;
    return !this.isComplete;
  }
}

export function search(task: Task, limit: number): Outcome {
  const search = new Search(task);
  const [anchor] = [...task.anchors].sort((a, b) => a.edges.length - b.edges.length);
  if (anchor) search.fromAnchor(anchor);
  else search.fromEverywhere();
  const found = distinctPlaces(task, search.matches, REFINED_PLACES);
  search.refine(found.filter(({ score }) => score > found[0].score - 15));
  return { matches: distinctPlaces(task, search.matches, Math.max(limit, 20)), isComplete: search.isComplete };
}

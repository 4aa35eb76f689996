// The search as a whole. From each of a few seed edges, a beam search lays the sketch on the map. The best places are
// then searched again from other edges and in each style, which mends early mistakes and gives each the same chances.
// The effort follows from the sizes of the map and the sketch, never from the clock, so an answer can be repeated.
import { isOutOfTime } from '../../../base/problem.ts';
import type { LinkAnchor } from '../anchors.ts';
import { type Context, contextOf, type Task } from './context.ts';
import { type Route, routeOfArc, routesOf } from './hypothesis.ts';
import { distinctPlaces, type Match } from './places.ts';
import { seedArcs } from './plan.ts';
import { type Effort, type Origins, run } from './run.ts';
import { ScalePrior } from './scale-prior.ts';
import { BY_EYE, FROM_MEMORY, STYLES } from './styles.ts';

/** A seed fails if it is drawn wrongly, so there are several. A small task can afford more of them. */
const MIN_SEEDS = 8;
const MAX_SEEDS = 12;
/** The work for all seeds together, counted in arcs of the map. An edge of the sketch costs as much as many arcs. */
const SEED_WORK = 60_000;
const ARCS_PER_EDGE = 100;
/** The first width of the beam is this many times the square root of the number of arcs, and at least the minimum. */
const WIDTH_FACTOR = 7;
const MIN_FIRST_WIDTH = 250;
/** The last width, for a sketch of up to `FULL_EFFORT_EDGES`. A larger one tells places apart early and needs less. */
const LAST_WIDTH = 100;
const MIN_LAST_WIDTH = 12;
const FULL_EFFORT_EDGES = 50;
const WIDTH_PER_SEED = 12;
/**
 * No more seeds are tried once the best place has one of these leads, and so many seeds have found it best. Agreement
 * without a lead is not enough: where blocks repeat, several seeds agree on a wrong place as readily as on the true one.
 */
const SETTLED = [
  { lead: 14, seeds: 1 },
  { lead: 7, seeds: 2 },
  { lead: 4, seeds: 3 },
];
/** The lead is over all other places, and over this gain for each edge, which a wrong place often has. */
const SETTLED_GAIN = 1.2;
/** So many places are searched again, if they are within this much of the best score, from so many edges. */
const REFINED_PLACES = 5;
const REFINED_LAG = 12;
const REFINING_SEEDS = 4;
const REFINING_WIDTH = 30;
/** The seeds of an anchored line start at one of this many nodes around the anchor. */
const NODES_NEAR_ANCHOR = 100;
/** The confidences are shared among at least this many places, however few are asked for. */
const MIN_PLACES = 20;

export interface Outcome {
  /** Distinct places, best first. */
  readonly matches: readonly Match[];
  readonly isComplete: boolean;
}

class Search {
  readonly matches: Match[] = [];
  private readonly prior: ScalePrior;
  /** The share of the full effort that each edge of the sketch gets. */
  private readonly share: number;

  constructor(private readonly task: Task) {
    this.prior = new ScalePrior(task);
    this.share = Math.min(1, FULL_EFFORT_EDGES / task.sketch.edges.length);
  }

  fromEverywhere(): void {
    const { sketch, links } = this.task;
    const affordable = Math.round(SEED_WORK / (links.head.length + ARCS_PER_EDGE * sketch.edges.length));
    const seeds = seedArcs(sketch, sketch.edges.keys(), Math.max(MIN_SEEDS, Math.min(MAX_SEEDS, affordable)));
    this.explore(seeds, { arcs: links.outArcs });
  }

  /** Any edge of the line may be the one that runs along the anchor, so each is a seed. */
  fromAnchor(anchor: LinkAnchor): void {
    const { sketch, links } = this.task;
    const near = anchor.nodes.flatMap((node) => links.nodesNear(links.x[node], links.y[node], NODES_NEAR_ANCHOR));
    const arcs = [...new Set([...anchor.nodes, ...near])].flatMap((node) => [...links.arcsFrom(node)]);
    const seeds = seedArcs(sketch, anchor.edges, 2 * MAX_SEEDS);
    // The other way round, a seed can start from either of its ends, and is tried in the other style.
    const bothWays = seeds.flatMap((seed) => [seed, seed ^ 1]);
    this.explore(bothWays, { arcs, accepts: (route) => anchor.isMetBy(route) });
  }

  refine(): void {
    const { sketch } = this.task;
    const best = distinctPlaces(this.task, this.matches, REFINED_PLACES);
    const places = best.filter(({ score }) => score > best[0].score - REFINED_LAG);
    const width = this.scaled(REFINING_WIDTH);
    for (const seed of seedArcs(sketch, sketch.edges.keys(), Math.ceil(REFINING_SEEDS * this.share))) {
      for (const style of STYLES) {
        const context = contextOf(this.task, seed, style);
        for (const { routes } of places) {
          const arcs = routeOfArc(routes, seed)?.arcs;
          if (!arcs) continue;
          const origins = { arcs: [arcs[0]], accepts: (route: Route) => route.arcs.at(-1) === arcs.at(-1) };
          this.collect(context, origins, { firstWidth: width, lastWidth: width, widthPerSeed: width });
        }
      }
    }
  }

  private explore(seeds: readonly number[], origins: Origins): void {
    const firstWidth = Math.max(MIN_FIRST_WIDTH, Math.round(WIDTH_FACTOR * Math.sqrt(origins.arcs.length)));
    const effort = { firstWidth, lastWidth: this.scaled(LAST_WIDTH), widthPerSeed: WIDTH_PER_SEED };
    const winners: Match[] = [];
    for (const [index, seed] of seeds.entries()) {
      const known = this.matches.length;
      this.collect(contextOf(this.task, seed, index % 2 === 0 ? BY_EYE : FROM_MEMORY), origins, effort);
      winners.push(...distinctPlaces(this.task, this.matches.slice(known), 1));
      if (index > 0 && this.isSettled(winners)) return;
    }
  }

  /** Whether more seeds are unlikely to change the answer, given the best match from each so far. */
  private isSettled(winners: readonly Match[]): boolean {
    const [best, second] = distinctPlaces(this.task, this.matches, 2);
    if (!best) return false;
    const toBeat = Math.max(second?.score ?? 0, SETTLED_GAIN * this.task.sketch.edges.length);
    const agreeing = winners.filter((winner) => distinctPlaces(this.task, [best, winner], 2).length === 1).length;
    return SETTLED.some(({ lead, seeds }) => best.score >= toBeat + lead && agreeing >= seeds);
  }

  private scaled(width: number): number {
    return Math.max(MIN_LAST_WIDTH, Math.round(width * this.share));
  }

  private collect(context: Context, origins: Origins, effort: Effort): void {
    const { sketch, budget } = this.task;
    for (const hypothesis of run(context, origins, effort)) {
      const routes = routesOf(hypothesis, sketch.edges.length);
      this.matches.push({ score: hypothesis.score + this.prior.gainOf(routes), routes });
    }
    budget.throwIfSpent('aligning the sketch');
  }
}

export function search(task: Task, limit: number): Outcome {
  const search = new Search(task);
  const [anchor] = [...task.anchors].sort((a, b) => a.edges.length - b.edges.length);
  let isComplete = true;
  try {
    if (anchor) search.fromAnchor(anchor);
    else search.fromEverywhere();
    search.refine();
  } catch (error) {
    if (!isOutOfTime(error)) throw error;
    isComplete = false;
  }
  return { matches: distinctPlaces(task, search.matches, Math.max(limit, MIN_PLACES)), isComplete };
}

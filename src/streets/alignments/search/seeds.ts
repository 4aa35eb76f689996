// The first hypotheses of a search: the seed edge laid on each nearly straight route of the map. Each fixes a turn and a
// scale, and is ranked by how well the other streets at its two ends point the way that they are drawn.
import { chordOf, headOf, tailOf } from '../sketch/sketch-graph.ts';
import type { Beam } from './beam.ts';
import type { Context } from './context.ts';
import { childOf } from './extension.ts';
import { type Habits, learn, omissionCost, priorHabits } from './habits.ts';
import { NONE, type Placement, placeAtNode, type Route } from './hypothesis.ts';
import { MINOR_INVENTED_COST, type Shape, shapeGain, shapeOf } from './likelihood.ts';
import { drawnAt, omittedAt } from './placement.ts';

/** This allows a straight route past ten or more junctions, or one that turns off at a junction and passes a few. */
const MAX_SEED_COST = 5.5;
/** A route's chord may point another way than its first link, which can save this much of the cost at its start. */
const BEND_ALLOWANCE = 1;

export class Seeder {
  private readonly arc: number;
  private readonly tail: number;
  private readonly head: number;
  private readonly tailDegree: number;
  private readonly headDegree: number;
  /** The direction of the seed in the sketch. */
  private readonly drawnX: number;
  private readonly drawnY: number;
  private readonly shape: Shape;
  private readonly habits: Habits;
  private readonly omissionCost: number;

  constructor(
    private readonly context: Context,
    private readonly beam: Beam,
    private readonly accepts: (route: Route) => boolean,
  ) {
    const { sketch, plan } = context;
    [this.arc] = plan.arcs;
    [this.tail, this.head] = [tailOf(sketch, this.arc), headOf(sketch, this.arc)];
    [this.tailDegree, this.headDegree] = [this.tail, this.head].map((node) => sketch.arcsAt[node].length);
    [this.drawnX, this.drawnY] = chordOf(sketch, this.arc).map((value) => value / sketch.edges[this.arc >> 1].length);
    this.shape = shapeOf(sketch, this.arc);
    this.habits = priorHabits(plan.style);
    this.omissionCost = omissionCost(this.habits);
  }

  /** Adds the seeds whose route begins with this arc of the map. */
  addAlong(first: number): void {
    const { links, walker } = this.context;
    const start = links.head[first ^ 1];
    const headingOff = this.costToCome(this.tail, start, first ^ 1, links.unitX[first], links.unitY[first]);
    const omitted = omittedAt(this.tailDegree, links.degree[start]);
    const atStart = Math.max(0, headingOff - BEND_ALLOWANCE) + omitted * this.omissionCost;
    const maxCost = Math.min(MAX_SEED_COST, -this.beam.threshold - atStart);
    if (maxCost < 0) return;
    const aim = { x: 0, y: 0, maxLength: Infinity, maxCost, maxSlide: 0, omissionCost: this.omissionCost };
    walker.walkAlong(first, aim, () => this.consider(first, atStart));
  }

  /** The same as for a placement of an end of the seed, given the direction of the seed on the map. */
  private costToCome(node: number, mapNode: number, arrival: number, x: number, y: number): number {
    const { drawnX, drawnY } = this;
    const { placer } = this.context;
    return placer.costToCome(node, mapNode, NONE, 0, arrival, x * drawnX + y * drawnY, y * drawnX - x * drawnY);
  }

  private placed(node: number, mapNode: number, arrival: number, x: number, y: number): Placement {
    const { drawnX, drawnY } = this;
    const { placer, links } = this.context;
    const place = placeAtNode(links, mapNode);
    return placer.place(node, place, 0, arrival, x * drawnX + y * drawnY, y * drawnX - x * drawnY);
  }

  /** Most routes fail, so the cheap tests come first, and nothing is built until all have passed. */
  private consider(first: number, leastAtStart: number): void {
    const { arc, tail, head, tailDegree, headDegree, beam, habits } = this;
    const { links, walker } = this.context;
    const start = links.head[first ^ 1];
    const end = links.head[walker.arc];
    const needed = beam.threshold;
    const missing = Math.max(0, headDegree - links.degree[end]);
    if (!(-leastAtStart - walker.cost - missing * MINOR_INVENTED_COST > needed)) return;

    const omitted = omittedAt(tailDegree, links.degree[start]) + omittedAt(headDegree, links.degree[end]);
    const cost = walker.cost + omitted * this.omissionCost;
    const dx = links.x[end] - links.x[start];
    const dy = links.y[end] - links.y[start];
    const chord = Math.sqrt(dx * dx + dy * dy);
    const x = dx / chord;
    const y = dy / chord;
    const atEnd = this.costToCome(head, end, walker.arc, x, y);
    if (this.shape.costIfStraight - cost - atEnd <= needed) return;
    const atStart = this.costToCome(tail, start, first ^ 1, x, y);
    if (this.shape.costIfStraight - cost - atEnd - atStart <= needed) return;
    const score = shapeGain(this.shape, chord, walker.lengthTo(1), walker.areaTo(links.x[end], links.y[end])) - cost;
    if (!(score - atEnd - atStart > needed)) return;
    const route = walker.route(1);
    if (!this.accepts(route)) return;

    const drawn = drawnAt(tailDegree, links.degree[start]) + drawnAt(headDegree, links.degree[end]);
    const learnt = learn(habits, undefined, undefined, walker.passed + omitted, drawn);
    const [atTail, atHead] = [this.placed(tail, start, first ^ 1, x, y), this.placed(head, end, walker.arc, x, y)];
    const root = childOf(undefined, NONE, 0, { gain: 0, habits, route: undefined, placement: atTail });
    beam.add(childOf(root, arc, root.rank, { gain: score, habits: learnt, route, placement: atHead }));
  }
}

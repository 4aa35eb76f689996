// One edge of the sketch, about to be matched under one hypothesis: where it is expected, and how to score a route.
import type { LinkAnchor } from '../anchors.ts';
import { chordOf, headOf, tailOf } from '../sketch/sketch-graph.ts';
import type { Beam } from './beam.ts';
import type { Context } from './context.ts';
import { type Habits, omissionCost, varianceAcross, varianceAlong } from './habits.ts';
import type { Hypothesis, Placement, Route } from './hypothesis.ts';
import { directionGain, lengthGain, MAX_SLIDE, type Shape, shapeGain, shapeOf } from './likelihood.ts';
import { totalExpectedCost } from './placement.ts';
import type { Prediction } from './warp.ts';

/** No single route is worth more than this much in turns and omitted side streets. */
const MAX_ROUTE_COST = 8;

/** A decision about an edge, and what it adds to the score. */
export interface Decision {
  readonly gain: number;
  readonly habits: Habits;
  readonly route: Route | undefined;
  readonly placement: Placement | undefined;
}

export function childOf(parent: Hypothesis | undefined, arc: number, baseRank: number, decision: Decision): Hypothesis {
  const { gain, habits, route, placement } = decision;
  const rank = baseRank + gain - (placement ? totalExpectedCost(placement) : 0);
  return {
    parent,
    root: parent?.root ?? parent,
    depth: (parent?.depth ?? 0) + 1,
    score: (parent?.score ?? 0) + gain,
    rank,
    habits,
    arc,
    route,
    placement,
  };
}

export class Extension {
  readonly step: number;
  readonly head: number;
  readonly start: Placement;
  readonly prediction: Prediction;
  /** The edge's length in the sketch. */
  readonly length: number;
  /** The vector from the start to the predicted end, and its length. */
  readonly aimX: number;
  readonly aimY: number;
  readonly aimLength: number;
  /** The variances of the end's position along and across the edge, relative to the edge's length. */
  readonly along: number;
  readonly across: number;
  /** What a length and a direction gain if they are just as predicted. */
  readonly lengthGain: number;
  readonly directionGain: number;
  readonly omissionCost: number;
  private readonly shape: Shape;

  /** The assignment must hold the parent, and the tail of the arc must have a place. */
  constructor(
    readonly context: Context,
    readonly parent: Hypothesis,
    readonly arc: number,
    /** The parent's rank without the cost that was expected of this edge. */
    readonly baseRank: number,
    readonly beam: Beam,
    /** The anchors that this edge's route must meet. */
    readonly anchors: readonly LinkAnchor[],
  ) {
    const { sketch, plan, assignment } = context;
    const { length } = sketch.edges[arc >> 1];
    this.step = plan.stepOf[arc >> 1];
    this.head = headOf(sketch, arc);
    this.start = assignment.placements[tailOf(sketch, arc)] as Placement;
    this.prediction = plan.predictorOf(arc).predict(assignment.placements);
    this.length = length;
    this.shape = shapeOf(sketch, arc);
    this.aimX = this.prediction.x - this.start.place.x;
    this.aimY = this.prediction.y - this.start.place.y;
    this.aimLength = Math.sqrt(this.aimX * this.aimX + this.aimY * this.aimY);
    const relative = this.prediction.variance / (length * length);
    this.along = Math.min(1, relative * varianceAlong(parent.habits));
    this.across = Math.min(1, relative * varianceAcross(parent.habits));
    this.omissionCost = omissionCost(parent.habits);
    this.lengthGain = lengthGain(this.along);
    this.directionGain = directionGain(this.across);
  }

  /** A decision must gain more than this to be kept. */
  minGain(): number {
    return this.beam.threshold - this.baseRank;
  }

  maxSlide(): number {
    return MAX_SLIDE * this.prediction.scale;
  }

  /** Visits the routes that head along a vector, up to a length, and that could be kept if they gained the most. */
  walk(x: number, y: number, maxLength: number, maxGain: number, visit: () => void): void {
    const maxCost = Math.min(MAX_ROUTE_COST, maxGain - this.minGain());
    if (maxCost < 0) return;
    const aim = { x, y, maxLength, maxCost, maxSlide: this.maxSlide(), omissionCost: this.omissionCost };
    this.context.walker.walk(this.start.place, aim, visit);
  }

  /** What the walker's route gains by its shape and loses on its way, if it ends at this point of its last arc. */
  routeGain(x: number, y: number, share: number): number {
    const { walker } = this.context;
    const chord = Math.sqrt((x - walker.startX) ** 2 + (y - walker.startY) ** 2);
    return shapeGain(this.shape, chord, walker.lengthTo(share), walker.areaTo(x, y)) - walker.cost;
  }

  /** The turn of the sketch at the head, if that lies at this point: between the predicted turn and the edge's own. */
  turnAt(x: number, y: number): [number, number] {
    const { start, prediction, length } = this;
    const [drawnX, drawnY] = chordOf(this.context.sketch, this.arc);
    const dx = (x - start.place.x) / prediction.scale;
    const dy = (y - start.place.y) / prediction.scale;
    // A short edge says little about the turn, and its vector is short here in the same measure.
    const weight = 1 / Math.max(1, length * length);
    const turnX = prediction.turnX + weight * (dx * drawnX + dy * drawnY);
    const turnY = prediction.turnY + weight * (dy * drawnX - dx * drawnY);
    const size = Math.sqrt(turnX * turnX + turnY * turnY);
    return [turnX / size, turnY / size];
  }

  meetsAnchors(route: Route | undefined): boolean {
    for (const anchor of this.anchors) if (!anchor.isMetBy(route)) return false;
    return true;
  }

  offer(decision: Decision): void {
    if (this.meetsAnchors(decision.route)) this.beam.add(childOf(this.parent, this.arc, this.baseRank, decision));
  }
}

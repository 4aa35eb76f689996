// Lists the routes that a nearly straight edge of a sketch could stand for, by a depth-first walk over the links.
import type { Links } from '../links.ts';
import { type Assignment, NONE, type Place, type Route } from './hypothesis.ts';
import { type Junctions, STRAIGHT_ON } from './junctions.ts';
import { SECOND_VISIT_COST, slideCost } from './likelihood.ts';

/** Half of a roundabout may be drawn as a straight line, but no route that is longer than that for its chord. */
const MAX_DETOUR = 1.6;
/** The cosine of the widest angle between a route and the direction in which it is expected. */
const MIN_AIM = 0.3;
/** The share of its expected length for which a route may jog in any direction. */
const MAX_JOG = 0.25;
const MAX_LINKS = 40;
/** Junctions that are drawn as one may be this many links apart, as round half of a roundabout. */
const MAX_SLIDE_LINKS = 3;

/** Where routes are wanted. */
export interface Aim {
  /** The expected vector from start to end, or zeros for any. */
  readonly x: number;
  readonly y: number;
  /** A route is not continued once it is this long, or has cost this much. */
  readonly maxLength: number;
  readonly maxCost: number;
  /** A route may start this far from its place, where the sketch has merged two junctions. */
  readonly maxSlide: number;
  /** The cost of each side street that is passed. */
  readonly omissionCost: number;
}

export class Walker {
  // These describe the present route while `visit` runs. The sums are those of the arcs before the last.
  /** The last arc, and the shares of it between which the route may end. */
  arc = NONE;
  minShare = 0;
  maxShare = 1;
  startX = 0;
  startY = 0;
  /** The cost of a slide, the turns and the side streets, and how many of those were passed. */
  cost = 0;
  passed = 0;
  private length = 0;
  private twiceArea = 0;

  private readonly arcs: number[] = [];
  private firstShare = 0;
  private aim!: Aim;
  private aimLength = 0;
  private visit!: () => void;

  constructor(
    private readonly links: Links,
    private readonly junctions: Junctions,
    private readonly assignment: Assignment,
    /** Whether a side street counts by its prominence, or each counts the same. */
    private readonly weighsSideStreets: boolean,
  ) {}

  /** Calls `visit` for each route from the place that takes no street twice. */
  walk(place: Place, aim: Aim, visit: () => void): void {
    this.begin(aim, visit);
    if (place.node !== NONE) {
      this.startAt(place.node, NONE, 0, 0);
      return;
    }
    const { arc, share } = place;
    this.startX = place.x;
    this.startY = place.y;
    if (this.assignment.taken[arc] === share) this.extend(arc, share, 0, 0, 0, 0);
  }

  /** The same for the routes that begin with one arc. */
  walkAlong(arc: number, aim: Aim, visit: () => void): void {
    const { head, x, y } = this.links;
    this.begin(aim, visit);
    this.startX = x[head[arc ^ 1]];
    this.startY = y[head[arc ^ 1]];
    this.extend(arc, 0, 0, 0, 0, 0);
  }

  /** The present route, up to this share of its last arc. */
  route(to: number): Route {
    return { arcs: this.arcs.slice(), from: this.firstShare, to };
  }

  lengthTo(share: number): number {
    return this.length + (share - this.minShare) * this.links.length[this.arc];
  }

  /** The area between the route and its chord, if it ends at this point of its last arc. */
  areaTo(x: number, y: number): number {
    const { links, startX, startY } = this;
    const tail = links.head[this.arc ^ 1];
    return (this.twiceArea + (links.x[tail] - startX) * (y - startY) - (links.y[tail] - startY) * (x - startX)) / 2;
  }

  private begin(aim: Aim, visit: () => void): void {
    this.aim = aim;
    this.aimLength = Math.sqrt(aim.x * aim.x + aim.y * aim.y);
    this.visit = visit;
  }

  private startAt(node: number, slidBy: number, slide: number, slideLinks: number): void {
    const { firstOut, outArcs, head, length, x, y } = this.links;
    const { maxSlide, maxCost } = this.aim;
    const cost = slideLinks === 0 ? 0 : slideCost(slide / maxSlide);
    if (cost > maxCost) return;
    for (let out = firstOut[node]; out < firstOut[node + 1]; out++) {
      const arc = outArcs[out];
      if (arc === (slidBy ^ 1)) continue;
      this.startX = x[node];
      this.startY = y[node];
      // Going on along the link of a slide is the same as a route from where the slide began.
      const isPlainRoute = slideLinks > 0 && this.isFree(slidBy) && this.links.cosine(slidBy, arc) > STRAIGHT_ON;
      if (this.assignment.taken[arc] === 0 && !isPlainRoute) this.extend(arc, 0, 0, 0, cost, 0);
      const canSlide = slideLinks < MAX_SLIDE_LINKS && slide + length[arc] < maxSlide;
      if (canSlide) this.startAt(head[arc], arc, slide + length[arc], slideLinks + 1);
    }
  }

  private extend(arc: number, from: number, length: number, twiceArea: number, cost: number, passed: number): void {
    const { links, aim, arcs } = this;
    const maxShare = 1 - this.assignment.taken[arc ^ 1];
    const node = links.head[arc];
    const total = length + (1 - from) * links.length[arc];
    if (maxShare <= from) return;
    const isOnCourse = this.isOnCourse(links.x[node] - this.startX, links.y[node] - this.startY, total);
    if (!isOnCourse) return;
    if (arcs.push(arc) === 1) this.firstShare = from;
    this.arc = arc;
    this.minShare = from;
    this.maxShare = maxShare;
    this.length = length;
    this.twiceArea = twiceArea;
    this.cost = cost;
    this.passed = passed;
    const area = this.areaTo(links.x[node], links.y[node]);
    this.visit();
    if (maxShare === 1 && total < aim.maxLength && arcs.length < MAX_LINKS) {
      this.branch(arc, total, 2 * area, cost, passed);
    }
    arcs.pop();
  }

  private branch(arc: number, length: number, twiceArea: number, costSoFar: number, passed: number): void {
    const { firstWay, ways, wayCosts } = this.junctions;
    const { taken, visits } = this.assignment;
    const omitted = this.sideStreetsAfter(arc);
    const cost =
      costSoFar + omitted * this.aim.omissionCost + (visits[this.links.head[arc]] > 0 ? SECOND_VISIT_COST : 0);
    for (let way = firstWay[arc]; way < firstWay[arc + 1] && cost + wayCosts[way] <= this.aim.maxCost; way++) {
      // Only a route that has just begun can come round to one of its own links and still be on course.
      if (taken[ways[way]] > 0 || (length < MAX_JOG * this.aimLength && this.arcs.includes(ways[way]))) continue;
      this.extend(ways[way], 0, length, twiceArea, cost + wayCosts[way], passed + omitted);
    }
  }

  private sideStreetsAfter(arc: number): number {
    const prominence = this.junctions.prominence[arc];
    return this.weighsSideStreets ? prominence : Math.ceil(prominence);
  }

  /** A route may begin with a short jog in any direction, but after that it must head for its aim. */
  private isOnCourse(dx: number, dy: number, length: number): boolean {
    const { aim, aimLength } = this;
    const chord = Math.sqrt(dx * dx + dy * dy);
    if (length < MAX_JOG * aimLength) return true;
    return length <= MAX_DETOUR * chord && dx * aim.x + dy * aim.y >= MIN_AIM * chord * aimLength;
  }

  private isFree(arc: number): boolean {
    return this.assignment.taken[arc] === 0 && this.assignment.taken[arc ^ 1] === 0;
  }
}

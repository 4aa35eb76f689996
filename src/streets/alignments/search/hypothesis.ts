// A hypothesis lays part of a sketch on the map. It adds one decision to its parent, so hypotheses share their past.
import type { Links } from '../links.ts';
import type { SketchGraph } from '../sketch/sketch-graph.ts';
import type { Habits } from './habits.ts';

export const NONE = -1;

/** A walk over the links. It starts at the share `from` of its first arc, and ends at the share `to` of its last. */
export interface Route {
  readonly arcs: readonly number[];
  readonly from: number;
  readonly to: number;
}

/** A node of the map or, where `node` is NONE, the point at this share of the arc that led there. */
export interface Place {
  readonly x: number;
  readonly y: number;
  readonly node: number;
  readonly arc: number;
  readonly share: number;
}

/** A node of the sketch at its place. */
export interface Placement {
  readonly node: number;
  readonly place: Place;
  /** For each arc at the node, the cost that its direction is expected to bring once it is matched. */
  readonly expectedCosts: readonly number[];
}

export interface Hypothesis {
  readonly parent: Hypothesis | undefined;
  /** Its first ancestor, which the descendants of one seed share. */
  readonly root: Hypothesis | undefined;
  readonly depth: number;
  /** The logarithm of how much more likely the sketch so far is here than in a town that is not on the map. */
  readonly score: number;
  /** The score less the expected costs of the arcs that are still to be matched. The beam keeps the highest. */
  readonly rank: number;
  readonly habits: Habits;
  /** The arc of the sketch that this decision is about, and its route if it has one. */
  readonly arc: number;
  readonly route: Route | undefined;
  readonly placement: Placement | undefined;
}

export function placeAtNode({ x, y }: Links, node: number): Place {
  return { x: x[node], y: y[node], node, arc: NONE, share: 0 };
}

export function placeOnArc({ x, y, head }: Links, arc: number, share: number): Place {
  const [from, to] = [head[arc ^ 1], head[arc]];
  return { x: x[from] + share * (x[to] - x[from]), y: y[from] + share * (y[to] - y[from]), node: NONE, arc, share };
}

export function reversed({ arcs, from, to }: Route): Route {
  return { arcs: arcs.map((arc) => arc ^ 1).reverse(), from: 1 - to, to: 1 - from };
}

/** The route of each edge of the sketch, from its `from` to its `to`. */
export type Routes = readonly (Route | undefined)[];

export function routeOfArc(routes: Routes, arc: number): Route | undefined {
  const route = routes[arc >> 1];
  return route && arc & 1 ? reversed(route) : route;
}

export function routesOf(hypothesis: Hypothesis, edgeCount: number): Routes {
  const routes = new Array<Route | undefined>(edgeCount).fill(undefined);
  for (let at: Hypothesis | undefined = hypothesis; at; at = at.parent) {
    if (at.route) routes[at.arc >> 1] = at.arc & 1 ? reversed(at.route) : at.route;
  }
  return routes;
}

/**
 * All the decisions of one hypothesis, in arrays for quick look-up. Moving to another hypothesis undoes and redoes only
 * the decisions that the two do not share.
 */
export class Assignment {
  readonly placements: (Placement | undefined)[];
  /** By edge of the sketch, in the direction in which it was matched. */
  readonly routes: (Route | undefined)[];
  /** For each arc of the map, the share from its tail that routes have taken. */
  readonly taken: Float64Array;
  /** For each node of the map, how many placements and routes are on it. */
  readonly visits: Int32Array;
  private current?: Hypothesis;

  constructor(
    private readonly links: Links,
    sketch: SketchGraph,
  ) {
    this.placements = sketch.points.map(() => undefined);
    this.routes = sketch.edges.map(() => undefined);
    this.taken = new Float64Array(links.head.length);
    this.visits = new Int32Array(links.nodeCount);
  }

  moveTo(target: Hypothesis | undefined): void {
    const toApply: Hypothesis[] = [];
    let [from, to] = [this.current, target];
    while (from !== to) {
      if (from && (!to || from.depth >= to.depth)) {
        this.record(from, false);
        from = from.parent;
      } else if (to) {
        toApply.push(to);
        to = to.parent;
      }
    }
    for (let at = toApply.length - 1; at >= 0; at--) this.record(toApply[at], true);
    this.current = target;
  }

  private record({ arc, route, placement }: Hypothesis, isMade: boolean): void {
    const change = isMade ? 1 : -1;
    if (placement) {
      this.placements[placement.node] = isMade ? placement : undefined;
      if (placement.place.node !== NONE) this.visits[placement.place.node] += change;
    }
    if (!route) return;
    this.routes[arc >> 1] = isMade ? route : undefined;
    const last = route.arcs.length - 1;
    for (let at = 0; at <= last; at++) {
      const [before, after] = [at === 0 ? route.from : 0, at === last ? route.to : 1];
      this.taken[route.arcs[at]] = isMade ? after : before;
      if (at < last) this.visits[this.links.head[route.arcs[at]]] += change;
    }
  }
}

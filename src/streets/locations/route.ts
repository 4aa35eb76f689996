// Joins the places that a hypothesis visited, one at each sample, into a walk along the streets.
import FlatQueue from 'flatqueue';
import type { XY } from '../estimate.ts';
import type { StreetGraph } from '../graph/street-graph.ts';
import { OFF_STREET } from './filter/hypotheses.ts';
import type { Links } from './links.ts';
import type { Visit } from './search/trails.ts';

/** The streets between two samples are no longer than this many steps, even round a roundabout. */
const MAX_DETOUR = 12;

export interface Route {
  readonly arcs: number[];
  /** Points on the streets, in the plane. Where the track was off them, the path goes straight across. */
  readonly path: XY[];
}

export function routeOf(links: Links, visits: readonly Visit[]): Route {
  const { graph, stepLength } = links;
  const route: Route = { arcs: [], path: [] };
  const pointOf = ({ arc, along }: Visit): XY => links.pointAt(arc, along);
  let previous: Visit | undefined;
  for (const visit of visits) {
    if (visit.arc === OFF_STREET) continue;
    const onward =
      previous?.sample === visit.sample - 1 ? walk(graph, previous.arc, visit.arc, MAX_DETOUR * stepLength) : undefined;
    if (onward) {
      for (const arc of onward) route.path.push(links.pointAt(arc, 0));
    } else {
      if (previous) route.path.push(pointOf(previous));
      route.path.push(pointOf(visit));
    }
    for (const arc of onward ?? [visit.arc]) route.arcs.push(arc);
    previous = visit;
  }
  if (previous) route.path.push(pointOf(previous));
  return route;
}

/** The arcs after `from` on the shortest walk to `to`. There is none if the vehicle turned round on the arc. */
function walk(graph: StreetGraph, from: number, to: number, limit: number): number[] | undefined {
  if (from === to) return [];
  if (from === (to ^ 1)) return undefined;
  const arrivals = new Map<number, number>();
  const queue = new FlatQueue<number>();
  queue.push(from, 0);
  while (queue.length > 0 && !arrivals.has(graph.tail(to))) {
    const distance = queue.peekValue() as number;
    const arc = queue.pop() as number;
    const node = graph.head[arc];
    if (distance > limit) return undefined;
    if (arrivals.has(node)) continue;
    arrivals.set(node, arc);
    for (const out of graph.outArcs.subarray(graph.firstOut[node], graph.firstOut[node + 1])) {
      queue.push(out, distance + graph.length[out >> 1]);
    }
  }
  const arcs = [to];
  for (let arc = arrivals.get(graph.tail(to)); arc !== from; arc = arrivals.get(graph.tail(arc))) {
    if (arc === undefined) return undefined;
    arcs.push(arc);
  }
  return arcs.reverse();
}

// The course of each line of a sketch on the street graph, put together from the routes of its edges.
import type { XY } from '../../estimate.ts';
import type { Links } from '../links.ts';
import { between } from '../polyline.ts';
import type { Task } from '../search/context.ts';
import { type Route, type Routes, routeOfArc } from '../search/hypothesis.ts';
import { headOf, tailOf } from '../sketch/sketch-graph.ts';

/** An end that covers less than this share of a segment of the map, and of the whole line, is a sliver. */
const SLIVER = 0.2;
/** A line that passes a merged junction, or has an unmatched piece, is carried over at most this many links. */
const MAX_BRIDGE = 4;

/** The part of an arc of the street graph between two shares of its length. */
interface Piece {
  readonly arc: number;
  readonly from: number;
  readonly to: number;
}

export interface Course {
  /** The arcs of the street graph, in the direction of drawing. */
  readonly arcs: readonly number[];
  /** The positions along them, in the plane of the graph. */
  readonly points: readonly XY[];
  /** The nodes of the street graph that it touches. */
  readonly nodes: readonly number[];
}

function piecesOf(links: Links, route: Route): Piece[] {
  return route.arcs.flatMap((linkArc, index) => {
    const { arcs, line } = links.course(linkArc);
    const start = index === 0 ? route.from * line.length : 0;
    const end = index === route.arcs.length - 1 ? route.to * line.length : line.length;
    return arcs.flatMap((arc, at) => {
      const [before, after] = [line.along[at], line.along[at + 1]];
      const [from, to] = [start, end].map((length) => Math.max(0, Math.min(1, (length - before) / (after - before))));
      return from < to ? [{ arc, from, to }] : [];
    });
  });
}

/** The route over the fewest links from the end of one route to the start of the next, if they are near. */
function bridge(links: Links, before: Route, after: Route): Route[] {
  const { head } = links;
  if (before.to < 1 || after.from > 0) return [];
  const [last, next] = [before.arcs[before.arcs.length - 1], after.arcs[0]];
  const ways = new Map<number, number[]>([[head[last], []]]);
  for (const [node, arcs] of ways) {
    if (node === head[next ^ 1]) return [{ arcs, from: 0, to: 1 }];
    if (arcs.length === MAX_BRIDGE) continue;
    for (const arc of links.arcsFrom(node)) {
      if (!ways.has(head[arc]) && arc !== (last ^ 1) && arc !== (next ^ 1)) ways.set(head[arc], [...arcs, arc]);
    }
  }
  return [];
}

/** The routes of a line's arcs, with bridges between those of one stroke. */
function routesAlong({ links, sketch }: Task, routes: Routes, arcs: readonly number[]): Route[] {
  const along: Route[] = [];
  let previous: Route | undefined;
  for (const [at, arc] of arcs.entries()) {
    if (at > 0 && headOf(sketch, arcs[at - 1]) !== tailOf(sketch, arc)) previous = undefined;
    const route = routeOfArc(routes, arc);
    if (!route) continue;
    along.push(...(previous ? bridge(links, previous, route) : []), route);
    previous = route;
  }
  return along;
}

/** Joins the pieces that continue each other on one arc, as where a line has a corner in the middle of a segment. */
function joined(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = [];
  for (const piece of pieces) {
    const last = result.at(-1);
    if (last?.arc === piece.arc) result[result.length - 1] = { ...last, to: piece.to };
    else result.push(piece);
  }
  return result;
}

function withoutSlivers({ links, sketch, anchors }: Task, line: number, pieces: readonly Piece[]): Piece[] {
  const lengthOf = ({ arc, from, to }: Piece): number => (to - from) * links.graph.length[arc >> 1];
  const total = pieces.reduce((sum, piece) => sum + lengthOf(piece), 0);
  const isAnchored = ({ arc }: Piece): boolean =>
    anchors.some((anchor) => anchor.line === line && anchor.streetEdges.has(arc >> 1));
  const isSliver = (piece: Piece): boolean =>
    piece.to - piece.from < SLIVER && lengthOf(piece) < SLIVER * total && !isAnchored(piece);
  const arcs = sketch.lines[line];
  const isLoose = (node: number): boolean => sketch.arcsAt[node].length === 1;
  const dropsFirst = isLoose(tailOf(sketch, arcs[0])) && isSliver(pieces[0]);
  const dropsLast = isLoose(headOf(sketch, arcs[arcs.length - 1])) && isSliver(pieces[pieces.length - 1]);
  return pieces.slice(dropsFirst ? 1 : 0, dropsLast ? -1 : undefined);
}

/** A line has a street if most of its length has a route, or if it is anchored. */
function hasStreet({ sketch, anchors }: Task, routes: Routes, line: number): boolean {
  const signedLength = (arc: number): number => (routes[arc >> 1] ? 1 : -1) * sketch.edges[arc >> 1].length;
  const balance = sketch.lines[line].reduce((sum, arc) => sum + signedLength(arc), 0);
  return balance > 0 || anchors.some((anchor) => anchor.line === line);
}

export function courseOf(task: Task, routes: Routes, line: number): Course | undefined {
  if (!hasStreet(task, routes, line)) return undefined;
  const { graph } = task.links;
  const whole = routesAlong(task, routes, task.sketch.lines[line]).flatMap((route) => piecesOf(task.links, route));
  if (whole.length === 0) return undefined;
  const pieces = withoutSlivers(task, line, joined(whole));
  const position = (node: number): XY => [graph.x[node], graph.y[node]];
  const pointAt = (arc: number, share: number): XY =>
    share === 1 ? position(graph.head[arc]) : between(position(graph.tail(arc)), position(graph.head[arc]), share);
  const points = pieces.flatMap(({ arc, from, to }) => [pointAt(arc, from), pointAt(arc, to)]);
  return {
    arcs: pieces.map(({ arc }) => arc),
    points: points.filter(([x, y], at) => at === 0 || x !== points[at - 1][0] || y !== points[at - 1][1]),
    nodes: pieces.flatMap(({ arc, from, to }) => [
      ...(from === 0 ? [graph.tail(arc)] : []),
      ...(to === 1 ? [graph.head[arc]] : []),
    ]),
  };
}

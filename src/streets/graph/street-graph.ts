// A map of lines as a graph in a plane, for the searches that follow streets. Edge e is a straight piece of a street.
// Its arc 2e runs the way of the map's object, and its arc 2e + 1 the other way, so `arc ^ 1` turns an arc round and
// `arc >> 1` is its edge. The plane is in metres with y to the north, or is the map's own if that has no known system.
import type Flatbush from 'flatbush';
import { firstIndexWhere } from '../../base/bisect.ts';
import type { Budget } from '../../base/budget.ts';
import { indexesUpTo } from '../../base/groups.ts';
import { Problem, quote } from '../../base/problem.ts';
import { degreeAspectRatio, longitudeNear } from '../../geometry/geodesy/ellipsoid.ts';
import { squaredDistanceToSegment } from '../../geometry/metric.ts';
import { type DipoleList, dipoleAt, type Scene } from '../../geometry/scene.ts';
import type { XY } from '../estimate.ts';
import { type Edges, edgesOf } from './edges.ts';
import { type Noded, nodeSegments } from './noding.ts';
import { layOut, type Plane, unproject } from './plane.ts';
import { segmentTree } from './segment-tree.ts';
import { type Segments, segmentsOf } from './segments.ts';

export type StreetMap = Pick<Scene, 'crs' | 'dipoles' | 'ground'>;
type ListedMap = Omit<StreetMap, 'dipoles'> & { dipoles: DipoleList };

/** Beyond this, the products of lengths that the searches form could overflow. */
const MAX_COORDINATE = 1e15;
/** The step for a derivative, as a share of the size of the coordinates: long enough that rounding does not show. */
const DERIVATIVE_STEP = 1e-7;
const NODES_PER_CHECK = 4096;
const INDEXING = 'indexing the streets of the map';

interface Parts {
  readonly objects: Int32Array;
  readonly segments: Segments;
  readonly plane: Plane;
  readonly noded: Pick<Noded, 'x' | 'y' | 'crossings'>;
  readonly edges: Edges;
}

export class StreetGraph {
  readonly nodeCount: number;
  readonly edgeCount: number;
  /** False for a planar map in no known system. Its unit may be a metre, or a pixel. */
  readonly inMetres: boolean;

  // These are by node.
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** 1 where lines cross with no shared vertex. That is a bridge in some maps, and a junction in others. */
  readonly isCrossing: Uint8Array;
  /** The arcs that leave node n are those of `outArcs` from `firstOut[n]` up to `firstOut[n + 1]`, counter-clockwise. */
  readonly firstOut: Int32Array;
  readonly outArcs: Int32Array;

  // These are by arc: the node that it leads to, and its direction in radians, from -π to π.
  readonly head: Int32Array;
  readonly heading: Float64Array;

  // These are by edge. Where objects lie on top of each other, `object` has the first.
  readonly length: Float64Array;
  readonly object: Int32Array;

  private readonly tree?: Flatbush;
  private readonly parts: Omit<Parts, 'noded'>;

  constructor(
    private readonly map: ListedMap,
    { noded, ...parts }: Parts,
    budget: Budget,
  ) {
    const { origins, tails, segmentOf } = parts.edges;
    this.parts = parts;
    [this.nodeCount, this.edgeCount, this.inMetres] = [origins.length, tails.length / 2, parts.plane.inMetres];
    const x = new Float64Array(origins).map((origin) => noded.x[origin]);
    const y = new Float64Array(origins).map((origin) => noded.y[origin]);
    const head = new Int32Array(tails.length).map((_, arc) => tails[arc ^ 1]);
    [this.x, this.y, this.head] = [x, y, head];
    this.isCrossing = new Uint8Array(origins.length).map((_, node) => Number(noded.crossings.has(origins[node])));
    budget.throwIfSpent(INDEXING);
    const [dx, dy] = [x, y].map((values) => (arc: number) => values[head[arc]] - values[tails[arc]]);
    this.heading = new Float64Array(tails.length).map((_, arc) => Math.atan2(dy(arc), dx(arc)));
    this.length = new Float64Array(this.edgeCount).map((_, edge) => Math.hypot(dx(2 * edge), dy(2 * edge)));
    this.object = new Int32Array(this.edgeCount).map((_, edge) => parts.objects[segmentOf[2 * edge]]);
    [this.firstOut, this.outArcs] = arcsByTail(tails, this.nodeCount, this.heading, budget);
    this.tree = segmentTree(x, y, tails);
  }

  /** The objects of the map that the graph was built from. */
  get objects(): Int32Array {
    return this.parts.objects;
  }

  tail(arc: number): number {
    return this.head[arc ^ 1];
  }

  degree(node: number): number {
    return this.firstOut[node + 1] - this.firstOut[node];
  }

  distanceToEdge(x: number, y: number, edge: number): number {
    const [a, b] = [this.head[2 * edge + 1], this.head[2 * edge]];
    const [ax, ay] = [this.x[a], this.y[a]];
    return Math.sqrt(squaredDistanceToSegment(x - ax, y - ay, this.x[b] - ax, this.y[b] - ay));
  }

  /** The edges that come within the radius of a point, in no particular order. */
  edgesNear(x: number, y: number, radius: number): number[] {
    const isNear = (edge: number): boolean => this.distanceToEdge(x, y, edge) <= radius;
    return this.tree?.search(x - radius, y - radius, x + radius, y + radius, isNear) ?? [];
  }

  /** The arcs along an object of the map, from its start. It has none if it is outside the graph, or a mere sliver. */
  arcsOf(object: number): number[] {
    const { objects, edges } = this.parts;
    const segment = firstIndexWhere(objects.length, (at) => objects[at] >= object);
    if (objects[segment] !== object) return [];
    return edges.pieces.slice(edges.firstPiece[segment], edges.firstPiece[segment + 1]);
  }

  /** The ids of the objects along a walk. Where a street has an object for each direction, the walk's own is named. */
  idsOf(arcs: Iterable<number>): string[] {
    const { objects, edges } = this.parts;
    const ids = Array.from(arcs, (arc) => dipoleAt(this.map.dipoles, objects[edges.segmentOf[arc]]).id);
    return ids.filter((id, index) => id !== ids[index - 1]);
  }

  /** A point on or near a street, in the map's coordinates. A vertex of the map comes back as the map has it. */
  toMap(x: number, y: number): XY {
    const { segments, edges } = this.parts;
    const [here] = this.edgesNear(x, y, 0).flatMap((edge) =>
      [this.head[2 * edge], this.head[2 * edge + 1]].filter((node) => this.x[node] === x && this.y[node] === y),
    );
    const vertex = edges.origins[here];
    if (vertex < segments.x.length) return [segments.x[vertex], segments.y[vertex]];
    const [mapX, mapY] = this.unprojected([x, y], this.vertexNear(x, y));
    return [this.map.crs === 'lonlat' ? longitudeNear(mapX, 0) : mapX, mapY];
  }

  /** A heading at a point as `theta`: its angle in the map's coordinates, or on the ground under lonlat. */
  thetaOnMap(x: number, y: number, heading: number): number {
    const vertex = this.vertexNear(x, y);
    const from = this.unprojected([x, y], vertex);
    const to = this.unprojected([x + Math.cos(heading), y + Math.sin(heading)], vertex);
    const aspect = this.map.crs === 'lonlat' ? degreeAspectRatio(from[1]) : 1;
    return Math.atan2((to[1] - from[1]) * aspect, to[0] - from[0]);
  }

  /** False if left and right in the map's coordinates are not those on the ground: its axes are mirrored, or they jump. */
  get mapKeepsSides(): boolean {
    if (this.parts.plane.isAcrossAntimeridian) return false;
    if (this.edgeCount === 0) return true;
    const [east, north] = [0, Math.PI / 2].map((heading) => this.thetaOnMap(this.x[0], this.y[0], heading));
    return !(Math.sin(north - east) < 0);
  }

  private vertexNear(x: number, y: number): number {
    const [edge] = this.tree?.neighbors(x, y, 1) ?? [];
    return this.parts.segments.ends[2 * this.parts.edges.segmentOf[2 * edge]];
  }

  private unprojected(point: XY, vertex: number): XY {
    const { segments, plane } = this.parts;
    if (!plane.inMetres) return point;
    const start: XY = [segments.x[vertex], segments.y[vertex]];
    const step = DERIVATIVE_STEP * Math.max(1, Math.hypot(...start));
    return unproject(plane.projectionAt(vertex), point, start, step);
  }
}

function arcsByTail(
  tails: readonly number[],
  nodeCount: number,
  heading: Float64Array,
  budget: Budget,
): [firstOut: Int32Array, outArcs: Int32Array] {
  const firstOut = new Int32Array(nodeCount + 1);
  for (const tail of tails) firstOut[tail + 1]++;
  for (let node = 0; node < nodeCount; node++) firstOut[node + 1] += firstOut[node];
  const outArcs = new Int32Array(tails.length);
  const next = firstOut.slice();
  for (let arc = 0; arc < tails.length; arc++) outArcs[next[tails[arc]]++] = arc;
  for (let node = 0; node < nodeCount; node++) {
    if (node % NODES_PER_CHECK === 0) budget.throwIfSpent(INDEXING);
    outArcs.subarray(firstOut[node], firstOut[node + 1]).sort((a, b) => heading[a] - heading[b]);
  }
  return [firstOut, outArcs];
}

/** Builds the graph of these objects, which ascend, or of all. It throws `out-of-time` if the budget ends first. */
export function buildStreetGraph(
  map: ListedMap,
  budget: Budget,
  objects: Int32Array = indexesUpTo(map.dipoles.length),
): StreetGraph {
  const segments = segmentsOf(map.dipoles, objects, budget);
  const layout = layOut(segments, map, budget);
  const isMeasurable = (vertex: number): boolean =>
    Math.abs(layout.x[vertex]) <= MAX_COORDINATE && Math.abs(layout.y[vertex]) <= MAX_COORDINATE;
  const outlier = segments.ends.findIndex((vertex) => !isMeasurable(vertex));
  if (outlier >= 0) {
    const name = quote(dipoleAt(map.dipoles, objects[outlier >> 1]).id);
    const cure = "Check the map's reference system, or leave that object out with bbox.";
    throw new Problem('invalid-input', `The map's object ${name} is at no place on the ground. ${cure}`);
  }
  const noded = nodeSegments(layout, segments.ends, budget);
  const edges = edgesOf(noded, objects.length, budget);
  return new StreetGraph(map, { objects, segments, plane: layout.plane, noded, edges }, budget);
}

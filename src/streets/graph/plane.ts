// Lays a map out in a plane where lengths are metres and angles are those on the ground. No single projection can do
// that for towns that are far apart, so each region of the map gets its own, and the regions are put side by side.
import type { Budget } from '../../base/budget.ts';
import { DisjointSets } from '../../base/disjoint-sets.ts';
import { type Cartesian, type LonLat, toCartesian, WGS_84 } from '../../geometry/geodesy/ellipsoid.ts';
import type { Unprojection } from '../../geometry/geodesy/ground.ts';
import type { Scene } from '../../geometry/scene.ts';
import type { XY } from '../estimate.ts';
import type { Segments } from './segments.ts';

/** Undefined for a position that is off the map. */
export type Projection = (x: number, y: number) => XY | undefined;

export interface Plane {
  /** False for a planar map in no known system, whose own unit is kept. */
  readonly inMetres: boolean;
  /** Whether a region lies across the antimeridian, where the map's coordinates may jump. */
  readonly isAcrossAntimeridian: boolean;
  /** The projection of the region that this vertex lies in. */
  projectionAt(vertex: number): Projection;
}

type Globe = Pick<Unprojection, 'ellipsoid' | 'toLonLat'>;

/** Places this close, in metres, are in one region, and regions are laid out this far apart. */
const REGION_GAP = 20_000;
const VERTICES_PER_CHECK = 1024;

const DEGREES: Globe = {
  ellipsoid: WGS_84,
  toLonLat: (x, y): LonLat | undefined => (Math.abs(x) <= 360 && Math.abs(y) <= 90 ? { x, y } : undefined),
};

function inSpace({ ellipsoid, toLonLat }: Globe, x: number, y: number): Cartesian | undefined {
  const place = toLonLat(x, y);
  return place && toCartesian(place.x, place.y, ellipsoid);
}

function dot(a: Cartesian, b: Cartesian): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The stereographic projection keeps angles, and 300 km from its centre lengths are still right to a thousandth. */
function stereographic(centre: Cartesian, { ellipsoid }: Globe): (point: Cartesian) => XY {
  const [x, y, z] = centre;
  const longitude = Math.atan2(y, x);
  const latitude = Math.atan2(z, Math.hypot(x, y) * (1 - ellipsoid.flattening) ** 2);
  const [cosLon, sinLon, cosLat, sinLat] = [
    Math.cos(longitude),
    Math.sin(longitude),
    Math.cos(latitude),
    Math.sin(latitude),
  ];
  const east: Cartesian = [-sinLon, cosLon, 0];
  const north: Cartesian = [-sinLat * cosLon, -sinLat * sinLon, cosLat];
  const up: Cartesian = [cosLat * cosLon, cosLat * sinLon, sinLat];
  const diameter = 2 * ellipsoid.radius;
  return (point) => {
    const step: Cartesian = [point[0] - x, point[1] - y, point[2] - z];
    // The floor keeps the antipode, which has no image, at a finite distance.
    const stretch = diameter / Math.max(diameter + dot(step, up), REGION_GAP);
    return [dot(step, east) * stretch, dot(step, north) * stretch];
  };
}

/** The vertices of each region. Space is cut into cubes, and cubes that touch or share a segment are one region. */
function regionsOf(points: readonly Cartesian[], { ends }: Segments): number[][] {
  const span = 2 ** 16;
  const cubes = new Map<number, number>();
  const cubeOf = points.map((point) => {
    const key = point.reduce((sum, value) => sum * span + Math.floor(value / REGION_GAP), 0);
    if (!cubes.has(key)) cubes.set(key, cubes.size);
    return cubes.get(key) as number;
  });
  const sets = new DisjointSets(cubes.size);
  const steps = [-1, 0, 1];
  const offsets = steps.flatMap((i) => steps.flatMap((j) => steps.map((k) => (i * span + j) * span + k)));
  for (const [key, cube] of cubes) {
    for (const offset of offsets) sets.join(cube, cubes.get(key + offset) ?? cube);
  }
  for (let end = 0; end < ends.length; end += 2) sets.join(cubeOf[ends[end]], cubeOf[ends[end + 1]]);
  const regions = new Map<number, number[]>();
  cubeOf.forEach((cube, vertex) => {
    const root = sets.find(cube);
    if (!regions.has(root)) regions.set(root, []);
    regions.get(root)?.push(vertex);
  });
  return [...regions.values()];
}

/** The one of these points that is nearest to their mean. Unlike the mean, it lies on the ground. */
function middleOf(points: readonly Cartesian[]): Cartesian {
  const [x, y, z] = [0, 1, 2].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const distance = (point: Cartesian): number => (point[0] - x) ** 2 + (point[1] - y) ** 2 + (point[2] - z) ** 2;
  return points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
}

/** The antimeridian is where x is negative and y changes its sign. */
function isAcrossAntimeridian(points: readonly Cartesian[]): boolean {
  return points.some(([x, y]) => x < 0 && y < 0) && points.some(([x, y]) => x < 0 && y >= 0);
}

export interface Layout {
  readonly plane: Plane;
  /** The vertices in the plane. One that is off the map is NaN, and the others are then not laid out. */
  readonly x: Float64Array;
  readonly y: Float64Array;
}

function layOutGlobe(segments: Segments, globe: Globe, budget: Budget): Layout {
  const [x, y] = [new Float64Array(segments.x.length), new Float64Array(segments.x.length)];
  const projections: Projection[] = [];
  const regionOf = new Int32Array(x.length);
  const projectionAt = (vertex: number): Projection => projections[regionOf[vertex]];
  const plane = { inMetres: true, isAcrossAntimeridian: false, projectionAt };
  const points: Cartesian[] = [];
  for (let vertex = 0; vertex < x.length; vertex++) {
    if (vertex % VERTICES_PER_CHECK === 0) budget.throwIfSpent('measuring the map');
    const point = inSpace(globe, segments.x[vertex], segments.y[vertex]);
    if (!point) return { plane, x: x.fill(Number.NaN, vertex, vertex + 1), y };
    points.push(point);
  }
  let left = 0;
  for (const vertices of regionsOf(points, segments)) {
    const region = vertices.map((vertex) => points[vertex]);
    const project = stereographic(middleOf(region), globe);
    plane.isAcrossAntimeridian ||= isAcrossAntimeridian(region);
    for (const vertex of vertices) [x[vertex], y[vertex]] = project(points[vertex]);
    const shift = left - vertices.reduce((least, vertex) => Math.min(least, x[vertex]), 0);
    for (const vertex of vertices) {
      x[vertex] += shift;
      regionOf[vertex] = projections.length;
      left = Math.max(left, x[vertex] + REGION_GAP);
    }
    projections.push((mapX, mapY) => {
      const point = inSpace(globe, mapX, mapY);
      const image = point && project(point);
      return image && [image[0] + shift, image[1]];
    });
  }
  return { plane, x, y };
}

export function layOut(segments: Segments, { crs, ground }: Pick<Scene, 'crs' | 'ground'>, budget: Budget): Layout {
  if (ground?.kind === 'curved') return layOutGlobe(segments, ground, budget);
  if (crs === 'lonlat') return layOutGlobe(segments, DEGREES, budget);
  const unit = ground?.nominalUnit ?? 1;
  const projection: Projection = (x, y) => [x * unit, y * unit];
  const scaled = (values: readonly number[]): Float64Array => Float64Array.from(values, (value) => value * unit);
  const inMetres = ground?.nominalUnit !== undefined;
  const plane = { inMetres, isAcrossAntimeridian: false, projectionAt: () => projection };
  return { plane, x: scaled(segments.x), y: scaled(segments.y) };
}

/** A projection into metres for something small, such as a track, about one of its positions. */
export function projectionAbout([x, y]: XY, { crs, ground }: Pick<Scene, 'crs' | 'ground'>): Projection {
  const globe = ground?.kind === 'curved' ? ground : crs === 'lonlat' && DEGREES;
  const unit = ground?.nominalUnit ?? 1;
  if (!globe) return (mapX, mapY) => [mapX * unit, mapY * unit];
  const centre = inSpace(globe, x, y);
  const project = centre && stereographic(centre, globe);
  return (mapX, mapY) => {
    const point = inSpace(globe, mapX, mapY);
    return point && project?.(point);
  };
}

const NEWTON_STEPS = 3;

/**
 * The position on the map that has this image, by Newton's method from a position nearby. `step` is a short distance in
 * the map's coordinates. This spares each kind of map a formula for the way back.
 */
export function unproject(projection: Projection, [targetX, targetY]: XY, start: XY, step: number): XY {
  let [x, y] = start;
  for (let round = 0; round < NEWTON_STEPS; round++) {
    const [here, right, above] = [projection(x, y), projection(x + step, y), projection(x, y + step)];
    if (!here || !right || !above) break;
    const [a, b, c, d] = [right[0] - here[0], above[0] - here[0], right[1] - here[1], above[1] - here[1]];
    const [dx, dy] = [targetX - here[0], targetY - here[1]];
    const factor = step / (a * d - b * c);
    if (!Number.isFinite(factor)) break;
    x += (d * dx - b * dy) * factor;
    y += (a * dy - c * dx) * factor;
  }
  return [x, y];
}

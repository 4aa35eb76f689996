// A map as the searches get it, together with the benchmark's own way from its coordinates to metres.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { Catalog } from '../../src/calculi/catalog.ts';
import { readScene } from '../../src/formats/read-scene.ts';
import type { Source } from '../../src/formats/source.ts';
import { toDouble } from '../../src/geometry/exact/coordinate.ts';
import type { Dipole, Position, Scene } from '../../src/geometry/scene.ts';
import { newContext } from '../../src/operations/operation.ts';
import type { XY } from '../../src/streets/estimate.ts';
import type { StreetMap } from '../../src/streets/graph/street-graph.ts';
import { DEGREE, distance, extentOf } from './plane.ts';
import { type NamedLine, seededTown, type TownKind } from './towns.ts';

export interface BenchMap extends StreetMap {
  readonly name: string;
  /** From the map's coordinates to a plane in metres, in which y is north. */
  toMetres(position: XY): XY;
}

/** The equatorial radius and the square of the eccentricity of WGS 84. */
const EARTH = { radius: 6_378_137, eccentricitySquared: 0.00669438 };

const MAX_MAP_SEGMENTS = 2_000_000;

let catalog: Catalog | undefined;

export const toXY = ([x, y]: Position): XY => [toDouble(x), toDouble(y)];

/** Reads geometry with the readers that the service uses. */
export function readGeometry(source: Source, options: Parameters<typeof readScene>[1] = {}): Scene {
  catalog ??= new Catalog();
  return readScene(source, options, newContext(catalog, { ...DEFAULT_LIMITS, maxNodes: MAX_MAP_SEGMENTS })).scene;
}

/** The view of the ellipsoid from straight above an origin. Within 50 km of it, lengths are true to 0.01%. */
function tangentPlane([originLon, originLat]: XY): (lonLat: XY) => XY {
  const project = ([lon, lat]: XY): XY => {
    const [sin, cos] = [Math.sin(lat * DEGREE), Math.cos(lat * DEGREE)];
    const normal = EARTH.radius / Math.sqrt(1 - EARTH.eccentricitySquared * sin * sin);
    const [fromAxis, aboveEquator] = [normal * cos, normal * (1 - EARTH.eccentricitySquared) * sin];
    const east = (lon - originLon) * DEGREE;
    const north =
      aboveEquator * Math.cos(originLat * DEGREE) - fromAxis * Math.cos(east) * Math.sin(originLat * DEGREE);
    return [fromAxis * Math.sin(east), north];
  };
  const [, originNorth] = project([originLon, originLat]);
  return (lonLat) => {
    const [east, north] = project(lonLat);
    return [east, north - originNorth];
  };
}

function projectionOf({ crs, dipoles, ground }: StreetMap): BenchMap['toMetres'] {
  const { centre } = extentOf(dipoles.map(({ start }) => toXY(start)));
  if (ground?.kind === 'curved') {
    const toLonLat = (position: XY): XY => {
      const { x = NaN, y = NaN } = ground.toLonLat(...position) ?? {};
      return [x, y];
    };
    const project = tangentPlane(toLonLat(centre));
    return (position) => project(toLonLat(position));
  }
  if (crs === 'lonlat') return tangentPlane(centre);
  const unit = ground?.nominalUnit ?? 1;
  return ([x, y]) => [x * unit, y * unit];
}

export function mapOfScene(name: string, scene: StreetMap): BenchMap {
  return { name, crs: scene.crs, dipoles: scene.dipoles, ground: scene.ground, toMetres: projectionOf(scene) };
}

/** A planar map. Segment k of the line `name` has the id `name:k`, as it would if it were read from a file. */
export function mapOfLines(name: string, lines: readonly NamedLine[]): BenchMap {
  const segmentsOf = ({ name: line, points }: NamedLine): Dipole[] =>
    points
      .slice(1)
      .flatMap((end, k) => (distance(points[k], end) > 0 ? [{ id: `${line}:${k}`, start: points[k], end }] : []));
  return mapOfScene(name, { crs: 'planar', dipoles: lines.flatMap(segmentsOf) });
}

export function townMap(kind: TownKind, segments: number, seed: number): BenchMap {
  return mapOfLines(`seeded ${kind} town`, seededTown(kind, segments, seed));
}

export function readMapFile(file: string): BenchMap {
  return mapOfScene(basename(file), readGeometry({ content: readFileSync(file) }));
}

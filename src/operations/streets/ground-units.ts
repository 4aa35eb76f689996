// Brings a track or a sketch from the coordinates of its file into a plane, where lengths are metres and angles are true.
// It also warns where the coordinates of an input or a map do not seem to be in the system that was assumed.
import { formatCount, Problem } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import type { System } from '../../formats/draft/line-draft.ts';
import type { GivenSketch } from '../../formats/read-sketch.ts';
import type { GivenTrack } from '../../formats/read-track.ts';
import { metresPerDegreeEast, metresPerDegreeNorth } from '../../geometry/geodesy/ellipsoid.ts';
import type { MapScene } from '../../matching/map-index.ts';
import type { SketchLine } from '../../streets/alignments/types.ts';
import type { XY } from '../../streets/estimate.ts';
import { projectionAbout } from '../../streets/graph/plane.ts';
import type { StreetGraph } from '../../streets/graph/street-graph.ts';

export type PlanarTrack = Pick<GivenTrack, 'x' | 'y' | 'theta'>;

/** Where the squares of lengths would be lost to rounding, an input has no shape left. */
const MIN_EXTENT = 1e-50;
/** Even a simplified network of motorways has mostly shorter segments than this, in metres. */
const MAX_TYPICAL_METRES = 20_000;
/** The segments of a town are mostly shorter than this in degrees, which is about a kilometre. */
const MAX_TYPICAL_DEGREES = 0.01;
/** No land is this near to longitude 0 and latitude 0, but a drawing that is scaled to the unit square is. */
const MIN_DEGREES_FROM_ORIGIN = 2;
const EDGES_SAMPLED = 101;

function toMetres(centre: XY, system: System, what: string): (x: number, y: number) => XY {
  const projection = projectionAbout(centre, system);
  return (x, y) => {
    const image = projection(x, y);
    if (image) return image;
    const found = `The ${what}'s position (${x}, ${y}) is at no place on the ground in ${system.srs ?? system.crs}`;
    throw new Problem('invalid-input', `${found}. Check its reference system.`);
  };
}

export function checkExtent(extent: number, what: string): void {
  if (extent >= MIN_EXTENT) return;
  throw new Problem('invalid-input', `The ${what} is too small to measure: under ${MIN_EXTENT} units. Scale it up.`);
}

/** A step of about a metre along a heading, in the track's own coordinates. */
function stepAlong(theta: number, y: number, { crs, ground }: System): XY {
  const unit = ground?.nominalUnit ?? 1;
  const [perX, perY] = crs === 'lonlat' ? [metresPerDegreeEast(y), metresPerDegreeNorth(y)] : [unit, unit];
  return [Math.cos(theta) / perX, Math.sin(theta) / perY];
}

export function trackInMetres(track: GivenTrack): PlanarTrack {
  const { x, y, theta } = track;
  if (track.crs === 'planar' && track.ground?.nominalUnit === undefined) return { x, y, theta };
  const middle = x.length >> 1;
  const project = toMetres([x[middle], y[middle]], track, 'track');
  const points = x.map((_, at) => project(x[at], y[at]));
  const turned = theta?.map((angle, at) => {
    const [dx, dy] = stepAlong(angle, y[at], track);
    const [tipX, tipY] = project(x[at] + dx, y[at] + dy);
    return Math.atan2(tipY - points[at][1], tipX - points[at][0]);
  });
  return { x: points.map(([east]) => east), y: points.map(([, north]) => north), theta: turned };
}

/** A sketch has no scale, but its angles must be those on the ground. */
export function conformalSketch(sketch: GivenSketch): SketchLine[] {
  const { lines } = sketch;
  if (sketch.crs === 'planar' && sketch.ground?.kind !== 'curved') return lines;
  const project = toMetres(lines[0].strokes[0][0], sketch, 'sketch');
  return lines.map(({ name, strokes }) => ({
    name,
    strokes: strokes.map((stroke) => stroke.map(([x, y]) => project(x, y))),
  }));
}

/**
 * GeoJSON from a GPS receiver or a web map names no system, and is then taken as planar. Degrees show in that the
 * whole input is tiny, compared with its distance from the origin.
 */
export function warnOfDegrees([x, y]: XY, extent: number, system: System, what: string, warnings: Warnings): void {
  const looksLikeDegrees = Math.abs(x) <= 180 && Math.abs(y) <= 90 && extent < 1 && Math.hypot(x, y) > 10 * extent;
  if (!system.crsGuessed || !looksLikeDegrees) return;
  const found = `The ${what} was taken as planar, but its coordinates look like longitude and latitude`;
  warnings.add('guessed-crs', `${found}. If they are, give crs=lonlat; if not, crs=planar.`);
}

/** The median length among edges from all over the graph, which has at least one. */
function typicalLength({ length, edgeCount }: StreetGraph): number {
  const sample = new Float64Array(EDGES_SAMPLED).map((_, at) => length[Math.floor((at * edgeCount) / EDGES_SAMPLED)]);
  return sample.sort()[EDGES_SAMPLED >> 1];
}

/** A small floor plan in GeoJSON is taken as degrees, and a town in WKT as planar. A search of either would go astray. */
export function warnOfMapSystem(graph: StreetGraph, { crs }: MapScene, warnings: Warnings): void {
  const typical = typicalLength(graph);
  if (crs === 'lonlat' && typical > MAX_TYPICAL_METRES) {
    const length = `${formatCount(Math.round(typical / 1000))} km`;
    const found = `The map was taken as longitude and latitude, so a typical segment of it is ${length} long`;
    warnings.add('guessed-crs', `${found}. If it is a plan or a drawing, read the map with crs=planar.`);
  }
  const [x, y] = [Math.abs(graph.x[0]), Math.abs(graph.y[0])];
  const isOnEarth = x <= 360 && y <= 90 && Math.hypot(x, y) > MIN_DEGREES_FROM_ORIGIN;
  if (!graph.inMetres && isOnEarth && typical < MAX_TYPICAL_DEGREES) {
    const found = 'The map was taken as planar, but its coordinates look like longitude and latitude';
    warnings.add('guessed-crs', `${found}. If they are, read the map with crs=lonlat.`);
  }
}

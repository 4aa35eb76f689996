// A map as plain JSON data, which is how the database and jobs keep it. Stored data must open in later releases, so
// this shape can only gain optional members. Coordinates stay exact, and the segments of one feature share one copy of its properties.
import { type Coordinate, coordinateToJson, parseExact } from '../../geometry/exact/coordinate.ts';
import type { Dipole } from '../../geometry/scene.ts';

export interface MapFeature {
  properties?: Dipole['properties'];
  segments: [id: string, ...coordinates: (number | string)[]][];
  /** Only in a simplified map: the sources of each segment. */
  sources?: (readonly string[])[];
}

/**
 * Consecutive dipoles that have the same object as their properties become one feature. They are yielded one at a time,
 * so that a large map is not held twice while it is written out.
 */
export function* toFeatures(dipoles: readonly Dipole[]): Generator<MapFeature> {
  let feature: MapFeature | undefined;
  for (const { id, start, end, properties, sources } of dipoles) {
    if (feature && feature.properties !== properties) yield feature;
    if (!feature || feature.properties !== properties) feature = { properties, segments: [] };
    const json = coordinateToJson;
    feature.segments.push([id, json(start[0]), json(start[1]), json(end[0]), json(end[1])]);
    if (!sources) continue;
    feature.sources ??= [];
    feature.sources.push(sources);
  }
  if (feature) yield feature;
}

/** The limit on digits was checked when the map was first read, so none applies here. */
function toExact(value: number | string): Coordinate {
  return typeof value === 'number' ? value : parseExact(value, Number.POSITIVE_INFINITY);
}

export function fromFeatures(features: readonly MapFeature[]): Dipole[] {
  return features.flatMap(({ properties, segments, sources }) =>
    segments.map(([id, ...coordinates], index): Dipole => {
      const [x1, y1, x2, y2] = coordinates.map(toExact);
      return { id, start: [x1, y1], end: [x2, y2], properties, ...(sources && { sources: sources[index] }) };
    }),
  );
}

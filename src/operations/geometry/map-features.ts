// A map as older releases kept it in the database and in jobs: plain JSON data, in which coordinates are exact and the
// segments of one feature share one copy of its properties.
import { type Coordinate, parseExact } from '../../geometry/exact/coordinate.ts';
import type { Dipole } from '../../geometry/scene.ts';

export interface MapFeature {
  properties?: Dipole['properties'];
  segments: [id: string, ...coordinates: (number | string)[]][];
  /** Only in a simplified map: the sources of each segment. */
  sources?: (readonly string[])[];
}

/** The limit on digits was checked when the map was first read, so none applies here. */
export function toExact(value: number | string): Coordinate {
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

// A map as plain data, for the database and for jobs. Coordinates stay exact, and a feature's properties stand once.
import { type Coordinate, coordinateToJson, parseExact } from '../../geometry/exact/coordinate.ts';
import type { Dipole } from '../../geometry/scene.ts';

export interface MapFeature {
  properties?: Dipole['properties'];
  segments: [id: string, ...coordinates: (number | string)[]][];
}

export function toFeatures(dipoles: readonly Dipole[]): MapFeature[] {
  const features: MapFeature[] = [];
  for (const { id, start, end, properties } of dipoles) {
    if (features.length === 0 || features.at(-1)?.properties !== properties)
      features.push({ properties, segments: [] });
    features[features.length - 1].segments.push([id, ...[...start, ...end].map(coordinateToJson)]);
  }
  return features;
}

/** No limit on digits: it held when the map was read. */
function toExact(value: number | string): Coordinate {
  return typeof value === 'number' ? value : parseExact(value, Number.POSITIVE_INFINITY);
}

export function fromFeatures(features: readonly MapFeature[]): Dipole[] {
  return features.flatMap(({ properties, segments }) =>
    segments.map(([id, ...coordinates]): Dipole => {
      const [x1, y1, x2, y2] = coordinates.map(toExact);
      return { id, start: [x1, y1], end: [x2, y2], properties };
    }),
  );
}

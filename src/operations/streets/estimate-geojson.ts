// Writes locations and alignments as GeoJSON. A GIS shows only the features' properties, so each repeats the verdict.
import { featureCollection } from '../../formats/geojson/write.ts';
import { jsonLine } from '../../formats/json/write.ts';
import type { Alignment } from '../../streets/alignments/types.ts';
import type { XY } from '../../streets/estimate.ts';
import type { Location } from '../../streets/locations/types.ts';
import type { EstimateHead } from './estimation.ts';

/** A LineString needs two positions. */
function lineString(path: readonly XY[]): object | null {
  return path.length > 1 ? { type: 'LineString', coordinates: path } : null;
}

/** Returns the function that makes the features of one candidate. The best has the rank 1. */
function featureMaker(
  { status, estimate }: EstimateHead,
  { confidence }: { confidence: number },
  index: number,
): (geometry: object | null, own: object) => object {
  const shared = { estimate, status, rank: index + 1, confidence };
  return (geometry, own) => ({ type: 'Feature', properties: { ...shared, ...own }, geometry });
}

/** In GeoJSON the member `crs` has another form, and names the system too. */
function collection({ crs, srs, ...head }: EstimateHead, features: object[]): Iterable<string> {
  const { features: _, ...system } = featureCollection(features, crs, srs);
  return jsonLine({ ...system, ...head, features });
}

export function locationsGeoJson(head: EstimateHead, locations: readonly Location[]): Iterable<string> {
  const features = locations.flatMap((location, index) => {
    const { position, theta, route, path } = location;
    const feature = featureMaker(head, location, index);
    return [
      feature(lineString(path), { kind: 'route', ids: route }),
      feature({ type: 'Point', coordinates: position }, { kind: 'position', theta }),
    ];
  });
  return collection(head, features);
}

/** A line with no street has no geometry. A difference is listed with the line that it is `from`. */
export function alignmentsGeoJson(head: EstimateHead, alignments: readonly Alignment[]): Iterable<string> {
  const features = alignments.flatMap((alignment, index) => {
    const feature = featureMaker(head, alignment, index);
    const streets = Array.from(alignment.streets, ([line, { ids, path }]) => {
      const differences = alignment.differences.filter(({ from }) => from === line);
      return feature(lineString(path), { kind: 'street', line, ids, differences });
    });
    return [...streets, ...alignment.unmatched.map((line) => feature(null, { kind: 'unmatched', line }))];
  });
  return collection(head, features);
}

// Writes dipoles as GeoJSON, a LineString feature for each.
import { Problem, quote } from '../../base/problem.ts';
import { coordinateToJson, toDouble } from '../../geometry/exact/coordinate.ts';
import { type Crs, type Dipole, type DipoleList, dipoleAt } from '../../geometry/scene.ts';
import { LOCAL_SYSTEM, WGS_84_SRS } from '../crs/systems.ts';
import { type RawJson, rawArray } from '../json/write.ts';

export interface DipoleFeature {
  type: 'Feature';
  id: string;
  properties: Readonly<Record<string, unknown>>;
  geometry: { type: 'LineString'; coordinates: number[][]; exactCoordinates?: (number | string)[][] };
}

export interface FeatureCollection {
  type: 'FeatureCollection';
  crs?: { type: 'name'; properties: { name: string } };
  features: RawJson | readonly unknown[];
}

function checkRange({ id, start, end }: Dipole): void {
  if ([...start, ...end].every((value) => Number.isFinite(toDouble(value)))) return;
  throw new Problem('not-acceptable', `A coordinate of ${quote(id)} is too large for GeoJSON. Ask for format=json.`);
}

/** A GIS shows only properties, so the sources are one. They never replace a property of that name in the user's data. */
function sourcesKey(dipoles: Iterable<Dipole>): string {
  for (const { properties } of dipoles) {
    if (properties && Object.hasOwn(properties, 'sources')) return 'dipolar_sources';
  }
  return 'sources';
}

/** GeoJSON's positions must be numbers. Where that rounds them, the foreign member `exactCoordinates` is added. */
export function dipoleFeature(dipole: Dipole, key: string = sourcesKey([dipole])): DipoleFeature {
  checkRange(dipole);
  const ends = [dipole.start, dipole.end];
  const geometry: DipoleFeature['geometry'] = { type: 'LineString', coordinates: ends.map((end) => end.map(toDouble)) };
  if (ends.flat().some((value) => typeof value !== 'number')) {
    geometry.exactCoordinates = ends.map((end) => end.map(coordinateToJson));
  }
  const properties = dipole.sources ? { ...dipole.properties, [key]: dipole.sources } : (dipole.properties ?? {});
  return { type: 'Feature', id: dipole.id, properties, geometry };
}

/**
 * RFC 7946 knows only WGS 84, so any other system is named in the `crs` member of the 2008 specification, which GDAL
 * reads. A plane with no system gets one too, because small coordinates would otherwise be read back as degrees.
 */
function crsName(crs: Crs, srs: string | undefined): string | undefined {
  if (srs === undefined) return crs === 'planar' ? LOCAL_SYSTEM : undefined;
  return srs === WGS_84_SRS ? undefined : srs.replace(/^(EPSG|ESRI):/, 'urn:ogc:def:crs:$1::');
}

export function featureCollection(features: FeatureCollection['features'], crs: Crs, srs?: string): FeatureCollection {
  const name = crsName(crs, srs);
  if (name === undefined) return { type: 'FeatureCollection', features };
  return { type: 'FeatureCollection', crs: { type: 'name', properties: { name } }, features };
}

export function dipolesGeoJson(dipoles: DipoleList, crs: Crs, srs?: string): FeatureCollection {
  // The features are written lazily, and by then it is too late to refuse the request.
  for (const dipole of dipoles) checkRange(dipole);
  const key = sourcesKey(dipoles);
  const features = rawArray(dipoles.length, (index) => JSON.stringify(dipoleFeature(dipoleAt(dipoles, index), key)));
  return featureCollection(features, crs, srs);
}

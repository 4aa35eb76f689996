// A map and its index as one buffer, which is how the database, Redis and the threads' shared memory all hold it.
// Stored data must open in later releases. So no array may be renamed or change its meaning, and a release that needs
// another index must still read the geometry of this one.
import { tooLarge } from '../../base/limits.ts';
import type { Limits } from '../../base/settings.ts';
import { fractionText } from '../../geometry/exact/coordinate.ts';
import type { PointTable } from '../../geometry/exact/points.ts';
import type { Dipole, DipoleList, Position, Scene } from '../../geometry/scene.ts';
import { buildIndexTables, type IndexTables } from '../../matching/index-tables.ts';
import type { MapScene } from '../../matching/map-index.ts';
import { readArrayFile, writeArrayFile } from '../../store/array-file.ts';
import { readJsonColumn, writeJsonColumn } from '../../store/json-column.ts';
import { toExact } from '../geometry/map-features.ts';
import { SearchableMap } from '../streets/searchable-map.ts';

type Facts = Omit<MapScene, 'dipoles'>;

/** `ids` and `sources` are by object and `properties` by feature. `fractions` has the points that doubles do not give. */
type ColumnName = 'ids' | 'sources' | 'properties' | 'fractions';
type Columns = Record<ColumnName, Uint8Array> & Record<`${ColumnName}Ends`, Uint32Array>;

type Arrays = Omit<IndexTables, 'points'> &
  Omit<PointTable, 'positionOf'> &
  Columns & {
    /** The feature of each object. */
    feature: Int32Array;
  };

/** Consecutive objects that share their properties are one feature, so that these are stored once. */
function featuresOf(dipoles: readonly Dipole[]): [featureOf: Int32Array, properties: Dipole['properties'][]] {
  const properties: Dipole['properties'][] = [];
  const featureOf = new Int32Array(dipoles.length).map((_, object) => {
    if (object === 0 || dipoles[object].properties !== properties.at(-1)) properties.push(dipoles[object].properties);
    return properties.length - 1;
  });
  return [featureOf, properties];
}

export function packMap(
  { kind, crs, srs, dipoles }: Facts & Pick<Scene, 'dipoles'>,
  limits: Limits,
): SharedArrayBuffer {
  const { points, ...tables } = buildIndexTables(dipoles);
  const { x, y, error, xRank, yRank } = points;
  const [feature, properties] = featuresOf(dipoles);
  let earlierBytes = 0;
  // These bytes lie outside the heap, so its limit would not stop them.
  const checkBytes = (bytes: number): void => {
    if (earlierBytes + bytes <= limits.workerMemoryMb * 2 ** 20) return;
    const what = "The map's names and properties need too many megabytes";
    throw tooLarge(limits, 'workerMemoryMb', what, 'Keep fewer objects, or fewer of their properties.');
  };
  const column = <Name extends ColumnName>(name: Name, count: number, valueAt: (index: number) => unknown) => {
    const [texts, ends] = writeJsonColumn(count, valueAt, checkBytes);
    earlierBytes += texts.length;
    return { [name]: texts, [`${name}Ends`]: ends } as Pick<Columns, Name | `${Name}Ends`>;
  };
  const asFractions = (position: Position): unknown =>
    position.every((value) => typeof value === 'number')
      ? undefined
      : position.map((value) => (typeof value === 'number' ? value : fractionText(value)));
  const arrays: Arrays = {
    ...tables,
    ...{ x, y, error, xRank, yRank, feature },
    ...column('ids', dipoles.length, (object) => dipoles[object].id),
    ...column('sources', dipoles.length, (object) => dipoles[object].sources),
    ...column('properties', properties.length, (index) => properties[index]),
    ...column('fractions', x.length, (point) => asFractions(points.positionOf(point))),
  };
  return writeArrayFile({ kind, crs, srs }, arrays);
}

function pointsOf({ x, y, error, xRank, yRank, fractions, fractionsEnds }: Arrays): PointTable {
  const fractionsAt = readJsonColumn<(number | string)[] | undefined>(fractions, fractionsEnds);
  const positionOf = (point: number): Position => {
    const written = fractionsAt(point);
    return written ? [toExact(written[0]), toExact(written[1])] : [x[point], y[point]];
  };
  return { x, y, error, xRank, yRank, positionOf };
}

function dipolesOf(arrays: Arrays, { positionOf }: PointTable): DipoleList {
  const { start, end, feature } = arrays;
  const idAt = readJsonColumn<string>(arrays.ids, arrays.idsEnds);
  const sourcesAt = readJsonColumn<Dipole['sources']>(arrays.sources, arrays.sourcesEnds);
  const propertiesAt = readJsonColumn<Dipole['properties']>(arrays.properties, arrays.propertiesEnds);
  // Objects are mostly read in order, so the properties of a feature are parsed once for all its segments.
  let last: { feature: number; properties?: Dipole['properties'] } = { feature: -1 };
  const at = (object: number): Dipole => {
    if (last.feature !== feature[object])
      last = { feature: feature[object], properties: propertiesAt(feature[object]) };
    return {
      id: idAt(object),
      start: positionOf(start[object]),
      end: positionOf(end[object]),
      properties: last.properties,
      sources: sourcesAt(object),
    };
  };
  return {
    length: start.length,
    at,
    *[Symbol.iterator]() {
      for (let object = 0; object < start.length; object++) yield at(object);
    },
  };
}

/** The map reads from the buffer, and copies nothing. */
export function unpackMap(buffer: SharedArrayBuffer): SearchableMap {
  const { facts, arrays } = readArrayFile<Facts, Arrays>(buffer);
  const points = pointsOf(arrays);
  return new SearchableMap({ ...facts, dipoles: dipolesOf(arrays, points) }, { ...arrays, points });
}

// The SQL for stored maps. A map is a row in `maps`, and one JSON text for each of its features in `map_features`.
// The callers hold the transactions, and decide what the texts mean.
import type { Database } from './database.ts';
import { statement } from './statements.ts';
import { type VersionedRow, VersionedTable } from './versioned-table.ts';

export interface MapRow extends VersionedRow {
  kind: 'dipoles' | 'poses' | 'intervals';
  crs: 'planar' | 'lonlat';
  /** Null if the input stated no reference system, and for a map that was stored before this column was added. */
  srs: string | null;
  /** The number of segments, poses or intervals. One feature can hold several. */
  count: number;
}

export const maps = new VersionedTable<MapRow>('map', 'id, name, version, kind, crs, srs, count');

export function insertMap(database: Database, map: Omit<MapRow, 'id'>, features: readonly string[]): void {
  const insertRow = statement(
    database,
    'INSERT INTO maps (name, version, kind, crs, srs, count) VALUES (?, ?, ?, ?, ?, ?)',
  );
  const { lastInsertRowid: id } = insertRow.run(map.name, map.version, map.kind, map.crs, map.srs, map.count);
  const insertFeature = statement(database, 'INSERT INTO map_features (map, position, feature) VALUES (?, ?, ?)');
  for (const [position, feature] of features.entries()) insertFeature.run(id, position, feature);
}

/** The JSON texts of a map's features, in the order in which they were stored. */
export function readFeatures(database: Database, map: MapRow): string[] {
  const sql = 'SELECT feature FROM map_features WHERE map = ? ORDER BY position';
  return statement<string>(database, sql).pluck().all(map.id);
}

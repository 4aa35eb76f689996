// The SQL for stored maps. A map is a row in `maps`, which names its content (map-contents.ts). Older releases stored
// one JSON text for each feature in `map_features` instead. The callers hold the transactions.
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
  /** The key of its packed content. */
  content: string;
}

export const maps = new VersionedTable<MapRow>('map', 'id, name, version, kind, crs, srs, count, content');

export function insertMap(database: Database, map: Omit<MapRow, 'id'>): void {
  const sql = `INSERT INTO maps (name, version, kind, crs, srs, count, content)
    VALUES (@name, @version, @kind, @crs, @srs, @count, @content)`;
  statement(database, sql).run(map);
}

/** The JSON texts of a map's features, in the order in which they were stored. */
export function readFeatures(database: Database, map: MapRow): string[] {
  const sql = 'SELECT feature FROM map_features WHERE map = ? ORDER BY position';
  return statement<string>(database, sql).pluck().all(map.id);
}

export function deleteFeatures(database: Database, map: MapRow): void {
  statement(database, 'DELETE FROM map_features WHERE map = ?').run(map.id);
}

export function unpackedMapNames(database: Database): string[] {
  const sql = 'SELECT name FROM maps WHERE EXISTS (SELECT 1 FROM map_features WHERE map = maps.id) ORDER BY count DESC';
  return statement<string>(database, sql).pluck().all();
}

// Maps in SQLite, and their indexes in memory.

import { MapIndex, type MapScene } from '../../matching/map-index.ts';
import { reading, statement } from '../../store/statements.ts';
import { type Conditions, type Head, Shelf } from '../../store/versioned-table.ts';
import { fromFeatures, toFeatures } from '../map-features.ts';
import { type Cached, forget, keep, take } from './cache.ts';
import type { StoreContext } from './context.ts';

export type MapHead = Head & Omit<MapScene, 'dipoles'> & { count: number };

/** Generous, for an object with its points, its exact line and its places in the indexes. */
const BYTES_PER_OBJECT = 1200;
const BYTES_PER_CHARACTER = 3;

export const maps = new Shelf<MapHead>('map', 'id, name, version, kind, crs, count');

const cacheKey = ({ id }: Head): string => `map ${id}`;

export function forgetMap(head: Head): void {
  forget(cacheKey(head));
}

type Indexed = Cached & { index: MapIndex };

function indexFeatures({ kind, crs, count }: MapHead, texts: string[]): Indexed {
  const dipoles = fromFeatures(texts.map((text) => JSON.parse(text)));
  const characters = texts.reduce((sum, text) => sum + text.length, 0);
  return {
    index: new MapIndex({ kind, crs, dipoles }),
    bytes: count * BYTES_PER_OBJECT + characters * BYTES_PER_CHARACTER,
  };
}

export function storeMap(
  name: string,
  scene: MapScene,
  conditions: Conditions,
  context: StoreContext,
): [MapHead, created: boolean] {
  const database = context.database();
  const features = toFeatures(scene.dipoles).map((feature) => JSON.stringify(feature));
  const old = maps.find(database, name);
  const [head, created] = maps.replace(database, name, conditions, (version) => {
    const { lastInsertRowid: id } = statement(
      database,
      'INSERT INTO maps (name, version, kind, crs, count) VALUES (?, ?, ?, ?, ?)',
    ).run(name, version, scene.kind, scene.crs, scene.dipoles.length);
    const insert = statement(database, 'INSERT INTO map_features (map, position, feature) VALUES (?, ?, ?)');
    for (const [position, feature] of features.entries()) insert.run(id, position, feature);
  });
  if (old) forgetMap(old);
  // A match usually follows. Indexing what was written makes this worker answer as the others will.
  keep(cacheKey(head), indexFeatures(head, features), context.limits);
  return [head, created];
}

export function openMap(name: string, context: StoreContext): { head: MapHead; index: MapIndex } {
  const database = context.database();
  const features = statement<string>(database, 'SELECT feature FROM map_features WHERE map = ? ORDER BY position');
  const [head, found] = reading(database, () => {
    const head = maps.get(database, name);
    return [head, take<Indexed>(cacheKey(head)) ?? features.pluck().all(head.id)] as const;
  });
  const indexed = Array.isArray(found) ? indexFeatures(head, found) : found;
  keep(cacheKey(head), indexed, context.limits);
  return { head, index: indexed.index };
}

// Storing a map, and opening one together with its indexes, which each worker builds for itself and caches.

import { MapIndex, type MapScene } from '../../matching/map-index.ts';
import { insertMap, type MapRow, maps, readFeatures } from '../../store/map-rows.ts';
import { inReadTransaction } from '../../store/transactions.ts';
import { fromFeatures, toFeatures } from '../geometry/map-features.ts';
import { type Cached, forget, keep, take } from './cache.ts';
import type { StoreContext } from './context.ts';
import { type Conditions, checkWriteConditions } from './versions.ts';

/** Generous, for an object with its points, its exact line and its places in the indexes. */
const BYTES_PER_OBJECT = 1200;
const BYTES_PER_CHARACTER = 3;

const cacheKey = ({ id }: MapRow): string => `map ${id}`;

export function forgetMap(row: MapRow): void {
  forget(cacheKey(row));
}

type Indexed = Cached & { index: MapIndex };

function indexFeatures({ kind, crs, count }: MapRow, texts: string[]): Indexed {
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
): [MapRow, created: boolean] {
  const database = context.database();
  const features = toFeatures(scene.dipoles).map((feature) => JSON.stringify(feature));
  const old = maps.find(database, name);
  const { kind, crs } = scene;
  const [row, created] = maps.replace(
    database,
    name,
    (current) => checkWriteConditions(conditions, 'map', name, current),
    (version) => insertMap(database, { name, version, kind, crs, count: scene.dipoles.length }, features),
  );
  if (old) forgetMap(old);
  // A match usually follows. Indexing what was written makes this worker answer as the others will.
  keep(cacheKey(row), indexFeatures(row, features), context.limits);
  return [row, created];
}

export function openMap(name: string, context: StoreContext): { row: MapRow; index: MapIndex } {
  const database = context.database();
  const [row, found] = inReadTransaction(database, () => {
    const row = maps.get(database, name);
    return [row, take<Indexed>(cacheKey(row)) ?? readFeatures(database, row)] as const;
  });
  const indexed = Array.isArray(found) ? indexFeatures(row, found) : found;
  keep(cacheKey(row), indexed, context.limits);
  return { row, index: indexed.index };
}

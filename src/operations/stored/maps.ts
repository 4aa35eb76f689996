// Storing a map, and opening one together with its indexes, which each worker builds for itself and caches.

import { MapIndex, type MapScene } from '../../matching/map-index.ts';
import { insertMap, type MapRow, maps, readFeatures } from '../../store/map-rows.ts';
import { inReadTransaction } from '../../store/transactions.ts';
import { fromFeatures, toFeatures } from '../geometry/map-features.ts';
import { type CacheEntry, evictFromCache, fitsInCache, putInCache, takeFromCache } from './cache.ts';
import type { StoreContext } from './context.ts';
import { type Conditions, checkWriteConditions } from './versions.ts';

/** A generous estimate of the memory for one object: its points, its exact line and its entries in the indexes. */
const BYTES_PER_OBJECT = 1200;
/** An estimate of the memory for each character of the stored JSON, which stands for the ids and properties. */
const BYTES_PER_CHARACTER = 3;

const cacheKey = ({ id }: MapRow): string => `map ${id}`;

export function evictMap(row: MapRow): void {
  evictFromCache(cacheKey(row));
}

type CachedIndex = CacheEntry & { index: MapIndex };

function estimateBytes(count: number, texts: readonly string[]): number {
  const characters = texts.reduce((sum, text) => sum + text.length, 0);
  return count * BYTES_PER_OBJECT + characters * BYTES_PER_CHARACTER;
}

function indexFeatures({ kind, crs, srs, count }: MapRow, texts: string[]): CachedIndex {
  const dipoles = fromFeatures(texts.map((text) => JSON.parse(text)));
  return {
    index: new MapIndex({ kind, crs, srs: srs ?? undefined, dipoles }),
    bytes: estimateBytes(count, texts),
  };
}

export function storeMap(
  name: string,
  scene: MapScene,
  conditions: Conditions,
  context: StoreContext,
): [MapRow, created: boolean] {
  const database = context.database();
  const features = Array.from(toFeatures(scene.dipoles), (feature) => JSON.stringify(feature));
  const old = maps.find(database, name);
  const { kind, crs, srs = null } = scene;
  const [row, created] = maps.replace(
    database,
    name,
    (current) => checkWriteConditions(conditions, 'map', name, current),
    (version) => insertMap(database, { name, version, kind, crs, srs, count: scene.dipoles.length }, features),
  );
  if (old) evictMap(old);
  // A match usually follows, so the map is indexed now. The index is built from the stored text and not from `scene`,
  // so that this worker answers exactly as the others will. An index that the cache would drop is not built.
  if (fitsInCache(estimateBytes(row.count, features), context.limits)) {
    putInCache(cacheKey(row), indexFeatures(row, features), context.limits);
  }
  return [row, created];
}

/** Only the reading is done in the transaction. A map that is not cached is indexed after it. */
export function openMap(name: string, context: StoreContext): { row: MapRow; index: MapIndex } {
  const database = context.database();
  const [row, cachedOrTexts] = inReadTransaction(database, () => {
    const row = maps.get(database, name);
    return [row, takeFromCache<CachedIndex>(cacheKey(row)) ?? readFeatures(database, row)] as const;
  });
  const indexed = Array.isArray(cachedOrTexts) ? indexFeatures(row, cachedOrTexts) : cachedOrTexts;
  putInCache(cacheKey(row), indexed, context.limits);
  return { row, index: indexed.index };
}

// Storing a map, and opening one together with its indexes, which each worker builds for itself and caches.

import type { MapScene } from '../../matching/map-index.ts';
import { insertMap, type MapRow, maps, readFeatures } from '../../store/map-rows.ts';
import { inReadTransaction } from '../../store/transactions.ts';
import { fromFeatures, toFeatures } from '../geometry/map-features.ts';
import { SearchableMap } from '../streets/searchable-map.ts';
import { type CacheEntry, evictFromCache, fitsInCache, putInCache, takeFromCache } from './cache.ts';
import type { StoreContext } from './context.ts';
import { type Conditions, checkWriteConditions } from './versions.ts';

/** A generous estimate of the memory for one object: its points, its exact line and its entries in the indexes. */
const BYTES_PER_OBJECT = 1200;
/** An estimate of the memory for each character of the stored JSON, which stands for the ids and properties. */
const BYTES_PER_CHARACTER = 3;
/** An estimate of the memory for each edge of a graph of streets, with the indexes that the searches keep for it. */
const BYTES_PER_EDGE = 800;

const cacheKey = ({ id }: MapRow): string => `map ${id}`;

export function evictMap(row: MapRow): void {
  evictFromCache(cacheKey(row));
}

type CachedMap = CacheEntry & { map: SearchableMap; bytesWithoutGraphs: number };

function estimateBytes(count: number, texts: readonly string[]): number {
  const characters = texts.reduce((sum, text) => sum + text.length, 0);
  return count * BYTES_PER_OBJECT + characters * BYTES_PER_CHARACTER;
}

function parseFeatures({ kind, crs, srs, count }: MapRow, texts: string[]): CachedMap {
  const dipoles = fromFeatures(texts.map((text) => JSON.parse(text)));
  const bytes = estimateBytes(count, texts);
  return { map: new SearchableMap({ kind, crs, srs: srs ?? undefined, dipoles }), bytes, bytesWithoutGraphs: bytes };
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
    const entry = parseFeatures(row, features);
    entry.map.index();
    putInCache(cacheKey(row), entry, context.limits);
  }
  return [row, created];
}

/** Only the reading is done in the transaction. A map that is not cached is parsed after it. */
export function openMap(name: string, context: StoreContext): { row: MapRow; map: SearchableMap } {
  const database = context.database();
  const [row, cachedOrTexts] = inReadTransaction(database, () => {
    const row = maps.get(database, name);
    return [row, takeFromCache<CachedMap>(cacheKey(row)) ?? readFeatures(database, row)] as const;
  });
  const entry = Array.isArray(cachedOrTexts) ? parseFeatures(row, cachedOrTexts) : cachedOrTexts;
  putInCache(cacheKey(row), entry, context.limits);
  return { row, map: entry.map };
}

/** Call this after a search, which may have built a graph of the map's streets. */
export function countGraphsInCache(row: MapRow, { limits }: StoreContext): void {
  const entry = takeFromCache<CachedMap>(cacheKey(row));
  if (!entry) return;
  const bytes = entry.bytesWithoutGraphs + entry.map.edgeCount * BYTES_PER_EDGE;
  putInCache(cacheKey(row), { ...entry, bytes }, limits);
}

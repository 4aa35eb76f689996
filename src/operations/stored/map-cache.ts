// What a thread keeps of a map beside the bytes that all threads share: the indexes that only some searches need.
import type { Limits } from '../../base/settings.ts';
import type { SharedMap } from '../../base/shared-map.ts';
import type { SearchableMap } from '../streets/searchable-map.ts';
import { type CacheEntry, evictFromCache, peekInCache, putInCache, takeFromCache } from './cache.ts';
import { unpackMap } from './packed-map.ts';

type CachedMap = CacheEntry & { buffer: SharedArrayBuffer; map: SearchableMap };

const cacheKey = (key: string): string => `map ${key}`;

export function cachedBuffer(key: string): SharedArrayBuffer | undefined {
  return peekInCache<CachedMap>(cacheKey(key))?.buffer;
}

export function evictMap(key: string): void {
  evictFromCache(cacheKey(key));
}

/** Lends a map to `use`, and keeps the indexes that this has built. */
export function withMap<T>({ key, buffer }: SharedMap, limits: Limits, use: (map: SearchableMap) => T): T {
  const map = takeFromCache<CachedMap>(cacheKey(key))?.map ?? unpackMap(buffer);
  try {
    return use(map);
  } finally {
    const entry: CachedMap = { buffer, map, bytes: map.derivedBytes };
    putInCache(cacheKey(key), entry, limits);
  }
}

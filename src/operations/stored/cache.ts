// Each worker's cache of what it has derived from stored data: the closures of networks and the indexes of maps. All of
// it can be rebuilt, so when the cache is full, the entry that was used least recently is dropped.
import { LRUCache } from 'lru-cache';
import type { Limits } from '../../base/settings.ts';

const BYTES_PER_MB = 2 ** 20;

export interface CacheEntry {
  readonly bytes: number;
  /** Frees what the garbage collector would not. It is called when the entry is dropped. */
  dispose?(): void;
}

let cache: LRUCache<string, CacheEntry> | undefined;

/** Removes an entry and returns it. Its user hands it back with `putInCache`, unless a failure may have damaged it. */
export function takeFromCache<T extends CacheEntry>(key: string): T | undefined {
  const entry = cache?.get(key);
  cache?.delete(key);
  return entry as T | undefined;
}

export function peekInCache<T extends CacheEntry>(key: string): T | undefined {
  return cache?.peek(key) as T | undefined;
}

/** An entry larger than the whole cache is dropped, and so is rebuilt for every request. */
export function putInCache(key: string, entry: CacheEntry, { storeCacheMb }: Limits): void {
  cache ??= new LRUCache({
    maxSize: storeCacheMb * BYTES_PER_MB,
    sizeCalculation: ({ bytes }) => Math.max(1, Math.ceil(bytes)),
    // The cache also calls this for an entry that `takeFromCache` deletes, and that one is still in use.
    dispose: (evicted, _key, reason) => reason === 'evict' && evicted.dispose?.(),
  });
  cache.set(key, entry);
  if (!cache.has(key)) entry.dispose?.();
}

export function evictFromCache(key: string): void {
  takeFromCache(key)?.dispose?.();
}

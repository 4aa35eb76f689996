// What this thread has derived from stored data. Any of it can be rebuilt, so the least recently used goes first.
import { LRUCache } from 'lru-cache';
import type { Limits } from '../../base/settings.ts';

export interface Cached {
  readonly bytes: number;
  dispose?(): void;
}

let cache: LRUCache<string, Cached> | undefined;

/** Takes an entry out. Its user hands it back with `keep`, unless it may be broken. */
export function take<T extends Cached>(key: string): T | undefined {
  const entry = cache?.get(key);
  cache?.delete(key);
  return entry as T | undefined;
}

/** An entry larger than the whole cache is dropped, and so is rebuilt for every request. */
export function keep(key: string, entry: Cached, { storeCacheMb }: Limits): void {
  cache ??= new LRUCache({
    maxSize: storeCacheMb * 2 ** 20,
    sizeCalculation: ({ bytes }) => Math.max(1, Math.ceil(bytes)),
    dispose: (evicted, _key, reason) => reason === 'evict' && evicted.dispose?.(),
  });
  if (!cache.set(key, entry).has(key)) entry.dispose?.();
}

export function forget(key: string): void {
  take(key)?.dispose?.();
}

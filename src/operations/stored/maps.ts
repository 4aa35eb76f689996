// Storing a map, and opening one. A map is packed with its index once, when it is stored, and all threads share one copy.
import { randomUUID } from 'node:crypto';
import { Problem, quote } from '../../base/problem.ts';
import type { SharedMap } from '../../base/shared-map.ts';
import type { Scene } from '../../geometry/scene.ts';
import { dropUnusedContents, readContent, unlessStorageFails, writeContent } from '../../store/map-contents.ts';
import { deleteFeatures, insertMap, type MapRow, maps, readFeatures } from '../../store/map-rows.ts';
import { inReadTransaction } from '../../store/transactions.ts';
import { fromFeatures } from '../geometry/map-features.ts';
import type { StoreContext } from './context.ts';
import { cachedBuffer, evictMap } from './map-cache.ts';
import { packMap } from './packed-map.ts';
import { type Conditions, checkWriteConditions } from './versions.ts';

/** Frees the memory and the disk that a replaced or deleted map took. Its content stays while a job needs it. */
export function releaseMap({ content }: MapRow, { database, sharedMaps }: StoreContext): void {
  evictMap(content);
  sharedMaps.drop(content);
  dropUnusedContents(database());
}

/** `read` is called only if the conditions hold, as it can take long. They are checked again at the end. */
export function storeMap(
  name: string,
  read: () => Scene,
  conditions: Conditions,
  context: StoreContext,
): [MapRow, created: boolean] {
  const database = context.database();
  let old: MapRow | undefined;
  const check = (current: MapRow | undefined): void => {
    checkWriteConditions(conditions, 'map', name, current);
    old = current;
  };
  check(maps.find(database, name));
  const scene = read();
  const { kind, crs, srs = null } = scene;
  const map = { key: randomUUID(), buffer: packMap(scene, context.limits) };
  const fields = { name, kind, crs, srs, count: scene.dipoles.length, content: map.key };
  const insert = (version: number): void => insertMap(database, { ...fields, version });
  const stopIfCancelled = (): void => {
    if (context.supervisor.cancelled?.()) throw new Problem('out-of-time', 'Storing the map was stopped.');
  };
  // What an interrupted write has left behind may be the room that this one needs.
  dropUnusedContents(database);
  const stored = writeContent(database, map, () => maps.replace(database, name, check, insert), stopIfCancelled);
  if (old) releaseMap(old, context);
  context.sharedMaps.open(map.key, () => map.buffer);
  return stored;
}

/** A map of an older release is packed when it is first opened. If that cannot be stored, it stays as it was. */
function packFeatures(row: MapRow, texts: readonly string[], context: StoreContext): SharedArrayBuffer {
  const database = context.database();
  const dipoles = fromFeatures(texts.map((text) => JSON.parse(text)));
  // The map has been accepted already, so it is not refused for its size now.
  const limits = { ...context.limits, workerMemoryMb: Number.POSITIVE_INFINITY };
  const buffer = packMap({ ...row, srs: row.srs ?? undefined, dipoles }, limits);
  unlessStorageFails(() => writeContent(database, { key: row.content, buffer }, () => deleteFeatures(database, row)));
  return buffer;
}

/** The result is undefined if the map has been replaced or deleted since its row was read. */
function loadMap(row: MapRow, context: StoreContext): SharedArrayBuffer | undefined {
  const database = context.database();
  const found = inReadTransaction(database, () => {
    if (maps.find(database, row.name)?.id !== row.id) return undefined;
    return readContent(database, row.content) ?? readFeatures(database, row);
  });
  if (!Array.isArray(found)) return found;
  if (found.length > 0 || row.count === 0) return packFeatures(row, found, context);
  const cause = `A part of the map ${quote(row.name)} is missing from the database`;
  throw new Problem('storage-unavailable', `${cause}. Store the map again, or restore a backup.`);
}

export function openMap(name: string, context: StoreContext): { row: MapRow; shared: SharedMap } {
  for (;;) {
    const row = maps.get(context.database(), name);
    const key = row.content;
    const cached = cachedBuffer(key);
    if (cached) context.sharedMaps.touch(key);
    const buffer = cached ?? context.sharedMaps.open(key, () => loadMap(row, context));
    if (buffer) return { row, shared: { key, buffer } };
  }
}

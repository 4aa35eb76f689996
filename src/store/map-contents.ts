// The SQL for the packed contents of maps. A city takes seconds to write, and all that time the database would be locked
// for everyone else. So a content is written and dropped in many short transactions, while no map refers to it.
import { Problem } from '../base/problem.ts';
import { blockCountOf, blockOf, type SharedMap } from '../base/shared-map.ts';
import { type Database, isStorageFailure } from './database.ts';
import { statement } from './statements.ts';
import { inReadTransaction, inWriteTransaction, yieldToOtherWriters } from './transactions.ts';

/** A content whose writer has added no block for this long is taken as abandoned. */
const ABANDONED_AFTER_MS = 60_000;
const BLOCKS_DROPPED_AT_ONCE = 8;

/** The length of a content, or undefined unless all of it is there. */
export function wholeLength(database: Database, key: string): number | undefined {
  const sql = `SELECT byte_length FROM map_contents
    WHERE key = ? AND byte_length = (SELECT sum(length(bytes)) FROM map_blocks WHERE content = key)`;
  return statement<number>(database, sql).pluck().get(key);
}

export function readBlock(database: Database, key: string, position: number): Buffer | undefined {
  const sql = 'SELECT bytes FROM map_blocks WHERE content = ? AND position = ?';
  return statement<Buffer>(database, sql).pluck().get(key, position);
}

/** The result is undefined unless all of the content is there. */
export function readContent(database: Database, key: string): SharedArrayBuffer | undefined {
  return inReadTransaction(database, () => {
    const length = wholeLength(database, key);
    if (length === undefined) return undefined;
    const bytes = new Uint8Array(new SharedArrayBuffer(length));
    for (let [position, filled] = [0, 0]; filled < length; position++) {
      const block = readBlock(database, key, position) as Buffer;
      bytes.set(block, filled);
      filled += block.length;
    }
    return bytes.buffer;
  });
}

function writeBlock(database: Database, map: SharedMap, position: number): void {
  const keep = `INSERT INTO map_contents VALUES (?, ?, ?)
    ON CONFLICT DO UPDATE SET byte_length = excluded.byte_length, kept_until = excluded.kept_until`;
  statement(database, keep).run(map.key, map.buffer.byteLength, Date.now() + ABANDONED_AFTER_MS);
  // An interrupted attempt to pack a map of an older release may have left blocks under this key.
  const insert = 'INSERT OR REPLACE INTO map_blocks VALUES (?, ?, ?)';
  statement(database, insert).run(map.key, position, blockOf(map, position));
}

/** From now on the content is kept only for as long as a map or a job needs it. */
function endWriting(database: Database, key: string): void {
  const sql = 'UPDATE map_contents SET kept_until = iif(key IN (SELECT content FROM maps), NULL, 0) WHERE key = ?';
  statement(database, sql).run(key);
}

/**
 * Writes a content, and calls `use` in the transaction that completes it, to let a map or a job refer to it. If that or
 * `beforeBlock` throws, the content is dropped.
 */
export function writeContent<T>(database: Database, map: SharedMap, use: () => T, beforeBlock?: () => void): T {
  const last = blockCountOf(map) - 1;
  let written = 0;
  try {
    for (; written < last; written++) {
      beforeBlock?.();
      inWriteTransaction(database, () => writeBlock(database, map, written));
      yieldToOtherWriters();
    }
    return inWriteTransaction(database, () => {
      writeBlock(database, map, last);
      if (wholeLength(database, map.key) === undefined) {
        throw new Problem('storage-unavailable', 'Writing the map stalled, and nothing was changed. Try again.');
      }
      const result = use();
      endWriting(database, map.key);
      return result;
    });
  } catch (error) {
    if (written > 0) {
      unlessStorageFails(() => inWriteTransaction(database, () => endWriting(database, map.key)));
      dropUnusedContents(database);
    }
    throw error;
  }
}

/** Runs a step that can be left for later if the database takes no writes now. */
export function unlessStorageFails(step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!isStorageFailure(error)) throw error;
  }
}

function findUnused(database: Database): string | undefined {
  const sql = `SELECT key FROM map_contents WHERE kept_until <= ?
    AND NOT EXISTS (SELECT 1 FROM maps WHERE content = key)
    AND NOT EXISTS (SELECT 1 FROM jobs WHERE map = key AND state IN ('queued', 'running')) LIMIT 1`;
  return statement<string>(database, sql).pluck().get(Date.now());
}

/** Drops a few blocks that nothing needs, and tells whether there were any. It takes the write lock only then. */
export function dropSomeUnused(database: Database): boolean {
  if (findUnused(database) === undefined) return false;
  inWriteTransaction(database, () => {
    const key = findUnused(database) ?? '';
    const sql = 'DELETE FROM map_blocks WHERE rowid IN (SELECT rowid FROM map_blocks WHERE content = ? LIMIT ?)';
    const { changes } = statement(database, sql).run(key, BLOCKS_DROPPED_AT_ONCE);
    if (changes < BLOCKS_DROPPED_AT_ONCE) statement(database, 'DELETE FROM map_contents WHERE key = ?').run(key);
  });
  return true;
}

/** If the database takes no writes, they are left for the next call. */
export function dropUnusedContents(database: Database): void {
  unlessStorageFails(() => {
    while (dropSomeUnused(database)) yieldToOtherWriters();
  });
}

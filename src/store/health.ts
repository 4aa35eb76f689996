// The checks behind /readyz: does the database answer, and would it take a write? Each gives the fault, if there is one.
// A database that is locked for the moment is in good order.
import { existsSync, statfsSync } from 'node:fs';
import type { Database } from './database.ts';
import { isLocked, rollBackWrite } from './transactions.ts';

/** The disk counts as full when less than this is left, although the write-ahead log may still have room for a while. */
const MIN_FREE_BYTES = 2 ** 20;
const PROBE_BYTES = 256 * 1024;
/** With so few pages of cache, the probe reaches the disk before it is rolled back. */
const PROBE_CACHE_PAGES = 8;

const isInMemory = ({ name }: Database): boolean => name.startsWith('file:');

export function readFault(database: Database): string | undefined {
  try {
    database.prepare('SELECT count(*) FROM derived_tables').get();
    // A file that was deleted still answers through an open connection, but what is written to it is lost.
    return isInMemory(database) || existsSync(database.name) ? undefined : "The database's file is gone.";
  } catch (error) {
    return isLocked(error) ? undefined : `The database cannot be read (${(error as Error).message}).`;
  }
}

function freeBytes(path: string): number {
  try {
    const { bsize, blocks, bavail, bfree } = statfsSync(path);
    // Some file systems report no size at all. Root may use the blocks that are kept from other users.
    return blocks === 0 ? Number.POSITIVE_INFINITY : bsize * (process.getuid?.() === 0 ? bfree : bavail);
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}

/** Makes a write and takes it back, which also meets quotas and a disk that has become read-only. */
export function writeFault(database: Database): string | undefined {
  if (isInMemory(database)) return undefined;
  if (freeBytes(database.name) < MIN_FREE_BYTES) return "The database's disk is full.";
  try {
    database.exec(`PRAGMA cache_size = ${PROBE_CACHE_PAGES}; PRAGMA cache_spill = ${PROBE_CACHE_PAGES}`);
    database.exec(`BEGIN IMMEDIATE; CREATE TABLE write_probe AS SELECT zeroblob(${PROBE_BYTES})`);
    return undefined;
  } catch (error) {
    return isLocked(error)
      ? undefined
      : `The database takes no writes (${(error as Error).message}). Its disk may be full.`;
  } finally {
    rollBackWrite(database);
  }
}

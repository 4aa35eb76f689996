import { isSqliteError } from '../sqlite/driver.ts';
import type { Database } from './database.ts';
import { statement } from './statements.ts';

/** The pause between two tries for the write lock. It doubles each time. */
const LOCK_PAUSE_MS = { first: 1, longest: 20 };
/** SQLite has no queue for its lock. Those who wait for it try now and then, and need a gap to get in. */
const GAP_BETWEEN_WRITES_MS = 8;
const neverNotified = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

export const isLocked = (error: unknown): boolean => isSqliteError(error) && error.code.startsWith('SQLITE_BUSY');

/** Runs `read` on one snapshot of the database. Inside another transaction, it shares that one's snapshot. */
export function inReadTransaction<T>(database: Database, read: () => T): T {
  return database.inTransaction ? read() : database.transaction(read).deferred();
}

/** Runs `write` under the write lock, which is taken at the start. If `write` throws, nothing is changed. */
export function inWriteTransaction<T>(database: Database, write: () => T): T {
  if (database.inTransaction) return database.transaction(write)();
  beginWrite(database);
  try {
    const result = write();
    commitWrite(database);
    return result;
  } finally {
    rollBackWrite(database);
  }
}

/**
 * Takes the write lock, unless this connection holds it already. This is for a writer that decides midway whether it
 * needs the lock. It must end with `commitWrite` or `rollBackWrite`.
 */
export function beginWrite(database: Database): void {
  if (database.inTransaction) return;
  // The driver aborts the whole process if a statement fails in a thread that has been terminated meanwhile. So the
  // thread waits here, where it can be terminated safely, and not inside SQLite.
  const timeoutMs = database.pragma('busy_timeout', { simple: true }) as number;
  database.pragma('busy_timeout = 0');
  try {
    retryWhileLocked(() => statement(database, 'BEGIN IMMEDIATE').run(), timeoutMs);
  } finally {
    database.pragma(`busy_timeout = ${timeoutMs}`);
  }
}

function retryWhileLocked(attempt: () => void, timeoutMs: number): void {
  const deadline = performance.now() + timeoutMs;
  for (let pause = LOCK_PAUSE_MS.first; ; pause = Math.min(2 * pause, LOCK_PAUSE_MS.longest)) {
    try {
      attempt();
      return;
    } catch (error) {
      if (!isLocked(error) || performance.now() >= deadline) throw error;
    }
    Atomics.wait(neverNotified, 0, 0, pause);
  }
}

/** Call this between the transactions of a long series. */
export function yieldToOtherWriters(): void {
  Atomics.wait(neverNotified, 0, 0, GAP_BETWEEN_WRITES_MS);
}

export function commitWrite(database: Database): void {
  statement(database, 'COMMIT').run();
}

/** Does nothing if no transaction is open, so it can stand in a `finally`. */
export function rollBackWrite(database: Database): void {
  if (database.inTransaction) statement(database, 'ROLLBACK').run();
}

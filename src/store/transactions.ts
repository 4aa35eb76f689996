import type { Database } from './database.ts';
import { statement } from './statements.ts';

/** Runs `read` on one snapshot of the database. Inside another transaction, it shares that one's snapshot. */
export function inReadTransaction<T>(database: Database, read: () => T): T {
  return database.inTransaction ? read() : database.transaction(read).deferred();
}

/** Runs `write` under the write lock, which is taken at the start. If `write` throws, nothing is changed. */
export function inWriteTransaction<T>(database: Database, write: () => T): T {
  return database.transaction(write).immediate();
}

/**
 * Takes the write lock, unless this connection holds it already. This is for a writer that decides midway whether it
 * needs the lock. It must end with `commitWrite` or `rollBackWrite`.
 */
export function beginWrite(database: Database): void {
  if (!database.inTransaction) statement(database, 'BEGIN IMMEDIATE').run();
}

export function commitWrite(database: Database): void {
  statement(database, 'COMMIT').run();
}

/** Does nothing if no transaction is open, so it can stand in a `finally`. */
export function rollBackWrite(database: Database): void {
  if (database.inTransaction) statement(database, 'ROLLBACK').run();
}

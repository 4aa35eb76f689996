import type { Statement } from 'better-sqlite3';
import type { Database } from './database.ts';

const prepared = new WeakMap<Database, Map<string, Statement>>();

/** Prepared once for each connection. */
export function statement<Row = unknown>(database: Database, sql: string): Statement<unknown[], Row> {
  const own = prepared.get(database) ?? new Map<string, Statement>();
  prepared.set(database, own);
  if (!own.has(sql)) own.set(sql, database.prepare(sql));
  return own.get(sql) as Statement<unknown[], Row>;
}

/** All that `read` sees is of one moment. */
export function reading<T>(database: Database, read: () => T): T {
  return database.inTransaction ? read() : database.transaction(read).deferred();
}

/** All or nothing, under the write lock from the start. */
export function writing<T>(database: Database, write: () => T): T {
  return database.transaction(write).immediate();
}

import type { Statement } from 'better-sqlite3';
import type { Database } from './database.ts';

const statementsOf = new WeakMap<Database, Map<string, Statement>>();

/** The prepared statement for this SQL. It is compiled once for each connection, and reused afterwards. */
export function statement<Row = unknown>(database: Database, sql: string): Statement<unknown[], Row> {
  const statements = statementsOf.get(database) ?? new Map<string, Statement>();
  statementsOf.set(database, statements);
  if (!statements.has(sql)) statements.set(sql, database.prepare(sql));
  return statements.get(sql) as Statement<unknown[], Row>;
}

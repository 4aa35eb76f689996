// The SQL for users' calculi. The callers that write hold the transactions.
import { hashOfText } from '../algebra/calculus.ts';
import type { UserCalculi } from '../calculi/catalog.ts';
import type { CalculusSummary } from '../calculi/listed-calculus.ts';
import { unpackCalculus } from '../calculi/packed-calculus.ts';
import type { UserCalculus } from '../calculi/user-calculus.ts';
import type { Database } from './database.ts';
import { statement } from './statements.ts';
import { inReadTransaction } from './transactions.ts';

/** The column is one of ours, and never a user's text. */
export function readCalculusColumn(
  database: Database,
  column: 'hash' | 'digest' | 'packed',
  id: string,
): string | undefined {
  return statement<string>(database, `SELECT ${column} FROM calculi WHERE id = ?`).pluck().get(id);
}

export function countCalculi(database: Database): number {
  return statement<number>(database, 'SELECT count(*) FROM calculi').pluck().get() as number;
}

/** Each call reads the database, so it sees what other threads and processes have stored. */
export function storedCalculi(connection: () => Database): UserCalculi {
  return {
    find(id) {
      const database = connection();
      return inReadTransaction(database, () => {
        const digest = readCalculusColumn(database, 'digest', id);
        return digest === undefined
          ? undefined
          : unpackCalculus(digest, () => readCalculusColumn(database, 'packed', id) as string);
      });
    },
    list() {
      const sql = 'SELECT id, name, size, hash FROM calculi ORDER BY id';
      const rows = statement<Omit<CalculusSummary, 'aliases'>>(connection(), sql).all();
      return rows.map(({ id, name, size, hash }) => ({ id, name, aliases: [], size, hash }));
    },
  };
}

export function writeCalculus(database: Database, { id, definition, size, hash }: UserCalculus, packed: string): void {
  const sql = 'REPLACE INTO calculi (id, name, size, hash, digest, packed) VALUES (?, ?, ?, ?, ?, ?)';
  statement(database, sql).run(id, definition.name, size, hash, hashOfText(packed), packed);
}

/** Tells whether there was one. */
export function deleteCalculus(database: Database, id: string): boolean {
  return statement(database, 'DELETE FROM calculi WHERE id = ?').run(id).changes > 0;
}

/** The name of a stored network in this calculus, if there is any. */
export function networkUsing(database: Database, id: string): string | undefined {
  return statement<string>(database, 'SELECT name FROM networks WHERE calculus = ? ORDER BY name LIMIT 1')
    .pluck()
    .get(id);
}

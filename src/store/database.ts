// Opening SQLite, migrating it, and turning its failures into problems.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { Problem } from '../base/problem.ts';
import { isSqliteError, sqliteDriver } from './driver.ts';

export type Database = Sqlite.Database;

const MIGRATIONS = new URL('../../migrations/', import.meta.url);
const BUSY_TIMEOUT_MS = 3000;

/** What threads open. Each connection to a plain `:memory:` would have a database of its own, so that gets a name. */
export function locateDatabase(setting: string): string {
  return setting === ':memory:' ? `file:/dipolar-${randomUUID()}?vfs=memdb` : resolve(setting);
}

const CURES: [RegExp, string][] = [
  [/^SQLITE_(BUSY|LOCKED)/, 'Another program holds a lock on it. Try again shortly.'],
  [/^SQLITE_FULL/, 'Its disk is full. Make room and try again.'],
  [/^SQLITE_(READONLY|CANTOPEN|PERM)/, 'Check that DIPOLAR_DB names a file in a folder that can be written.'],
  [/^SQLITE_(CORRUPT|NOTADB)/, 'The file is damaged or is no database. Restore a backup.'],
  [/^SQLITE_(IOERR|NOMEM|PROTOCOL)/, 'Check that its disk works and has room.'],
];

/** A failure of the storage as a problem. Any other error is returned as it is. */
export function storageProblem(error: unknown): unknown {
  if (!isSqliteError(error)) return error;
  const cure = CURES.find(([codes]) => codes.test(error.code))?.[1];
  return cure
    ? new Problem(
        'storage-unavailable',
        `The database is unavailable (${error.message}), and nothing was changed. ${cure}`,
      )
    : error;
}

/** A further connection to a database that `openDatabase` has prepared. */
export function connect(location: string): Database {
  const database = new (sqliteDriver())(location, { timeout: BUSY_TIMEOUT_MS });
  database.pragma('foreign_keys = ON');
  // What was acknowledged must survive a power cut too.
  database.pragma('synchronous = FULL');
  database.pragma(`journal_size_limit = ${64 * 2 ** 20}`);
  return database;
}

/** The SQL of each schema version, from 1. */
export function migrations(): string[] {
  const names = readdirSync(MIGRATIONS).filter((name) => name.endsWith('.sql'));
  return names.sort().map((name) => readFileSync(new URL(name, MIGRATIONS), 'utf8'));
}

function migrate(database: Database): void {
  const steps = migrations();
  const version = (): number => database.pragma('user_version', { simple: true }) as number;
  if (version() > steps.length) {
    const versions = `Its schema is version ${version()}, and this release knows ${steps.length}`;
    throw new Problem(
      'storage-unavailable',
      `The database was written by a newer Dipolar. ${versions}. Upgrade, or restore a backup.`,
    );
  }
  database.pragma('journal_mode = WAL');
  if (version() === steps.length) return;
  // The version is read again under the lock, as another process may have been starting too.
  const applyMissing = database.transaction(() => {
    for (const sql of steps.slice(version())) database.exec(sql);
    database.pragma(`user_version = ${steps.length}`);
  });
  applyMissing.immediate();
}

/** Creates the database if need be, and brings it to the current schema. */
export function openDatabase(location: string): Database {
  // A missing driver has its own message, as it is no fault of the location.
  sqliteDriver();
  let database: Database | undefined;
  try {
    if (!location.startsWith('file:')) mkdirSync(dirname(location), { recursive: true });
    database = connect(location);
    migrate(database);
    return database;
  } catch (error) {
    database?.close();
    const { message } = storageProblem(error) as Error;
    throw new Problem('storage-unavailable', `Cannot open ${location} (DIPOLAR_DB): ${message}`);
  }
}

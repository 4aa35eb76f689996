// Opens the SQLite database, brings its schema up to date, and turns its failures into problems that name a cure.

import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { PACKAGE_ROOT } from '../base/package-root.ts';
import { Problem } from '../base/problem.ts';
import { isSqliteError, sqliteDriver } from '../sqlite/driver.ts';

export type Database = Sqlite.Database;

const MIGRATIONS = new URL('migrations/', PACKAGE_ROOT);
/** A statement waits this long for another connection's lock before it fails. */
const BUSY_TIMEOUT_MS = 3000;
/** After a large write, the write-ahead log is cut back to this size. */
const MAX_IDLE_WAL_BYTES = 64 * 2 ** 20;

/**
 * Turns DIPOLAR_DB into the location that every thread opens. Each connection to a plain `:memory:` would have a
 * database of its own, so that setting becomes a named database in memory, which the threads can share.
 */
export function locateDatabase(setting: string): string {
  return setting === ':memory:' ? `file:/dipolar-${randomUUID()}?vfs=memdb` : resolve(setting);
}

/** The advice for each family of SQLite's result codes that means trouble with the storage, and not a fault of ours. */
const CURES: [RegExp, string][] = [
  [/^SQLITE_(BUSY|LOCKED)/, 'Another program holds a lock on it. Try again shortly.'],
  [/^SQLITE_FULL/, 'Its disk is full. Make room and try again.'],
  [/^SQLITE_(READONLY|CANTOPEN|PERM)/, 'Check that DIPOLAR_DB names a file in a folder that can be written.'],
  [/^SQLITE_(CORRUPT|NOTADB)/, 'The file is damaged or is no database. Restore a backup.'],
  [/^SQLITE_(IOERR|NOMEM|PROTOCOL)/, 'Check that its disk works and has room.'],
];

/** Turns a failure of the storage into a `storage-unavailable` problem. Any other error is returned as it is. */
export function storageProblem(error: unknown): unknown {
  if (!isSqliteError(error)) return error;
  const cure = CURES.find(([codes]) => codes.test(error.code))?.[1];
  if (!cure) return error;
  const detail = `The database is unavailable (${error.message}), and nothing was changed. ${cure}`;
  return new Problem('storage-unavailable', detail);
}

export function isStorageFailure(error: unknown): boolean {
  const problem = storageProblem(error);
  return problem instanceof Problem && problem.code === 'storage-unavailable';
}

/**
 * Opens a connection without looking at the schema. It is for threads, after `openDatabase` has prepared the database.
 */
export function connect(location: string): Database {
  const database = new (sqliteDriver())(location, { timeout: BUSY_TIMEOUT_MS });
  database.pragma('foreign_keys = ON');
  // A write that the client has been told of must survive a power cut too, so every commit waits for the disk.
  database.pragma('synchronous = FULL');
  database.pragma(`journal_size_limit = ${MAX_IDLE_WAL_BYTES}`);
  return database;
}

/** The SQL of the migrations, in order. A database's `user_version` is the number of them that it has had. */
export function migrations(): string[] {
  const names = readdirSync(MIGRATIONS).filter((name) => name.endsWith('.sql'));
  return names.sort().map((name) => readFileSync(new URL(name, MIGRATIONS), 'utf8'));
}

/** The schema's version, which is the number of migrations that have been applied. One that we do not know is refused. */
function schemaVersion(database: Database, newestKnown: number): number {
  const version = database.pragma('user_version', { simple: true }) as number;
  if (version <= newestKnown) return version;
  const versions = `Its schema is version ${version}, and this release knows ${newestKnown}`;
  throw new Problem(
    'storage-unavailable',
    `The database was written by a newer Dipolar. ${versions}. Upgrade, or restore a backup.`,
  );
}

function migrate(database: Database): void {
  const steps = migrations();
  const isCurrent = schemaVersion(database, steps.length) === steps.length;
  database.pragma('journal_mode = WAL');
  if (isCurrent) return;
  // The version is read again under the lock, as another process, perhaps of a newer release, may be starting too.
  const applyMissing = database.transaction(() => {
    for (const sql of steps.slice(schemaVersion(database, steps.length))) database.exec(sql);
    database.pragma(`user_version = ${steps.length}`);
  });
  applyMissing.immediate();
}

/** Creates the database if need be, and brings it to the current schema. */
export function openDatabase(location: string): Database {
  // The driver is loaded outside the `try`, so that a missing one is not reported as a fault of the location.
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

// Packs and unpacks a release's database, and reads its migrations.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { sqliteDriver } from '../../../src/sqlite/driver.ts';
import { digest } from './replies.ts';

/** Each migration's digest, in the order in which they are applied. */
export function readMigrations(root) {
  const folder = join(root, 'migrations');
  const names = readdirSync(folder).filter((name) => name.endsWith('.sql'));
  return names
    .sort()
    .map((name) => ({ name, sha256: digest(readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n')) }));
}

export function runSql(file, sql) {
  const database = new (sqliteDriver())(file);
  try {
    database.exec(sql);
  } finally {
    database.close();
  }
}

/** A job names the host that ran it, which has no place in a repository. Nothing else is changed. */
export function packDatabase(file) {
  runSql(file, "UPDATE jobs SET owner = json_set(owner, '$.host', 'recorder') WHERE owner IS NOT NULL; VACUUM");
  return gzipSync(readFileSync(file), { level: 9 });
}

/**
 * Ended jobs expire, so their expiry is moved as if the release had written the file just now. This happens in the
 * release's own schema, before the code under test has seen the file.
 */
export function unpackDatabase(record, file) {
  writeFileSync(file, gunzipSync(readFileSync(record.path('database.sqlite.gz'))));
  const shift = Date.now() - record.json('database.json').writtenAt;
  runSql(file, `UPDATE jobs SET expires_at = expires_at + (${shift})`);
  return file;
}

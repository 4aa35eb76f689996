// A consistent copy of the database, made while the service runs.
import { randomUUID } from 'node:crypto';
import { closeSync, constants, copyFileSync, existsSync, fsyncSync, linkSync, openSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { Problem } from '../base/problem.ts';
import { sqliteDriver } from './driver.ts';

function copyInto(location: string, file: string): void {
  const source = new (sqliteDriver())(location, { fileMustExist: true });
  try {
    // One read transaction: writers go on, and cannot make it start over as they can the backup API.
    source.prepare('VACUUM INTO ?').run(file);
  } finally {
    source.close();
  }
}

function flush(file: string): void {
  const descriptor = openSync(file, 'r+');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Both ways fail if the name is taken. Some file systems have no links. */
function publish(draft: string, file: string): void {
  try {
    linkSync(draft, file);
  } catch {
    copyFileSync(draft, file, constants.COPYFILE_EXCL);
    flush(file);
  }
}

/** Copies the database at `location` to a new file, which appears only once it is whole. */
export function backupDatabase(location: string, file: string): void {
  if (location === ':memory:' || location.startsWith('file:')) {
    throw new Problem('invalid-input', 'A database in memory cannot be backed up. Set DIPOLAR_DB to its file.');
  }
  if (!existsSync(location)) {
    throw new Problem('not-found', `There is no database at ${location}. Set DIPOLAR_DB as the service has it.`);
  }
  if (existsSync(file)) throw new Problem('invalid-input', `${file} exists. Remove it, or choose another name.`);
  // A missing driver has its own message, as it is no fault of either file.
  sqliteDriver();
  const draft = `${resolve(file)}.${randomUUID()}.partial`;
  try {
    copyInto(location, draft);
    flush(draft);
    publish(draft, file);
  } catch (error) {
    const cause = (error as Error).message.replaceAll(draft, file);
    const cure = 'Check that DIPOLAR_DB names a database, and that the folder of the copy exists and has room.';
    throw new Problem('storage-unavailable', `Cannot copy ${location} to ${file}: ${cause}. ${cure}`);
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}

// Makes a consistent copy of the database while the service runs. The copy is written under a temporary name and gets
// its real one last, so that a failure never leaves a partial file that looks like a backup.
import { randomUUID } from 'node:crypto';
import { closeSync, constants, copyFileSync, existsSync, fsyncSync, linkSync, openSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { Problem } from '../base/problem.ts';
import { sqliteDriver } from '../sqlite/driver.ts';

function copyInto(location: string, file: string): void {
  const source = new (sqliteDriver())(location, { fileMustExist: true });
  try {
    // This is one read transaction, so writers can go on. SQLite's backup API would start over after each of their
    // writes.
    source.prepare('VACUUM INTO ?').run(file);
  } finally {
    source.close();
  }
}

function syncToDisk(file: string): void {
  const descriptor = openSync(file, 'r+');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Unlike renaming, linking fails if the name is taken. So does the copying that serves on file systems without links.
 */
function linkOrCopy(partialFile: string, file: string): void {
  try {
    linkSync(partialFile, file);
  } catch {
    copyFileSync(partialFile, file, constants.COPYFILE_EXCL);
    syncToDisk(file);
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
  // The driver is loaded outside the `try`, so that a missing one is not reported as a fault of either file.
  sqliteDriver();
  const partialFile = `${resolve(file)}.${randomUUID()}.partial`;
  try {
    copyInto(location, partialFile);
    syncToDisk(partialFile);
    linkOrCopy(partialFile, file);
  } catch (error) {
    const cause = (error as Error).message.replaceAll(partialFile, file);
    const cure = 'Check that DIPOLAR_DB names a database, and that the folder of the copy exists and has room.';
    throw new Problem('storage-unavailable', `Cannot copy ${location} to ${file}: ${cause}. ${cure}`);
  } finally {
    if (existsSync(partialFile)) rmSync(partialFile);
  }
}

// The recorded releases: one folder each, written by record.ts.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const RECORDS = fileURLToPath(new URL('records/', import.meta.url));

export function openRecord(name) {
  const path = (file) => join(RECORDS, name, file);
  const text = (file) => readFileSync(path(file), 'utf8');
  return { name, path, text, json: (file) => JSON.parse(text(file)) };
}

/** The tests of the comparisons change copies of this record. */
export const FIRST_RELEASE = openRecord('0.1.0');

export const RELEASES = readdirSync(RECORDS, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => openRecord(name));

/** A record leaves out the requests that an earlier one holds. Earlier records are those whose names sort first. */
export const releasesBefore = (name) => RELEASES.filter((record) => record.name < name);

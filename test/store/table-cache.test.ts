import { pino } from 'pino';
import { expect, it } from 'vitest';
import { Catalog } from '../../src/calculi/catalog.ts';
import { locateDatabase, openDatabase } from '../../src/store/database.ts';
import { loadTables } from '../../src/store/table-cache.ts';
import { catalog } from '../support/catalog.ts';

const bytesOf = ({ table: { words } }) => Buffer.from(words.buffer);
const database = openDatabase(locateDatabase(':memory:'));

/** This does what a starting service does, checks that it ends up with the right tables, and gives its log. */
function start() {
  const logs = [];
  const loaded = new Catalog(loadTables(database, pino({}, { write: (line) => logs.push(JSON.parse(line)) })));
  expect(loaded.list()).toEqual(catalog.list());
  expect(loaded.builtIn.filter((each) => !bytesOf(each).equals(bytesOf(catalog.get(each.id))))).toHaveLength(0);
  return logs;
}

it('derives the tables once, and reads them afterwards', () => {
  expect(start()).toHaveLength(12);
  expect(start()).toEqual([]);
});

it.each([
  ['damaged', 'words = zeroblob(length(words))'],
  ['damaged', "words = x''"],
  ['damaged', "hash = 'sha256:0'"],
  ['damaged', 'size = 12'],
  [
    'damaged',
    "(hash, size, words, checksum) = (SELECT hash, size, words, checksum FROM derived_tables WHERE calculus = 'dra-c')",
  ],
  ['outdated', 'derivation_version = 0'],
])('rebuilds and logs an entry that is %s (case %#)', (fault, change) => {
  start();
  database.exec(`UPDATE derived_tables SET ${change} WHERE calculus = 'allen'`);
  expect(start()).toMatchObject([{ calculus: 'allen', fault, level: pino.levels.values.warn }]);
  expect(start()).toEqual([]);
});

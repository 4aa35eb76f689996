import { pino } from 'pino';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Catalog } from '../../src/calculi/catalog.ts';
import { locateDatabase, openDatabase } from '../../src/store/database.ts';
import { loadCatalog } from '../../src/store/table-cache.ts';
import { catalog } from '../support/catalog.ts';

function setUp() {
  const database = openDatabase(locateDatabase(':memory:'));
  const derive = vi.spyOn(Catalog, 'derive').mockReturnValue(catalog);
  onTestFinished(() => {
    database.close();
    derive.mockRestore();
  });
  // This does what a starting service does, and checks that it ends up with the right tables.
  const start = () => {
    const logs = [];
    derive.mockClear();
    const loaded = loadCatalog(database, pino({}, { write: (line) => logs.push(JSON.parse(line)) }));
    expect(Buffer.from(loaded.buffer).equals(Buffer.from(catalog.buffer))).toBe(true);
    return { logs, derived: derive.mock.calls.length > 0 };
  };
  return { database, start };
}

it('derives the tables once, and reads them afterwards', () => {
  const { start } = setUp();
  expect(start()).toMatchObject({ derived: true, logs: { length: 9 } });
  expect(start()).toEqual({ derived: false, logs: [] });
});

it.each([
  ['damaged', "canonical_text = replace(canonical_text, 'compose m m = b', 'compose m m = d')"],
  ['damaged', "canonical_text = replace(canonical_text, 'converse b = bi', 'converse b = di')"],
  ['damaged', "canonical_text = ''"],
  ['damaged', "hash = 'sha256:0'"],
  ['damaged', "(hash, canonical_text) = (SELECT hash, canonical_text FROM calculus_tables WHERE calculus = 'dra-c')"],
  ['outdated', 'derivation_version = 0'],
])('rebuilds and logs an entry that is %s (case %#)', (fault, change) => {
  const { database, start } = setUp();
  start();
  database.exec(`UPDATE calculus_tables SET ${change} WHERE calculus = 'allen'`);
  expect(start().logs).toMatchObject([{ calculus: 'allen', fault, level: pino.levels.values.warn }]);
  expect(start().derived).toBe(false);
});

import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SqliteJobRecords } from '../../src/jobs/sqlite/records.ts';
import { connect, openDatabase } from '../../src/store/database.ts';
import { dropUnusedContents, readContent, writeContent } from '../../src/store/map-contents.ts';
import { insertMap, maps } from '../../src/store/map-rows.ts';
import { scratchFolder } from '../support/process.ts';

function setUp() {
  const file = join(scratchFolder(), 'maps.db');
  const [database, other] = [openDatabase(file), connect(file)];
  other.pragma('busy_timeout = 0');
  onTestFinished(() => void [database.close(), other.close(), vi.useRealTimers()]);
  const buffer = new SharedArrayBuffer(10.5 * 2 ** 20);
  const words = new Uint32Array(buffer);
  words.set(words.map((_, at) => at));
  const row = { name: 'town', version: 1, kind: 'dipoles', crs: 'planar', srs: null, count: 1, content: 'key' };
  return {
    database,
    other,
    map: { key: 'key', buffer },
    name: () => insertMap(database, row),
    remove: () => maps.remove(database, 'town', () => {}),
    holdsBytes: (key) => Buffer.from(readContent(other, key) ?? []).equals(Buffer.from(buffer)),
    rows: () => other.prepare('SELECT (SELECT count(*) FROM map_blocks) + count(*) FROM map_contents').pluck().get(),
  };
}

test('others can write while a content is written, and see none of it before it is whole', () => {
  const { database, other, map, name, remove, holdsBytes, rows } = setUp();
  const seen = [];
  writeContent(database, map, name, () => {
    other.exec('UPDATE retired_version SET version = version + 1');
    dropUnusedContents(other);
    seen.push(readContent(other, 'key'));
  });
  expect(seen).toEqual(Array(10).fill(undefined));
  dropUnusedContents(other);
  expect(holdsBytes('key')).toBe(true);
  remove();
  dropUnusedContents(other);
  expect(rows()).toBe(0);
});

test('a write that is refused at its end leaves nothing', () => {
  const { database, map, rows } = setUp();
  expect(() => writeContent(database, map, () => JSON.parse('refused'))).toThrow(SyntaxError);
  expect(rows()).toBe(0);
});

test('what a stalled writer has written is dropped, and the writer then fails', () => {
  const { database, other, map, name, rows } = setUp();
  vi.useFakeTimers({ toFake: ['Date'] });
  const stallOnce = () => {
    if (rows() !== 9) return;
    vi.advanceTimersByTime(61_000);
    dropUnusedContents(other);
    expect(rows()).toBe(0);
  };
  expect(() => writeContent(database, map, name, stallOnce)).toThrow(/stalled/);
  expect([rows(), maps.all(other)]).toEqual([0, []]);
});

test('jobs keep the content of a deleted map until the last has ended, and bring it back if it has just gone', () => {
  const { database, map, name, remove, holdsBytes, rows } = setUp();
  const jobs = new SqliteJobRecords(database, { maxJobs: 10, jobTtlMs: 60_000 }, 'token');
  writeContent(database, map, name);
  const rowsOfOneCopy = rows();
  for (const id of ['first', 'second']) jobs.add(id, '{}', [], map);
  remove();
  jobs.cancel('first');
  dropUnusedContents(database);
  expect([rows(), jobs.begin('second').map]).toEqual([rowsOfOneCopy, { key: 'key', byteLength: 10.5 * 2 ** 20 }]);
  jobs.purge('second');
  jobs.dropExpired();
  expect(rows()).toBeLessThan(rowsOfOneCopy);
  jobs.add('late', '{}', [], map);
  dropUnusedContents(database);
  expect([rows(), holdsBytes(jobs.begin('late').map.key)]).toEqual([rowsOfOneCopy, true]);
});

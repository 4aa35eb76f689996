import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/process.ts';
import { migrationBreaks } from './compare/operating.ts';
import { replayBreaks } from './compare/replies.ts';
import { CHAIN, post } from './inputs/samples.ts';
import { CHECKOUT, withService } from './product.ts';
import { readMigrations, runSql, unpackDatabase } from './read/database.ts';
import { endJob } from './read/jobs.ts';
import { askService } from './read/replies.ts';
import { FIRST_RELEASE, RELEASES } from './records.ts';

const replay = (url, exchanges) => replayBreaks(exchanges, (request) => askService(url, request));
const unpack = (record) => unpackDatabase(record, join(scratchFolder(), 'dipolar.db'));

describe.each(RELEASES)('a database of release $name', (record) => {
  const { reads, writes, migrations } = record.json('database.json');

  it('opens whole, and takes writes and jobs', async () => {
    await withService(CHECKOUT, unpack(record), async (url) => {
      expect(await replay(url, reads)).toEqual([]);
      expect(await replay(url, writes)).toEqual([]);
      const job = await endJob(url, post('/v1/closure', CHAIN), 'done');
      expect((await askService(url, { path: `${job}/result` })).json.status).toBe('closed');
    });
  });

  it('was made by migrations that are unchanged', () => {
    expect(migrationBreaks(migrations, readMigrations(CHECKOUT))).toEqual([]);
  });
});

it('notices what a damaged database has lost', async () => {
  const file = unpack(FIRST_RELEASE);
  runSql(
    file,
    `DELETE FROM observations WHERE id = 'four';
     UPDATE map_features SET feature = replace(feature, '"-22/7"', '-3.142857142857143');
     UPDATE map_features SET feature = replace(feature, '"lit":true,', '');
     UPDATE jobs SET expires_at = 0 WHERE state = 'cancelled';
     UPDATE job_blocks SET bytes = CAST('from,relation,to' AS BLOB) WHERE job = (SELECT id FROM jobs WHERE position = 2);
     UPDATE retired_version SET version = 0`,
  );
  const { reads, writes } = FIRST_RELEASE.json('database.json');
  const breaks = (await withService(CHECKOUT, file, (url) => replay(url, [...reads, ...writes]))).join('\n');
  expect(breaks).toMatch(/networks\/tour: answer.json.constraints had 4 items and has 3/);
  expect(breaks).toMatch(/maps\/exact: .* was "-22\/7"/);
  expect(breaks).toMatch(/maps\/town\?format=geojson: .*lit was true/);
  expect(breaks).toMatch(/state was "cancelled"/);
  expect(breaks).toMatch(/result: answer.text was /);
  expect(breaks).toMatch(/PUT \/v1\/networks\/gone: answer.json.version was /);
});

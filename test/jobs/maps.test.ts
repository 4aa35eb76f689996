// A map is packed once, and then shared by threads, jobs and processes.

import { join } from 'node:path';
import { Redis } from 'ioredis';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { seededPbf } from '../../bench/reading-pbf.ts';
import { readLimits } from '../../src/base/settings.ts';
import { RedisMaps } from '../../src/jobs/redis/maps.ts';
import { createLog } from '../../src/runtime/log.ts';
import { sqliteDriver } from '../../src/sqlite/driver.ts';
import { migrations, openDatabase } from '../../src/store/database.ts';
import { loadTables } from '../../src/store/table-cache.ts';
import { POLLING, resultOf, submit, untilJob } from '../support/jobs.ts';
import { scratchFolder, startProcess } from '../support/process.ts';
import { deployment, HAS_REDIS } from '../support/redis.ts';
import { startTestServer } from '../support/server.ts';
import { describeNeeding } from '../support/shared.ts';

const SLOW = { timeout: 180_000 };
const PATH = '/v1/maps/town';
const COUNT = `${PATH}/matches?countOnly`;
const TURN = { calculus: 'dra-fp', constraints: [{ from: 'a', to: 'b', relations: ['errs'] }] };
/** Its content takes several blocks. */
const TOWN = seededPbf(30_000, 1);

const put = (http, body = TOWN) => http.put(PATH).type('application/octet-stream').send(Buffer.from(body));
const countOf = async (http) => (await http.post(COUNT).send(TURN).expect(200)).body.count;
const bytesHeld = async (http) => Number(/^dipolar_map_bytes (\d+)/m.exec((await http.get('/metrics')).text)[1]);

async function serve(env) {
  const server = await startTestServer(env);
  onTestFinished(() => server.stop());
  return server.http;
}

function openFile() {
  const file = join(scratchFolder(), 'maps.db');
  const database = new (sqliteDriver())(file);
  onTestFinished(() => database.close());
  return { file, database, value: (sql) => database.prepare(`SELECT ${sql}`).pluck().get() };
}

describe('a stored map', () => {
  it('is bounded by its own limit, or by that on nodes if only that is set', async () => {
    const limitWith = (env) => readLimits(env).maxMapObjects;
    const envs = [{}, { DIPOLAR_MAX_NODES: '7' }, { DIPOLAR_MAX_NODES: '7', DIPOLAR_MAX_MAP_OBJECTS: '9' }];
    expect(envs.map(limitWith)).toEqual([2_000_000, 7, 9]);
    const http = await serve({ DIPOLAR_MAX_NODES: '1', DIPOLAR_MAX_MAP_OBJECTS: '2' });
    await put(http, 'LINESTRING (0 0, 0 1, 1 1)').expect(201);
    const { body } = await put(http, 'LINESTRING (0 0, 0 1, 1 1, 2 2)').expect(413);
    expect(body.detail).toContain('the limit is 2 (DIPOLAR_MAX_MAP_OBJECTS)');
    await http.post('/v1/qualify').send('LINESTRING (0 0, 0 1, 1 1)').expect(413);
  });

  it('is held once for all threads, follows a change by another process, and is freed when deleted', SLOW, async () => {
    const { file, value } = openFile();
    const writer = await serve({ DIPOLAR_DB: file });
    const http = await serve({ DIPOLAR_DB: file, DIPOLAR_WORKERS: '3' });
    await put(writer).expect(201);
    const counts = await Promise.all(Array.from({ length: 6 }, () => countOf(http)));
    expect(new Set(counts)).toEqual(new Set([await countOf(writer)]));
    expect(await bytesHeld(http)).toBe(value('sum(length(bytes)) FROM map_blocks'));
    await put(writer, 'LINESTRING (0 0, 0 1, 1 1)').expect(200);
    expect([await countOf(http), value('count(*) FROM map_blocks')]).toEqual([1, 1]);
    await writer.delete(PATH).expect(204);
    await vi.waitFor(async () => expect(await bytesHeld(writer)).toBe(0));
    expect(value('count(*) FROM map_contents')).toBe(0);
  });

  it('stays in memory while it is searched, as others come and go', SLOW, async () => {
    const http = await serve({ DIPOLAR_MAP_CACHE_MB: '5' });
    await put(http).expect(201);
    const busy = await bytesHeld(http);
    await countOf(http);
    const other = seededPbf(8000, 2);
    for (const name of 'abcd') {
      await countOf(http);
      await http.put(`/v1/maps/${name}`).type('application/octet-stream').send(other).expect(201);
      const others = (await bytesHeld(http)) - busy;
      expect([others > 0, others < busy]).toEqual([true, true]);
    }
    await http.delete(PATH).expect(204);
    await vi.waitFor(async () => expect(await bytesHeld(http)).toBeLessThan(busy));
  });

  it('of an older release is packed at the start, and opens even while that cannot be stored', SLOW, async () => {
    const { file, database, value } = openFile();
    database.exec(`${migrations().slice(0, 5).join('\n')} PRAGMA user_version = 5;
      INSERT INTO maps VALUES (1, 'town', 3, 'dipoles', 'planar', 2, NULL);
      INSERT INTO map_features VALUES (1, 0, '{"properties":{"k":1},"segments":[["a",0,0,0,"1/3"],["b",0,"1/3",1,1]]}')`);
    const read = async (http) => (await http.get(`${PATH}?format=geojson`).expect(200)).text;
    const migrated = openDatabase(file);
    loadTables(migrated, createLog('silent'));
    migrated.close();
    // A service of the older release may go on storing maps after a newer worker has migrated the file.
    database.exec(`INSERT INTO maps (id, name, version, kind, crs, count) VALUES (2, 'late', 1, 'dipoles', 'planar', 1);
      INSERT INTO map_features VALUES (2, 0, '{"segments":[["c",0,0,1,1]]}'); BEGIN IMMEDIATE`);
    const locked = await startTestServer({ DIPOLAR_DB: file });
    expect(await countOf(locked.http)).toBe(1);
    const fromFeatures = await read(locked.http);
    expect(fromFeatures).toMatch(/"k":1.*"1\/3"/);
    await locked.stop();
    database.exec('ROLLBACK');
    expect(value('count(*) FROM map_features')).toBe(2);
    const http = await serve({ DIPOLAR_DB: file });
    await vi.waitFor(() => expect(value('count(*) FROM map_features')).toBe(0), POLLING);
    expect(await read(http)).toBe(fromFeatures);
    expect((await http.get('/v1/maps/late').expect(200)).body.dipoles).toMatchObject([{ id: 'c' }]);

    database.exec('DELETE FROM map_blocks');
    const { body } = await (await serve({ DIPOLAR_DB: file })).get(PATH).expect(503);
    expect(body.detail).toMatch(/"town" is missing/);
  });
});

it('jobs in SQLite hold no copy, and search the version that they were sent to', SLOW, async () => {
  const { file, value } = openFile();
  const http = await serve({ DIPOLAR_DB: file, DIPOLAR_JOB_WORKERS: '0' });
  await put(http).expect(201);
  const [expected, blocks] = [await countOf(http), value('count(*) FROM map_blocks')];
  const jobs = [await submit(http, COUNT, TURN), await submit(http, COUNT, TURN)];
  await http.delete(PATH).expect(204);
  expect(value('count(*) FROM map_blocks')).toBe(blocks);
  expect(value('sum(length(bytes)) FROM job_blocks')).toBeLessThan(1000);
  await startProcess('worker', { DIPOLAR_DB: file });
  for (const job of jobs) expect((await resultOf(http, job)).body.count).toBe(expected);
  await vi.waitFor(() => expect(value('count(*) FROM map_contents')).toBe(0), POLLING);
});

describeNeeding('redis-server', HAS_REDIS, 'jobs in Redis', () => {
  it('share one copy of each version, which expires after the last of them', SLOW, async () => {
    const start = await deployment();
    await start.redis();
    const { http } = await start.api();
    const storedMaps = () => start.cli('KEYS', 'dipolar:maps:*').split('\n');
    await put(http, 'LINESTRING (0 0, 0 1, 1 1)').expect(201);
    const evicted = await submit(http, COUNT, TURN);
    start.cli('DEL', ...storedMaps());
    await put(http).expect(200);
    const expected = await countOf(http);
    const [purged, cancelled, ...jobs] = await Promise.all([1, 2, 3, 4].map(() => submit(http, COUNT, TURN)));
    await http.delete(PATH).expect(204);
    await http.delete(`${purged}?purge=true`).expect(204);
    await http.delete(cancelled).expect(200);
    expect(storedMaps().map((key) => start.cli('PTTL', key))).toEqual(['-1']);
    await start.worker();
    for (const job of jobs) expect((await resultOf(http, job)).body.count).toBe(expected);
    await untilJob(http, evicted, { state: 'failed' });
    expect((await http.get(`${evicted}/result`).expect(503)).body.detail).toMatch(/no longer in the queue/);
    expect(Number(start.cli('PTTL', ...storedMaps()))).toBeGreaterThan(0);
    expect(start.cli('KEYS', 'dipolar:map-jobs:*') + start.cli('KEYS', 'dipolar:staged:*')).toBe('');

    const [key] = storedMaps();
    start.cli('PERSIST', key);
    start.cli('SADD', key.replace(':maps:', ':map-jobs:'), 'evicted', jobs[0].split('/').pop());
    const redis = new Redis(start.port, '127.0.0.1');
    await new RedisMaps(redis).releaseForgotten().finally(() => redis.disconnect());
    expect(Number(start.cli('PTTL', key))).toBeGreaterThan(0);
  });
});

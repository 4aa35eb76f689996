// Stored data must survive kills, locks, full disks and migrations, and a write that fails must change nothing.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { sqliteDriver } from '../../src/sqlite/driver.ts';
import { backupDatabase } from '../../src/store/backup.ts';
import { migrations, openDatabase } from '../../src/store/database.ts';
import { scratchFolder, startProcess } from '../support/process.ts';
import { startTestServer } from '../support/server.ts';
import { describeNeeding } from '../support/shared.ts';

const PATH = '/v1/networks/walk';
const EMPTY = { calculus: 'dra-fp', constraints: [] };
const observation = (at) => ({ from: `n${at}`, to: `m${at}`, relations: ['errs'], id: `step-${at}` });
const add = (http, ...constraints) => http.post(`${PATH}/constraints`).send({ constraints });
const storedIds = async (http) => (await http.get(PATH).expect(200)).body.constraints.map(({ id }) => id);

/** Starts a service on this database file, and returns its client. */
async function serve(file) {
  const server = await startTestServer({ DIPOLAR_DB: file });
  onTestFinished(() => server.stop());
  return server.http;
}

describe('an acknowledged write', () => {
  test('survives kill -9 among concurrent writers, in whole batches, and is in a backup made meanwhile', async () => {
    const [file, copy] = ['live.db', 'copy.db'].map((name) => join(scratchFolder(), name));
    const { http, kill } = await startProcess('serve', { DIPOLAR_DB: file, DIPOLAR_WORKERS: '2' });
    await http.put(PATH).send(EMPTY).expect(201);
    const acknowledged = [];
    let backedUp = [];
    let next = 0;
    const writeUntilKilled = async () => {
      for (;;) {
        const reply = await add(http, observation(next++), observation(next++)).catch(() => undefined);
        if (!reply) return;
        expect(reply.status).toBe(200);
        acknowledged.push(...reply.body.ids);
        if (acknowledged.length === 40) {
          backedUp = [...acknowledged];
          backupDatabase(file, copy);
        }
        if (acknowledged.length === 120) kill('SIGKILL');
      }
    };
    await Promise.all([writeUntilKilled(), writeUntilKilled(), writeUntilKilled(), writeUntilKilled()]);
    for (const [database, expected] of [
      [file, acknowledged],
      [copy, backedUp],
    ]) {
      const ids = await storedIds(await serve(database));
      expect(ids).toEqual(expect.arrayContaining(expected));
      // Each batch has two observations, so an odd count would mean that half of one was stored.
      expect(ids.length % 2).toBe(0);
    }
  });
});

describe('a locked database', () => {
  test('refuses a write, changes nothing, and still answers reads', async () => {
    const file = join(scratchFolder(), 'locked.db');
    const http = await serve(file);
    await http.put(PATH).send({ ...EMPTY, nodes: ['n1', 'm1'] });
    const other = new (sqliteDriver())(file).exec('BEGIN IMMEDIATE');
    const { body } = await add(http, observation(1)).expect(503);
    expect(body).toMatchObject({ code: 'storage-unavailable', detail: expect.stringContaining('lock') });
    expect((await http.get(`${PATH}/relations/n1/m1`)).body.relations).toHaveLength(80);
    other.close();
    await add(http, { ...observation(1), relations: ['ells'] }).expect(200);
  });
});

describeNeeding('prlimit', existsSync('/usr/bin/prlimit'), 'a full disk', () => {
  test('refuses writes, changes nothing, and recovers once there is room', async () => {
    const { http, pid } = await startProcess('serve', { DIPOLAR_DB: join(scratchFolder(), 'full.db') });
    const limitFileSize = (bytes) => execFileSync('/usr/bin/prlimit', [`--pid=${pid}`, `--fsize=${bytes}:`]);
    await http.put(PATH).send({ ...EMPTY, constraints: [observation(0)] });
    const many = Array.from({ length: 3000 }, (_, at) => observation(at + 1));
    limitFileSize(4096);
    expect((await add(http, ...many).expect(503)).body.code).toBe('storage-unavailable');
    await http
      .put(PATH)
      .send({ ...EMPTY, constraints: many })
      .expect(503);
    await http.put('/v1/maps/town').send('LINESTRING (0 0, 1 1)').expect(503);
    await http.delete(`${PATH}/constraints/step-0`).expect(503);
    expect(await storedIds(http)).toEqual(['step-0']);
    await http.get(`${PATH}/relations/n1/m1`).expect(404);
    await http.get('/v1/maps/town').expect(404);
    limitFileSize('unlimited');
    expect((await add(http, ...many).expect(200)).body.changed).toHaveLength(3000);
  });
});

describe('a backup', () => {
  test('never overwrites, never creates its source, and leaves nothing behind when it fails', () => {
    const folder = scratchFolder();
    const [source, copy, text] = ['source.db', 'copy.db', 'text'].map((name) => join(folder, name));
    expect(() => backupDatabase(source, copy)).toThrow('There is no database');
    expect(() => backupDatabase(':memory:', copy)).toThrow('in memory');
    openDatabase(source).close();
    writeFileSync(text, 'Not a database, and not to be lost.');
    expect(() => backupDatabase(source, text)).toThrow('exists');
    expect(() => backupDatabase(text, copy)).toThrow('not a database');
    expect(() => backupDatabase(source, join(folder, 'missing', 'copy.db'))).toThrow('Cannot copy');
    expect(readFileSync(text, 'utf8')).toBe('Not a database, and not to be lost.');
    expect(readdirSync(folder).sort()).toEqual(['source.db', 'text']);
  });
});

describe('migrations', () => {
  /** Rows as each version of the schema wrote them. A new migration adds its line. */
  const ROWS_BY_VERSION = [
    `INSERT INTO calculus_tables VALUES ('old', 1, 'sha256:0', 'text')`,
    `INSERT INTO jobs (id, state, task) VALUES ('job', 'cancelled', '{}'); INSERT INTO job_blocks VALUES ('job', 0, x'01')`,
    `INSERT INTO maps VALUES (1, 'old', 1, 'dipoles', 'planar', 1);
     INSERT INTO map_features VALUES (1, 0, '{"segments":[["a",0,0,"1/3",1]]}')`,
    `INSERT INTO networks VALUES (1, 'old', 1, 0, 'dra-fp', 2, 1);
     INSERT INTO network_nodes VALUES (1, 0, 'a'), (1, 1, 'b');
     INSERT INTO observations VALUES (1, 1, 0, 'seen', 0, 1, 'errs rrll+')`,
    `INSERT INTO maps VALUES (2, 'placed', 1, 'dipoles', 'planar', 0, 'EPSG:27700')`,
    `INSERT INTO map_contents VALUES ('key', 1, 0); INSERT INTO map_blocks VALUES ('key', 0, x'01')`,
    `INSERT INTO calculi VALUES ('own', 'own', 1, 'sha256:0', 'sha256:1', '{}')`,
  ];

  function databaseAtVersion(version) {
    const file = join(scratchFolder(), 'old.db');
    const database = new (sqliteDriver())(file);
    for (const [at, sql] of migrations().slice(0, version).entries()) database.exec(sql).exec(ROWS_BY_VERSION[at]);
    database.pragma(`user_version = ${version}`);
    return { file, database };
  }

  const tablesOf = (database) => database.prepare(`SELECT name FROM sqlite_schema WHERE type = 'table'`).pluck().all();
  const rowsOf = (database, tables) => tables.map((table) => database.prepare(`SELECT * FROM ${table}`).all());

  test.each([...migrations().keys()])('keep every row of a database at version %i', (version) => {
    const { file, database } = databaseAtVersion(version);
    // The first cache of derived tables holds nothing of the user's, and has been replaced.
    const tables = tablesOf(database).filter((table) => table !== 'calculus_tables');
    const rows = rowsOf(database, tables);
    database.close();
    const migrated = openDatabase(file);
    expect(migrated.pragma('user_version', { simple: true })).toBe(ROWS_BY_VERSION.length);
    expect(rowsOf(migrated, tables)).toMatchObject(rows);
    expect(tablesOf(migrated)).toContain('observations');
    migrated.close();
  });

  test('leave stored maps and networks readable', async () => {
    const { file, database } = databaseAtVersion(4);
    database.close();
    const http = await serve(file);
    expect((await http.get('/v1/maps/old')).body.dipoles).toEqual([{ id: 'a', start: [0, 0], end: ['1/3', 1] }]);
    await http.get('/v1/networks/old/relations/a/b').expect({ relations: ['errs', 'rrll+'] });
  });

  test('refuse a database that a newer version migrates at the same moment', () => {
    const { file, database } = databaseAtVersion(1);
    onTestFinished(() => database.close());
    const newer = migrations().length + 1;
    // The other release gets in between our first look at the version and our transaction.
    const { prototype } = sqliteDriver();
    const { transaction } = prototype;
    const racing = vi.spyOn(prototype, 'transaction').mockImplementationOnce(function (work) {
      database.pragma(`user_version = ${newer}`);
      return transaction.call(this, work);
    });
    onTestFinished(() => racing.mockRestore());
    expect(() => openDatabase(file)).toThrow('newer Dipolar');
    expect(database.pragma('user_version', { simple: true })).toBe(newer);
  });

  test('refuse a database from a newer version, and leave it as it is', () => {
    const { file, database } = databaseAtVersion(1);
    database.pragma(`user_version = ${migrations().length + 1}`);
    database.close();
    const bytes = readFileSync(file);
    expect(() => openDatabase(file)).toThrow('newer Dipolar');
    expect(readFileSync(file).equals(bytes)).toBe(true);
  });
});

import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { POLLING, resultOf, submit, untilJob } from '../support/jobs.ts';
import { endless, streets } from '../support/networks.ts';
import { deployment, HAS_REDIS } from '../support/redis.ts';
import { startTestServer } from '../support/server.ts';
import { describeNeeding } from '../support/shared.ts';

const SLOW = { timeout: 120_000 };
const ENDLESS_SEARCH = '/v1/scenarios?countOnly&timeoutMs=600000';

const locationsOf = ({ jobs }) => jobs.map(({ id }) => `/v1/jobs/${id}`);

/** The service must run one job at a time. */
async function checkListingAndPurging(http) {
  const page = async (query) => (await http.get(`/v1/jobs?${query}`).expect(200)).body;
  expect(await page('')).toEqual({ jobs: [], next: null });
  const done = await submit(http, '/v1/closure', streets);
  await resultOf(http, done);
  const running = await submit(http, ENDLESS_SEARCH, endless);
  await untilJob(http, running, { state: 'running' });
  const queued = [];
  for (const _ of [1, 2, 3]) queued.unshift(await submit(http, '/v1/closure', streets));

  expect(locationsOf(await page(''))).toEqual([...queued, running, done]);
  expect((await page('state=done')).jobs).toEqual([(await http.get(done)).body]);
  expect((await page('state=queued&limit=3')).next).toBe(null);
  const first = await page('limit=2');
  expect(locationsOf(first)).toEqual(queued.slice(0, 2));
  // The next page follows although the job before it is gone.
  await http.delete(`${queued[1]}?purge=true`).expect(204);
  expect(locationsOf(await page(`limit=2&after=${first.next}`))).toEqual([queued[2], running]);

  for (const location of [running, done]) {
    await http.delete(`${location}?purge=true`).expect(204);
    for (const path of [location, `${location}/result`]) await http.get(path).expect(404);
    await http.delete(`${location}?purge=true`).expect(404);
  }
  // This can only run if the endless job has really stopped.
  await resultOf(http, queued[0]);
  expect(locationsOf(await page(''))).toEqual([queued[0], queued[2]]);
}

describe('jobs in SQLite', () => {
  it('are listed newest first, in pages, and can be purged', SLOW, async () => {
    const { http, graphql, stop } = await startTestServer();
    onTestFinished(stop);
    await checkListingAndPurging(http);

    for (const query of ['state=lost', 'limit=0', 'limit=1001', 'after=x', 'page=2']) {
      expect((await http.get(`/v1/jobs?${query}`).expect(400)).body.detail).toContain(query.split('=')[0]);
    }
    const { jobs: page } = (await graphql('{jobs(state: "done", limit: 1) {jobs {id state progress} next}}')).data;
    expect(page).toEqual((await http.get('/v1/jobs?state=done&limit=1')).body);
    expect((await graphql(`mutation {purgeJob(id: "${page.jobs[0].id}")}`)).data).toEqual({ purgeJob: true });
    await http.get(locationsOf(page)[0]).expect(404);
  });
});

describeNeeding('redis-server', HAS_REDIS, 'jobs in Redis', () => {
  it('are listed and purged likewise, with those of a release that kept no list', SLOW, async () => {
    const start = await deployment();
    await start.redis();
    const [{ http }] = await Promise.all([start.api(), start.worker()]);
    await checkListingAndPurging(http);
    const before = locationsOf((await http.get('/v1/jobs')).body);

    // This makes more jobs than one batch of the index holds, as an older release wrote them.
    const script = "for n = 1, 450 do redis.call('HSET', 'dipolar:job:old-' .. n, 'state', 'cancelled') end";
    start.cli('EVAL', script, 0);
    // An operator needs the list most when Redis is full.
    start.cli('CONFIG', 'SET', 'maxmemory', 1);
    const restarted = (await start.api()).http;
    const all = locationsOf((await restarted.get('/v1/jobs?limit=1000')).body);
    expect([all.slice(0, 2), new Set(all).size]).toEqual([before, 452]);
    const { next } = (await restarted.get('/v1/jobs?limit=300')).body;
    expect(locationsOf((await restarted.get(`/v1/jobs?limit=300&after=${next}`)).body)).toEqual(all.slice(300));

    for (const location of before) await http.delete(`${location}?purge=true`).expect(204);
    await vi.waitFor(() => expect(start.cli('KEYS', 'dipolar:blocks:*')).toBe(''), POLLING);
  });
});

// ETags, and the conditional requests that use them: If-Match and If-None-Match on reads and on writes.
import { beforeAll, describe, expect, it } from 'vitest';
import { resultOf, submit } from '../support/jobs.ts';
import { networkFrom, streets } from '../support/networks.ts';
import { send } from '../support/raw-http.ts';
import { useServer } from '../support/server.ts';
import { describeInBrowser, useBrowser } from '../web/browser.ts';

const server = useServer();
const ask = (...request) => send(server, ...request);
const statusOf = async (...request) => (await ask(...request)).status;
const tagOf = async (path, headers = {}) => (await ask(`GET ${path}`, headers)).headers.etag;

const town = { dipoles: Array.from({ length: 40 }, (_, x) => ({ id: `d${x}`, start: [x, 0], end: [x, 1] })) };
const STORED = [
  ['networks', streets, ['json', 'csv', 'sparq', 'gqr']],
  ['maps', town, ['json', 'geojson']],
];
const TABLE = '/v1/calculi/dra-c/table';

beforeAll(async () => {
  await ask('PUT /v1/networks/tour', {}, streets);
  await ask('PUT /v1/maps/tour', {}, town);
});

describe('an ETag', () => {
  const parts = ['spec', 'comp', 'conv', 'weights'].map((part) => `gqr&part=${part}`);
  it.each([
    [TABLE, ['json', 'text', 'csv', 'sparq', 'gqr', ...parts]],
    ...STORED.map(([kind, , formats]) => [`/v1/${kind}/tour`, formats]),
  ])('of %s names one representation', async (path, formats) => {
    const replies = [];
    for (const format of formats) {
      for (const coding of format === 'json' ? ['identity'] : ['identity', 'gzip', 'deflate', 'br']) {
        const request = [`GET ${path}?format=${format}`, { 'accept-encoding': coding }];
        replies.push({ request, ...(await ask(...request)) });
      }
    }
    const tags = replies.map(({ headers }) => headers.etag);
    expect(new Set(tags).size).toBe(replies.length);
    for (const {
      request: [line, asked],
      headers,
      bytes,
    } of replies) {
      const others = tags.filter((tag) => tag !== headers.etag).join(', ');
      const again = await ask(line, { ...asked, 'if-none-match': others, 'if-match': headers.etag });
      expect([again.status, again.bytes.equals(bytes)]).toEqual([200, true]);
      const cached = await ask(line, { ...asked, 'if-none-match': tags.join(', ') });
      expect(cached).toMatchObject({
        status: 304,
        type: undefined,
        headers: { etag: headers.etag, vary: headers.vary },
      });
      expect([cached.headers['content-length'], typeof cached.headers.date]).toEqual([undefined, 'string']);
    }
  });

  it.each([
    [{ 'accept-encoding': 'br, gzip' }, 'br'],
    [{ 'accept-encoding': 'br;q=0.1, X-GZIP' }, 'gzip'],
    [{ 'accept-encoding': 'gzip;q=0, *' }, 'deflate'],
    [{ 'accept-encoding': 'zstd' }, undefined],
    [{ 'accept-encoding': 'gzip', 'x-no-compression': '1' }, undefined],
  ])('names the coding that %o gets', async (asked, coding) => {
    const { headers } = await ask(`GET ${TABLE}?format=csv`, asked);
    expect([headers['content-encoding'], /-csv(?:-(\w+))?"$/.exec(headers.etag)[1]]).toEqual([coding, coding]);
  });

  it('of JSON is the version or the hash, compressed or not', async () => {
    for (const path of [TABLE, '/v1/networks/tour', '/v1/maps/tour']) {
      const { version, hash } = (await ask(`GET ${path}`)).json();
      expect(await tagOf(path)).toBe(`"${version ?? hash}"`);
      const { headers } = await ask(`GET ${path}`, { 'accept-encoding': 'gzip' });
      expect(headers).toMatchObject({ etag: `"${version ?? hash}"`, 'content-encoding': 'gzip' });
    }
  });
});

describe('a conditional read', () => {
  const paths = [TABLE, '/v1/networks/tour?format=csv', '/v1/networks/tour/relations/s1/s2', '/v1/maps/tour'];
  it.each(paths)('of %s follows RFC 9110, section 13.2.2', async (path) => {
    const tag = await tagOf(path);
    for (const [headers, status] of [
      [{ 'if-match': tag }, 200],
      [{ 'if-match': `"x",${tag} , "y"` }, 200],
      [{ 'if-match': '*' }, 200],
      [{ 'if-match': '"0"' }, 412],
      [{ 'if-match': `W/${tag}` }, 412],
      [{ 'if-match': '"a,*,b"' }, 412],
      [{ 'if-none-match': `"x", W/${tag}` }, 304],
      [{ 'if-none-match': '*' }, 304],
      [{ 'if-none-match': '"a,*,b", "*"' }, 200],
      [{ 'if-match': tag, 'if-none-match': tag }, 304],
      [{ 'if-match': '"0"', 'if-none-match': tag }, 412],
    ]) {
      for (const method of ['GET', 'HEAD'])
        expect(await statusOf(`${method} ${path}`, headers), JSON.stringify(headers)).toBe(status);
    }
    const refusal = await ask(`GET ${path}`, { 'if-match': `W/${tag}` });
    expect(refusal.json()).toMatchObject({ code: 'stale-version', detail: expect.stringContaining('weak') });
    expect(refusal.headers.etag).toBeUndefined();
  });

  it("takes the JSON reply's tag for any format, and no other format's", async () => {
    const path = '/v1/networks/tour';
    expect(await statusOf(`GET ${path}?format=csv`, { 'if-match': await tagOf(path) })).toBe(200);
    expect(await statusOf(`GET ${path}`, { 'if-match': await tagOf(`${path}?format=csv`) })).toBe(412);
  });

  it('takes the tag of the same format in another content coding', async () => {
    const path = '/v1/networks/tour?format=csv';
    const [uncompressed, compressed] = ['identity', 'gzip'].map((coding) => ({ 'accept-encoding': coding }));
    expect(await statusOf(`GET ${path}`, { ...compressed, 'if-match': await tagOf(path, uncompressed) })).toBe(200);
    expect(await statusOf(`GET ${path}`, { ...uncompressed, 'if-match': await tagOf(path, compressed) })).toBe(200);
  });

  it('does not hide a 404', async () => {
    for (const path of ['networks/none', 'networks/none/closure', 'networks/tour/relations/s1/none', 'jobs/none'])
      expect(await statusOf(`GET /v1/${path}`, { 'if-match': '"0"', 'if-none-match': '*' })).toBe(404);
  });

  it('matches only * where there is no ETag', async () => {
    const job = await submit(server.http, '/v1/closure', streets);
    await resultOf(server.http, job);
    for (const path of ['/v1/calculi', '/v1/networks', job, `${job}/result`]) {
      const statuses = ['if-match', 'if-none-match'].flatMap((name) =>
        ['*', '"1"'].map((tag) => statusOf(`GET ${path}`, { [name]: tag })),
      );
      expect(await Promise.all(statuses)).toEqual([200, 412, 304, 200]);
    }
  });

  it.each([
    ['GET /v1/networks/tour/closure', '/v1/networks/tour?format=csv', undefined],
    ['POST /v1/maps/tour/matches', '/v1/maps/tour?format=geojson', networkFrom('dra-fp', 'a errs b')],
  ])('compares If-Match on %s with the version of the stored data', async (line, data, body) => {
    const tag = await tagOf(data);
    for (const [prefer, status] of [
      ['', 200],
      ['respond-async', 202],
    ]) {
      for (const current of [tag, await tagOf(data.split('?')[0]), '*'])
        expect(await statusOf(line, { prefer, 'if-match': current }, body)).toBe(status);
      for (const stale of ['"0"', `W/${tag}`])
        expect(await statusOf(line, { prefer, 'if-match': stale }, body)).toBe(412);
    }
  });
});

describe.each(STORED)('a conditional write to %s', (kind, body, formats) => {
  const path = `/v1/${kind}/written`;
  const put = (headers = {}) => statusOf(`PUT ${path}`, headers, body);

  it('takes the tag of any format and coding, once', async () => {
    await put();
    for (const format of formats) {
      for (const coding of ['identity', 'gzip']) {
        const tag = await tagOf(`${path}?format=${format}`, { 'accept-encoding': coding });
        expect(await put({ 'if-none-match': tag })).toBe(412);
        expect([await put({ 'if-match': `"0", ${tag}` }), await put({ 'if-match': tag })]).toEqual([200, 412]);
      }
    }
  });

  it('takes a tag that is weakened or unquoted, and none that only looks like it', async () => {
    await put();
    for (const [tagFor, status] of [
      [(version) => `W/"${version}"`, 200],
      [(version) => `${version}`, 200],
      [(version) => `"${version}0"`, 412],
      [(version) => `"${version}-other"`, 412],
      [(version) => `"a,${version},b"`, 412],
    ]) {
      const tag = tagFor(JSON.parse(await tagOf(path)));
      expect(await put({ 'if-match': tag }), tag).toBe(status);
    }
  });

  it('matches no old tag after the name was deleted and stored again', async () => {
    const read = `${path}?format=${formats[1]}`;
    await put();
    const old = await tagOf(read);
    expect(await statusOf(`DELETE ${path}`, { 'if-match': old })).toBe(204);
    expect([await put({ 'if-match': old }), await put(), await put({ 'if-match': old })]).toEqual([412, 201, 412]);
    expect(await statusOf(`GET ${read}`, { 'if-none-match': old })).toBe(200);
    expect(await statusOf(`GET ${read}`, { 'if-match': old })).toBe(412);
  });
});

describeInBrowser("a browser's cache", () => {
  const open = useBrowser();

  it('gives each format when it is asked for', async () => {
    const page = await open(`${server.url}/healthz`);
    const types = ['application/json', 'text/csv', 'text/csv', 'text/plain', 'application/json'];
    for (const path of [TABLE, '/v1/networks/tour']) {
      for (const accept of types) {
        const text = await page.evaluate(
          async ([path, accept]) => (await fetch(path, { headers: { accept } })).text(),
          [path, accept],
        );
        expect(text).toBe((await ask(`GET ${path}`, { accept })).bytes.toString());
      }
    }
  });
});

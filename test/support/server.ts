import supertest from 'supertest';
import { afterAll, beforeAll } from 'vitest';
import { readSettings } from '../../src/base/settings.ts';
import { startServer } from '../../src/http/server.ts';
import { createLog } from '../../src/runtime/log.ts';

export const TEST_ENV = {
  DIPOLAR_PORT: '0',
  DIPOLAR_DB: ':memory:',
  DIPOLAR_WORKERS: '1',
  DIPOLAR_LOG_LEVEL: 'silent',
};

/** A service in this process, on a free loopback port. Its workers run from dist. */
export async function startTestServer(env = {}) {
  const settings = readSettings({ ...TEST_ENV, DIPOLAR_GRACE_MS: '500', ...env });
  const server = await startServer(settings, createLog(settings.logLevel));
  const http = supertest(server.url);
  const graphql = async (query, variables = undefined) => (await http.post('/graphql').send({ query, variables })).body;
  return { ...server, http, graphql };
}

/** One service for the enclosing file or suite, which closes itself. Its members are there once the tests run. */
export function useServer(env = {}) {
  const holder = {} as Awaited<ReturnType<typeof startTestServer>>;
  beforeAll(async () => void Object.assign(holder, await startTestServer(env)));
  afterAll(() => holder.stop());
  return holder;
}

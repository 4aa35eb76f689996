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

/** Starts a service in this process, on a free loopback port. Its worker threads run the code in dist. */
export async function startTestServer(env = {}) {
  const settings = readSettings({ ...TEST_ENV, DIPOLAR_GRACE_MS: '500', ...env });
  const server = await startServer(settings, createLog(settings.logLevel));
  const http = supertest(server.url);
  const graphql = async (query, variables = undefined) => (await http.post('/graphql').send({ query, variables })).body;
  return { ...server, http, graphql };
}

/**
 * Starts one service before the tests of the enclosing file or suite, and stops it after them. The returned object is
 * empty until the tests run.
 */
export function useServer(env = {}) {
  const holder = {} as Awaited<ReturnType<typeof startTestServer>>;
  beforeAll(async () => void Object.assign(holder, await startTestServer(env)));
  afterAll(() => holder.stop());
  return holder;
}

import { expect, vi } from 'vitest';

/** Sends a request as a job, and gives the job's result. */
export async function jobResult(http, request) {
  const { location } = (await request.set('Prefer', 'respond-async').expect(202)).headers;
  await vi.waitFor(async () => expect((await http.get(location)).body.state).toBe('done'), { timeout: 20_000 });
  return http.get(`${location}/result`);
}

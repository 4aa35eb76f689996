import { expect, vi } from 'vitest';

export const PATIENCE = { timeout: 45_000, interval: 50 };

export async function submit(http, path, body) {
  const { headers, body: job } = await http.post(path).set('Prefer', 'respond-async').send(body).expect(202);
  expect([headers.location, job.state]).toEqual([`/v1/jobs/${job.id}`, 'queued']);
  return headers.location;
}

export const untilJob = (http, location, expected) =>
  vi.waitFor(async () => expect((await http.get(location)).body).toMatchObject(expected), PATIENCE);

export async function resultOf(http, location) {
  await untilJob(http, location, { state: 'done' });
  return http.get(`${location}/result`).buffer().expect(200);
}

import { expect, vi } from 'vitest';

/**
 * Options for `vi.waitFor`. The time-out is long, because a job may have to wait for a process to start on a busy
 * machine.
 */
export const POLLING = { timeout: 45_000, interval: 50 };

/** Posts a request as a job, and returns the job's path. */
export async function submit(http, path, body) {
  const { headers, body: job } = await http.post(path).set('Prefer', 'respond-async').send(body).expect(202);
  expect([headers.location, job.state]).toEqual([`/v1/jobs/${job.id}`, 'queued']);
  return headers.location;
}

/** Waits until the job's status has the expected members. */
export const untilJob = (http, location, expected) =>
  vi.waitFor(async () => expect((await http.get(location)).body).toMatchObject(expected), POLLING);

/** Waits until the job is done, and returns its result. */
export async function resultOf(http, location) {
  await untilJob(http, location, { state: 'done' });
  return http.get(`${location}/result`).buffer().expect(200);
}

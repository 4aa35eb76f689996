import { setTimeout } from 'node:timers/promises';
import { askService } from './replies.ts';

/** Sends a request as a job, brings it to the end that is named, and returns its location. */
export async function endJob(url, request, wanted) {
  const { location: path, json } = await askService(url, { ...request, headers: { prefer: 'respond-async' } });
  if (!path) throw new Error(`${request.path} made no job: ${JSON.stringify(json)}`);
  for (;;) {
    const { state } = (await askService(url, { path })).json;
    if (state === wanted) return path;
    if (state !== 'queued' && state !== 'running') throw new Error(`${request.path} ended as ${state}, not ${wanted}`);
    if (state === 'running' && wanted === 'cancelled') await askService(url, { method: 'DELETE', path });
    await setTimeout(20);
  }
}

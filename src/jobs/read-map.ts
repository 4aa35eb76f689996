// Fetches the map that a job searches from its queue, into shared memory.
import { setTimeout as sleep } from 'node:timers/promises';
import { Problem } from '../base/problem.ts';
import type { Asynchronous, JobMap, JobRecords } from './records.ts';

const RETRY_MS = 500;

function mapIsGone(): Problem {
  const cause = "The job's map is no longer in the queue, as when Redis evicts keys";
  return new Problem('storage-unavailable', `${cause}. Send the request again.`);
}

/** A queue that cannot be reached is no fault of the job, so this waits for it until the signal is aborted. */
export async function readJobMap(
  records: Asynchronous<JobRecords>,
  { key, byteLength }: JobMap,
  signal: AbortSignal,
): Promise<SharedArrayBuffer> {
  if (byteLength === 0) throw mapIsGone();
  const bytes = new Uint8Array(new SharedArrayBuffer(byteLength));
  for (let [position, filled] = [0, 0]; filled < byteLength; ) {
    signal.throwIfAborted();
    const block = await records.readMapBlock(key, position).catch(() => sleep(RETRY_MS, undefined, { signal }));
    if (block === undefined) continue;
    if (block === null) throw mapIsGone();
    bytes.set(block, filled);
    filled += block.length;
    position++;
  }
  return bytes.buffer;
}

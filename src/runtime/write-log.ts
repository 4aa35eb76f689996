// The log of who changed what: one line for each write to stored data or to the jobs, over REST and GraphQL alike.
import type { Logger } from 'pino';
import { Problem } from '../base/problem.ts';

export interface Write {
  reqId: string;
  /** The fingerprint of the API key, if the service has keys. */
  key?: string;
  operation: string;
  /** The names in the route's path. */
  params?: Record<string, string>;
  dryRun?: unknown;
}

/**
 * Logs a write when it has ended, with `done` or the code of its problem. If the client has gone by then, the write may
 * have been made all the same, so the outcome is `abandoned`.
 */
export async function logWrite<T>(log: Logger, write: Write, work: Promise<T>, signal?: AbortSignal): Promise<T> {
  try {
    const result = await work;
    log.info({ ...write, outcome: 'done' }, 'write');
    return result;
  } catch (error) {
    const code = error instanceof Problem ? error.code : 'internal';
    log.info({ ...write, outcome: signal?.aborted ? 'abandoned' : code }, 'write');
    throw error;
  }
}

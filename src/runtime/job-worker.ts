// The process that `dipolar worker` starts. It runs jobs from the queue, and serves no requests.
import type { Logger } from 'pino';
import type { Settings } from '../base/settings.ts';
import { Catalog } from '../calculi/catalog.ts';
import { Jobs } from '../jobs/jobs.ts';
import { locateDatabase, openDatabase } from '../store/database.ts';
import { FINISH_WORK_SHARE } from './grace-period.ts';
import { JobWorkerPool } from './job-pool.ts';
import { Metrics } from './metrics.ts';

/** Returns the function that stops the worker. If the queue is in Redis, no database file is opened or created. */
export async function startJobWorker(settings: Settings, log: Logger): Promise<() => Promise<void>> {
  const location = locateDatabase(settings.db);
  const database = settings.redisUrl ? undefined : openDatabase(location);
  const jobs = await Jobs.open(settings, location, log);
  const pool = new JobWorkerPool(settings.workers, Catalog.derive().buffer, { settings, log, metrics: new Metrics() });
  jobs.serve(pool);
  return async () => {
    await jobs.drain(settings.graceMs * FINISH_WORK_SHARE);
    await Promise.all([jobs.close(), pool.close()]);
    database?.close();
  };
}

import type { Logger } from 'pino';
import type { Settings } from '../base/settings.ts';
import { Catalog } from '../calculi/catalog.ts';
import { FINISH_SHARE, Jobs } from '../jobs/jobs.ts';
import { locateDatabase, openDatabase } from '../store/database.ts';
import { Metrics } from './metrics.ts';

/** Serves the job queue and nothing else; with Redis it touches no file. Returns the function that stops it. */
export async function startJobWorker(settings: Settings, log: Logger): Promise<() => Promise<void>> {
  const location = locateDatabase(settings.db);
  const database = settings.redisUrl ? undefined : openDatabase(location);
  const jobs = await Jobs.open(settings, location, log);
  jobs.serve(settings.workers, Catalog.derive().buffer, new Metrics());
  return async () => {
    await jobs.drain(settings.graceMs * FINISH_SHARE);
    await jobs.close();
    database?.close();
  };
}

// The commands `serve` and `worker`, which run until a signal stops them.
import type { Logger } from 'pino';
import type { Settings } from '../base/settings.ts';
import { createLog } from '../runtime/log.ts';
import { EXIT } from './exit.ts';

/** Even with no grace period, the process gets this long to close what it has open. */
const MIN_GRACE_MS = 500;

/** On SIGTERM or SIGINT, calls `stop` and exits. If stopping outlasts the grace period, it exits with a fault. */
function stopOnSignal(stop: () => Promise<void>, graceMs: number, log: Logger): void {
  let stopping = false;
  const forceExit = (): void => {
    log.warn('the grace period is over');
    process.exit(EXIT.fault);
  };
  const onSignal = async (signal: string): Promise<void> => {
    // Under npm one Ctrl-C arrives twice, from the terminal and from npm. So a second signal must not force an exit.
    if (stopping) return;
    stopping = true;
    log.info({ signal }, 'stopping');
    setTimeout(forceExit, Math.max(graceMs, MIN_GRACE_MS));
    await stop().catch((error) => {
      log.error({ err: error }, 'could not stop cleanly');
      process.exit(EXIT.fault);
    });
    log.info('stopped');
    process.exit(EXIT.answer);
  };
  process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
}

export async function serve(settings: Settings): Promise<void> {
  const log = createLog(settings.logLevel);
  const { startServer } = await import('../http/server.ts');
  const server = await startServer(settings, log);
  stopOnSignal(server.stop, settings.graceMs, log);
  log.info({ url: server.url }, 'ready');
  log.flush();
}

export async function serveJobs(settings: Settings): Promise<void> {
  const log = createLog(settings.logLevel);
  const { JobWorker } = await import('../runtime/job-worker.ts');
  const worker = await JobWorker.open(settings, log);
  // The port comes first, so that a worker that cannot have it has taken no job.
  const hasPort = settings.workerPort >= 0;
  const url = hasPort ? await (await import('../http/worker-server.ts')).serveWorkerHealth(worker) : undefined;
  worker.start();
  stopOnSignal(() => worker.stop(), settings.graceMs, log);
  log.info({ url, threads: settings.workers, queue: settings.redisUrl ? 'redis' : 'sqlite' }, 'ready');
  log.flush();
}

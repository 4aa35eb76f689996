// The two commands that run until they are told to stop.
import type { Logger } from 'pino';
import { readSettings } from '../base/settings.ts';
import { createLog } from '../runtime/log.ts';
import { EXIT } from './exit.ts';

function stopOnSignal(stop: () => Promise<void>, graceMs: number, log: Logger): void {
  let stopping = false;
  const onSignal = async (signal: string): Promise<void> => {
    // npm passes on a signal that the process group gets too, so a second one is no reason to hurry.
    if (stopping) return;
    stopping = true;
    log.info({ signal }, 'stopping');
    setTimeout(
      () => {
        log.warn('the grace period is over');
        process.exit(EXIT.fault);
      },
      Math.max(graceMs, 500),
    );
    await stop().catch((error) => log.error({ err: error }, 'could not stop cleanly'));
    log.info('stopped');
    process.exit(EXIT.answer);
  };
  process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
}

export async function serve(): Promise<void> {
  const settings = readSettings(process.env);
  const log = createLog(settings.logLevel);
  const { startServer } = await import('../http/server.ts');
  const server = await startServer(settings, log);
  stopOnSignal(server.stop, settings.graceMs, log);
  log.info({ url: server.url }, 'ready');
  log.flush();
}

export async function work(): Promise<void> {
  const settings = readSettings(process.env);
  const log = createLog(settings.logLevel);
  const { startJobWorker } = await import('../runtime/job-worker.ts');
  stopOnSignal(await startJobWorker(settings, log), settings.graceMs, log);
  log.info({ threads: settings.workers, queue: settings.redisUrl ? 'redis' : 'sqlite' }, 'ready');
  log.flush();
}

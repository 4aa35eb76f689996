import { destination, type Logger, pino } from 'pino';

/** This is well below what a pipe accepts in one atomic write, so that the lines of several threads never mix. */
const BATCH_BYTES = 2048;
const FLUSH_EVERY_MS = 50;

/**
 * Creates a log that writes JSON lines to standard output. Each thread makes its own. Lines are written in batches,
 * because a system call for each line would slow down small requests.
 */
export function createLog(level: string): Logger {
  if (level === 'silent') return pino({ level });
  const output = destination({ dest: 1, sync: true, minLength: BATCH_BYTES, periodicFlush: FLUSH_EVERY_MS });
  process.once('exit', () => output.flushSync());
  return pino({ level }, output);
}

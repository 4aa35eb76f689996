import { destination, type Logger, pino } from 'pino';

/** Well below what a pipe takes in one piece, so that the lines of several threads never mix. */
const BATCH_BYTES = 2048;
const FLUSH_EVERY_MS = 50;

/** JSON lines on standard output. Each thread makes its own. They go in batches, as a write a line slows small requests. */
export function createLog(level: string): Logger {
  if (level === 'silent') return pino({ level });
  const output = destination({ dest: 1, sync: true, minLength: BATCH_BYTES, periodicFlush: FLUSH_EVERY_MS });
  process.once('exit', () => output.flushSync());
  return pino({ level }, output);
}

import { type Logger, pino } from 'pino';

/** JSON lines on standard output. Each thread makes its own. */
export function createLog(level: string): Logger {
  return pino({ level });
}

// The option `maxWaitMs`. It is about the service's queues and not about the work, so no operation knows it.
import { integerOption, readOptions } from '../operations/option.ts';

export const WAITING_OPTIONS = {
  maxWaitMs: integerOption('Answer 503 `busy` if no worker has taken the request up after this long.', 0),
};

export function readMaxWait({ maxWaitMs }: Record<string, unknown>): number | undefined {
  return readOptions(WAITING_OPTIONS, { maxWaitMs }).maxWaitMs;
}

// V8 collects garbage only when a heap grows, and does not count shared memory. So an idle thread would keep the
// gigabyte that it needed to read a city, and every map that it has dropped. These functions make it collect.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** A collection takes some tens of milliseconds, so it is worth its time only for this much garbage. */
const WORTHWHILE_BYTES = { shared: 32 * 2 ** 20, heap: 256 * 2 ** 20 };

let collect: (() => void) | undefined;
let droppedBytes = 0;

function collectSoon(): void {
  setImmediate(() => {
    if (!collect) {
      // The flag takes effect only in a context that is made afterwards.
      setFlagsFromString('--expose-gc');
      collect = runInNewContext('gc') as () => void;
    }
    collect();
  });
}

/** Call this when the thread has let go of shared memory. */
export function noteDropped(bytes: number): void {
  droppedBytes += bytes;
  if (droppedBytes < WORTHWHILE_BYTES.shared) return;
  droppedBytes = 0;
  collectSoon();
}

/** Runs a task, and collects afterwards if it has made the heap much larger. */
export function collectingAfter<T>(task: () => T): T {
  const before = getHeapStatistics().used_heap_size;
  try {
    return task();
  } finally {
    if (getHeapStatistics().used_heap_size - before > WORTHWHILE_BYTES.heap) collectSoon();
  }
}

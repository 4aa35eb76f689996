// Decides which threads a request gets, so that no kind of request can keep all of them from the others.
//
//   solver    the solver threads: reasoning, searches and large writes
//   stream    all but one of those: replies that may never end, and so go at the pace of their client
//   quick     the store threads: look-ups in stored data
//   change    all but one of those: small changes of stored data, which may have to wait for the write lock
//   transfer  all but one of those too: storing, reading or deleting a whole network or map
import type { Settings } from '../base/settings.ts';
import { isOpenEnded } from '../operations/listing.ts';
import { servedOperation } from '../operations/registry.ts';
import type { Task } from '../operations/task.ts';
import { AdmissionQueue } from './admission-queue.ts';
import { type PoolOptions, type RunOptions, WorkerPool, type WorkerReply } from './pool.ts';

export type LaneName = 'solver' | 'stream' | 'quick' | 'change' | 'transfer';

/** With a larger body, a request on stored data is no longer short. This holds some hundreds of observations. */
const MAX_SHORT_BODY_BYTES = 64 * 1024;

export function laneOf({ operation, options = {}, takeSnapshot }: Task, bodyBytes: number): LaneName {
  if (takeSnapshot) return 'solver';
  const served = servedOperation(operation);
  if (!served.lane) return isOpenEnded(served.options, options) ? 'stream' : 'solver';
  return bodyBytes > MAX_SHORT_BODY_BYTES ? 'solver' : served.lane;
}

interface Lane {
  pool: WorkerPool;
  /** If set, it bounds how many of the pool's threads the lane may have. */
  share?: AdmissionQueue;
}

export class Lanes {
  readonly solver: WorkerPool;
  readonly store: WorkerPool;
  private readonly lanes: Record<LaneName, Lane>;

  constructor(
    { workers, storeWorkers, maxQueue }: Settings,
    shared: Pick<PoolOptions, 'setup' | 'log' | 'metrics' | 'maps'>,
  ) {
    this.solver = new WorkerPool({ ...shared, threads: workers, maxQueue });
    this.store = new WorkerPool({
      ...shared,
      setup: { ...shared.setup, isUrgent: true },
      threads: storeWorkers,
      maxQueue,
    });
    const allButOne = (pool: WorkerPool, threads: number): Lane => ({
      pool,
      share: new AdmissionQueue(threads - 1, maxQueue),
    });
    this.lanes = {
      solver: { pool: this.solver },
      // A single solver thread cannot spare one, so streams then get a thread of their own while there are any.
      stream:
        workers > 1
          ? allButOne(this.solver, workers)
          : { pool: new WorkerPool({ ...shared, threads: 1, maxQueue, lazy: true }) },
      quick: { pool: this.store },
      change: allButOne(this.store, storeWorkers),
      transfer: allButOne(this.store, storeWorkers),
    };
  }

  /** The requests that wait for a thread, in all lanes. */
  get waiting(): number {
    const queues = Object.values(this.lanes).flatMap(({ pool, share }) => [pool.admission, share ?? []].flat());
    return [...new Set(queues)].reduce((sum, { waiting }) => sum + waiting, 0);
  }

  /** Throws `busy` if a request that came now could neither run nor wait. */
  throwIfFull(name: LaneName): void {
    const { pool, share } = this.lanes[name];
    share?.throwIfFull();
    pool.admission.throwIfFull();
  }

  async run(name: LaneName, task: Task, body: Uint8Array[], options: RunOptions): Promise<WorkerReply> {
    const { pool, share } = this.lanes[name];
    return pool.run(task, body, { ...options, share });
  }

  async close(): Promise<void> {
    await Promise.all([...new Set(Object.values(this.lanes).map(({ pool }) => pool))].map((pool) => pool.close()));
  }
}

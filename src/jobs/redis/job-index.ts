// The list of all jobs in Redis, in the order of their arrival. It is a sorted set of ids, which the script `add` fills.
// A job's own keys expire by themselves, but its entry here does not, so workers remove the entries without a job.
import type { Redis } from 'ioredis';
import { type JobPage, type JobQuery, type JobStatus, pageOf } from '../records.ts';

export const INDEX_KEY = 'dipolar:jobs:all';
export const JOB_KEY_PREFIX = 'dipolar:job:';
const BATCH = 200;

export class JobIndex {
  private hasAdopted = false;

  constructor(
    private readonly redis: Redis,
    private readonly status: (id: string) => Promise<JobStatus | null>,
    private readonly adopt: (id: string) => Promise<unknown>,
  ) {}

  async list({ state, limit, after }: JobQuery): Promise<JobPage> {
    if (!this.hasAdopted) await this.adoptUnlisted();
    const found: [number, JobStatus][] = [];
    for (let below = after; found.length <= limit; ) {
      const bound = below === undefined ? '+inf' : `(${below}`;
      const entries = await this.redis.zrevrangebyscore(INDEX_KEY, bound, '-inf', 'LIMIT', 0, BATCH);
      const positions = await Promise.all(entries.map((id) => this.redis.zscore(INDEX_KEY, id)));
      const jobs = await Promise.all(entries.map(this.status));
      for (const [at, job] of jobs.entries()) {
        if (positions[at] === null) continue;
        below = Number(positions[at]);
        if (job && (state === undefined || job.state === state)) found.push([below, job]);
      }
      if (entries.length < BATCH) break;
    }
    return pageOf(found, limit);
  }

  /** Jobs expire roughly in the order of their arrival, so this stops at the first batch in which none has. */
  async dropExpired(): Promise<void> {
    for (;;) {
      const oldest = await this.redis.zrangebyscore(INDEX_KEY, '-inf', '+inf', 'LIMIT', 0, BATCH);
      const exists = await Promise.all(oldest.map((id) => this.redis.exists(JOB_KEY_PREFIX + id)));
      const expired = oldest.filter((_, at) => !exists[at]);
      if (expired.length === 0) return;
      await this.redis.zrem(INDEX_KEY, ...expired);
    }
  }

  /** Releases before the index did not list their jobs, so each process looks for those once. */
  private async adoptUnlisted(): Promise<void> {
    for await (const keys of this.redis.scanStream({ match: `${JOB_KEY_PREFIX}*`, count: 1000 })) {
      const ids = (keys as string[]).map((key) => key.slice(JOB_KEY_PREFIX.length));
      const positions = await Promise.all(ids.map((id) => this.redis.zscore(INDEX_KEY, id)));
      for (const id of ids.filter((_, at) => positions[at] === null)) await this.adopt(id);
    }
    this.hasAdopted = true;
  }
}

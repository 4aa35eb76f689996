// Jobs in Redis. Each has a hash for its state, and a list of blocks that holds the body of its request until it ends,
// and then the body of its reply. A body is first written to a staging key, and the script that changes the state then
// renames that key. So the change is atomic, although a large body takes many commands.
import type { Redis } from 'ioredis';
import type { Progress } from '../../base/budget.ts';
import type { SharedMap } from '../../base/shared-map.ts';
import {
  type Asynchronous,
  type FinishedJob,
  type JobLimits,
  type JobPage,
  type JobQuery,
  type JobRecords,
  type JobRun,
  type JobStatus,
  tooManyJobs,
} from '../records.ts';
import { INDEX_KEY, JOB_KEY_PREFIX, JobIndex } from './job-index.ts';
import { RedisMaps } from './maps.ts';
import { SCRIPTS } from './scripts.ts';

/** The set of the ids of all queued jobs. */
const WAITING_KEY = 'dipolar:jobs:waiting';
/** This counts the jobs, and so gives each its position in the index. */
const COUNTER_KEY = 'dipolar:jobs:count';
/** Staged blocks are left behind if their process fails before it has run the script, so they expire. */
const STAGED_TTL_MS = 600_000;

/** Stands in for the number of a run in a call that concerns no run. Runs are counted from 1. */
const NO_RUN = 0;

const jobKey = (id: string): string => JOB_KEY_PREFIX + id;
const blocksKey = (id: string): string => `dipolar:blocks:${id}`;
const stagedKey = (id: string, run: number): string => `dipolar:staged:${id}:${run}`;

export class RedisJobRecords implements Asynchronous<JobRecords> {
  readonly index: JobIndex;
  readonly maps: RedisMaps;

  constructor(
    private readonly redis: Redis,
    private readonly limits: JobLimits,
  ) {
    this.maps = new RedisMaps(redis);
    this.index = new JobIndex(
      redis,
      (id) => this.status(id),
      (id) => this.runScript('adopt', id, NO_RUN),
    );
  }

  /** Throws if Redis would refuse a job. */
  async probe(): Promise<void> {
    await this.runScript('probe', 'probe', NO_RUN);
  }

  async add(id: string, task: string, body: Uint8Array[], map?: SharedMap): Promise<void> {
    const values = [task, this.limits.maxJobs, map?.key ?? '', map?.buffer.byteLength ?? 0];
    const attempt = (): Promise<unknown> => this.runScriptWithBody('add', id, NO_RUN, body, ...values);
    let outcome = await attempt();
    if (map && outcome === 'no map') outcome = await this.maps.send(map).then(attempt);
    if (outcome === 'full') throw tooManyJobs(this.limits);
    if (outcome === 'no map') throw new Error('INCOMPLETE the map is missing');
  }

  readMapBlock(key: string, position: number): Promise<Uint8Array | null> {
    return this.maps.readBlock(key, position);
  }

  async status(id: string): Promise<JobStatus | null> {
    const [state, progress] = await this.redis.hmget(jobKey(id), 'state', 'progress');
    return state ? { id, state: state as JobStatus['state'], progress: JSON.parse(progress ?? '{}') } : null;
  }

  async readFinished(id: string): Promise<FinishedJob | null> {
    const [state, outcome, blockCount] = await this.redis.hmget(jobKey(id), 'state', 'outcome', 'blocks');
    if (!outcome) return null;
    const body = await this.readBlocks(id);
    // If the job expired while its blocks were being read, some of them may be missing.
    const stillExists = await this.redis.exists(jobKey(id));
    // A full Redis may evict the blocks and keep the job. Older releases did not record how many there are.
    const isWhole = blockCount === null || Number(blockCount) === body.length;
    return stillExists && isWhole ? { state: state as FinishedJob['state'], outcome, body } : null;
  }

  async cancel(id: string): Promise<JobStatus | null> {
    await this.runScript('cancel', id, NO_RUN, this.limits.jobTtlMs);
    return this.status(id);
  }

  async purge(id: string): Promise<boolean> {
    return (await this.runScript('purge', id, NO_RUN)) === 1;
  }

  list(query: JobQuery): Promise<JobPage> {
    return this.index.list(query);
  }

  countWaiting(): Promise<number> {
    return this.redis.scard(WAITING_KEY);
  }

  waitingIds(): Promise<string[]> {
    return this.redis.smembers(WAITING_KEY);
  }

  async begin(id: string): Promise<JobRun | null> {
    const begun = (await this.runScript('begin', id, NO_RUN)) as [number, number, string, ...(string | null)[]] | null;
    if (!begun) return null;
    const [run, crashes, task, key, byteLength] = begun;
    const map = key ? { key, byteLength: Number(byteLength) } : undefined;
    return { id, run, crashes, task, map, body: await this.readBlocks(id) };
  }

  async heartbeat(id: string, run: number, progress: Progress): Promise<boolean> {
    return (await this.runScript('heartbeat', id, run, JSON.stringify(progress))) === 1;
  }

  async finish(id: string, run: number, { state, outcome, body }: FinishedJob, progress: Progress): Promise<void> {
    await this.runScriptWithBody(
      'finish',
      id,
      run,
      body,
      state,
      outcome,
      JSON.stringify(progress),
      this.limits.jobTtlMs,
    );
  }

  async requeue(id: string, run: number): Promise<void> {
    await this.runScript('requeue', id, run);
  }

  /**
   * Writes a body to its staging key block by block, so that no single command is large or slow. The script then gets
   * the number of blocks as its last argument, because Redis may have evicted the key between two of them.
   */
  private async runScriptWithBody(
    name: 'add' | 'finish',
    id: string,
    run: number,
    blocks: Uint8Array[],
    ...values: (string | number)[]
  ): Promise<unknown> {
    const key = stagedKey(id, run);
    try {
      // An earlier try may have left a part behind.
      await this.redis.del(key);
      for (const { buffer, byteOffset, byteLength } of blocks) {
        const pushed = this.redis.rpush(key, Buffer.from(buffer, byteOffset, byteLength));
        await Promise.all([pushed, this.redis.pexpire(key, STAGED_TTL_MS)]);
      }
      return await this.runScript(name, id, run, ...values, blocks.length);
    } catch (error) {
      // If this body has filled Redis, what was staged of it would keep out every other job.
      await this.redis.del(key).catch(() => {});
      throw error;
    }
  }

  private async readBlocks(id: string): Promise<Uint8Array[]> {
    const blocks: Uint8Array[] = [];
    for (;;) {
      const block = await this.redis.lindexBuffer(blocksKey(id), blocks.length);
      if (!block) return blocks;
      blocks.push(new Uint8Array(block));
    }
  }

  private runScript(
    name: keyof typeof SCRIPTS,
    id: string,
    run: number,
    ...values: (string | number)[]
  ): Promise<unknown> {
    const keys = [jobKey(id), blocksKey(id), WAITING_KEY, stagedKey(id, run), INDEX_KEY, COUNTER_KEY];
    return this.redis.eval(SCRIPTS[name], keys.length, ...keys, id, run, ...values);
  }
}

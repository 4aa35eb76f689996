// Job records in Redis: a hash for each job, and a list of blocks for its body and then its result.
// Every change of state is one script, so that it is atomic.
import type { Redis } from 'ioredis';
import type { Progress } from '../../base/budget.ts';
import {
  type Asynchronous,
  type JobBounds,
  type JobEnd,
  type JobRecords,
  type JobRun,
  type JobStatus,
  tooManyJobs,
} from '../records.ts';

const WAITING = 'dipolar:jobs:waiting';
/** Blocks that no job has adopted are left over from a failure, and expire. */
const STAGED_TTL_MS = 600_000;

const PRELUDE = `
local job, blocks, waiting, staged, id = KEYS[1], KEYS[2], KEYS[3], KEYS[4], ARGV[1]
local state = redis.call('HGET', job, 'state')
local live = state == 'queued' or state == 'running'
local current = state == 'running' and redis.call('HGET', job, 'run') == ARGV[2]
local function adopt()
  redis.call('DEL', blocks)
  if redis.call('EXISTS', staged) == 1 then redis.call('RENAME', staged, blocks) redis.call('PERSIST', blocks) end
end
local function expire(ms)
  redis.call('SREM', waiting, id) redis.call('PEXPIRE', job, ms) redis.call('PEXPIRE', blocks, ms)
end
`;

const SCRIPTS = {
  add: `if redis.call('SCARD', waiting) >= tonumber(ARGV[4]) then redis.call('DEL', staged) return 0 end
    redis.call('HSET', job, 'state', 'queued', 'task', ARGV[3], 'progress', '{}', 'run', 0, 'crashes', 0)
    redis.call('SADD', waiting, id) adopt() return 1`,
  cancel: `if live then redis.call('HSET', job, 'state', 'cancelled') redis.call('DEL', blocks) expire(ARGV[3]) end`,
  begin: `if not live then return nil end
    local crashes = redis.call('HINCRBY', job, 'crashes', state == 'running' and 1 or 0)
    redis.call('HSET', job, 'state', 'running') redis.call('SREM', waiting, id)
    return {redis.call('HINCRBY', job, 'run', 1), crashes, redis.call('HGET', job, 'task')}`,
  heartbeat: `if not current then return 0 end redis.call('HSET', job, 'progress', ARGV[3]) return 1`,
  finish: `if not current then redis.call('DEL', staged) return end
    redis.call('HSET', job, 'state', ARGV[3], 'outcome', ARGV[4], 'progress', ARGV[5]) adopt() expire(ARGV[6])`,
  handBack: `if current then redis.call('HSET', job, 'state', 'queued') redis.call('SADD', waiting, id) end`,
};

const jobKey = (id: string): string => `dipolar:job:${id}`;
const blocksKey = (id: string): string => `dipolar:blocks:${id}`;
const stagedKey = (id: string, run: number): string => `dipolar:staged:${id}:${run}`;

export class RedisJobs implements Asynchronous<JobRecords> {
  constructor(
    private readonly redis: Redis,
    private readonly bounds: JobBounds,
  ) {}

  async add(id: string, task: string, body: Uint8Array[]): Promise<void> {
    await this.stage(id, 0, body);
    if (!(await this.script('add', id, 0, task, this.bounds.maxJobs))) throw tooManyJobs(this.bounds);
  }

  async status(id: string): Promise<JobStatus | null> {
    const [state, progress] = await this.redis.hmget(jobKey(id), 'state', 'progress');
    return state ? { id, state: state as JobStatus['state'], progress: JSON.parse(progress ?? '{}') } : null;
  }

  async end(id: string): Promise<JobEnd | null> {
    const [state, outcome] = await this.redis.hmget(jobKey(id), 'state', 'outcome');
    if (!outcome) return null;
    const body = await this.blocks(id);
    // Had it expired meanwhile, the blocks would be only a part.
    return (await this.redis.exists(jobKey(id))) ? { state: state as JobEnd['state'], outcome, body } : null;
  }

  async cancel(id: string): Promise<JobStatus | null> {
    await this.script('cancel', id, 0, this.bounds.jobTtlMs);
    return this.status(id);
  }

  waiting(): Promise<number> {
    return this.redis.scard(WAITING);
  }

  waitingIds(): Promise<string[]> {
    return this.redis.smembers(WAITING);
  }

  async begin(id: string): Promise<JobRun | null> {
    const begun = (await this.script('begin', id, 0)) as [number, number, string] | null;
    return begun && { id, run: begun[0], crashes: begun[1], task: begun[2], body: await this.blocks(id) };
  }

  async heartbeat(id: string, run: number, progress: Progress): Promise<boolean> {
    return (await this.script('heartbeat', id, run, JSON.stringify(progress))) === 1;
  }

  async finish(id: string, run: number, { state, outcome, body }: JobEnd, progress: Progress): Promise<void> {
    await this.stage(id, run, body);
    await this.script('finish', id, run, state, outcome, JSON.stringify(progress), this.bounds.jobTtlMs);
  }

  async handBack(id: string, run: number): Promise<void> {
    await this.script('handBack', id, run);
  }

  /** Block by block, so that no one command is large or slow. */
  private async stage(id: string, run: number, blocks: Uint8Array[]): Promise<void> {
    const key = stagedKey(id, run);
    for (const { buffer, byteOffset, byteLength } of blocks) {
      const pushed = this.redis.rpush(key, Buffer.from(buffer, byteOffset, byteLength));
      await Promise.all([pushed, this.redis.pexpire(key, STAGED_TTL_MS)]);
    }
  }

  private async blocks(id: string): Promise<Uint8Array[]> {
    const blocks: Uint8Array[] = [];
    for (;;) {
      const block = await this.redis.lindexBuffer(blocksKey(id), blocks.length);
      if (!block) return blocks;
      blocks.push(new Uint8Array(block));
    }
  }

  private script(
    name: keyof typeof SCRIPTS,
    id: string,
    run: number,
    ...values: (string | number)[]
  ): Promise<unknown> {
    const keys = [jobKey(id), blocksKey(id), WAITING, stagedKey(id, run)];
    return this.redis.eval(PRELUDE + SCRIPTS[name], keys.length, ...keys, id, run, ...values);
  }
}

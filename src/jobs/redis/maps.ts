// The maps that jobs in Redis search. A version is sent once, as a list of blocks, and all its jobs share that. A set
// holds the ids of those that have not ended. When it is empty, the map expires. scripts.ts keeps that set.

import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import { blockCountOf, blockOf, type SharedMap } from '../../base/shared-map.ts';
import { JOB_KEY_PREFIX } from './job-index.ts';

export const MAP_KEY_PREFIX = 'dipolar:maps:';
export const MAP_JOBS_KEY_PREFIX = 'dipolar:map-jobs:';
/** A map outlasts its last job by this long, as another job often follows. */
export const UNUSED_MAP_TTL_MS = 60_000;

/** Its keys are a map and the set of its jobs. */
const DROP_ENDED_JOBS = `
for _, id in ipairs(redis.call('SMEMBERS', KEYS[2])) do
  local state = redis.call('HGET', '${JOB_KEY_PREFIX}' .. id, 'state')
  if state ~= 'queued' and state ~= 'running' then redis.call('SREM', KEYS[2], id) end
end
if redis.call('EXISTS', KEYS[2]) == 0 and redis.call('PTTL', KEYS[1]) == -1 then
  redis.call('PEXPIRE', KEYS[1], ${UNUSED_MAP_TTL_MS})
end`;

export class RedisMaps {
  private readonly sending = new Map<string, Promise<void>>();

  constructor(private readonly redis: Redis) {}

  /** Calls that overlap share one upload. */
  send(map: SharedMap): Promise<void> {
    const sent = this.sending.get(map.key) ?? this.upload(map).finally(() => this.sending.delete(map.key));
    this.sending.set(map.key, sent);
    return sent;
  }

  async readBlock(key: string, position: number): Promise<Uint8Array | null> {
    return this.redis.lindexBuffer(MAP_KEY_PREFIX + key, position);
  }

  /** A job keeps its map for ever if Redis evicted the job, or a worker of an older release ended it. This frees those. */
  async releaseForgotten(): Promise<void> {
    for await (const keys of this.redis.scanStream({ match: `${MAP_KEY_PREFIX}*`, count: 1000 })) {
      for (const key of keys as string[]) {
        await this.redis.eval(DROP_ENDED_JOBS, 2, key, MAP_JOBS_KEY_PREFIX + key.slice(MAP_KEY_PREFIX.length));
      }
    }
  }

  /** The list gets its name last, so that no job sees a part of it. */
  private async upload(map: SharedMap): Promise<void> {
    const { redis } = this;
    const staged = `dipolar:staged:${randomUUID()}`;
    try {
      for (let position = 0; position < blockCountOf(map); position++) {
        const pushed = redis.rpush(staged, blockOf(map, position));
        const [length] = await Promise.all([pushed, redis.pexpire(staged, UNUSED_MAP_TTL_MS)]);
        // A full Redis may evict the list between two blocks.
        if (length !== position + 1) throw new Error('INCOMPLETE staged blocks are missing');
      }
      await redis.renamenx(staged, MAP_KEY_PREFIX + map.key);
    } finally {
      await redis.del(staged).catch(() => {});
    }
  }
}

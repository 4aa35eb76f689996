// The maps that jobs in Redis search. A version is sent once, as a list of blocks, and all its jobs share that. A set
// holds the ids of those that have not ended. When it is empty, the map expires. scripts.ts keeps that set.
import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import { blockCountOf, blockOf, type SharedMap } from '../../base/shared-map.ts';

export const MAP_KEY_PREFIX = 'dipolar:maps:';
export const MAP_JOBS_KEY_PREFIX = 'dipolar:map-jobs:';
/** A map outlasts its last job by this long, as another job often follows. */
export const UNUSED_MAP_TTL_MS = 60_000;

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

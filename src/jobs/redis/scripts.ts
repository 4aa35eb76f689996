// The Lua scripts that change a job's state. Redis runs a script atomically, so no other process sees half a change.
// `JobRecords` says what each one does. A full Redis refuses a script whose first write takes memory, so those that
// must work even then begin with a DEL.
import { MAP_JOBS_KEY_PREFIX, MAP_KEY_PREFIX, UNUSED_MAP_TTL_MS } from './maps.ts';

/** Every script gets the same six keys, the job's id and the number of a run. Its own arguments start at ARGV[3]. */
const PRELUDE = `
local job, blocks, waiting, staged, index, counter = unpack(KEYS)
local id, run = ARGV[1], ARGV[2]
local state = redis.call('HGET', job, 'state')
local hasNotEnded = state == 'queued' or state == 'running'
local isCurrentRun = state == 'running' and redis.call('HGET', job, 'run') == run

local function replaceBlocksWithStaged()
  redis.call('DEL', blocks)
  if redis.call('EXISTS', staged) == 1 then
    redis.call('RENAME', staged, blocks)
    redis.call('PERSIST', blocks)
  end
end

local function requireStaged(blockCount)
  if redis.call('LLEN', staged) ~= tonumber(blockCount) then error({err = 'INCOMPLETE staged blocks are missing'}) end
end

local function keysOfMap(map)
  return '${MAP_KEY_PREFIX}' .. map, '${MAP_JOBS_KEY_PREFIX}' .. map
end

local function releaseMap()
  local map = redis.call('HGET', job, 'map')
  if not map then return end
  local mapBlocks, mapJobs = keysOfMap(map)
  redis.call('SREM', mapJobs, id)
  if redis.call('EXISTS', mapJobs) == 0 then redis.call('PEXPIRE', mapBlocks, ${UNUSED_MAP_TTL_MS}) end
end

local function expireEndedJob(ttlMs)
  releaseMap()
  redis.call('SREM', waiting, id)
  redis.call('PEXPIRE', job, ttlMs)
  redis.call('PEXPIRE', blocks, ttlMs)
end
`;

export const SCRIPTS = {
  add: `${PRELUDE}
    local task, maxJobs, map, mapBytes, blockCount = unpack(ARGV, 3)
    local mapBlocks, mapJobs = keysOfMap(map)
    local isFull = redis.call('SCARD', waiting) >= tonumber(maxJobs)
    if isFull or (map ~= '' and redis.call('EXISTS', mapBlocks) == 0) then
      redis.call('DEL', staged)
      return isFull and 'full' or 'no map'
    end
    requireStaged(blockCount)
    redis.call('HSET', job, 'state', 'queued', 'task', task, 'progress', '{}', 'run', 0, 'crashes', 0)
    redis.call('SADD', waiting, id)
    redis.call('ZADD', index, redis.call('INCR', counter), id)
    replaceBlocksWithStaged()
    if map ~= '' then
      redis.call('HSET', job, 'map', map, 'mapBytes', mapBytes)
      redis.call('SADD', mapJobs, id)
      redis.call('PERSIST', mapBlocks)
    end
    return 'added'`,

  cancel: `${PRELUDE}
    local ttlMs = ARGV[3]
    if hasNotEnded then
      redis.call('DEL', blocks)
      redis.call('HSET', job, 'state', 'cancelled')
      expireEndedJob(ttlMs)
    end`,

  purge: `${PRELUDE}
    releaseMap()
    redis.call('DEL', job, blocks)
    redis.call('SREM', waiting, id)
    redis.call('ZREM', index, id)
    return state and 1 or 0`,

  /** A job of a release that kept no index gets a negative position, and so comes last. */
  adopt: `${PRELUDE}
    if state and not redis.call('ZSCORE', index, id) then
      redis.call('DEL', staged)
      redis.call('ZADD', index, -redis.call('INCR', counter), id)
    end`,

  /** This has the keys and the first write of `add`, so Redis refuses it whenever it would refuse a job. */
  probe: `redis.call('SET', KEYS[4], '', 'PX', 1)`,

  begin: `${PRELUDE}
    if not hasNotEnded then return nil end
    local crashes = redis.call('HINCRBY', job, 'crashes', state == 'running' and 1 or 0)
    local newRun = redis.call('HINCRBY', job, 'run', 1)
    redis.call('HSET', job, 'state', 'running')
    redis.call('SREM', waiting, id)
    return {newRun, crashes, unpack(redis.call('HMGET', job, 'task', 'map', 'mapBytes'))}`,

  heartbeat: `${PRELUDE}
    local progress = ARGV[3]
    if not isCurrentRun then return 0 end
    redis.call('HSET', job, 'progress', progress)
    return 1`,

  finish: `${PRELUDE}
    local finalState, outcome, progress, ttlMs, blockCount = unpack(ARGV, 3)
    if not isCurrentRun then
      redis.call('DEL', staged)
      return
    end
    requireStaged(blockCount)
    replaceBlocksWithStaged()
    redis.call('HSET', job, 'state', finalState, 'outcome', outcome, 'progress', progress, 'blocks', blockCount)
    expireEndedJob(ttlMs)`,

  requeue: `${PRELUDE}
    if isCurrentRun then
      redis.call('DEL', staged)
      redis.call('HSET', job, 'state', 'queued')
      redis.call('SADD', waiting, id)
    end`,
};

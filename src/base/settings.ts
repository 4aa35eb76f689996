// Every setting and limit, with its default, range and help text. `--help` and the docs are made from this table.
import { availableParallelism } from 'node:os';
import { Problem, quote } from './problem.ts';
import { isRedisUrl } from './redis-url.ts';

export interface Setting<T> {
  env: string;
  fallback: T;
  /** The default in words, where its value would mislead. */
  fallbackText?: string;
  range: string;
  help: string;
  /** Undefined for a text outside the range. */
  parse: (text: string) => T | undefined;
  /** Its value must not appear in messages. */
  secret?: boolean;
}

function integer(name: string, fallback: number, min: number, max: number, help: string): Setting<number> {
  const parse = (text: string): number | undefined =>
    /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined;
  return { env: `DIPOLAR_${name}`, fallback, range: `a whole number from ${min} to ${max}`, help, parse };
}

function text(name: string, fallback: string, pattern: RegExp, range: string, help: string): Setting<string> {
  return { env: `DIPOLAR_${name}`, fallback, range, help, parse: (value) => (pattern.test(value) ? value : undefined) };
}

function list(name: string, pattern: RegExp, range: string, help: string): Setting<string[]> {
  const parse = (value: string): string[] | undefined => {
    const items = value.split(',').map((item) => item.trim());
    return items.every((item) => pattern.test(item)) ? items : undefined;
  };
  return { env: `DIPOLAR_${name}`, fallback: [], range: `${range}, separated by commas`, help, parse };
}

const MB = 2 ** 20;
const DAY_MS = 86_400_000;

/** The limits of one operation. They hold in the service, the command and the library alike. */
export const LIMITS = {
  maxBodyBytes: integer('MAX_BODY_BYTES', 128 * MB, 1, 500 * MB, 'Bytes in a body, after inflating.'),
  maxNodes: integer('MAX_NODES', 100_000, 1, 10_000_000, 'Nodes in a network, or objects in a geometry.'),
  maxMapObjects: {
    ...integer(
      'MAX_MAP_OBJECTS',
      2_000_000,
      1,
      10_000_000,
      'Segments, poses or intervals in a map, before simplifying.',
    ),
    fallbackText: '2000000, or `DIPOLAR_MAX_NODES` if that is set',
  },
  maxConstraints: integer('MAX_CONSTRAINTS', 1_000_000, 1, 50_000_000, 'Constraints read, or pairs qualified.'),
  maxKnownPairs: integer('MAX_KNOWN_PAIRS', 10_000_000, 1, 50_000_000, 'Known pairs in a derived network.'),
  maxSearchNodes: integer('MAX_SEARCH_NODES', 1000, 1, 4000, 'Nodes in a search for scenarios, or in a pattern.'),
  maxTrackPoints: integer('MAX_TRACK_POINTS', 2_000_000, 2, 10_000_000, 'Points or poses in a track to locate.'),
  maxSketchLines: integer('MAX_SKETCH_LINES', 2000, 1, 100_000, 'Lines in a sketch to align.'),
  maxSketchPoints: integer('MAX_SKETCH_POINTS', 500_000, 2, 10_000_000, 'Points in all the lines of a sketch.'),
  maxNesting: integer('MAX_NESTING', 64, 8, 1000, 'Depth of brackets in any input.'),
  maxDigits: integer('MAX_DIGITS', 1000, 400, 100_000, 'Digits in one number, and the size of its exponent.'),
  maxTimeoutMs: integer('MAX_TIMEOUT_MS', 300_000, 1, DAY_MS, 'The cap on `timeoutMs`. A longer one is cut to it.'),
  workerMemoryMb: integer(
    'WORKER_MEMORY_MB',
    2048,
    128,
    4000,
    "The cap on a worker's heap, and on its solver's arrays.",
  ),
  storeCacheMb: integer(
    'STORE_CACHE_MB',
    512,
    1,
    16_384,
    'Megabytes of closed networks and of graphs of streets that each thread keeps.',
  ),
};

const LOG_LEVELS = /^(trace|debug|info|warn|error|fatal|silent)$/;

export const SETTINGS = {
  host: text('HOST', '127.0.0.1', /^[\w.:%-]+$/, 'a host name or an address', 'Where to listen.'),
  port: integer('PORT', 3000, 0, 65_535, 'The port; 0 picks a free one. `PORT` is read too.'),
  db: text('DB', 'data/dipolar.db', /./, 'a path, or :memory:', 'The SQLite file.'),
  workers: {
    ...integer('WORKERS', Math.min(256, availableParallelism()), 1, 256, 'Solver threads.'),
    fallbackText: 'the number of cores',
  },
  storeWorkers: integer(
    'STORE_WORKERS',
    2,
    2,
    256,
    'Threads for short requests on stored data, beside the solver threads.',
  ),
  workerPort: {
    ...integer(
      'WORKER_PORT',
      -1,
      0,
      65_535,
      'If set, `dipolar worker` answers health probes and /metrics on this port.',
    ),
    fallbackText: 'none',
  },
  logLevel: text('LOG_LEVEL', 'info', LOG_LEVELS, 'trace, debug, info, warn, error, fatal or silent', 'What to log.'),
  maxQueue: integer('MAX_QUEUE', 100, 0, 1_000_000, 'Requests of each kind that may wait for a worker. More get 503.'),
  maxBufferedBytes: integer(
    'MAX_BUFFERED_BYTES',
    512 * MB,
    1,
    65_536 * MB,
    'Bytes of all bodies that wait in memory at once. More get 503.',
  ),
  maxSpoolBytes: integer(
    'MAX_SPOOL_BYTES',
    2048 * MB,
    MB,
    2 ** 20 * MB,
    'Bytes of replies in temporary files, for clients that read slowly. Beyond that, the largest is cut off.',
  ),
  bodyTimeoutMs: integer(
    'BODY_TIMEOUT_MS',
    10_000,
    1,
    300_000,
    'A body gets 408 if it takes this long to grow by 1 KB, or by 1% where that is more.',
  ),
  ...LIMITS,
  mapCacheMb: integer('MAP_CACHE_MB', 1024, 1, 2 ** 20, 'Megabytes of maps that a process keeps for all its threads.'),
  graphqlMaxBytes: integer('GRAPHQL_MAX_BYTES', MB, 1024, 64 * MB, 'Bytes in a GraphQL request.'),
  graphqlMaxResultBytes: integer('GRAPHQL_MAX_RESULT_BYTES', 4 * MB, 1024, 256 * MB, 'Bytes in a GraphQL result.'),
  graphqlMaxDepth: integer('GRAPHQL_MAX_DEPTH', 15, 15, 100, 'Depth of a GraphQL query. Introspection needs 15.'),
  graphqlMaxCost: integer('GRAPHQL_MAX_COST', 1000, 400, 100_000, 'Cost of a GraphQL query: see docs/graphql.md.'),
  graphqlTimeoutMs: integer(
    'GRAPHQL_TIMEOUT_MS',
    30_000,
    1,
    DAY_MS,
    'The time that the solver fields of one GraphQL request share.',
  ),
  apiKeys: {
    ...list(
      'API_KEYS',
      /^[!-~]+$/,
      'keys of printable characters without spaces',
      'If set, /v1, /graphql and /metrics need one as a bearer token.',
    ),
    secret: true,
  },
  rateLimit: {
    ...integer('RATE_LIMIT', 0, 0, 1_000_000_000, 'Requests a minute for each key or address; 0 for no limit.'),
    fallbackText: 'none',
  },
  corsOrigins: list(
    'CORS_ORIGINS',
    /^(\*|https?:\/\/[^\s/]+)$/,
    'origins such as https://example.org, or *',
    'Web pages that may call the service.',
  ),
  trustedProxies: list(
    'TRUSTED_PROXIES',
    /^[\da-f.:]+(\/\d{1,3})?$/i,
    'addresses or CIDR ranges',
    'Proxies whose X-Forwarded headers are believed.',
  ),
  redisUrl: {
    env: 'DIPOLAR_REDIS_URL',
    fallback: '',
    range: 'a URL such as redis://user:password@host:6379/0 or rediss://host, with the password percent-encoded',
    help: 'If set, jobs live in Redis and `dipolar worker` processes run them.',
    parse: (value: string): string | undefined => (isRedisUrl(value) ? value : undefined),
    secret: true,
  },
  jobWorkers: integer(
    'JOB_WORKERS',
    1,
    0,
    256,
    'Threads in which `dipolar serve` runs jobs from SQLite, beside its solver threads.',
  ),
  maxJobs: integer('MAX_JOBS', 1000, 1, 1_000_000, 'Jobs that may wait. More get 503.'),
  maxJobTimeoutMs: integer('MAX_JOB_TIMEOUT_MS', 3_600_000, 1, 7 * DAY_MS, "The cap on a job's `timeoutMs`."),
  maxJobResultBytes: integer('MAX_JOB_RESULT_BYTES', 256 * MB, 1024, 2048 * MB, "Bytes in a job's result."),
  jobWriteTimeoutMs: integer(
    'JOB_WRITE_TIMEOUT_MS',
    30_000,
    0,
    DAY_MS,
    "How long a worker tries to store a job's result before the job fails.",
  ),
  jobTtlMs: integer('JOB_TTL_MS', DAY_MS, 1, 365 * DAY_MS, 'How long an ended job and its result are kept.'),
  graceMs: integer('GRACE_MS', 8000, 0, DAY_MS, 'How long stopping may take after SIGTERM.'),
};

type Values<Table> = { [Key in keyof Table]: Table[Key] extends Setting<infer T> ? T : never };
export type Limits = Values<typeof LIMITS>;
export type Settings = Values<typeof SETTINGS>;

/** `name` is the variable or the flag that gave the text. */
export function parseSetting<T>({ parse, range, secret }: Setting<T>, name: string, given: string): T {
  const value = parse(given);
  if (value !== undefined) return value;
  throw new Problem('invalid-input', `${name} must be ${range}${secret ? '' : `, not ${quote(given)}`}.`);
}

/** A setting that is not given takes its value from this variable, if that is set. */
const SECOND_VARIABLES = { [SETTINGS.port.env]: 'PORT', [LIMITS.maxMapObjects.env]: LIMITS.maxNodes.env };

function readSetting(setting: Setting<unknown>, variables: NodeJS.ProcessEnv): unknown {
  const { env, fallback } = setting;
  const name = variables[env]?.trim() ? env : (SECOND_VARIABLES[env] ?? env);
  const given = variables[name]?.trim();
  return given ? parseSetting(setting, name, given) : fallback;
}

function readTable<Table extends Record<string, Setting<unknown>>>(
  table: Table,
  variables: NodeJS.ProcessEnv,
): Values<Table> {
  const entries = Object.entries(table).map(([key, setting]) => [key, readSetting(setting, variables)]);
  return Object.fromEntries(entries) as Values<Table>;
}

export function readSettings(variables: NodeJS.ProcessEnv): Settings {
  return readTable(SETTINGS, variables);
}

export function readLimits(variables: NodeJS.ProcessEnv): Limits {
  return readTable(LIMITS, variables);
}

export const DEFAULT_LIMITS: Limits = readLimits({});

/** Just the limits, so that no key is handed to a worker. */
export function pickLimits(settings: Settings): Limits {
  return Object.fromEntries(Object.keys(LIMITS).map((key) => [key, settings[key as keyof Limits]])) as Limits;
}

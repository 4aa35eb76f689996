// Jobs in the tables `jobs` and `job_blocks`. Several processes may share them. The process that runs a job holds a
// lease on it, which each heartbeat renews. If the lease lapses, or the process is known to be dead, any process may
// claim the job.
import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import type { Progress } from '../../base/budget.ts';
import type { SharedMap } from '../../base/shared-map.ts';
import type { Database } from '../../store/database.ts';
import { dropSomeUnused, readBlock, wholeLength, writeContent } from '../../store/map-contents.ts';
import { inReadTransaction, inWriteTransaction } from '../../store/transactions.ts';
import {
  type FinishedJob,
  type JobLimits,
  type JobPage,
  type JobQuery,
  type JobRecords,
  type JobRun,
  type JobStatus,
  pageOf,
  tooManyJobs,
} from '../records.ts';

const LEASE_MS = 10_000;

/** An expired job counts as gone at once, although its row is deleted only at the next poll. */
const NOT_EXPIRED = '(expires_at IS NULL OR expires_at > @now)';
const IS_CURRENT_RUN = "id = @id AND run = @run AND state = 'running'";

/** The process that runs a job. It is stored as JSON in the job's row. */
interface Owner {
  host: string;
  pid: number;
  /** Tells this process from an earlier one with the same pid, as in a restarted container. */
  token: string;
}

function isAlive(pid: number): boolean {
  try {
    // Signal 0 is not delivered. It only checks that the process exists, and EPERM means that it is another user's.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export class SqliteJobRecords implements JobRecords {
  private readonly owner: Owner;

  constructor(
    private readonly database: Database,
    private readonly limits: JobLimits,
    token: string,
  ) {
    this.owner = { host: hostname(), pid: process.pid, token };
  }

  /** Adds nothing and returns false unless the database has the content that `mapKey` names. */
  addIfMapIsStored(id: string, task: string, body: Uint8Array[], mapKey: string | null): boolean {
    return inWriteTransaction(this.database, () => {
      if (this.countWaiting() >= this.limits.maxJobs) throw tooManyJobs(this.limits);
      if (mapKey !== null && wholeLength(this.database, mapKey) === undefined) return false;
      this.change("INSERT INTO jobs (id, state, task, map) VALUES (@id, 'queued', @task, @mapKey)", {
        id,
        task,
        mapKey,
      });
      this.replaceBlocks(id, body);
      return true;
    });
  }

  add(id: string, task: string, body: Uint8Array[], map?: SharedMap): void {
    if (this.addIfMapIsStored(id, task, body, map?.key ?? null) || !map) return;
    // The map was replaced a moment ago. Its old blocks may still be being dropped, so the copy gets a key of its own.
    const copy = { ...map, key: randomUUID() };
    writeContent(this.database, copy, () => this.addIfMapIsStored(id, task, body, copy.key));
  }

  readMapBlock(key: string, position: number): Uint8Array | null {
    return readBlock(this.database, key, position) ?? null;
  }

  status(id: string): JobStatus | null {
    const [row] = this.select<{ state: JobStatus['state']; progress: string }>(
      `SELECT state, progress FROM jobs WHERE id = @id AND ${NOT_EXPIRED}`,
      { id },
    );
    return row ? { id, state: row.state, progress: JSON.parse(row.progress) } : null;
  }

  readFinished(id: string): FinishedJob | null {
    return inReadTransaction(this.database, () => {
      const sql = `SELECT state, outcome FROM jobs WHERE id = @id AND outcome IS NOT NULL AND ${NOT_EXPIRED}`;
      const [row] = this.select<Omit<FinishedJob, 'body'>>(sql, { id });
      return row ? { ...row, body: this.readBlocks(id) } : null;
    });
  }

  cancel(id: string): JobStatus | null {
    return inWriteTransaction(this.database, () => {
      const sql =
        "UPDATE jobs SET state = 'cancelled', expires_at = @now + @ttl WHERE id = @id AND state IN ('queued', 'running')";
      const hadNotEnded = this.change(sql, { id });
      if (hadNotEnded) this.replaceBlocks(id, []);
      return this.status(id);
    });
  }

  purge(id: string): boolean {
    return this.change(`DELETE FROM jobs WHERE id = @id AND ${NOT_EXPIRED}`, { id });
  }

  list({ state, limit, after = Number.MAX_SAFE_INTEGER }: JobQuery): JobPage {
    const rows = this.select<{ position: number; id: string; state: JobStatus['state']; progress: string }>(
      `SELECT position, id, state, progress FROM jobs WHERE position < @after ${state ? 'AND state = @state' : ''}
       AND ${NOT_EXPIRED} ORDER BY position DESC LIMIT @limit + 1`,
      { state, limit, after },
    );
    return pageOf(
      rows.map(({ position, progress, ...job }) => [position, { ...job, progress: JSON.parse(progress) }]),
      limit,
    );
  }

  countWaiting(): number {
    return this.select<{ count: number }>("SELECT count(*) AS count FROM jobs WHERE state = 'queued'")[0].count;
  }

  /**
   * Begins a job that has lost its process, or else the oldest that waits. Returns null if there is neither. The jobs in
   * `underWay` have not lost it, even if their leases have lapsed.
   */
  claim(underWay: readonly string[]): JobRun | null {
    // Looking first without the write lock keeps the polls of an idle process from getting in the way of writers.
    if (this.nextId(underWay) === undefined) return null;
    return inWriteTransaction(this.database, () => {
      const id = this.nextId(underWay);
      return id === undefined ? null : this.begin(id);
    });
  }

  begin(id: string): JobRun | null {
    return inWriteTransaction(this.database, () => {
      const [row] = this.select<Omit<JobRun, 'body' | 'map'> & { map: string | null }>(
        `UPDATE jobs SET crashes = crashes + (state = 'running'), state = 'running', run = run + 1,
           owner = @owner, leased_until = @now + ${LEASE_MS}
         WHERE id = @id AND state IN ('queued', 'running') RETURNING id, run, crashes, task, map`,
        { id, owner: JSON.stringify(this.owner) },
      );
      if (!row) return null;
      const map = row.map === null ? undefined : { key: row.map, byteLength: wholeLength(this.database, row.map) ?? 0 };
      return { ...row, map, body: this.readBlocks(id) };
    });
  }

  heartbeat(id: string, run: number, progress: Progress): boolean {
    const sql = `UPDATE jobs SET progress = @progress, leased_until = @now + ${LEASE_MS} WHERE ${IS_CURRENT_RUN}`;
    return this.change(sql, { id, run, progress: JSON.stringify(progress) });
  }

  finish(id: string, run: number, { state, outcome, body }: FinishedJob, progress: Progress): void {
    inWriteTransaction(this.database, () => {
      const sql = `UPDATE jobs SET state = @state, outcome = @outcome, progress = @progress, expires_at = @now + @ttl WHERE ${IS_CURRENT_RUN}`;
      const wasCurrentRun = this.change(sql, { id, run, state, outcome, progress: JSON.stringify(progress) });
      if (wasCurrentRun) this.replaceBlocks(id, body);
    });
  }

  requeue(id: string, run: number): void {
    this.change(`UPDATE jobs SET state = 'queued' WHERE ${IS_CURRENT_RUN}`, { id, run });
  }

  /** Like `claim`, this takes the write lock only if there is something to do. */
  dropExpired(): void {
    const expired = 'FROM jobs WHERE expires_at <= @now';
    if (this.select(`SELECT 1 ${expired} LIMIT 1`).length > 0) this.change(`DELETE ${expired}`, {});
    // A replaced map may have outlived its last job.
    dropSomeUnused(this.database);
  }

  private nextId(underWay: readonly string[]): string | undefined {
    const running = this.select<{ id: string; owner: string; lapsed: number }>(
      "SELECT id, owner, leased_until < @now AS lapsed FROM jobs WHERE state = 'running' ORDER BY position",
    );
    const orphan = running.find(
      ({ id, owner, lapsed }) => !underWay.includes(id) && (lapsed || this.hasDied(JSON.parse(owner))),
    );
    if (orphan) return orphan.id;
    const [oldest] = this.select<{ id: string }>(
      "SELECT id FROM jobs WHERE state = 'queued' ORDER BY position LIMIT 1",
    );
    return oldest?.id;
  }

  /** This can only be known of a process on this host. The jobs of another host are claimed when their lease lapses. */
  private hasDied({ host, pid, token }: Owner): boolean {
    if (host !== this.owner.host || token === this.owner.token) return false;
    const pidWasReused = pid === this.owner.pid;
    return pidWasReused || !isAlive(pid);
  }

  /** A job's blocks hold the body of its request until it ends, and then the body of its reply. */
  private readBlocks(id: string): Uint8Array[] {
    const rows = this.select<{ bytes: Buffer }>('SELECT bytes FROM job_blocks WHERE job = @id ORDER BY position', {
      id,
    });
    // The bytes are copied out of the driver's buffers, because those cannot be moved to another thread.
    return rows.map(({ bytes }) => new Uint8Array(bytes));
  }

  private replaceBlocks(id: string, blocks: Uint8Array[]): void {
    this.change('DELETE FROM job_blocks WHERE job = @id', { id });
    for (const [position, bytes] of blocks.entries()) {
      this.change('INSERT INTO job_blocks VALUES (@id, @position, @bytes)', { id, position, bytes });
    }
  }

  /** The SQL may use `@now` besides the given values. */
  private select<Row>(sql: string, values: object = {}): Row[] {
    return this.database.prepare<object, Row>(sql).all({ now: Date.now(), ...values });
  }

  /** Returns whether any row was changed. The SQL may use `@now` and `@ttl` besides the given values. */
  private change(sql: string, values: object): boolean {
    const { database, limits } = this;
    const run = (): boolean =>
      database.prepare(sql).run({ now: Date.now(), ttl: limits.jobTtlMs, ...values }).changes > 0;
    return database.inTransaction ? run() : inWriteTransaction(database, run);
  }
}

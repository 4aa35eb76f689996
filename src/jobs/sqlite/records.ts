import { hostname } from 'node:os';
import type { Progress } from '../../base/budget.ts';
import type { Database } from '../../store/database.ts';
import { type JobBounds, type JobEnd, type JobRecords, type JobRun, type JobStatus, tooManyJobs } from '../records.ts';

const LEASE_MS = 10_000;
const LIVE = '(expires_at IS NULL OR expires_at > @now)';
const CURRENT_RUN = "id = @id AND run = @run AND state = 'running'";

interface Owner {
  host: string;
  pid: number;
  /** Tells this process from an earlier one with the same number, as in a restarted container. */
  token: string;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** The job queue in SQLite. Several processes may share it. */
export class SqliteJobs implements JobRecords {
  private readonly owner: Owner;

  constructor(
    private readonly database: Database,
    private readonly bounds: JobBounds,
    token: string,
  ) {
    this.owner = { host: hostname(), pid: process.pid, token };
  }

  add(id: string, task: string, body: Uint8Array[]): void {
    this.atomically(() => {
      if (this.waiting() >= this.bounds.maxJobs) throw tooManyJobs(this.bounds);
      this.change("INSERT INTO jobs (id, state, task) VALUES (@id, 'queued', @task)", { id, task });
      this.replaceBlocks(id, body);
    });
  }

  status(id: string): JobStatus | null {
    const [row] = this.select<{ state: JobStatus['state']; progress: string }>(
      `SELECT state, progress FROM jobs WHERE id = @id AND ${LIVE}`,
      { id },
    );
    return row ? { id, state: row.state, progress: JSON.parse(row.progress) } : null;
  }

  end(id: string): JobEnd | null {
    const read = (): JobEnd | null => {
      const sql = `SELECT state, outcome FROM jobs WHERE id = @id AND outcome IS NOT NULL AND ${LIVE}`;
      const [row] = this.select<Omit<JobEnd, 'body'>>(sql, { id });
      return row ? { ...row, body: this.blocks(id) } : null;
    };
    return this.database.transaction(read)();
  }

  cancel(id: string): JobStatus | null {
    return this.atomically(() => {
      const sql =
        "UPDATE jobs SET state = 'cancelled', expires_at = @now + @ttl WHERE id = @id AND state IN ('queued', 'running')";
      if (this.change(sql, { id })) this.replaceBlocks(id, []);
      return this.status(id);
    });
  }

  waiting(): number {
    return this.select<{ count: number }>("SELECT count(*) AS count FROM jobs WHERE state = 'queued'")[0].count;
  }

  /** Begins the oldest job that waits or has lost its process. Takes no write lock while there is nothing to do. */
  claim(): JobRun | null {
    if (this.nextId() === undefined) return null;
    return this.atomically(() => {
      const id = this.nextId();
      return id === undefined ? null : this.begin(id);
    });
  }

  begin(id: string): JobRun | null {
    return this.atomically(() => {
      const [row] = this.select<Omit<JobRun, 'body'>>(
        `UPDATE jobs SET crashes = crashes + (state = 'running'), state = 'running', run = run + 1,
           owner = @owner, leased_until = @now + ${LEASE_MS}
         WHERE id = @id AND state IN ('queued', 'running') RETURNING id, run, crashes, task`,
        { id, owner: JSON.stringify(this.owner) },
      );
      return row ? { ...row, body: this.blocks(id) } : null;
    });
  }

  heartbeat(id: string, run: number, progress: Progress): boolean {
    const sql = `UPDATE jobs SET progress = @progress, leased_until = @now + ${LEASE_MS} WHERE ${CURRENT_RUN}`;
    return this.change(sql, { id, run, progress: JSON.stringify(progress) });
  }

  finish(id: string, run: number, { state, outcome, body }: JobEnd, progress: Progress): void {
    this.atomically(() => {
      const sql = `UPDATE jobs SET state = @state, outcome = @outcome, progress = @progress, expires_at = @now + @ttl WHERE ${CURRENT_RUN}`;
      if (this.change(sql, { id, run, state, outcome, progress: JSON.stringify(progress) }))
        this.replaceBlocks(id, body);
    });
  }

  handBack(id: string, run: number): void {
    this.change(`UPDATE jobs SET state = 'queued' WHERE ${CURRENT_RUN}`, { id, run });
  }

  dropExpired(): void {
    const expired = 'FROM jobs WHERE expires_at <= @now';
    if (this.select(`SELECT 1 ${expired} LIMIT 1`).length > 0) this.change(`DELETE ${expired}`, {});
  }

  private nextId(): string | undefined {
    const running = this.select<{ id: string; owner: string; lapsed: number }>(
      "SELECT id, owner, leased_until < @now AS lapsed FROM jobs WHERE state = 'running' ORDER BY position",
    );
    const orphan = running.find(({ owner, lapsed }) => lapsed || this.hasDied(JSON.parse(owner)));
    return (
      orphan ?? this.select<{ id: string }>("SELECT id FROM jobs WHERE state = 'queued' ORDER BY position LIMIT 1")[0]
    )?.id;
  }

  /** Known at once for a process on this host. For another host, the lease has to lapse. */
  private hasDied({ host, pid, token }: Owner): boolean {
    return host === this.owner.host && token !== this.owner.token && (pid === this.owner.pid || !isAlive(pid));
  }

  private blocks(id: string): Uint8Array[] {
    const rows = this.select<{ bytes: Buffer }>('SELECT bytes FROM job_blocks WHERE job = @id ORDER BY position', {
      id,
    });
    // Copied out of the driver's buffers, which cannot be moved to another thread.
    return rows.map(({ bytes }) => new Uint8Array(bytes));
  }

  private replaceBlocks(id: string, blocks: Uint8Array[]): void {
    this.change('DELETE FROM job_blocks WHERE job = @id', { id });
    for (const [position, bytes] of blocks.entries()) {
      this.change('INSERT INTO job_blocks VALUES (@id, @position, @bytes)', { id, position, bytes });
    }
  }

  private atomically<T>(work: () => T): T {
    return this.database.transaction(work).immediate();
  }

  private select<Row>(sql: string, values: object = {}): Row[] {
    return this.database.prepare<object, Row>(sql).all({ now: Date.now(), ...values });
  }

  private change(sql: string, values: object): boolean {
    return this.database.prepare(sql).run({ now: Date.now(), ttl: this.bounds.jobTtlMs, ...values }).changes > 0;
  }
}

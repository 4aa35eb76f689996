import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Jobs } from '../jobs/jobs.ts';
import type { Verdict } from '../operations/operation.ts';

/** The upper bounds of the histograms' buckets, which span everything from a look-up to a long job. */
const DURATION_BUCKETS_SECONDS = [0.001, 0.005, 0.02, 0.1, 0.5, 2, 10, 30, 120, 600];

/** The Prometheus metrics of one process. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly registers = [this.registry];
  private collectsProcessMetrics = false;

  private readonly requests = new Counter({
    name: 'dipolar_http_requests_total',
    help: 'Requests that were answered.',
    labelNames: ['method', 'route', 'status'],
    registers: this.registers,
  });

  private readonly requestSeconds = new Histogram({
    name: 'dipolar_http_request_duration_seconds',
    help: 'Time from a request to the end of its reply.',
    labelNames: ['method', 'route'],
    buckets: DURATION_BUCKETS_SECONDS,
    registers: this.registers,
  });

  private readonly solverSeconds = new Histogram({
    name: 'dipolar_solver_duration_seconds',
    help: 'Time in the solver, without reading and writing.',
    labelNames: ['operation'],
    buckets: DURATION_BUCKETS_SECONDS,
    registers: this.registers,
  });

  private readonly verdicts = new Counter({
    name: 'dipolar_verdicts_total',
    help: 'Verdicts that were reached.',
    labelNames: ['operation', 'status'],
    registers: this.registers,
  });

  private readonly endedJobs = new Counter({
    name: 'dipolar_jobs_ended_total',
    help: 'Jobs that this process ran to their end.',
    labelNames: ['state'],
    registers: this.registers,
  });

  countJob(state: string): void {
    this.endedJobs.inc({ state });
  }

  /** `pool` is absent if this process runs no jobs. */
  addJobGauges(jobs: Jobs, pool?: { size: number; busyThreads: number }): void {
    this.addGauge('dipolar_job_workers', 'Threads of this process for jobs.', () => pool?.size ?? 0);
    this.addGauge(
      'dipolar_busy_job_workers',
      'Threads of this process at work on a job.',
      () => pool?.busyThreads ?? 0,
    );
    this.addGauge('dipolar_jobs_waiting', 'Jobs that wait.', () => jobs.countWaiting().catch(() => Number.NaN));
  }

  addMapGauge(maps: { bytes: number }): void {
    this.addGauge('dipolar_map_bytes', 'Bytes of maps in shared memory.', () => maps.bytes);
  }

  countRequest(method: string, route: string, status: number, ms: number): void {
    this.requests.inc({ method, route, status });
    this.requestSeconds.observe({ method, route }, ms / 1000);
  }

  countVerdicts(operation: string, verdicts: readonly Verdict[]): void {
    for (const { status, solveMs } of verdicts) {
      this.verdicts.inc({ operation, status });
      this.solverSeconds.observe({ operation }, solveMs / 1000);
    }
  }

  /** Adds a gauge whose value is read at each scrape. */
  addGauge(name: string, help: string, read: () => number | Promise<number>): void {
    const gauge: Gauge = new Gauge({
      name,
      help,
      registers: this.registers,
      collect: async () => gauge.set(await read()),
    });
  }

  get contentType(): string {
    return this.registry.contentType;
  }

  /**
   * Gives the text for a scrape. Measuring the process itself needs timers, so that starts only with the first scrape.
   */
  text(): Promise<string> {
    if (!this.collectsProcessMetrics) collectDefaultMetrics({ register: this.registry });
    this.collectsProcessMetrics = true;
    return this.registry.metrics();
  }
}

import type { Progress } from '../base/budget.ts';
import { formatCount } from '../base/problem.ts';

const QUIET_MS = 1000;
const REDRAW_MS = 250;

/** One line on standard error that is redrawn while long work goes on, if that is a terminal. */
export class ProgressLine {
  private readonly started = performance.now();
  private readonly timer?: NodeJS.Timeout;
  private shown = false;
  latest: Progress = {};
  /** Set while the output waits for its reader, which may be a pager that owns the screen. */
  paused = false;

  constructor(private readonly label: string) {
    if (process.stderr.isTTY && process.env.TERM !== 'dumb') this.timer = setInterval(() => this.draw(), REDRAW_MS);
  }

  clear(): void {
    if (this.shown) process.stderr.write('\r\x1b[K');
    this.shown = false;
  }

  end(): void {
    clearInterval(this.timer);
    this.clear();
  }

  private draw(): void {
    const elapsedMs = performance.now() - this.started;
    if (elapsedMs < QUIET_MS || this.paused) return;
    const counts = Object.entries(this.latest)
      .filter(([name]) => name !== 'elapsedMs')
      .map(([name, count]) => `, ${formatCount(count)} ${name.replace(/[A-Z]/g, ' $&').toLowerCase()}`);
    const line = `${this.label}: ${Math.floor(elapsedMs / 1000)} s${counts.join('')}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.shown = true;
  }
}

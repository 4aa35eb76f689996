import type { Progress } from '../base/budget.ts';
import { formatCount } from '../base/problem.ts';

/** Work that ends sooner than this shows no progress. */
const SHOW_AFTER_MS = 1000;
const REDRAW_INTERVAL_MS = 250;
const DEFAULT_WIDTH = 80;
const ERASE_TO_END_OF_LINE = '\x1b[K';

function camelCaseToWords(name: string): string {
  return name.replace(/[A-Z]/g, ' $&').toLowerCase();
}

/** A line on standard error that shows the progress of long work. It is drawn only if standard error is a terminal. */
export class ProgressLine {
  private readonly started = performance.now();
  private readonly timer?: NodeJS.Timeout;
  private shown = false;
  latest: Progress = {};
  /** This is set while a write to standard output is waiting, because its reader may be a pager that fills the screen. */
  paused = false;

  constructor(private readonly label: string) {
    if (process.stderr.isTTY && process.env.TERM !== 'dumb')
      this.timer = setInterval(() => this.draw(), REDRAW_INTERVAL_MS);
  }

  clear(): void {
    if (this.shown) process.stderr.write(`\r${ERASE_TO_END_OF_LINE}`);
    this.shown = false;
  }

  end(): void {
    clearInterval(this.timer);
    this.clear();
  }

  private draw(): void {
    const elapsedMs = performance.now() - this.started;
    if (elapsedMs < SHOW_AFTER_MS || this.paused) return;
    const counts = Object.entries(this.latest)
      .filter(([name]) => name !== 'elapsedMs')
      .map(([name, count]) => `, ${formatCount(count)} ${camelCaseToWords(name)}`);
    const line = `${this.label}: ${Math.floor(elapsedMs / 1000)} s${counts.join('')}`;
    // The line must not wrap, because a carriage return could then not get back to its start.
    const maxLength = (process.stderr.columns || DEFAULT_WIDTH) - 1;
    process.stderr.write(`\r${line.slice(0, maxLength)}${ERASE_TO_END_OF_LINE}`);
    this.shown = true;
  }
}

// What the benchmarks share to take measurements, summarise them and print them as Markdown.
import { cpus } from 'node:os';

/** The value whose rank is nearest to this share of the way from the least value (0) to the greatest (1). */
export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Writes a number to three significant digits. */
export function formatNumber(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

/** Writes the median, followed by the range if there are several values: "49 ms (48.3–83.1)". */
export function medianWithRange(values: readonly number[], unit = ''): string {
  const [min, median, max] = [0, 0.5, 1].map((share) => formatNumber(quantile(values, share)));
  return values.length > 1 ? `${median}${unit} (${min}–${max})` : `${median}${unit}`;
}

export function timed<T>(work: () => T): [result: T, ms: number] {
  const started = performance.now();
  return [work(), performance.now() - started];
}

/** The milliseconds that `work` takes in each of several runs. */
export function timeRuns(runs: number, work: () => unknown): number[] {
  return Array.from({ length: runs }, () => timed(work)[1]);
}

/** The peak resident memory of this process so far. */
export function peakMemoryMb(): number {
  return process.resourceUsage().maxRSS / 1024;
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.map((cell) => cell.toLocaleString('en-US')).join(' | ')} |`);
}

/** Prints a heading, and starts a table under it. */
export function printHeader(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
}

export function printMachine(): void {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
}

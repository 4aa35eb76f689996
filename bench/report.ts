import { cpus } from 'node:os';

export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
}

/** Three significant digits. */
export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

/** The median, with the range where there are several values. */
export function spread(values: readonly number[], unit = ''): string {
  const [low, middle, high] = [0, 0.5, 1].map((share) => figure(quantile(values, share)));
  return values.length > 1 ? `${middle}${unit} (${low}–${high})` : `${middle}${unit}`;
}

export function timed<T>(work: () => T): [result: T, ms: number] {
  const started = performance.now();
  return [work(), performance.now() - started];
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.map((cell) => cell.toLocaleString('en-US')).join(' | ')} |`);
}

/** Starts a Markdown table. */
export function printHeader(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
}

export function printMachine(): void {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
}

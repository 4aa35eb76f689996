import { PACKAGE_ROOT } from './package-root.ts';

/** The options that make Piscina run a built module, such as `runtime/worker.js`. runtime/thread-entry.cts says why. */
export function threadFiles(path: string, setup: object): { filename: string; workerData: object } {
  const urlOf = (file: string): string => new URL(`dist/${file}`, PACKAGE_ROOT).href;
  return { filename: urlOf('runtime/thread-entry.cjs'), workerData: { ...setup, entry: urlOf(path) } };
}

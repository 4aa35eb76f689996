// Inflating uses Node's zlib, which stops at a given size of output whatever the data claims.
import { tooLarge } from '../../base/limits.ts';
import type { Problem } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { lazyPackage } from '../lazy.ts';

export const zlib = lazyPackage<typeof import('node:zlib')>('node:zlib');

/** Whether zlib stopped because the output passed `maxOutputLength`. */
export function isOutputTooLong(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
}

export function tooLargeInflated(limits: Limits, what: string): Problem {
  return tooLarge(limits, 'maxBodyBytes', `${what} has too many bytes once inflated`, 'Clip the data, or split it.');
}

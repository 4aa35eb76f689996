import { formatCount, Problem } from './problem.ts';
import { type Limits, SETTINGS } from './settings.ts';

/** The refusal for passing a limit: what is too much, the setting that bounds it, and what to do. */
export function tooLarge(limits: Limits, limit: keyof Limits, what: string, cure: string): Problem {
  const bound = `the limit is ${formatCount(limits[limit])} (${SETTINGS[limit].env})`;
  return new Problem('too-large', `${what}; ${bound}. ${cure}`);
}

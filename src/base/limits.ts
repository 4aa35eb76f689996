import { formatCount, Problem } from './problem.ts';
import { type Limits, SETTINGS } from './settings.ts';

/** The refusal for passing a limit: what is too much, the setting that bounds it, and what to do. */
export function tooLarge(limits: Limits, limit: keyof Limits, what: string, cure: string): Problem {
  const bound = `the limit is ${formatCount(limits[limit])} (${SETTINGS[limit].env})`;
  return new Problem('too-large', `${what}; ${bound}. ${cure}`);
}

/**
 * The readers of geometry bound what they hold by `maxNodes`. This runs one with another limit in its place, and lets
 * `refuse` make the problem if that is passed.
 */
export function readWithLimit<T>(
  limits: Limits,
  limit: keyof Limits,
  read: (limits: Limits) => T,
  refuse: (problem: Problem) => Problem,
): T {
  try {
    return read({ ...limits, maxNodes: limits[limit] });
  } catch (error) {
    const isOverLimit =
      error instanceof Problem && error.code === 'too-large' && error.message.includes(SETTINGS.maxNodes.env);
    throw isOverLimit ? refuse(error) : error;
  }
}

import { Problem, quote } from '../base/problem.ts';
import { DEFAULT_LIMITS, LIMITS, type Limits } from '../base/settings.ts';
import { describeValue } from '../formats/json/values.ts';

/** The limits that apply to the library and the command, which have no store. */
export const OPERATION_LIMITS = Object.fromEntries(Object.entries(LIMITS).filter(([name]) => name !== 'storeCacheMb'));

/** The default limits, overridden by those that a caller gives. Each must lie in the range of its setting. */
export function checkLimits(given: Record<string, unknown>): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(OPERATION_LIMITS, name)) {
      throw new Problem(
        'invalid-input',
        `There is no limit ${quote(name)}. Known: ${Object.keys(OPERATION_LIMITS).join(', ')}.`,
      );
    }
    if (value === undefined) continue;
    const { parse, range } = LIMITS[name as keyof Limits];
    const parsed = parse(String(value));
    if (parsed === undefined) {
      throw new Problem('invalid-input', `The limit ${name} must be ${range}, not ${describeValue(value)}.`);
    }
    limits[name as keyof Limits] = parsed;
  }
  if (given.maxMapObjects === undefined && given.maxNodes !== undefined) limits.maxMapObjects = limits.maxNodes;
  return limits;
}

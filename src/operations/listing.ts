// What the operations that list the results of a search share: scenarios and matches.
import { formatCount, Problem } from '../base/problem.ts';
import { flagOption, limitOption, type OptionTable } from './option.ts';

const DEFAULT_LISTED = 10;
const MAX_LISTED = 10_000;

export const listingOptions = {
  limit: limitOption(
    `How many to find, or \`all\`. The default is ${DEFAULT_LISTED}, and one JSON reply holds at most ${MAX_LISTED}. When counting or streaming, the default is all.`,
  ),
  countOnly: flagOption('Count them without listing them.'),
};

/**
 * How many results to look for. Where they all go into one JSON reply, `all` stops at the most that a reply holds,
 * and the reply then says that it is not complete.
 */
export function listingLimit({ limit, countOnly }: { limit?: number; countOnly?: boolean }, streamed: boolean): number {
  if (countOnly || streamed) return limit ?? Number.POSITIVE_INFINITY;
  if (limit !== undefined && Number.isFinite(limit) && limit > MAX_LISTED) {
    const cure = 'Lower limit, or use countOnly or format=ndjson.';
    throw new Problem(
      'too-large',
      `One reply lists at most ${formatCount(MAX_LISTED)}, not ${formatCount(limit)}. ${cure}`,
    );
  }
  return Math.min(limit ?? DEFAULT_LISTED, MAX_LISTED);
}

/** Whether a request, with its options as they were given, asks for a stream of more results than one reply can hold. */
export function isOpenEnded(table: OptionTable, { format, limit, countOnly }: Record<string, unknown>): boolean {
  if (table.limit !== listingOptions.limit || String(format).toLowerCase() !== 'ndjson') return false;
  if (listingOptions.countOnly.read(countOnly)) return false;
  return (listingOptions.limit.read(limit) ?? Number.POSITIVE_INFINITY) > MAX_LISTED;
}

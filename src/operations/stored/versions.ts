// The version of a stored network, map or calculus as a client sees it: in the ETag of a reply, and in the conditions If-Match
// and If-None-Match of a request.
import { Problem, quote } from '../../base/problem.ts';
import type { VersionedRow } from '../../store/versioned-table.ts';
import { entityTag, isOfVersion, isWildcard, parseTags, weakTagHint } from '../entity-tags.ts';
import type { Call, OutputFormat } from '../operation.ts';

export type Conditions = Call<unknown>['conditions'];

type Noun = 'network' | 'map' | 'calculus';
type Versioned = { version: number | string };

export function versionHeaders({ version }: { version: number }, format?: OutputFormat): Record<string, string> {
  return { etag: entityTag(version, format) };
}

/**
 * Whether a condition on a write names the current version. RFC 9110 has If-Match refuse a weak tag, but a proxy that
 * compresses weakens our tags, and its clients have no others. Such a tag still names one version, and so does a tag
 * that has lost its quotes. `*` is accepted with or without quotes.
 */
function namesCurrentVersion(header: string, row: Versioned | undefined): boolean {
  return row !== undefined && parseTags(header).some((tag) => tag.value === '*' || isOfVersion(tag, row.version));
}

/** Throws `stale-version` unless the conditions allow a change. `row` is undefined if the name is not taken. */
export function checkWriteConditions(
  { ifMatch, ifNoneMatch }: Conditions,
  noun: Noun,
  name: string,
  row: Versioned | undefined,
): void {
  const state = `The ${noun} ${quote(name)} ${row ? `is at version ${row.version}` : 'does not exist'}`;
  if (ifMatch !== undefined && !namesCurrentVersion(ifMatch, row)) {
    throw new Problem('stale-version', `${state}, and If-Match asks for ${quote(ifMatch)}. Read it again, then retry.`);
  }
  if (ifNoneMatch !== undefined && namesCurrentVersion(ifNoneMatch, row)) {
    throw new Problem('stale-version', `${state}, which If-None-Match rules out. Drop that, or use another name.`);
  }
}

/** An answer that is computed from stored data has no ETag of its own, so its If-Match is compared with the data's. */
export function checkReadCondition({ ifMatch }: Conditions, noun: Noun, { name, version }: VersionedRow): void {
  if (ifMatch === undefined) return;
  if (parseTags(ifMatch).some((tag) => isWildcard(tag) || (!tag.weak && isOfVersion(tag, version)))) return;
  const state = `The ${noun} ${quote(name)} is at version ${version}`;
  throw new Problem(
    'stale-version',
    `${state}, and If-Match asks for ${quote(ifMatch)}.${weakTagHint(ifMatch)} Read it again, then retry.`,
  );
}

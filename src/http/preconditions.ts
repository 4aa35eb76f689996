// If-Match and If-None-Match on GET and HEAD (RFC 9110, section 13). A write checks them in its transaction instead.
import type { IncomingHttpHeaders } from 'node:http';
import { Problem, quote } from '../base/problem.ts';
import { isWildcard, jsonTagOf, parseTags, weakTagHint } from '../operations/entity-tags.ts';

/**
 * The comparison is strong. The tag of the JSON reply is the version or hash that clients know the data by,
 * so it holds for the other formats too.
 */
export function checkIfMatch({ 'if-match': field }: IncomingHttpHeaders, etag: string | undefined): void {
  if (field === undefined) return;
  const current = etag ? [etag, jsonTagOf(etag)] : [];
  if (parseTags(field).some((tag) => isWildcard(tag) || (!tag.weak && current.includes(`"${tag.value}"`)))) return;
  const state = etag ? `The ETag is ${etag}` : 'This route has no ETag';
  throw new Problem(
    'stale-version',
    `${state}, and If-Match asks for ${quote(field)}.${weakTagHint(field)} Read it without If-Match.`,
  );
}

/** The comparison is weak, and only the tag of this very format counts, as the client will reuse the bytes it has. */
export function isNotModified({ 'if-none-match': field }: IncomingHttpHeaders, etag?: string): boolean {
  return parseTags(field ?? '').some((tag) => isWildcard(tag) || (tag.quoted && `"${tag.value}"` === etag));
}

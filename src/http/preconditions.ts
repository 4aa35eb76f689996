// If-Match and If-None-Match on GET and HEAD (RFC 9110, section 13). A write checks them in its transaction instead.
import type { IncomingHttpHeaders } from 'node:http';
import { Problem, quote } from '../base/problem.ts';
import {
  CONTENT_CODINGS,
  isWildcard,
  jsonTagOf,
  type ListedTag,
  parseTags,
  weakTagHint,
} from '../operations/entity-tags.ts';

const CODING_SUFFIX = new RegExp(`-(${CONTENT_CODINGS.join('|')})"$`);
const withoutCoding = (tag: string): string => tag.replace(CODING_SUFFIX, '"');

/**
 * Throws `stale-version` unless If-Match names the reply. A weak tag never matches. The tag of the JSON reply matches
 * in the other formats too, because it is the version or the hash by which clients know the data. Compression is not
 * compared, as a proxy may ask for another coding than the client did.
 */
export function checkIfMatch({ 'if-match': field }: IncomingHttpHeaders, etag: string | undefined): void {
  if (field === undefined) return;
  const current = etag ? [withoutCoding(etag), jsonTagOf(etag)] : [];
  const matches = (tag: ListedTag): boolean =>
    isWildcard(tag) || (!tag.weak && current.includes(withoutCoding(`"${tag.value}"`)));
  if (parseTags(field).some(matches)) return;
  const state = etag ? `The ETag is ${etag}` : 'This route has no ETag';
  throw new Problem(
    'stale-version',
    `${state}, and If-Match asks for ${quote(field)}.${weakTagHint(field)} Read it without If-Match.`,
  );
}

/**
 * Whether If-None-Match names the reply, so that 304 can be sent. A weak tag matches too, but the tag of another format
 * does not, because the client will reuse the bytes that it has.
 */
export function isNotModified({ 'if-none-match': field }: IncomingHttpHeaders, etag?: string): boolean {
  return parseTags(field ?? '').some((tag) => isWildcard(tag) || (tag.quoted && `"${tag.value}"` === etag));
}

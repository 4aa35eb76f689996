// Entity tags (RFC 9110, section 8.8.3). Ours are a revision, which is a stored version or a table's hash, followed by
// whatever else decides the bytes: "7" is JSON, "7-csv" is CSV, and "7-csv-gzip" is CSV for a client that takes gzip.
import { MEDIA_TYPES, type OutputFormat } from './operation.ts';

/** In the order of our preference. */
export const CONTENT_CODINGS = ['gzip', 'deflate', 'br'] as const;

const VARIANT = new RegExp(`-(${Object.keys(MEDIA_TYPES).join('|')})(-(${CONTENT_CODINGS.join('|')}))?$`);

/** One member of If-Match or If-None-Match. */
export interface ListedTag {
  /** The text between the quotes. */
  value: string;
  weak: boolean;
  quoted: boolean;
}

export function entityTag(revision: string | number, format: OutputFormat = 'json', part?: string): string {
  return `"${[revision, ...(format === 'json' ? [] : [format]), ...(part ? [part] : [])].join('-')}"`;
}

export function withCoding(tag: string, coding: string): string {
  return `${tag.slice(0, -1)}-${coding}"`;
}

/** The tag that the same revision has as JSON. No revision contains a hyphen. */
export function jsonTagOf(tag: string): string {
  return tag.replace(/-.*"$/, '"');
}

/** A comma between quotes belongs to its tag. A member without quotes is `*`, or a tag whose quotes a shell removed. */
export function parseTags(field: string): ListedTag[] {
  return [...field.matchAll(/(W\/)?"([^"]*)"|[^\s,]+/g)].map(([whole, weak, value]) => ({
    value: value ?? whole,
    weak: weak !== undefined,
    quoted: value !== undefined,
  }));
}

export function isWildcard({ value, quoted }: ListedTag): boolean {
  return value === '*' && !quoted;
}

/** Explains a refusal of If-Match that would otherwise seem to name the right tag. */
export function weakTagHint(field: string): string {
  return parseTags(field).some(({ weak }) => weak) ? ' A weak tag (W/) never matches on a read.' : '';
}

/** Whether the tag is one that stored data has at this version, in any format. */
export function isOfVersion({ value }: ListedTag, version: number): boolean {
  return value.replace(VARIANT, '') === String(version);
}

// Entity tags (RFC 9110, section 8.8.3). Ours are a revision, which is a stored version or a table's hash, followed by
// whatever else decides the bytes of the reply: "7" is JSON, "7-csv" is CSV, and "7-csv-gzip" is CSV for a
// client that takes gzip.
import { OUTPUT_FORMATS, type OutputFormat } from '../formats/names.ts';

/** The ways in which the service can compress a reply, with the one that it prefers first. */
export const CONTENT_CODINGS = ['gzip', 'deflate', 'br'] as const;

/** What follows the revision in the tag of a reply that is not JSON: the format, and perhaps a content coding. */
const FORMAT_SUFFIX = new RegExp(`-(${OUTPUT_FORMATS.join('|')})(-(${CONTENT_CODINGS.join('|')}))?$`);

/** One member of If-Match or If-None-Match. */
export interface ListedTag {
  /** The text between the quotes. */
  value: string;
  /** Whether the tag begins with `W/`. */
  weak: boolean;
  quoted: boolean;
}

/** `part` tells apart replies that hold different parts of one revision. */
export function entityTag(revision: string | number, format: OutputFormat = 'json', part?: string): string {
  const formatSuffix = format === 'json' ? '' : `-${format}`;
  const partSuffix = part ? `-${part}` : '';
  return `"${revision}${formatSuffix}${partSuffix}"`;
}

/** Adds a content coding to a tag, inside its closing quote. */
export function withCoding(tag: string, coding: string): string {
  return `${tag.slice(0, -1)}-${coding}"`;
}

/** The tag that the same revision has as JSON. No revision contains a hyphen. */
export function jsonTagOf(tag: string): string {
  return tag.replace(/-.*"$/, '"');
}

/** A comma between quotes belongs to its tag. A member without quotes is `*`, or a tag whose quotes a shell removed. */
const LIST_MEMBER = /(W\/)?"([^"]*)"|[^\s,]+/g;

/** Reads the value of an If-Match or If-None-Match header. */
export function parseTags(field: string): ListedTag[] {
  return [...field.matchAll(LIST_MEMBER)].map(([whole, weak, value]) => ({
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
export function isOfVersion({ value }: ListedTag, version: number | string): boolean {
  return value.replace(FORMAT_SUFFIX, '') === String(version);
}

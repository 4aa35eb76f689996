// Chooses a media type by Accept (RFC 9110, section 12.5.1). Every reply is in UTF-8 and has no other parameter.
import Negotiator from 'negotiator';
import { type ListMember, parseList } from './header-list.ts';

/** An empty value and `*` both leave the charset open. */
const CHARSET_ALLOWING_UTF8 = /^(utf-?8|\*|)$/i;

function allowsUtf8({ parameters }: ListMember): boolean {
  return CHARSET_ALLOWING_UTF8.test(parameters.get('charset') ?? '');
}

function hasUnknownParameter({ parameters }: ListMember): boolean {
  return [...parameters].some(([name, value]) => name !== 'q' && name !== 'charset' && value !== '' && value !== '*');
}

/**
 * Negotiator lets a range with parameters match only a type that has them too, so it is given just names and weights.
 */
function bestOf(ranges: ListMember[], offered: string[]): string | undefined {
  // A range that names the charset is more specific than the same range without it, so its weight is the one that
  // counts.
  const specific = new Set(ranges.filter(({ parameters }) => parameters.has('charset')).map(({ name }) => name));
  const accept = ranges
    .filter(({ name, parameters }) => parameters.has('charset') || !specific.has(name))
    .map(({ name, parameters }) => `${name};q=${Number.parseFloat(parameters.get('q') || '1')}`)
    .join(',');
  return new Negotiator({ headers: { accept } }).mediaType(offered);
}

/**
 * Returns undefined if none of the offered types is acceptable. A range with a parameter that we do not know asks for
 * something that we might not write, so it counts only where the alternative is to refuse the request.
 */
export function preferredType(accept: string | undefined, offered: string[]): string | undefined {
  if (!accept?.trim()) return offered[0];
  const ranges = parseList(accept).filter(allowsUtf8);
  const understood = ranges.filter((range) => !hasUnknownParameter(range));
  return bestOf(understood, offered) ?? bestOf(ranges, offered);
}

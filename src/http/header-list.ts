// Reads a header that is a list of values with parameters, as Accept and Prefer are (RFC 9110, section 5.6).

export interface ListMember {
  /** The member's first word, in lower case. If an equals sign and a value follow it, they are dropped. */
  name: string;
  /** The names are in lower case, and the values are without their quotes. */
  parameters: Map<string, string>;
}

/**
 * A string in double quotes, in which a backslash escapes the next character. If it is not closed, it runs to the end.
 */
const QUOTED_STRING = String.raw`"(?:[^"\\]|\\.?)*(?:"|$)`;

/** Splits at each separator that is not inside a quoted string, and drops empty parts. */
function split(text: string, separator: ',' | ';'): string[] {
  return text.match(new RegExp(`(?:${QUOTED_STRING}|[^"${separator}])+`, 'g')) ?? [];
}

function unquote(value: string): string {
  const isQuoted = /^".*"$/.test(value);
  return isQuoted ? value.slice(1, -1).replace(/\\(.)/g, '$1') : value;
}

function nameAndValue(text: string): [name: string, value: string] {
  const [name, ...rest] = text.split('=');
  const value = rest.join('=').trim();
  return [name.trim().toLowerCase(), unquote(value)];
}

export function parseList(field: string | string[] | undefined): ListMember[] {
  return split(String(field ?? ''), ',').flatMap((member) => {
    const [first, ...parameters] = split(member, ';').map(nameAndValue);
    const name = first?.[0];
    return name ? [{ name, parameters: new Map(parameters) }] : [];
  });
}

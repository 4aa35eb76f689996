// Reads a header that is a list of values with parameters, as Accept and Prefer are (RFC 9110, section 5.6).

export interface ListMember {
  /** In lower case, and without a value that follows an equals sign. */
  name: string;
  /** By lower-case name. The values have lost their quotes. */
  parameters: Map<string, string>;
}

/** A separator inside a quoted string separates nothing. */
function split(text: string, separator: ',' | ';'): string[] {
  return text.match(new RegExp(`(?:"(?:[^"\\\\]|\\\\.?)*(?:"|$)|[^"${separator}])+`, 'g')) ?? [];
}

function nameAndValue(text: string): [name: string, value: string] {
  const [name, ...rest] = text.split('=');
  const value = rest.join('=').trim();
  return [name.trim().toLowerCase(), /^".*"$/.test(value) ? value.slice(1, -1).replace(/\\(.)/g, '$1') : value];
}

export function parseList(field: string | string[] | undefined): ListMember[] {
  return split(String(field ?? ''), ',').flatMap((member) => {
    const [first, ...parameters] = split(member, ';').map(nameAndValue);
    return first?.[0] ? [{ name: first[0], parameters: new Map(parameters) }] : [];
  });
}

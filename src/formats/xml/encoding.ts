// The encoding that an XML file declares in its first line.

const DECLARATION_BYTES = 256;
const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;
/**
 * These claims settle nothing. Programs write UTF-8 and ASCII whatever follows, and a declaration that could be read
 * byte by byte is not in a wide encoding, though .NET often says so.
 */
const UNINFORMATIVE = /^(utf-?(8|16|32)|ucs|unicode$|(us-)?ascii$)/i;

/** Undefined if the bytes are not XML, or if they are to be decoded like any other text. */
export function declaredXmlEncoding(bytes: Buffer): string | undefined {
  const encoding = DECLARED_ENCODING.exec(bytes.toString('latin1', 0, DECLARATION_BYTES))?.[1];
  return encoding === undefined || UNINFORMATIVE.test(encoding) ? undefined : encoding;
}

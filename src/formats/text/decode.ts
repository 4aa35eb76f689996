// The one place where bytes become text. The encoding is that of the byte-order mark, else the declared charset, else
// UTF-16 if it looks like that, else the one that an XML declaration names, else UTF-8 if it is valid as that, else
// Windows-1252 with a warning.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { tooLarge } from '../../base/limits.ts';
import { formatCount, Problem, problemAt, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Content, ReadContext } from '../source.ts';
import { declaredXmlEncoding } from '../xml/encoding.ts';
import { lineOf } from './lines.ts';

const REPLACEMENT_CHARACTER = '\ufffd';

/** The first bytes of a file in hexadecimal, and what they tell. */
type Signatures = readonly (readonly [hex: string, meaning: string])[];

const MAX_SIGNATURE_BYTES = 16;
const UTF16_SAMPLE_BYTES = 512;
const MAX_ASCII = 127;
/** The encodings whose code units are wider than a byte. */
const WIDE_ENCODING = /^(utf-?(16|32)|ucs)/i;

/** UTF-32LE's mark begins with UTF-16LE's, so it must come first. */
const BYTE_ORDER_MARKS: Signatures = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const SEND_AS_BINARY = 'Leave the option input out, and send it as application/octet-stream';
/** Binary files that people send as text, each with what to do instead. */
const UNSUPPORTED_FILES: Signatures = [
  ['1f8b', 'a gzip file. Unpack it first'],
  ['504b0304', `a zip archive or a workbook, not text. ${SEND_AS_BINARY}, or save the sheet as CSV`],
  ['d0cf11e0', 'a workbook. Save the sheet as CSV'],
  ['0000270a', `a Shapefile, not text. ${SEND_AS_BINARY}`],
  ['53514c69746520666f726d6174203300', `a GeoPackage or another SQLite file, not text. ${SEND_AS_BINARY}`],
];

function lookUpSignature(table: Signatures, bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, MAX_SIGNATURE_BYTES);
  return table.find(([hex]) => start.startsWith(hex))?.[1];
}

/** Every format is mostly ASCII, so UTF-16 without a mark shows as zeros in every second byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, UTF16_SAMPLE_BYTES);
  const zeros = [0, 0];
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2]++;
  const [atEven, atOdd] = zeros;
  const manyOnOneSide = Math.max(atEven, atOdd) > sample.length / 4;
  const fewOnTheOther = Math.min(atEven, atOdd) <= sample.length / 16;
  if (!manyOnOneSide || !fewOnTheOther) return undefined;
  return atEven > atOdd ? 'utf-16be' : 'utf-16le';
}

function notEncodedAs(text: string, offset: number, encoding: string): Problem {
  return problemAt({ line: lineOf(text, offset) }, `these bytes are not ${encoding}. Save the file again as UTF-8.`);
}

function decodeAs(bytes: Buffer, encoding: string): string {
  if (!iconv.encodingExists(encoding)) {
    throw new Problem('unsupported-format', `The charset ${quote(encoding)} is not known. Send UTF-8.`);
  }
  const text = iconv.decode(bytes, encoding);
  const wide = WIDE_ENCODING.test(encoding);
  if (wide && bytes.length % 2 !== 0) throw notEncodedAs(text, text.length, encoding);
  // The decoder keeps half a surrogate pair in a wide encoding, and replaces a bad byte in any other.
  const fault = wide ? text.search(/\p{Surrogate}/u) : text.indexOf(REPLACEMENT_CHARACTER);
  if (fault >= 0) throw notEncodedAs(text, fault, encoding);
  return text;
}

/**
 * Decodes text that is not valid UTF-8 as Windows-1252. But if it has more valid multi-byte characters than invalid
 * ones, it is damaged UTF-8, which a code page would garble, and it is refused.
 */
function decodeLegacy(bytes: Buffer, { warnings }: ReadContext): string {
  const asUtf8 = bytes.toString();
  let validMinusInvalid = 0;
  for (let at = 0; at < asUtf8.length; at++) {
    if (asUtf8.charCodeAt(at) > MAX_ASCII) validMinusInvalid += asUtf8[at] === REPLACEMENT_CHARACTER ? -1 : 1;
  }
  const fault = asUtf8.indexOf(REPLACEMENT_CHARACTER);
  if (validMinusInvalid > 0) throw notEncodedAs(asUtf8, fault, 'UTF-8, as the rest is');
  const text = decodeAs(bytes, 'windows-1252');
  warnings.add(
    'guessed-encoding',
    `Line ${lineOf(asUtf8, fault)} is not UTF-8, so the text was read as Windows-1252. If names look wrong, save it as UTF-8.`,
  );
  return text;
}

function decodeBytes(bytes: Buffer, charset: string | undefined, context: ReadContext): string {
  const binary = lookUpSignature(UNSUPPORTED_FILES, bytes);
  if (binary) throw new Problem('unsupported-format', `The input is ${binary}.`);
  const marked = lookUpSignature(BYTE_ORDER_MARKS, bytes);
  // Clients claim UTF-8 for whatever they send, so that claim alone settles nothing.
  const declared = charset && !/^utf-?8$/i.test(charset) ? charset : undefined;
  const encoding = marked ?? declared ?? unmarkedUtf16(bytes) ?? declaredXmlEncoding(bytes);
  if (encoding && encoding !== 'utf-8') return decodeAs(bytes, encoding);
  if (isUtf8(bytes)) return bytes.toString();
  // The mark says UTF-8 and the bytes are not, so this throws an error that names the line.
  if (marked) return decodeAs(bytes, marked);
  // Zero bytes mean a binary file. The caller refuses it for those, and no encoding need be guessed.
  return bytes.includes(0) ? bytes.toString() : decodeLegacy(bytes, context);
}

/** The same memory, not a copy. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function checkSize(content: Uint8Array | string, limits: Limits): void {
  if (content.length <= limits.maxBodyBytes) return;
  throw tooLarge(limits, 'maxBodyBytes', `The input has ${formatCount(content.length)} bytes`, 'Split it.');
}

/** The text of an input, without a byte-order mark. An input that is too large, empty or binary is refused. */
export function decodeText({ content, charset }: Content, context: ReadContext): string {
  checkSize(content, context.limits);
  let text = typeof content === 'string' ? content : decodeBytes(asBuffer(content), charset, context);
  // A file that was saved several times can begin with several byte-order marks.
  text = text.replace(/^\ufeff+/, '');
  // DOS tools end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  const zero = text.indexOf('\0');
  if (zero >= 0) throw problemAt({ line: lineOf(text, zero) }, 'a zero byte: this is not text. Send it as UTF-8.');
  if (!/\S/.test(text)) throw new Problem('invalid-input', 'The input is empty. Send the data as the body or a file.');
  return text;
}

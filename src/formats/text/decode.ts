// The one place where bytes become text.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { tooLarge } from '../../base/limits.ts';
import { formatCount, Problem, problemAt, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Content, ReadContext } from '../source.ts';
import { lineOf } from './lines.ts';

const REPLACEMENT = '\ufffd';

// UTF-32LE's mark begins with UTF-16LE's, so it comes first.
const MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const BINARY_FILES = [
  ['1f8b', 'a gzip file. Unpack it first'],
  ['504b0304', 'a zip archive or a workbook. Unpack it, or save the sheet as CSV'],
  ['d0cf11e0', 'a workbook. Save the sheet as CSV'],
  ['0000270a', 'a shapefile. Convert it to GeoJSON'],
  ['53514c69746520666f726d6174203300', 'a GeoPackage or another SQLite file. Export the layer as GeoJSON'],
];

function byStart(table: string[][], bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 16);
  return table.find(([hex]) => start.startsWith(hex))?.[1];
}

/** Every format is mostly ASCII, so UTF-16 without a mark shows as zeros in every second byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 0];
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2]++;
  if (Math.max(...zeros) <= sample.length / 4 || Math.min(...zeros) > sample.length / 16) return undefined;
  return zeros[0] > zeros[1] ? 'utf-16be' : 'utf-16le';
}

function damaged(text: string, offset: number, encoding: string): Problem {
  return problemAt({ line: lineOf(text, offset) }, `these bytes are not ${encoding}. Save the file again as UTF-8.`);
}

function decodeAs(bytes: Buffer, encoding: string): string {
  if (!iconv.encodingExists(encoding)) {
    throw new Problem('unsupported-format', `The charset ${quote(encoding)} is not known. Send UTF-8.`);
  }
  const text = iconv.decode(bytes, encoding);
  const wide = /^(utf-?(16|32)|ucs)/i.test(encoding);
  if (wide && bytes.length % 2 !== 0) throw damaged(text, text.length, encoding);
  const fault = wide ? text.search(/\p{Surrogate}/u) : text.indexOf(REPLACEMENT);
  if (fault >= 0) throw damaged(text, fault, encoding);
  return text;
}

/** Text with more sound multi-byte letters than faults is damaged UTF-8, which a code page would garble. */
function decodeLegacy(bytes: Buffer, { warnings }: ReadContext): string {
  const asUtf8 = bytes.toString();
  let balance = 0;
  for (let at = 0; at < asUtf8.length; at++) {
    if (asUtf8.charCodeAt(at) > 127) balance += asUtf8[at] === REPLACEMENT ? -1 : 1;
  }
  const fault = asUtf8.indexOf(REPLACEMENT);
  if (balance > 0) throw damaged(asUtf8, fault, 'UTF-8, as the rest is');
  const text = decodeAs(bytes, 'windows-1252');
  warnings.add(
    'guessed-encoding',
    `Line ${lineOf(asUtf8, fault)} is not UTF-8, so the text was read as Windows-1252. If names look wrong, save it as UTF-8.`,
  );
  return text;
}

function decodeBytes(bytes: Buffer, charset: string | undefined, context: ReadContext): string {
  const binary = byStart(BINARY_FILES, bytes);
  if (binary) throw new Problem('unsupported-format', `The input is ${binary}.`);
  const marked = byStart(MARKS, bytes);
  // Clients claim UTF-8 for whatever they send, so that claim alone settles nothing.
  const declared = charset && !/^utf-?8$/i.test(charset) ? charset : undefined;
  const encoding = marked ?? declared ?? unmarkedUtf16(bytes);
  if (encoding && encoding !== 'utf-8') return decodeAs(bytes, encoding);
  if (isUtf8(bytes)) return bytes.toString();
  if (marked) return decodeAs(bytes, marked);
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

export function decodeText({ content, charset }: Content, context: ReadContext): string {
  checkSize(content, context.limits);
  let text = typeof content === 'string' ? content : decodeBytes(asBuffer(content), charset, context);
  text = text.replace(/^\ufeff+/, '');
  // DOS tools end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  const zero = text.indexOf('\0');
  if (zero >= 0) throw problemAt({ line: lineOf(text, zero) }, 'a zero byte: this is not text. Send it as UTF-8.');
  if (!/\S/.test(text)) throw new Problem('invalid-input', 'The input is empty. Send the data as the body or a file.');
  return text;
}

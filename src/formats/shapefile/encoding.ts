// Decodes the text in a .dbf file. Its encoding is the one that the sender states, else that of the .cpg file, else
// that of the language byte in its header. Text without any is UTF-8 if it is valid as that, else Windows-1252.
import { isAscii, isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import iconv from 'iconv-lite';
import { Problem, quote } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';

export type Decode = (bytes: Buffer) => string;

/** For each code page, the language bytes that stand for it. */
const LANGUAGE_BYTES: Record<string, readonly number[]> = {
  cp437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  cp737: [0x6a, 0x86],
  cp850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  cp852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  cp857: [0x6b, 0x88],
  cp860: [0x24],
  cp861: [0x67],
  cp863: [0x1c, 0x6c],
  cp865: [0x08, 0x17, 0x66],
  cp866: [0x26, 0x65],
  cp874: [0x50, 0x7c],
  cp932: [0x13, 0x7b],
  cp936: [0x4d, 0x7a],
  cp949: [0x4e, 0x79],
  cp950: [0x4f, 0x78],
  cp1250: [0xc8],
  cp1251: [0xc9],
  cp1253: [0xcb],
  cp1254: [0xca],
  cp1255: [0x7d],
  cp1256: [0x7e],
  cp1257: [0xcc],
  macintosh: [0x04],
};
/** These stand for Windows-1252. Programs write them by default, so also over text that is UTF-8. */
const DEFAULT_LANGUAGE_BYTES = [0x03, 0x57, 0x58, 0x59];

const UTF8_NAME = /^(utf[-_ ]?8|(cp)?65001)$/i;

/** Whether iconv knows the name as an encoding that extends ASCII, as any in a .dbf file does. */
function isUsable(encoding: string): boolean {
  try {
    return iconv.decode(Buffer.from('Aa'), encoding) === 'Aa';
  } catch {
    return false;
  }
}

/** ESRI's programs write "88591" for ISO 8859-1, and "1252", "ANSI 1252" or "OEM 850" for a code page. */
function encodingOfCpg(cpg: string): string | undefined {
  const encoding = cpg.replace(/^8859/, 'iso8859').replace(/^(ANSI|OEM)\s*/i, 'cp');
  return isUsable(encoding) ? encoding : undefined;
}

export interface EncodingHints {
  charset: string | undefined;
  cpg: string;
  languageByte: number;
}

function statedEncoding({ charset, cpg, languageByte }: EncodingHints): string | undefined {
  // Clients claim UTF-8 for whatever they send, so that claim alone settles nothing.
  if (charset && !UTF8_NAME.test(charset)) {
    if (isUsable(charset)) return charset;
    throw new Problem('unsupported-format', `the charset ${quote(charset)} is not known. Leave it out.`);
  }
  if (UTF8_NAME.test(cpg)) return 'utf-8';
  return encodingOfCpg(cpg) ?? Object.keys(LANGUAGE_BYTES).find((name) => LANGUAGE_BYTES[name].includes(languageByte));
}

/** A value that was too long for its field may be cut within a character. That character is dropped. */
function decodeCutUtf8(bytes: Buffer): string | undefined {
  const text = new StringDecoder().write(bytes);
  return text.includes('\ufffd') ? undefined : text;
}

export function dbfDecoder(hints: EncodingHints, warnings: Warnings): Decode {
  const encoding = statedEncoding(hints);
  if (encoding && encoding !== 'utf-8') {
    return (bytes) => (isAscii(bytes) ? bytes.toString() : iconv.decode(bytes, encoding));
  }
  let mustWarn = encoding !== undefined || !DEFAULT_LANGUAGE_BYTES.includes(hints.languageByte);
  return (bytes) => {
    const utf8 = isUtf8(bytes) ? bytes.toString() : encoding && decodeCutUtf8(bytes);
    if (utf8 !== undefined) return utf8;
    const text = iconv.decode(bytes, 'windows-1252');
    if (mustWarn) {
      const found = `The Shapefile has text that is not UTF-8, so it was read as Windows-1252: ${quote(text)}`;
      warnings.add('guessed-encoding', `${found}. If that looks wrong, give the option charset or add a .cpg file.`);
    }
    mustWarn = false;
    return text;
  };
}

// Takes a file out of its gzip or zip wrapping before its format is detected. A zip of Shapefiles and a KMZ are formats
// of their own, so they are left as they are.

import { Problem } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { startsAsZstd } from '../compression/zstd.ts';
import type { ReadContext } from '../source.ts';
import { isOutputTooLong, tooLargeInflated, zlib } from './inflate.ts';
import { warnOfSkippedFiles } from './skipped-files.ts';
import { isZip, openZip } from './zip.ts';
import { onlyDataFile, unsupported } from './zip-contents.ts';

const GZIP_START = 0x1f8b;

/** How the archives that are not read begin, in hexadecimal. Zstandard is left to the MCAP reader, as ROS uses it. */
const OTHER_ARCHIVES: readonly (readonly [start: RegExp, name: string])[] = [
  [/^425a683[1-9](314159265359|177245385090)/, 'a bzip2 file'],
  [/^fd377a585a00/, 'an xz file'],
  [/^377abcaf271c/, 'a 7z archive'],
  [/^526172211a07/, 'a RAR archive'],
  [/^04224d18/, 'an LZ4 file'],
  [/^.{514}7573746172(00|202000)/, 'a tar archive'],
];
const ARCHIVE_SAMPLE_BYTES = 265;

const READ_AS_ZIP = /\.(shp|kml)$/i;

function isGzip(bytes: Buffer): boolean {
  return bytes.length >= 2 && bytes.readUInt16BE(0) === GZIP_START;
}

function otherArchive(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, ARCHIVE_SAMPLE_BYTES);
  return OTHER_ARCHIVES.find(([pattern]) => pattern.test(start))?.[1];
}

function gunzip(bytes: Buffer, limits: Limits): Buffer {
  const damaged = (cause: string): Problem =>
    new Problem('invalid-input', `The gzip file is cut off or damaged: ${cause}. Copy it or pack it again.`);
  // With the option `info`, zlib also tells how much it has read. Node's types leave that out.
  let result: { buffer: Buffer; engine: { bytesWritten: number } };
  try {
    result = zlib().gunzipSync(bytes, { maxOutputLength: limits.maxBodyBytes, info: true }) as never;
  } catch (error) {
    throw isOutputTooLong(error) ? tooLargeInflated(limits, 'The gzip file') : damaged((error as Error).message);
  }
  // A file may have several members. zlib stops without an error before one that begins with a zero byte.
  const { bytesWritten } = result.engine;
  if (bytes.subarray(bytesWritten).some((byte) => byte !== 0)) throw damaged(`no data begins at byte ${bytesWritten}`);
  return result.buffer;
}

function unwrap(bytes: Buffer, { limits, warnings }: ReadContext): Buffer {
  if (isGzip(bytes)) return gunzip(bytes, limits);
  if (!isZip(bytes)) return bytes;
  const entries = openZip(bytes, limits);
  if (entries.some(({ name }) => READ_AS_ZIP.test(name))) return bytes;
  const file = onlyDataFile(entries);
  const others = entries.filter((entry) => entry !== file);
  warnOfSkippedFiles(others, warnings);
  return file.read();
}

/** The file that the bytes wrap, or else the same bytes. Only one level is unpacked, so one limit bounds it all. */
export function unpack(bytes: Buffer, context: ReadContext): Buffer {
  const content = unwrap(bytes, context);
  const archive = otherArchive(content);
  if (archive) throw unsupported(`${archive}. Unpack it first: only gzip and zip are read`);
  const isPacked = isGzip(content) || isZip(content) || startsAsZstd(content);
  if (content !== bytes && isPacked) {
    throw unsupported('an archive inside an archive. Unpack the outer one first');
  }
  return content;
}

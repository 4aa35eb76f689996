// Opens a zip archive in memory. An entry is inflated only when it is read, and its name is never used as a path.
import { Problem, problemAt } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { isOutputTooLong, tooLargeInflated, zlib } from './inflate.ts';
import { type DirectoryEntry, readDirectory, storedBytes } from './zip-directory.ts';

export interface ZipEntry {
  /** The file's path in the archive, with a slash between folders. */
  name: string;
  /** The file's content. It is inflated and checked on the first call. */
  read(): Buffer;
}

/** An archive begins with its first file, with the end record if it is empty, or with the mark of a split one. */
const ZIP_STARTS = ['504b0304', '504b0506', '504b0708'];
/** Folders, and the files in which macOS keeps attributes. */
const NOT_CONTENT = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;

const MIN_CHUNK_BYTES = 64;
const MAX_CHUNK_BYTES = 2 ** 16;

const STORED = 0;
const DEFLATED = 8;
const OTHER_METHODS = new Map([
  [9, 'Deflate64'],
  [12, 'bzip2'],
  [14, 'LZMA'],
  [93, 'Zstandard'],
  [95, 'xz'],
  [98, 'PPMd'],
]);

export function isZip(bytes: Buffer): boolean {
  return ZIP_STARTS.includes(bytes.toString('hex', 0, 4));
}

function contentEntries(bytes: Buffer): DirectoryEntry[] {
  return readDirectory(bytes).filter(({ name }) => !NOT_CONTENT.test(name));
}

/** The names of an archive's files, for a sniffer. There are none if the bytes are not a sound archive. */
export function zipEntryNames(bytes: Buffer): string[] {
  try {
    return isZip(bytes) ? contentEntries(bytes).map(({ name }) => name) : [];
  } catch (error) {
    if (error instanceof Problem) return [];
    throw error;
  }
}

function refusalOf({ name }: DirectoryEntry, message: string): Problem {
  return problemAt({ pointer: `/${name}` }, `in the zip archive, this file ${message}`);
}

function damaged(entry: DirectoryEntry, cause: string): Problem {
  return refusalOf(entry, `is damaged: ${cause}. Copy the archive or pack it again.`);
}

function inflate(stored: Buffer, entry: DirectoryEntry): Buffer {
  if (entry.method === STORED) return stored;
  // A result keeps its whole chunk alive, so with zlib's own size many small files would take far more than the limit.
  const chunkSize = Math.min(entry.size + MIN_CHUNK_BYTES, MAX_CHUNK_BYTES);
  try {
    return zlib().inflateRawSync(stored, { chunkSize, maxOutputLength: Math.max(1, entry.size) });
  } catch (error) {
    throw damaged(entry, isOutputTooLong(error) ? 'it is longer than the archive says' : 'it does not inflate');
  }
}

function checkReadable(entry: DirectoryEntry): void {
  const { isEncrypted, method } = entry;
  if (isEncrypted) throw refusalOf(entry, 'is encrypted. Pack it again without a password.');
  if (method === STORED || method === DEFLATED) return;
  const name = OTHER_METHODS.get(method) ?? `method ${method}`;
  throw refusalOf(entry, `is compressed with ${name}. Pack it again with Deflate, as the zip command does.`);
}

/** The files of an archive, in its order. Together, those that are read may inflate to `maxBodyBytes`. */
export function openZip(bytes: Buffer, limits: Limits): ZipEntry[] {
  let inflatedTotal = 0;
  let storedTotal = 0;
  const extract = (entry: DirectoryEntry): Buffer => {
    checkReadable(entry);
    // Entries that share their bytes would let a small archive be inflated again and again.
    storedTotal += entry.compressedSize;
    if (storedTotal > bytes.length) throw damaged(entry, 'it overlaps another file or the end of the archive');
    // The stated size can be counted, because inflating stops there.
    inflatedTotal += entry.size;
    if (inflatedTotal > limits.maxBodyBytes) throw tooLargeInflated(limits, 'The zip archive');
    const content = inflate(storedBytes(bytes, entry), entry);
    if (content.length !== entry.size) throw damaged(entry, 'its length is not what the archive says');
    if (zlib().crc32(content) !== entry.crc) throw damaged(entry, 'its checksum is wrong');
    return content;
  };
  return contentEntries(bytes).map((entry) => {
    let content: Buffer | undefined;
    return { name: entry.name, read: () => (content ??= extract(entry)) };
  });
}

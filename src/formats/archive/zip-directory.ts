// Reads the central directory at the end of a zip archive, as PKWARE's APPNOTE describes it. The directory has the
// sizes and the checksum of every entry, even of one that was streamed and has them in a data descriptor.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { formatCount, Problem } from '../../base/problem.ts';

export interface DirectoryEntry {
  name: string;
  isEncrypted: boolean;
  method: number;
  crc: number;
  compressedSize: number;
  size: number;
  /** Where the entry's local header begins. */
  offset: number;
}

const LOCAL_SIGNATURE = 0x04034b50;
const LOCAL_BYTES = 30;
const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');
const END_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;
const ZIP64_LOCATOR_SIGNATURE = 0x07064b50;
const ZIP64_LOCATOR_BYTES = 20;
const ZIP64_END_SIGNATURE = 0x06064b50;
const ZIP64_END_BYTES = 56;
const ENTRY_SIGNATURE = 0x02014b50;
const ENTRY_BYTES = 46;
const ZIP64_EXTRA_ID = 1;
/** A 32-bit field holds this where its value is in the Zip64 extra field. */
const SEE_ZIP64 = 0xffffffff;
const ENCRYPTED_FLAG = 1;

function damaged(cause: string): Problem {
  return new Problem('invalid-input', `The zip archive is cut off or damaged: ${cause}. Copy it or pack it again.`);
}

function uint64At(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

/** Only a comment follows the end record. It may hold the signature too, so the record must also fit where it is. */
function findEndRecord(bytes: Buffer): number {
  const earliest = Math.max(0, bytes.length - END_BYTES - MAX_COMMENT_BYTES);
  for (let at = bytes.length - END_BYTES; at >= earliest; at--) {
    if (bytes[at] !== END_SIGNATURE[0] || END_SIGNATURE.compare(bytes, at, at + END_SIGNATURE.length) !== 0) continue;
    if (at + END_BYTES + bytes.readUInt16LE(at + 20) <= bytes.length) return at;
  }
  throw damaged(`it ends at byte ${formatCount(bytes.length)} without its list of files`);
}

function locateDirectory(bytes: Buffer): { start: number; length: number; count: number } {
  const end = findEndRecord(bytes);
  const locator = end - ZIP64_LOCATOR_BYTES;
  if (locator >= 0 && bytes.readUInt32LE(locator) === ZIP64_LOCATOR_SIGNATURE) {
    const at = uint64At(bytes, locator + 8);
    if (at + ZIP64_END_BYTES > locator || bytes.readUInt32LE(at) !== ZIP64_END_SIGNATURE) {
      throw damaged(`the Zip64 record that byte ${formatCount(locator)} points to is missing`);
    }
    return { count: uint64At(bytes, at + 32), length: uint64At(bytes, at + 40), start: uint64At(bytes, at + 48) };
  }
  if (bytes.readUInt16LE(end + 4) !== 0) throw damaged('it is one part of an archive that was split');
  return {
    count: bytes.readUInt16LE(end + 10),
    length: bytes.readUInt32LE(end + 12),
    start: bytes.readUInt32LE(end + 16),
  };
}

/** Many tools write UTF-8 without setting its flag, and some on Windows put backslashes between folders. */
function decodeName(bytes: Buffer): string {
  return (isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'cp437')).replaceAll('\\', '/');
}

function applyZip64Extra(entry: DirectoryEntry, extras: Buffer): void {
  for (let at = 0; at + 4 <= extras.length; at += 4 + extras.readUInt16LE(at + 2)) {
    if (extras.readUInt16LE(at) !== ZIP64_EXTRA_ID) continue;
    let next = at + 4;
    for (const field of ['size', 'compressedSize', 'offset'] as const) {
      if (entry[field] !== SEE_ZIP64 || next + 8 > extras.length) continue;
      entry[field] = uint64At(extras, next);
      next += 8;
    }
  }
}

/** Every entry of the archive, folders too. */
export function readDirectory(bytes: Buffer): DirectoryEntry[] {
  const { start, length, count } = locateDirectory(bytes);
  const end = start + length;
  if (end > bytes.length) throw damaged('its list of files lies beyond its end');
  const entries: DirectoryEntry[] = [];
  for (let at = start; at < end; ) {
    const fault = (): Problem => damaged(`its list of files breaks off at byte ${formatCount(at)}`);
    if (at + ENTRY_BYTES > end || bytes.readUInt32LE(at) !== ENTRY_SIGNATURE) throw fault();
    const extrasStart = at + ENTRY_BYTES + bytes.readUInt16LE(at + 28);
    const extrasEnd = extrasStart + bytes.readUInt16LE(at + 30);
    const next = extrasEnd + bytes.readUInt16LE(at + 32);
    if (next > end) throw fault();
    const entry: DirectoryEntry = {
      name: decodeName(bytes.subarray(at + ENTRY_BYTES, extrasStart)),
      isEncrypted: (bytes.readUInt16LE(at + 8) & ENCRYPTED_FLAG) !== 0,
      method: bytes.readUInt16LE(at + 10),
      crc: bytes.readUInt32LE(at + 16),
      compressedSize: bytes.readUInt32LE(at + 20),
      size: bytes.readUInt32LE(at + 24),
      offset: bytes.readUInt32LE(at + 42),
    };
    applyZip64Extra(entry, bytes.subarray(extrasStart, extrasEnd));
    // No checksum covers a name, so a damaged one shows only in that it differs from the local header's copy.
    if (!hasLocalHeader(bytes, entry.offset, bytes.subarray(at + ENTRY_BYTES, extrasStart))) {
      throw damaged(`the file that is listed at byte ${formatCount(at)} is not where the list says`);
    }
    entries.push(entry);
    at = next;
  }
  if (entries.length !== count) throw damaged(`it lists ${formatCount(entries.length)} of ${formatCount(count)} files`);
  return entries;
}

function hasLocalHeader(bytes: Buffer, at: number, name: Buffer): boolean {
  if (at + LOCAL_BYTES > bytes.length || bytes.readUInt32LE(at) !== LOCAL_SIGNATURE) return false;
  const local = bytes.subarray(at + LOCAL_BYTES, at + LOCAL_BYTES + bytes.readUInt16LE(at + 26));
  // Some tools encode the two copies differently. That shows outside ASCII only, where a letter takes up to four bytes.
  const asciiOf = (text: Buffer): string => text.toString('latin1').replace(/[^ -~]|[\\/]/g, '');
  return local.equals(name) || (local.length <= 4 * name.length && asciiOf(local) === asciiOf(name));
}

/** The entry's bytes as they are stored. They are fewer than `compressedSize` if the archive ends too early. */
export function storedBytes(bytes: Buffer, { offset, compressedSize }: DirectoryEntry): Buffer {
  const start = offset + LOCAL_BYTES + bytes.readUInt16LE(offset + 26) + bytes.readUInt16LE(offset + 28);
  return bytes.subarray(start, start + compressedSize);
}

// The outline of an MCAP file (https://mcap.dev/spec). A record is an opcode, a length of eight bytes and its content.
//
//     magic   header   data: chunks, or messages as they came   data end   summary: the index   footer   magic

import { formatCount, problemAt } from '../../base/problem.ts';
import { zlib } from '../archive/inflate.ts';
import { damaged, Fields, RECOVER } from './fields.ts';

export const MAGIC = Buffer.from('\x89MCAP0\r\n', 'latin1');

export const OPCODES = {
  header: 0x01,
  footer: 0x02,
  schema: 0x03,
  channel: 0x04,
  message: 0x05,
  chunk: 0x06,
  chunkIndex: 0x08,
  statistics: 0x0b,
  dataEnd: 0x0f,
};

const PREFIX_LENGTH = 9;
/** The footer has the offsets of the summary's two parts, and then the summary's CRC. */
const FOOTER_LENGTH = PREFIX_LENGTH + 8 + 8 + 4;

export interface McapRecord {
  opcode: number;
  /** Where the record begins, in the file or in its chunk. */
  offset: number;
  fields: Fields;
}

/** The records between two offsets. Each has the pointer `${parent}/${its index}`. */
export function* recordsIn(bytes: Buffer, parent: string, start = 0, end = bytes.length): Generator<McapRecord> {
  for (let offset = start, index = 0; offset < end; index++) {
    const pointer = `${parent}/${index}`;
    const contentStart = offset + PREFIX_LENGTH;
    const next = contentStart > end ? contentStart : contentStart + Number(bytes.readBigUInt64LE(offset + 1));
    const opcode = bytes[offset];
    // No record has the opcode 0, so this also finds a stretch that was overwritten with zeros.
    if (next > end || opcode === 0) {
      throw damaged(pointer, `the record at byte ${formatCount(offset)} has no valid opcode and length`);
    }
    yield { opcode, offset, fields: new Fields(bytes.subarray(contentStart, next), pointer) };
    offset = next;
  }
}

/** A writer that computes no CRC stores zero. */
export function checkCrc(bytes: Buffer, stored: number, pointer: string, what: string): void {
  if (stored !== 0 && zlib().crc32(bytes) !== stored) throw damaged(pointer, `${what} fails its CRC`);
}

export function startsAsMcap(bytes: Buffer): boolean {
  return MAGIC.equals(bytes.subarray(0, MAGIC.length));
}

/** The two sections of a file that is whole. Making one checks the footer and the summary's CRC. */
export class McapFile {
  private readonly summaryStart: number;
  private readonly footerStart: number;

  constructor(private readonly bytes: Buffer) {
    const footerEnd = bytes.length - MAGIC.length;
    this.footerStart = footerEnd - FOOTER_LENGTH;
    const hasFooter = this.footerStart >= MAGIC.length && bytes[this.footerStart] === OPCODES.footer;
    if (!hasFooter || !startsAsMcap(bytes.subarray(footerEnd))) {
      const found = `the MCAP file ends at byte ${formatCount(bytes.length)} with no footer`;
      throw problemAt({ pointer: '/footer' }, `${found}, so it is cut off or still being recorded. ${RECOVER}`);
    }
    const footer = new Fields(bytes.subarray(this.footerStart + PREFIX_LENGTH, footerEnd), '/footer');
    const [summaryStart, summaryOffsetStart, crc] = [footer.uint64(), footer.uint64(), footer.uint32()];
    // An offset is zero where that part is absent.
    this.summaryStart = summaryStart || summaryOffsetStart || this.footerStart;
    if (this.summaryStart < MAGIC.length || this.summaryStart > this.footerStart) {
      throw damaged('/footer', 'the summary is said to lie outside the file');
    }
    checkCrc(bytes.subarray(this.summaryStart, footerEnd - 4), crc, '/summary', 'the summary');
  }

  summary(): Iterable<McapRecord> {
    return recordsIn(this.bytes, '/summary', this.summaryStart, this.footerStart);
  }

  /** The records before the summary. Their CRC is checked when the last has been read. */
  *data(): Generator<McapRecord> {
    let hasEnded = false;
    for (const record of recordsIn(this.bytes, '/records', MAGIC.length, this.summaryStart)) {
      const { opcode, offset, fields } = record;
      if (offset === MAGIC.length && opcode !== OPCODES.header) throw damaged(fields.pointer, 'it has no header');
      if (hasEnded && opcode === OPCODES.dataEnd) throw damaged(fields.pointer, 'its data ends twice');
      if (opcode !== OPCODES.dataEnd) yield record;
      else {
        checkCrc(this.bytes.subarray(0, offset), fields.uint32(), fields.pointer, 'the data');
        hasEnded = true;
      }
    }
    if (!hasEnded) throw damaged('/records', 'the record that ends the data is missing');
  }
}

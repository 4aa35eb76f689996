// Walks the b-trees of a SQLite file, as sqlite.org/fileformat2.html describes them. SQLite trusts them as it scans: if
// pages are shared, a small file gives rows without end, and if a count of cells is damaged, rows go missing in silence.
// No query can be interrupted, so this is checked before SQLite sees the file.
import { formatCount, Problem } from '../../base/problem.ts';

const FILE_HEADER_BYTES = 100;
const MIN_USABLE_BYTES = 480;
const [INDEX_INTERIOR, TABLE_INTERIOR, INDEX_LEAF, TABLE_LEAF] = [2, 5, 10, 13];
const MIN_CELL_BYTES = 4;

export function damaged(cause: string): Problem {
  const what = 'The GeoPackage or SQLite file is cut off or damaged';
  return new Problem('invalid-input', `${what}: ${cause}. Copy it or export it again.`);
}

/** A variable-length integer, and the offset after it. Bytes past the end count as zero. */
export function varintAt(bytes: Buffer, start: number): [value: number, end: number] {
  let value = 0;
  for (let at = start; ; at++) {
    const byte = bytes[at] ?? 0;
    if (at - start === 8) return [value * 256 + byte, at + 1];
    value = value * 128 + (byte & 0x7f);
    if (byte < 0x80) return [value, at + 1];
  }
}

export class BtreeWalker {
  private readonly pageSize: number;
  /** The bytes of a page that are not reserved for extensions. */
  private readonly usable: number;
  private readonly visited: Uint8Array;

  constructor(private readonly bytes: Buffer) {
    if (bytes.length < FILE_HEADER_BYTES) throw damaged(`it ends at byte ${bytes.length}, within its header`);
    this.pageSize = bytes.readUInt16BE(16) === 1 ? 65_536 : bytes.readUInt16BE(16);
    this.usable = this.pageSize - bytes[20];
    if (this.usable < MIN_USABLE_BYTES) throw damaged('its size of a page is not valid');
    // The stated count of pages is current only if these two counters of changes agree.
    const stated = bytes.readUInt32BE(24) === bytes.readUInt32BE(92) ? bytes.readUInt32BE(28) * this.pageSize : 0;
    if (stated > bytes.length) {
      throw damaged(`it has ${formatCount(bytes.length)} bytes where its header says ${formatCount(stated)}`);
    }
    this.visited = new Uint8Array(Math.floor(bytes.length / this.pageSize) + 1);
  }

  /** Checks the tree under a page, and gives each of its rows to `onRow`, in no particular order. */
  walk(root: number, onRow?: (record: Buffer) => void): void {
    const pending = [root];
    for (let number = pending.pop(); number !== undefined; number = pending.pop()) {
      if (this.checkPage(number, pending, onRow)) continue;
      throw damaged(`page ${formatCount(number)}, at byte ${formatCount((number - 1) * this.pageSize)}, is not valid`);
    }
  }

  private visit(number: number): Buffer {
    if (number < 1 || number >= this.visited.length) throw damaged(`it has no page ${formatCount(number)}`);
    if (this.visited[number]++) throw damaged(`page ${formatCount(number)} is used twice`);
    const start = (number - 1) * this.pageSize;
    return this.bytes.subarray(start, start + this.usable);
  }

  /** Whether the page's cells and free blocks add up to its content. Its children are added to `pending`. */
  private checkPage(number: number, pending: number[], onRow?: (record: Buffer) => void): boolean {
    const page = this.visit(number);
    const header = number === 1 ? FILE_HEADER_BYTES : 0;
    const type = page[header];
    const isInterior = type === INDEX_INTERIOR || type === TABLE_INTERIOR;
    if (!isInterior && type !== INDEX_LEAF && type !== TABLE_LEAF) return false;
    const pointersStart = header + (isInterior ? 12 : 8);
    const pointersEnd = pointersStart + 2 * page.readUInt16BE(header + 3);
    const contentStart = page.readUInt16BE(header + 5) || 65_536;
    if (pointersEnd > contentStart || contentStart > page.length) return false;
    if (isInterior) pending.push(page.readUInt32BE(header + 8));
    const fragments = page[header + 7];
    let unaccounted = page.length - contentStart - fragments;
    for (let pointer = pointersStart; pointer < pointersEnd; pointer += 2) {
      const start = page.readUInt16BE(pointer);
      if (start < contentStart || start + MIN_CELL_BYTES > page.length) return false;
      if (isInterior) pending.push(page.readUInt32BE(start));
      const rest = isInterior ? start + 4 : start;
      const end = type === TABLE_INTERIOR ? varintAt(page, rest)[1] : this.readPayload(page, rest, type, onRow);
      unaccounted -= Math.max(MIN_CELL_BYTES, end - start);
      if (end > page.length || unaccounted < 0) return false;
    }
    for (let free = page.readUInt16BE(header + 1); free > 0; free = page.readUInt16BE(free)) {
      if (free + MIN_CELL_BYTES > page.length || unaccounted < 0) return false;
      unaccounted -= Math.max(MIN_CELL_BYTES, page.readUInt16BE(free + 2));
    }
    return unaccounted === 0;
  }

  /** Follows a cell's payload through its overflow pages. Returns where the cell ends in its own page. */
  private readPayload(page: Buffer, at: number, type: number, onRow?: (record: Buffer) => void): number {
    const [size, afterSize] = varintAt(page, at);
    const start = type === TABLE_LEAF ? varintAt(page, afterSize)[1] : afterSize;
    const local = this.localSize(size, type);
    const end = start + local + (local < size ? 4 : 0);
    if (end > page.length) return end;
    const chunks = [page.subarray(start, start + local)];
    let next = local < size ? page.readUInt32BE(end - 4) : 0;
    for (let left = size - local; left > 0; left -= this.usable - 4) {
      const overflow = this.visit(next);
      chunks.push(overflow.subarray(4));
      next = overflow.readUInt32BE(0);
    }
    onRow?.(Buffer.concat(chunks, size));
    return end;
  }

  /** How much of a payload stays in the cell's page, by the formulas of the file format. */
  private localSize(size: number, type: number): number {
    const { usable } = this;
    const most = type === TABLE_LEAF ? usable - 35 : Math.floor(((usable - 12) * 64) / 255) - 23;
    if (size <= most) return size;
    const least = Math.floor(((usable - 12) * 32) / 255) - 23;
    const filling = least + ((size - least) % (usable - 4));
    return filling <= most ? filling : least;
  }
}

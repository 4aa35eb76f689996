// Zstandard's bit streams, and its tables for finite state entropy (FSE) coding. See RFC 8878, section 4.1.
import type { ByteReader } from './frames.ts';
import { check } from './output.ts';

/** The position of the highest bit that is set. */
export function highestBit(value: number): number {
  return 31 - Math.clz32(value);
}

/** Up to 24 bits from a bit position on, the lowest first. Bits past the end of the data are zero. */
function bitsAt(data: Uint8Array, position: number, count: number): number {
  const at = position >> 3;
  const word =
    at + 3 < data.length
      ? data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24)
      : (data[at] ?? 0) | ((data[at + 1] ?? 0) << 8) | ((data[at + 2] ?? 0) << 16);
  return (word >>> (position & 7)) & ((1 << count) - 1);
}

/** Entropy-coded data is read from its end, where the highest bit that is set marks the start. */
export class BackwardBits {
  /** How many bits are unread. It is negative once more have been read than there are; those count as zeros. */
  remaining: number;

  constructor(private readonly data: Uint8Array) {
    const last = data.at(-1) ?? 0;
    check(last !== 0, 'a bit stream lacks its end mark');
    this.remaining = 8 * (data.length - 1) + highestBit(last);
  }

  /** The next bits, up to 24, which stay unread. */
  peek(count: number): number {
    const { data, remaining } = this;
    if (remaining >= count) return bitsAt(data, remaining - count, count);
    return remaining > 0 ? bitsAt(data, 0, remaining) << (count - remaining) : 0;
  }

  read(count: number): number {
    if (count > 24) return this.read(count - 16) * 0x10000 + this.read(16);
    const value = this.peek(count);
    this.remaining -= count;
    return value;
  }
}

/** For each state: its symbol, and how to get the next state, which is `bases` plus that many further `bits`. */
export interface FseTable {
  /** The table has 2^accuracy states. */
  accuracy: number;
  symbols: Uint8Array;
  bits: Uint8Array;
  bases: Uint16Array;
}

export function nextState(table: FseTable, state: number, stream: BackwardBits): number {
  return table.bases[state] + stream.read(table.bits[state]);
}

/** Builds a table from each symbol's number of states. -1 marks a rare symbol, which gets one state at the end. */
export function buildFseTable(counts: readonly number[], accuracy: number): FseTable {
  const size = 1 << accuracy;
  const symbols = new Uint8Array(size);
  let firstRare = size;
  for (const [symbol, count] of counts.entries()) if (count < 0) symbols[--firstRare] = symbol;
  // The stride is odd, so it visits every state once, and it spreads each symbol's states over the table.
  const stride = (size >> 1) + (size >> 3) + 3;
  let position = 0;
  for (const [symbol, count] of counts.entries()) {
    for (let placed = 0; placed < count; placed++) {
      symbols[position] = symbol;
      do position = (position + stride) & (size - 1);
      while (position >= firstRare);
    }
  }
  const bits = new Uint8Array(size);
  const bases = new Uint16Array(size);
  const ranks = counts.map(Math.abs);
  for (let state = 0; state < size; state++) {
    const rank = ranks[symbols[state]]++;
    bits[state] = accuracy - highestBit(rank);
    bases[state] = (rank << bits[state]) - size;
  }
  return { accuracy, symbols, bits, bases };
}

/** A table with one state, which always gives the same symbol. */
export function constantFseTable(symbol: number): FseTable {
  return { accuracy: 0, symbols: Uint8Array.of(symbol), bits: new Uint8Array(1), bases: new Uint16Array(1) };
}

/** Reads the description of a table, which lists the symbols' counts until they add up to the number of states. */
export function readFseTable(input: ByteReader, maxAccuracy: number, maxSymbol: number): FseTable {
  const data = input.data.subarray(input.position);
  let position = 0;
  const read = (count: number): number => {
    position += count;
    return bitsAt(data, position - count, count);
  };
  const accuracy = read(4) + 5;
  check(accuracy <= maxAccuracy, 'an FSE table is too large');
  const counts: number[] = [];
  for (let unassigned = 1 << accuracy; unassigned > 0; ) {
    // A value lies between 0 and `largest`. The codes that this range leaves unused let the small values save a bit.
    const largest = unassigned + 1;
    const shortBits = highestBit(largest);
    const shortValues = (2 << shortBits) - 1 - largest;
    let value = read(shortBits);
    if (value >= shortValues && read(1) === 1) value += (1 << shortBits) - shortValues;
    const count = value - 1;
    counts.push(count);
    unassigned -= Math.abs(count);
    // A count of zero is followed by the number of further zeros, two bits at a time.
    for (let more = count === 0; more && counts.length <= maxSymbol; ) {
      const zeros = read(2);
      for (let added = 0; added < zeros; added++) counts.push(0);
      more = zeros === 3;
    }
    check(counts.length <= maxSymbol + 1, 'an FSE table has too many symbols');
  }
  input.skip(Math.ceil(position / 8));
  return buildFseTable(counts, accuracy);
}

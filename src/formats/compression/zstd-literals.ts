// The first section of a compressed Zstandard block: the bytes that no match covers, usually in a Huffman code.
// See RFC 8878, sections 3.1.1.3.1 and 4.2.
import { ByteReader } from './frames.ts';
import { check } from './output.ts';
import { BackwardBits, highestBit, nextState, readFseTable } from './zstd-entropy.ts';

export const MAX_BLOCK_SIZE = 128 * 1024;

const TYPES = { raw: 0, repeatedByte: 1, huffman: 2, sameHuffman: 3 };
const MAX_CODE_LENGTH = 11;
const MAX_WEIGHTS = 255;
const MAX_WEIGHT_ACCURACY = 6;

/** Indexed by the next `maxLength` bits of a stream: the byte that they begin with, and the length of its code. */
interface HuffmanTable {
  maxLength: number;
  symbols: Uint8Array;
  lengths: Uint8Array;
}

/** Two states take turns on one stream. When that runs out, the other state holds the last weight. */
function readCompressedWeights(input: ByteReader): number[] {
  const table = readFseTable(input, MAX_WEIGHT_ACCURACY, MAX_CODE_LENGTH);
  const stream = new BackwardBits(input.take(input.remaining));
  let [state, otherState] = [stream.read(table.accuracy), stream.read(table.accuracy)];
  const weights: number[] = [];
  do {
    weights.push(table.symbols[state]);
    check(weights.length < MAX_WEIGHTS, 'a Huffman table has too many symbols');
    [state, otherState] = [otherState, nextState(table, state, stream)];
  } while (stream.remaining >= 0);
  return [...weights, table.symbols[state]];
}

function readWeights(input: ByteReader): number[] {
  const header = input.byte();
  if (header < 128) return readCompressedWeights(new ByteReader(input.take(header)));
  const count = header - 127;
  const packed = input.take(Math.ceil(count / 2));
  return Array.from({ length: count }, (_, at) => (at % 2 === 0 ? packed[at >> 1] >> 4 : packed[at >> 1] & 15));
}

/** A byte of weight w takes 2^(w-1) entries of the table. The last weight is not stored: it fills the table up. */
function readHuffmanTable(input: ByteReader): HuffmanTable {
  const weights = readWeights(input);
  const taken = weights.reduce((sum, weight) => sum + ((1 << weight) >> 1), 0);
  const maxLength = highestBit(taken) + 1;
  const size = 1 << maxLength;
  const rest = size - taken;
  check(taken > 0 && maxLength <= MAX_CODE_LENGTH && rest === 1 << highestBit(rest), 'a Huffman table is not valid');
  weights.push(highestBit(rest) + 1);
  const symbols = new Uint8Array(size);
  const lengths = new Uint8Array(size);
  let position = 0;
  for (let weight = 1; weight <= maxLength; weight++) {
    for (let symbol = weights.indexOf(weight); symbol >= 0; symbol = weights.indexOf(weight, symbol + 1)) {
      const end = position + (1 << (weight - 1));
      symbols.fill(symbol, position, end);
      lengths.fill(maxLength + 1 - weight, position, end);
      position = end;
    }
  }
  return { maxLength, symbols, lengths };
}

function decodeStream(data: Buffer, { maxLength, symbols, lengths }: HuffmanTable, target: Uint8Array): void {
  const stream = new BackwardBits(data);
  for (let at = 0; at < target.length; at++) {
    const entry = stream.peek(maxLength);
    target[at] = symbols[entry];
    stream.remaining -= lengths[entry];
  }
  check(stream.remaining === 0, 'a Huffman stream has the wrong length');
}

/** Each stream gives a quarter of the literals. The sizes of the first three stand before them. */
function decodeFourStreams(input: ByteReader, table: HuffmanTable, target: Uint8Array): void {
  const sizes = [input.integer(2), input.integer(2), input.integer(2)];
  const quarter = Math.ceil(target.length / 4);
  for (let part = 0; part < 4; part++) {
    const data = input.take(sizes[part] ?? input.remaining);
    decodeStream(data, table, target.subarray(part * quarter, (part + 1) * quarter));
  }
}

export class LiteralsDecoder {
  private table?: HuffmanTable;

  read(block: ByteReader): Uint8Array {
    const first = block.byte();
    const [type, sizeFormat] = [first & 3, (first >> 2) & 3];
    // The sizes begin in the upper half of the first byte.
    const sizesWith = (moreBytes: number): number => (first >> 4) + 16 * block.integer(moreBytes);
    if (type === TYPES.raw || type === TYPES.repeatedByte) {
      const size = sizeFormat % 2 === 0 ? first >> 3 : sizesWith(sizeFormat === 1 ? 1 : 2);
      check(size <= MAX_BLOCK_SIZE, 'a block has too many literals');
      return type === TYPES.raw ? block.take(size) : new Uint8Array(size).fill(block.byte());
    }
    const sizes = sizesWith([2, 2, 3, 4][sizeFormat]);
    const sizeRange = 2 ** [10, 10, 14, 18][sizeFormat];
    const size = sizes % sizeRange;
    check(size <= MAX_BLOCK_SIZE, 'a block has too many literals');
    const input = new ByteReader(block.take(Math.floor(sizes / sizeRange)));
    if (type === TYPES.huffman) this.table = readHuffmanTable(input);
    check(this.table !== undefined, 'a block uses a Huffman table that none before it has');
    const literals = new Uint8Array(size);
    if (sizeFormat === 0) decodeStream(input.take(input.remaining), this.table, literals);
    else decodeFourStreams(input, this.table, literals);
    return literals;
  }
}

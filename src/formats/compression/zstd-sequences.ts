// The second section of a compressed Zstandard block. Each sequence copies some literals and then a match, and is coded
// as three symbols: the number of literals, the match's offset and its length. See RFC 8878, section 3.1.1.3.2.
import type { ByteReader } from './frames.ts';
import { check, type Output } from './output.ts';
import {
  BackwardBits,
  buildFseTable,
  constantFseTable,
  type FseTable,
  nextState,
  readFseTable,
} from './zstd-entropy.ts';

const MODES = { predefined: 0, constant: 1, described: 2, repeated: 3 };

/** How one of a sequence's three values is coded: a symbol gives a base, to which some further bits are added. */
interface Code {
  bases: number[];
  extraBits: number[];
  maxAccuracy: number;
  predefined: FseTable;
}

function times(count: number, value: number): number[] {
  return new Array<number>(count).fill(value);
}

/** Each symbol's range of values begins where that of the one before it ends. */
function codeOf(smallest: number, extraBits: number[], maxAccuracy: number, predefined: FseTable): Code {
  const bases = [smallest];
  for (const bits of extraBits.slice(0, -1)) bases.push(bases[bases.length - 1] + 2 ** bits);
  return { bases, extraBits, maxAccuracy, predefined };
}

/** The codes of the number of literals, the offset and the length. All numbers are from the RFC's tables. */
function buildCodes(): Code[] {
  const literalBits = [...times(16, 0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
  const literalCounts = [4, 3, ...times(11, 2), 1, 1, 1, ...times(9, 2), 3, 2, ...times(5, 1), ...times(4, -1)];
  const offsetBits = Array.from({ length: 32 }, (_, symbol) => symbol);
  const offsetCounts = [...times(6, 1), 2, 2, 2, ...times(15, 1), ...times(5, -1)];
  const lengthBits = [...times(32, 0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
  const lengthCounts = [1, 4, 3, ...times(6, 2), ...times(37, 1), ...times(7, -1)];
  return [
    codeOf(0, literalBits, 9, buildFseTable(literalCounts, 6)),
    codeOf(1, offsetBits, 8, buildFseTable(offsetCounts, 5)),
    codeOf(3, lengthBits, 9, buildFseTable(lengthCounts, 6)),
  ];
}

/** They are built on first use, so that they cost nothing at start-up. */
let builtCodes: Code[] | undefined;

function readValue({ bases, extraBits }: Code, symbol: number, stream: BackwardBits): number {
  return bases[symbol] + stream.read(extraBits[symbol]);
}

function readSequenceCount(block: ByteReader): number {
  const first = block.byte();
  if (first < 128) return first;
  return first < 255 ? ((first - 128) << 8) + block.byte() : block.integer(2) + 0x7f00;
}

function readTable(block: ByteReader, mode: number, code: Code, previous: FseTable | undefined): FseTable {
  const maxSymbol = code.bases.length - 1;
  if (mode === MODES.predefined) return code.predefined;
  if (mode === MODES.described) return readFseTable(block, code.maxAccuracy, maxSymbol);
  if (mode === MODES.constant) {
    const symbol = block.byte();
    check(symbol <= maxSymbol, 'a sequence has an unknown symbol');
    return constantFseTable(symbol);
  }
  check(previous !== undefined, 'a block uses an FSE table that none before it has');
  return previous;
}

/** Decodes the sequences of one frame's blocks. It must be made when the frame begins. */
export class SequencesDecoder {
  private tables: FseTable[] = [];
  /** The last three distances of matches, the latest first. */
  private readonly recent = [1, 4, 8];
  private readonly frameStart: number;

  constructor(private readonly output: Output) {
    this.frameStart = output.length;
  }

  /** Writes a block's content to the output. */
  execute(block: ByteReader, literals: Uint8Array): void {
    const count = readSequenceCount(block);
    const used = count > 0 ? this.executeSequences(block, count, literals) : 0;
    check(block.remaining === 0, 'a block has bytes left over');
    this.output.append(literals, used, literals.length - used);
  }

  /** Returns how many of the literals the sequences have used. */
  private executeSequences(block: ByteReader, count: number, literals: Uint8Array): number {
    builtCodes ??= buildCodes();
    const modes = block.byte();
    check((modes & 3) === 0, 'a block has a reserved bit set');
    this.tables = builtCodes.map((code, at) => readTable(block, (modes >> (6 - 2 * at)) & 3, code, this.tables[at]));
    const [literalCode, offsetCode, lengthCode] = builtCodes;
    const [literalTable, offsetTable, lengthTable] = this.tables;
    const stream = new BackwardBits(block.take(block.remaining));
    let [literalState, offsetState, lengthState] = this.tables.map(({ accuracy }) => stream.read(accuracy));
    let used = 0;
    for (let left = count; left > 0; left--) {
      const offset = readValue(offsetCode, offsetTable.symbols[offsetState], stream);
      const length = readValue(lengthCode, lengthTable.symbols[lengthState], stream);
      const literalCount = readValue(literalCode, literalTable.symbols[literalState], stream);
      check(
        stream.remaining >= 0 && used + literalCount <= literals.length,
        'the sequences of a block run past its end',
      );
      this.output.append(literals, used, literalCount);
      used += literalCount;
      this.output.appendMatch(this.distanceOf(offset, literalCount), length, this.frameStart);
      if (left === 1) break;
      literalState = nextState(literalTable, literalState, stream);
      lengthState = nextState(lengthTable, lengthState, stream);
      offsetState = nextState(offsetTable, offsetState, stream);
    }
    check(stream.remaining === 0, 'the sequences of a block have bits left over');
    return used;
  }

  /**
   * The offsets 1 to 3 stand for the recent distances, and larger ones for a new distance. With no literals in between,
   * the latest distance would only continue the last match, so the three then mean the other two and the latest less 1.
   */
  private distanceOf(offset: number, literalCount: number): number {
    const { recent } = this;
    const rank = literalCount === 0 ? offset : offset - 1;
    if (rank === 0) return recent[0];
    let distance = offset - 3;
    if (offset <= 3) distance = rank === 3 ? recent[0] - 1 : recent[rank];
    if (rank > 1) recent[2] = recent[1];
    recent[1] = recent[0];
    recent[0] = distance;
    return distance;
  }
}

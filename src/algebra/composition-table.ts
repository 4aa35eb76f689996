// The weak composition of each pair of base relations (section 2.3): t is in r;s if some A, B and C have A r B,
// B s C and A t C.
import { bitCount, lowestBit, type RelationSet } from './relation-set.ts';

/** A cell is a whole number of 128-bit vectors. Databases cache the words, so this layout must stay. */
const wordsPerCell = (size: number): number => 4 * Math.ceil(size / 128);
const wordOf = (set: RelationSet, word: number): number => Number(BigInt.asUintN(32, set >> BigInt(32 * word)));

export class CompositionTable {
  readonly wordsPerCell: number;

  /** The cell of r;s starts at word (r·size + s)·wordsPerCell, and its bit t says that t is in r;s. */
  constructor(
    readonly size: number,
    readonly words: Uint32Array = new Uint32Array(CompositionTable.wordCount(size)),
  ) {
    this.wordsPerCell = wordsPerCell(size);
  }

  static wordCount(size: number): number {
    return size * size * wordsPerCell(size);
  }

  /** Puts t into r;s. */
  add(r: number, s: number, t: number): void {
    this.words[this.firstWord(r, s) + (t >> 5)] |= 1 << (t & 31);
  }

  /** Puts a whole set into r;s. */
  addAll(r: number, s: number, set: RelationSet): void {
    const first = this.firstWord(r, s);
    for (let word = 0; 32 * word < this.size; word++) this.words[first + word] |= wordOf(set, word);
  }

  /** The cells that share a relation with the set, each as r·size + s. It makes no bigint for a cell. */
  cellsMeeting(set: RelationSet, lefts: readonly number[], rights: readonly number[]): Int32Array {
    const { size, words, wordsPerCell } = this;
    const wanted = Int32Array.from({ length: wordsPerCell }, (_, word) => wordOf(set, word));
    const cells = new Int32Array(lefts.length * rights.length);
    let count = 0;
    for (const r of lefts) {
      for (const s of rights) {
        const first = this.firstWord(r, s);
        let word = 0;
        while (word < wordsPerCell && (words[first + word] & wanted[word]) === 0) word++;
        if (word < wordsPerCell) cells[count++] = r * size + s;
      }
    }
    return cells.subarray(0, count);
  }

  /** Whether t is in r;s. */
  has(r: number, s: number, t: number): boolean {
    return (this.words[this.firstWord(r, s) + (t >> 5)] & (1 << (t & 31))) !== 0;
  }

  /** The number of relations in r;s. */
  count(r: number, s: number): number {
    const first = this.firstWord(r, s);
    let count = 0;
    for (let word = 0; word < this.wordsPerCell; word++) count += bitCount(this.words[first + word]);
    return count;
  }

  firstWord(r: number, s: number): number {
    return (r * this.size + s) * this.wordsPerCell;
  }

  cell(r: number, s: number): RelationSet {
    const first = this.firstWord(r, s);
    let set = 0n;
    for (let word = 0; 32 * word < this.size; word++) set |= BigInt(this.words[first + word]) << BigInt(32 * word);
    return set;
  }

  /** The same as `members(cell(r, s))`, but several times faster, as it makes no bigint. */
  members(r: number, s: number): number[] {
    const first = this.firstWord(r, s);
    const found: number[] = [];
    for (let word = 0; word < this.wordsPerCell; word++) {
      for (let bits = this.words[first + word] | 0; bits !== 0; bits &= bits - 1)
        found.push(32 * word + lowestBit(bits));
    }
    return found;
  }
}

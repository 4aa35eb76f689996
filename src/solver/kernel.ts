// Loads the WebAssembly kernel for a calculus, and keeps a few idle ones so that their tables are built once.
import { type Calculus, MAX_RELATIONS } from '../algebra/calculus.ts';
import { members, type RelationSet } from '../algebra/relation-set.ts';
import { Problem } from '../base/problem.ts';
import { kernelsByWidth } from './kernel.generated.ts';

type Address = number;
type Variable = { readonly value: number };

/** What kernel/index.ts exports. Booleans arrive as 0 or 1. */
interface KernelExports {
  zeroed(bytes: number): Address;
  release(block: Address): void;
  loadRelations(count: number, converses: Address): void;
  addTable(): void;
  tableRow(relation: number): Address;
  loadTable(identity: number): void;
  loadSplits(preference: Address, sets: Address, count: number): void;
  reset(nodes: number): void;
  limitKnownPairs(pairs: number): void;
  limitMatrix(bytes: number): void;
  expectPairs(pairs: number): void;
  restrict(from: number, to: number, set: Address, cause: number): number;
  refuel(cells: number): void;
  propagate(): number;
  setOf(from: number, to: number): Address;
  record(on: boolean): void;
  trailLength(): number;
  trailEntry(index: number): Address;
  undo(length: number): void;
  collect(maxSize: number): number;
  freeCollected(): void;
  distinctSetData(): Address;
  distinctSetCount(): number;
  beginSearch(): void;
  addWeight(from: number, to: number): void;
  searchOn(): number;
  CELL_BYTES: Variable;
  ENTRY_BYTES: Variable;
  /** Which laws the table obeys. See kernel/laws.ts. */
  converseLaw: Variable;
  triangleLaw: Variable;
  universalAbsorbs: Variable;
  collected: Variable;
  knownPairs: Variable;
  decidedPairs: Variable;
  conflictFrom: Variable;
  conflictTo: Variable;
  conflictCause: Variable;
  conflicts: Variable;
}

const PAGES_PER_MB = 16;
const MAX_IDLE_KERNELS = 3;
/** WebAssembly memory never shrinks, so a kernel that has grown by more than this since it was loaded is dropped. */
const MAX_IDLE_GROWTH = 56 * 2 ** 20;

/** A kernel starts with this much memory, and grows as it needs. */
const INITIAL_MB = 8;

const compiled = new Map<number, WebAssembly.Module>();
const idle: Kernel[] = [];

/** The narrowest kernel that holds the calculus. Each is compiled when it is first needed. */
function moduleFor({ id, size }: Calculus): WebAssembly.Module {
  const fitting = [...kernelsByWidth].find(([width]) => size <= width);
  if (!fitting) {
    const what = `${id} has ${size} base relations, and the solver takes at most ${MAX_RELATIONS}`;
    throw new Problem('too-large', `${what}. Use a coarser calculus.`);
  }
  const [width, base64] = fitting;
  const module = compiled.get(width) ?? new WebAssembly.Module(Buffer.from(base64, 'base64'));
  compiled.set(width, module);
  return module;
}

/** Copies cells of one number of words to cells of another. The words that the shorter ones lack are all zero. */
function spreadCells(source: Uint32Array, sourceWords: number, target: Uint32Array, targetWords: number): void {
  const shared = Math.min(sourceWords, targetWords);
  for (let from = 0, to = 0; from < source.length; from += sourceWords, to += targetWords) {
    for (let word = 0; word < shared; word++) target[to + word] = source[from + word];
  }
}

export class Kernel {
  readonly call: KernelExports;
  /** The room that the kernel gives a set. */
  readonly setBytes: number;
  private readonly memory: WebAssembly.Memory;
  private readonly loadedBytes: number;
  private searchReady = false;

  private constructor(
    readonly calculus: Calculus,
    private readonly memoryMb: number,
  ) {
    const module = moduleFor(calculus);
    this.memory = new WebAssembly.Memory({ initial: INITIAL_MB * PAGES_PER_MB, maximum: memoryMb * PAGES_PER_MB });
    this.call = new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as unknown as KernelExports;
    this.setBytes = this.call.CELL_BYTES.value;
    this.call.loadRelations(calculus.size, this.copyIn(Uint16Array.from(calculus.converseOf)));
    this.loadTable();
    this.loadedBytes = this.bytes;
  }

  static acquire(calculus: Calculus, memoryMb: number): Kernel {
    const index = idle.findIndex((kernel) => kernel.calculus === calculus && kernel.memoryMb === memoryMb);
    return index < 0 ? new Kernel(calculus, memoryMb) : idle.splice(index, 1)[0];
  }

  returnToPool(): void {
    if (this.bytes - this.loadedBytes > MAX_IDLE_GROWTH) return;
    idle.unshift(this);
    idle.length = Math.min(idle.length, MAX_IDLE_KERNELS);
  }

  get bytes(): number {
    return this.memory.buffer.byteLength;
  }

  /** Writes the cells straight to where they stay, as a second copy of a wide table would take many megabytes. */
  private loadTable(): void {
    const { table, identity } = this.calculus;
    const { size, words, wordsPerCell } = table;
    this.call.addTable();
    const target = new Uint32Array(this.memory.buffer);
    const stride = this.setBytes / 4;
    for (let r = 0; r < size; r++) {
      const row = this.call.tableRow(r) >>> 2;
      const cells = words.subarray(table.firstWord(r, 0), table.firstWord(r + 1, 0));
      if (stride === wordsPerCell) target.set(cells, row);
      else spreadCells(cells, wordsPerCell, target.subarray(row), stride);
    }
    this.call.loadTable(identity ?? -1);
  }

  /** Loads the search's heuristics, which closure alone does not need. It tries heavy sets first. */
  prepareSearch(): void {
    if (this.searchReady) return;
    const { weights } = this.calculus;
    const preference = Uint16Array.from(weights.keys()).sort((a, b) => weights[b] - weights[a]);
    const parts = this.calculus.splitSet
      .filter((set) => set !== 0n)
      .map((set) => ({ set, weight: members(set).reduce((sum, r) => sum + weights[r], 0) }))
      .sort((a, b) => b.weight - a.weight);
    const sets = this.copySetsIn(parts.map(({ set }) => set));
    this.call.loadSplits(this.copyIn(preference), sets, parts.length);
    this.call.release(sets);
    this.searchReady = true;
  }

  /** `>>> 0` reads an address as unsigned: those above 2 GB arrive from WebAssembly as negative numbers. */
  private copyIn(values: Uint16Array): Address {
    const address = this.call.zeroed(values.byteLength) >>> 0;
    new Uint8Array(this.memory.buffer, address).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    );
    return address;
  }

  copySetsIn(sets: readonly RelationSet[]): Address {
    const address = this.call.zeroed(sets.length * this.setBytes) >>> 0;
    const stride = this.setBytes / 8;
    const words = new BigUint64Array(this.memory.buffer, address, sets.length * stride);
    const wordCount = Math.ceil(this.calculus.size / 64);
    for (let index = 0; index < sets.length; index++) {
      let rest = sets[index];
      words[index * stride] = rest;
      for (let word = 1; word < wordCount; word++) {
        rest >>= 64n;
        words[index * stride + word] = rest;
      }
    }
    return address;
  }

  /** The sets must have zeros in place of a cell's header. */
  readSets(address: Address, count: number): RelationSet[] {
    const stride = this.setBytes / 8;
    const words = new BigUint64Array(this.memory.buffer, address >>> 0, count * stride);
    const lastWord = Math.ceil(this.calculus.size / 64) - 1;
    const sets: RelationSet[] = [];
    for (let at = 0; at < words.length; at += stride) {
      let set = words[at + lastWord];
      for (let word = lastWord - 1; word >= 0; word--) set = (set << 64n) | words[at + word];
      sets.push(set);
    }
    return sets;
  }

  /** A copy, as a view would be cut off when the memory grows. */
  readIntegers(address: Address, count: number): Int32Array {
    return new Int32Array(this.memory.buffer, address >>> 0, count).slice();
  }
}

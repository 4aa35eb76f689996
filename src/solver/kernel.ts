// Loads the WebAssembly kernel for a calculus, and keeps a few idle ones so that their tables are built once.
import type { Calculus } from '../algebra/calculus.ts';
import { members, type RelationSet, singleton } from '../algebra/relation-set.ts';
import { Problem } from '../base/problem.ts';
import { kernelBase64 } from './kernel.generated.ts';

type Address = number;
type Variable = { readonly value: number };

/** What kernel/index.ts exports. Booleans arrive as 0 or 1. */
interface KernelExports {
  zeroed(bytes: number): Address;
  release(block: Address): void;
  loadCalculus(relations: number, composition: Address, converses: Address): void;
  loadHeuristics(preference: Address, tractableSubsets: Address): void;
  reset(nodes: number): void;
  setBounds(knownPairs: number, matrixNodes: number): void;
  expectPairs(pairs: number): void;
  constrain(from: number, to: number, set: Address, cause: number): number;
  refuel(cells: number): void;
  propagate(): number;
  cellOf(from: number, to: number): Address;
  record(on: boolean): void;
  trailLength(): number;
  trailData(): Address;
  rollBack(length: number): void;
  collect(maxSize: number): number;
  freeCollected(): void;
  distinctSetData(): Address;
  distinctSetCount(): number;
  beginSearch(): void;
  addWeight(from: number, to: number): void;
  searchOn(): number;
  collected: Variable;
  knownPairs: Variable;
  decidedPairs: Variable;
  conflictFrom: Variable;
  conflictTo: Variable;
  conflictCause: Variable;
  conflicts: Variable;
}

/** A cell of the kernel has ten bytes for its set. See kernel/cell.ts. */
const MAX_RELATIONS = 80;
/** The kernel looks up tractable subsets by the first two bytes of a set. */
const MAX_RELATIONS_WITH_TRACTABLE_CLASS = 16;
export const SET_BYTES = 16;
const PAGES_PER_MB = 16;
const MAX_IDLE_KERNELS = 3;
/** WebAssembly memory never shrinks, so a kernel that grew past this is dropped. */
const MAX_IDLE_BYTES = 64 * 2 ** 20;

/** A kernel starts with this much memory, and grows as it needs. */
const INITIAL_MB = 8;

let compiled: WebAssembly.Module | undefined;
const idle: Kernel[] = [];

export class Kernel {
  readonly call: KernelExports;
  private readonly memory: WebAssembly.Memory;
  private searchReady = false;

  private constructor(
    readonly calculus: Calculus,
    private readonly memoryMb: number,
  ) {
    compiled ??= new WebAssembly.Module(Buffer.from(kernelBase64, 'base64'));
    this.memory = new WebAssembly.Memory({ initial: INITIAL_MB * PAGES_PER_MB, maximum: memoryMb * PAGES_PER_MB });
    this.call = new WebAssembly.Instance(compiled, { env: { memory: this.memory } })
      .exports as unknown as KernelExports;
    // The kernel reads converses in whole bytes of relations, so the list is padded with empty sets.
    const converses = Array.from({ length: MAX_RELATIONS }, (_, r) =>
      r < calculus.size ? singleton(calculus.converseOf[r]) : 0n,
    );
    this.call.loadCalculus(calculus.size, this.copyIn(calculus.table.words), this.copySetsIn(converses));
  }

  static acquire(calculus: Calculus, memoryMb: number): Kernel {
    // The relations that do not fit would be cut from every set, and a set of only those would count as empty.
    if (calculus.size > MAX_RELATIONS) {
      const what = `${calculus.id} has ${calculus.size} base relations, and the solver takes at most ${MAX_RELATIONS}`;
      throw new Problem('too-large', `${what}. Use a coarser calculus.`);
    }
    const index = idle.findIndex((kernel) => kernel.calculus === calculus && kernel.memoryMb === memoryMb);
    return index < 0 ? new Kernel(calculus, memoryMb) : idle.splice(index, 1)[0];
  }

  returnToPool(): void {
    if (this.bytes > MAX_IDLE_BYTES) return;
    idle.unshift(this);
    idle.length = Math.min(idle.length, MAX_IDLE_KERNELS);
  }

  get bytes(): number {
    return this.memory.buffer.byteLength;
  }

  /** Loads the search's heuristics, which closure alone does not need. */
  prepareSearch(): void {
    if (this.searchReady) return;
    const { calculus } = this;
    const relations = members(calculus.universal);
    // The search tries first the relations whose compositions are largest, as they constrain other pairs least.
    const rowSizes = relations.map((r) => relations.reduce((sum, s) => sum + calculus.table.members(r, s).length, 0));
    const preference = Uint8Array.from(relations).sort((a, b) => rowSizes[b] - rowSizes[a]);
    const tractable = calculus.size <= MAX_RELATIONS_WITH_TRACTABLE_CLASS ? calculus.tractableSubsets() : null;
    this.call.loadHeuristics(this.copyIn(preference), tractable ? this.copyIn(tractable) : 0);
    this.searchReady = true;
  }

  /** `>>> 0` reads an address as unsigned: those above 2 GB arrive from WebAssembly as negative numbers. */
  private copyIn(values: Uint8Array | Uint16Array | Uint32Array): Address {
    const address = this.call.zeroed(values.byteLength) >>> 0;
    new Uint8Array(this.memory.buffer, address).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    );
    return address;
  }

  copySetsIn(sets: readonly RelationSet[]): Address {
    const address = this.call.zeroed(sets.length * SET_BYTES) >>> 0;
    const words = new BigUint64Array(this.memory.buffer, address, sets.length * 2);
    for (let index = 0; index < sets.length; index++) {
      words[2 * index] = sets[index];
      words[2 * index + 1] = sets[index] >> 64n;
    }
    return address;
  }

  readSets(address: Address, count: number): RelationSet[] {
    const view = new DataView(this.memory.buffer, address >>> 0);
    const sets: RelationSet[] = [];
    for (let at = 0; at < count * SET_BYTES; at += SET_BYTES) {
      sets.push(view.getBigUint64(at, true) | (BigInt(view.getUint16(at + 8, true)) << 64n));
    }
    return sets;
  }

  /** A copy, as a view would be cut off when the memory grows. */
  readIntegers(address: Address, count: number): Int32Array {
    return new Int32Array(this.memory.buffer, address >>> 0, count).slice();
  }
}

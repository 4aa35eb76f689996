import type { Calculus } from '../algebra/calculus.ts';
import { type Network, networkOf } from '../algebra/network.ts';
import { has, type RelationSet, singleton } from '../algebra/relation-set.ts';
import type { Budget, Progress } from '../base/budget.ts';
import { tooLarge } from '../base/limits.ts';
import type { Problem } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import { Kernel, SET_BYTES } from './kernel.ts';

export type ClosureStatus = 'closed' | 'inconsistent' | 'unknown';

/** One narrowing of a pair. */
export interface Change {
  from: number;
  to: number;
  /** The third node of the triangle that caused it; or, if negative, `~index` of the constraint that did. */
  cause: number;
}

/** The kernel's outcomes, by their numbers. */
const OUTCOMES = ['closed', 'inconsistent', 'paused', 'overfull'] as const;
/** About a millisecond of sweeping, after which the clock is read. */
const FUEL = 500_000;
const TRAIL_WORDS = 8;
/** A matrix takes 16 bytes a cell and may use a third of the memory, up to the largest block that can be allocated. */
const maxMatrixNodes = (memoryMb: number): number =>
  Math.floor(Math.sqrt((Math.min(memoryMb / 3, 900) * 2 ** 20) / 16));

export function tooManyKnownPairs(limits: Limits): Problem {
  const cure = 'Close a part of the network. The filters maxRelations and nodes only shorten the reply.';
  return tooLarge(limits, 'maxKnownPairs', 'The closure knows too many pairs', cure);
}

export function solverOutOfMemory(limits: Limits): Problem {
  return tooLarge(limits, 'workerMemoryMb', 'The solver needs more megabytes', 'Send a smaller network.');
}

/** A network under closure. Constraints can be added at any time, and taken back while the trail is on. */
export class Propagator {
  /** The pair that ran empty. While it is set, the cells are not closed. */
  conflict: Change | null = null;
  private readonly kernel: Kernel;
  private broken = false;

  /** Nodes are numbered from 0. Those that no constraint mentions cost next to nothing. */
  constructor(
    readonly calculus: Calculus,
    readonly nodeCount: number,
    private readonly limits: Limits,
  ) {
    this.kernel = Kernel.acquire(calculus, limits.workerMemoryMb);
    this.guarded(() => this.kernel.call.reset(nodeCount));
    this.kernel.call.refuel(FUEL);
    this.kernel.call.setBounds(limits.maxKnownPairs, maxMatrixNodes(limits.workerMemoryMb));
  }

  /** Runs `use` on a propagator that is sized for the network and still empty, then disposes of it. */
  static with<T>(network: Network, limits: Limits, use: (propagator: Propagator) => T): T {
    const propagator = new Propagator(network.calculus, network.nodes.length, limits);
    try {
      return use(propagator);
    } finally {
      propagator.dispose();
    }
  }

  /** Hands the kernel on. Nothing may be called afterwards. */
  dispose(): void {
    if (!this.broken) this.kernel.giveBack();
    this.broken = true;
  }

  get knownPairs(): number {
    return this.kernel.call.knownPairs.value;
  }

  get bytes(): number {
    return this.kernel.bytes;
  }

  /** Takes the constraints in without propagating them. */
  add({ from, to, set, palette }: Pick<Network, 'from' | 'to' | 'set' | 'palette'>): void {
    if (this.conflict) return;
    const { call } = this.kernel;
    const { identity } = this.calculus;
    this.guarded(() => {
      call.expectPairs(this.knownPairs + from.length);
      const sets = this.kernel.copySetsIn(palette);
      for (let c = 0; c < from.length && !this.conflict; c++) {
        const holds =
          from[c] === to[c]
            ? identity !== null && has(palette[set[c]], identity)
            : call.constrain(from[c], to[c], sets + set[c] * SET_BYTES, ~c);
        if (!holds) this.conflict = { from: from[c], to: to[c], cause: ~c };
      }
      call.release(sets);
    });
  }

  /** After `unknown` it can be called again to go on. */
  close(budget: Budget): ClosureStatus {
    if (this.conflict) return 'inconsistent';
    const { call } = this.kernel;
    const status = this.drive(call.propagate, budget, () => ({ pairs: this.knownPairs }));
    if (status === 'inconsistent') {
      this.conflict = { from: call.conflictFrom.value, to: call.conflictTo.value, cause: call.conflictCause.value };
    }
    return status;
  }

  relations(from: number, to: number): RelationSet {
    if (from === to) return this.calculus.identity === null ? 0n : singleton(this.calculus.identity);
    return this.kernel.readSets(this.kernel.call.cellOf(from, to), 1)[0];
  }

  /** The known pairs with at most `maxRelations` left, or just the pair that ran empty. */
  derived(nodes: readonly string[], maxRelations = this.calculus.size): { network: Network; decided: number } {
    const { calculus, conflict, kernel } = this;
    const count = this.guarded(() => kernel.call.collect(conflict ? 0 : Math.min(maxRelations, calculus.size)));
    const columns = kernel.readIntegers(kernel.call.collected.value, 3 * count);
    const [from, to, set] = [0, 1, 2].map((column) => columns.subarray(column * count, (column + 1) * count));
    const palette = kernel.readSets(kernel.call.paletteData(), kernel.call.paletteLength());
    kernel.call.freeCollected();
    const decided = kernel.call.decidedPairs.value;
    if (!conflict) return { network: { calculus, nodes, from, to, set, palette }, decided };
    const empty = { from: Math.min(conflict.from, conflict.to), to: Math.max(conflict.from, conflict.to), set: 0n };
    return { network: networkOf(calculus, nodes, [empty]), decided };
  }

  /** Turns the trail on or off, and empties it. */
  record(on: boolean): void {
    this.kernel.call.record(on);
  }

  get trailLength(): number {
    return this.kernel.call.trailLength();
  }

  /** The recorded changes, oldest first, read by index. A conflict is not among them. */
  trail(): (index: number) => Change {
    const words = this.kernel.readIntegers(this.kernel.call.trailData(), this.trailLength * TRAIL_WORDS);
    return (index) => {
      const entry = index * TRAIL_WORDS;
      return { from: words[entry + 4], to: words[entry + 5], cause: words[entry + 7] };
    };
  }

  /** Goes back to when the trail had this length. The network must have been closed then. */
  rollBack(length: number): void {
    this.kernel.call.rollBack(length);
    this.conflict = null;
  }

  /** Starts a search from the closed network. The given pairs are split first. */
  beginSearch({ from, to }: Network): void {
    const { call } = this.kernel;
    this.guarded(() => {
      this.kernel.prepareSearch();
      call.beginSearch();
      for (let c = 0; c < from.length; c++) if (from[c] !== to[c]) call.watch(from[c], to[c]);
    });
  }

  /** `closed`: the cells hold the next scenario. `inconsistent`: there is no further one. */
  nextScenario(budget: Budget, progress: () => Progress): ClosureStatus {
    const { call } = this.kernel;
    return this.drive(call.searchOn, budget, () => ({ ...progress(), conflicts: call.conflicts.value }));
  }

  /** Fuel carries over between calls, so many short ones read the clock as often as one long one. */
  private drive(step: () => number, budget: Budget, progress: () => Progress): ClosureStatus {
    for (;;) {
      const outcome = OUTCOMES[this.guarded(step)];
      if (outcome === 'overfull') throw tooManyKnownPairs(this.limits);
      if (outcome !== 'paused') return outcome;
      this.kernel.call.refuel(FUEL);
      if (budget.spent(progress)) return 'unknown';
    }
  }

  /** The kernel's allocator traps when its memory cannot grow. */
  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      this.broken = true;
      if (!(error instanceof WebAssembly.RuntimeError && error.message.includes('unreachable'))) throw error;
      throw solverOutOfMemory(this.limits);
    }
  }
}

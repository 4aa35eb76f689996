// The solver's one way into its kernel.
import type { Calculus } from '../algebra/calculus.ts';
import { universalAbsorbs } from '../algebra/laws.ts';
import { type Network, networkOf } from '../algebra/network.ts';
import { type RelationSet, singleton } from '../algebra/relation-set.ts';
import type { Budget, Progress } from '../base/budget.ts';
import { tooLarge } from '../base/limits.ts';
import type { Problem } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import { Kernel } from './kernel.ts';

export type ClosureStatus = 'closed' | 'inconsistent' | 'unknown';

/** One narrowing of a pair. */
export interface Change {
  from: number;
  to: number;
  /** The third node of the triangle that caused it; or, if negative, `~index` of the constraint that did. */
  cause: number;
}

/** The kernel's outcomes, by their numbers. */
const OUTCOMES = ['closed', 'inconsistent', 'paused', 'too-many-pairs'] as const;
/** The kernel pauses after looking at this many cells, which takes about a millisecond, so that the clock can be read. */
const FUEL = 500_000;
/** The places of the fields of a trail's entry, in 32-bit words. See kernel/trail.ts. */
const TRAIL_ENTRY = { from: 0, to: 1, cause: 2 };
/** A matrix may use a third of the memory, up to the largest block that can be allocated. */
const maxMatrixBytes = (memoryMb: number): number => Math.min(memoryMb / 3, 900) * 2 ** 20;

/** With no identity, a calculus does not say how an object stands to itself, so any relation may do. */
function selfRelations({ identity, universal }: Calculus): RelationSet {
  return identity === null ? universal : singleton(identity);
}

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
  /** False once the kernel has been handed on, or has trapped and is in no state to be used again. */
  private ownsKernel = true;

  /**
   * Nodes are numbered from 0. If `universalAbsorbs(calculus)`, those that no constraint mentions change
   * nothing and cost next to nothing. Otherwise each of them takes part in closure, so there must be no spare ones.
   */
  constructor(
    readonly calculus: Calculus,
    readonly nodeCount: number,
    private readonly limits: Limits,
  ) {
    if (!universalAbsorbs(calculus) && (nodeCount * (nodeCount - 1)) / 2 > limits.maxKnownPairs) {
      const what = `In ${calculus.id} every pair takes part in closure, and the network has too many pairs`;
      throw tooLarge(limits, 'maxKnownPairs', what, 'Send fewer nodes.');
    }
    this.kernel = this.checkingMemory(() => Kernel.acquire(calculus, limits.workerMemoryMb));
    this.checkingMemory(() => this.kernel.call.reset(nodeCount));
    this.kernel.call.refuel(FUEL);
    this.kernel.call.limitKnownPairs(limits.maxKnownPairs);
    this.kernel.call.limitMatrix(maxMatrixBytes(limits.workerMemoryMb));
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

  /** Leaves the kernel for another propagator to use. Nothing may be called afterwards. */
  dispose(): void {
    if (this.ownsKernel) this.kernel.returnToPool();
    this.ownsKernel = false;
  }

  get knownPairs(): number {
    return this.kernel.call.knownPairs.value;
  }

  get bytes(): number {
    return this.kernel.bytes;
  }

  /** Takes the constraints in without propagating them. */
  add({ from, to, set, distinctSets }: Pick<Network, 'from' | 'to' | 'set' | 'distinctSets'>): void {
    if (this.conflict) return;
    const { call, setBytes } = this.kernel;
    const toSelf = selfRelations(this.calculus);
    this.checkingMemory(() => {
      call.expectPairs(this.knownPairs + from.length);
      const sets = this.kernel.copySetsIn(distinctSets);
      for (let c = 0; c < from.length && !this.conflict; c++) {
        const holds =
          from[c] === to[c]
            ? (distinctSets[set[c]] & toSelf) !== 0n
            : call.restrict(from[c], to[c], sets + set[c] * setBytes, ~c);
        if (!holds) this.conflict = { from: from[c], to: to[c], cause: ~c };
      }
      call.release(sets);
    });
  }

  /** After `unknown` it can be called again to go on. */
  close(budget: Budget): ClosureStatus {
    if (this.conflict) return 'inconsistent';
    const { call } = this.kernel;
    const status = this.runInSlices(call.propagate, budget, () => ({ pairs: this.knownPairs }));
    if (status === 'inconsistent') {
      this.conflict = { from: call.conflictFrom.value, to: call.conflictTo.value, cause: call.conflictCause.value };
    }
    return status;
  }

  relations(from: number, to: number): RelationSet {
    if (from === to) return selfRelations(this.calculus);
    return this.kernel.readSets(this.kernel.call.setOf(from, to), 1)[0];
  }

  /** The known pairs with at most `maxRelations` left, or just the pair that ran empty. */
  derived(nodes: readonly string[], maxRelations = this.calculus.size): { network: Network; decided: number } {
    const { calculus, conflict, kernel } = this;
    const count = this.checkingMemory(() => kernel.call.collect(conflict ? 0 : Math.min(maxRelations, calculus.size)));
    const columns = kernel.readIntegers(kernel.call.collected.value, 3 * count);
    const [from, to, set] = [0, 1, 2].map((column) => columns.subarray(column * count, (column + 1) * count));
    const distinctSets = kernel.readSets(kernel.call.distinctSetData(), kernel.call.distinctSetCount());
    kernel.call.freeCollected();
    const decided = kernel.call.decidedPairs.value;
    if (!conflict) return { network: { calculus, nodes, from, to, set, distinctSets }, decided };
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
    const { call } = this.kernel;
    const entryWords = call.ENTRY_BYTES.value / 4;
    const words = this.kernel.readIntegers(call.trailEntry(0), this.trailLength * entryWords);
    return (index) => {
      const entry = index * entryWords;
      return {
        from: words[entry + TRAIL_ENTRY.from],
        to: words[entry + TRAIL_ENTRY.to],
        cause: words[entry + TRAIL_ENTRY.cause],
      };
    };
  }

  /** Goes back to when the trail had this length. The network must have been closed then. */
  rollBack(length: number): void {
    this.kernel.call.undo(length);
    this.conflict = null;
  }

  /** Starts a search from the closed network. The given pairs are split first. */
  beginSearch({ from, to }: Network): void {
    const { call } = this.kernel;
    this.checkingMemory(() => {
      this.kernel.prepareSearch();
      call.beginSearch();
      for (let c = 0; c < from.length; c++) if (from[c] !== to[c]) call.addWeight(from[c], to[c]);
    });
  }

  /** `closed`: the cells hold the next scenario. `inconsistent`: there is no further one. */
  nextScenario(budget: Budget, progress: () => Progress): ClosureStatus {
    const { call } = this.kernel;
    return this.runInSlices(call.searchOn, budget, () => ({ ...progress(), conflicts: call.conflicts.value }));
  }

  /** Resumes `step` until it ends or time does. Fuel carries over, so many short calls read the clock as often as a long one. */
  private runInSlices(step: () => number, budget: Budget, progress: () => Progress): ClosureStatus {
    for (;;) {
      const outcome = OUTCOMES[this.checkingMemory(step)];
      if (outcome === 'too-many-pairs') throw tooManyKnownPairs(this.limits);
      if (outcome !== 'paused') return outcome;
      this.kernel.call.refuel(FUEL);
      if (budget.spent(progress)) return 'unknown';
    }
  }

  /** The kernel's allocator traps when its memory cannot grow. */
  private checkingMemory<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      this.ownsKernel = false;
      if (!(error instanceof WebAssembly.RuntimeError && error.message.includes('unreachable'))) throw error;
      throw solverOutOfMemory(this.limits);
    }
  }
}

// A stored network's closure in one worker's memory. It follows the database by what was added since it last looked.

import type { Calculus } from '../../algebra/calculus.ts';
import { filterConstraints, type Network, NetworkBuilder } from '../../algebra/network.ts';
import { members } from '../../algebra/relation-set.ts';
import { type Budget, outOfTime } from '../../base/budget.ts';
import { Problem } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { Propagator } from '../../solver/propagator.ts';
import { type NetworkRow, networks, readNodesFrom, readObservationsAfter } from '../../store/network-rows.ts';
import { inReadTransaction } from '../../store/transactions.ts';
import type { VersionedRow } from '../../store/versioned-table.ts';
import { type Cached, forget, keep, take } from './cache.ts';
import type { StoreContext } from './context.ts';

const BYTES_PER_NODE = 100;
const MIN_SPARE_NODES = 32;

export function closureOutOfTime(): Problem {
  return outOfTime('closing the network, so nothing was changed');
}

export class ClosedNetwork implements Cached {
  /** The stored version that it holds; 0 while it is empty. */
  version = 0;
  readonly nodes: string[] = [];
  readonly indexOf = new Map<string, number>();
  readonly propagator: Propagator;
  private nodeBytes = 0;

  /** It has spare nodes, so that a growing network is seldom rebuilt. */
  constructor(calculus: Calculus, nodeCount: number, limits: Limits) {
    this.propagator = new Propagator(calculus, nodeCount + Math.max(MIN_SPARE_NODES, nodeCount >> 3), limits);
  }

  get bytes(): number {
    return this.propagator.bytes + this.nodeBytes;
  }

  dispose(): void {
    this.propagator.dispose();
  }

  /** Notes that the propagator now holds this version, which brought these nodes. */
  reach(version: number, newNodes: readonly string[]): void {
    this.version = version;
    for (const name of newNodes) {
      this.indexOf.set(name, this.nodes.push(name) - 1);
      this.nodeBytes += BYTES_PER_NODE + 2 * name.length;
    }
  }

  /** False if closure refutes what the propagator holds. */
  close(budget: Budget): boolean {
    const status = this.propagator.close(budget);
    if (status === 'unknown') throw closureOutOfTime();
    return status === 'closed';
  }

  /** The pairs on the trail as they are now, each once and in the order of the nodes. */
  changed(newNodes: readonly string[], maxRelations = Number.POSITIVE_INFINITY): Network {
    const { propagator } = this;
    const { nodeCount, calculus } = propagator;
    const changeAt = propagator.trail();
    const keys = new Float64Array(maxRelations > 0 ? propagator.trailLength : 0).map((_, index) => {
      const { from, to } = changeAt(index);
      return Math.min(from, to) * nodeCount + Math.max(from, to);
    });
    const pairs = new NetworkBuilder(calculus);
    keys.sort().forEach((key, index) => {
      if (key === keys[index - 1]) return;
      const [from, to] = [Math.floor(key / nodeCount), key % nodeCount];
      pairs.add(from, to, propagator.relations(from, to));
    });
    const all = pairs.build(this.nodes.concat(newNodes));
    const listed = all.palette.map((set) => members(set).length <= maxRelations);
    return filterConstraints(all, (c) => listed[all.set[c]]);
  }
}

const cacheKey = ({ id }: VersionedRow): string => `network ${id}`;

export function keepClosed(row: VersionedRow, closed: ClosedNetwork, limits: Limits): void {
  keep(cacheKey(row), closed, limits);
}

export function forgetClosed(row: VersionedRow): void {
  forget(cacheKey(row));
}

/** Only the reading is done in the transaction. The closure comes back with what it has yet to take in. */
function checkOut(
  name: string,
  arriving: readonly string[],
  context: StoreContext,
): [NetworkRow, ClosedNetwork, Network] {
  const database = context.database();
  return inReadTransaction(database, () => {
    const row = networks.get(database, name);
    const calculus = context.catalog.get(row.calculus);
    let closed = take<ClosedNetwork>(cacheKey(row));
    const needed = row.nodeCount + arriving.filter((node) => !closed?.indexOf.has(node)).length;
    if (!closed || closed.version < row.retractedAt || needed > closed.propagator.nodeCount) {
      closed?.dispose();
      closed = new ClosedNetwork(calculus, needed, context.limits);
    }
    const missed = readObservationsAfter(database, row, closed.version, calculus).build([]);
    closed.reach(row.version, readNodesFrom(database, row, closed.nodes.length));
    return [row, closed, missed];
  });
}

/**
 * Runs `use` on the closure of the stored version, with room for the `arriving` nodes. `use` must leave it as what is stored.
 * A rebuild that runs out of time is kept, and the next request goes on with it.
 */
export function withClosed<T>(
  name: string,
  arriving: readonly string[],
  context: StoreContext & { budget: Budget },
  use: (closed: ClosedNetwork, row: NetworkRow) => T,
): T {
  const [row, closed, missed] = checkOut(name, arriving, context);
  let sound = true;
  try {
    if (missed.from.length > 0) closed.propagator.add(missed);
    if (!closed.close(context.budget)) throw new Error(`Closure refutes the stored network with the id ${row.id}`);
    return use(closed, row);
  } catch (error) {
    // After running out of memory, or a fault, nothing in the propagator can be trusted.
    sound = error instanceof Problem && error.code !== 'too-large';
    throw error;
  } finally {
    if (sound) keepClosed(row, closed, context.limits);
    else closed.dispose();
  }
}

// The closure of a stored network, kept in one worker's memory. The database holds only the observations. Before each
// use, the closure takes in those that were added since its last use. After a retraction it is built anew.
import type { Calculus } from '../../algebra/calculus.ts';
import { universalAbsorbs } from '../../algebra/laws.ts';
import { filterConstraints, type Network, NetworkBuilder } from '../../algebra/network.ts';
import { members } from '../../algebra/relation-set.ts';
import { type Budget, outOfTime } from '../../base/budget.ts';
import { Problem } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { Propagator } from '../../solver/propagator.ts';
import { type NetworkRow, networks, readNodesFrom, readObservationsAfter } from '../../store/network-rows.ts';
import { inReadTransaction } from '../../store/transactions.ts';
import type { VersionedRow } from '../../store/versioned-table.ts';
import { type CacheEntry, evictFromCache, putInCache, takeFromCache } from './cache.ts';
import type { StoreContext } from './context.ts';

/** An estimate of the memory for a node's entries in `nodes` and `indexOf`, without the characters of its name. */
const BYTES_PER_NODE = 100;
const BYTES_PER_CHARACTER = 2;
const MIN_SPARE_NODES = 32;

export function closureOutOfTime(): Problem {
  return outOfTime('closing the network, so nothing was changed');
}

export class ClosedNetwork implements CacheEntry {
  /** The version of the stored network that it holds, or 0 while it is empty. */
  version = 0;
  readonly nodes: string[] = [];
  readonly indexOf = new Map<string, number>();
  readonly propagator: Propagator;
  private nodeBytes = 0;

  /**
   * The propagator gets room for an eighth more nodes, so that a growing network is seldom rebuilt. In some users'
   * calculi even a node that no constraint mentions narrows pairs, so those get no room.
   */
  constructor(calculus: Calculus, nodeCount: number, limits: Limits) {
    const spareNodes = universalAbsorbs(calculus) ? Math.max(MIN_SPARE_NODES, nodeCount >> 3) : 0;
    this.propagator = new Propagator(calculus, nodeCount + spareNodes, limits);
  }

  get bytes(): number {
    return this.propagator.bytes + this.nodeBytes;
  }

  dispose(): void {
    this.propagator.dispose();
  }

  /** Runs `use` on a copy that has `count` more nodes. What these alone imply is derived by the copy's next closure. */
  withMoreNodes<T>(count: number, limits: Limits, use: (copy: ClosedNetwork) => T): T {
    const copy = new ClosedNetwork(this.propagator.calculus, this.nodes.length + count, limits);
    try {
      copy.propagator.add(this.propagator.derived(this.nodes).network);
      copy.advanceTo(this.version, this.nodes);
      return use(copy);
    } finally {
      copy.dispose();
    }
  }

  /** How many of the nodes it does not have yet. */
  countNew(nodes: readonly string[]): number {
    return nodes.filter((node) => !this.indexOf.has(node)).length;
  }

  /** Records that the propagator now holds this version, and the nodes that were added up to it. */
  advanceTo(version: number, newNodes: readonly string[]): void {
    this.version = version;
    for (const name of newNodes) {
      this.indexOf.set(name, this.nodes.length);
      this.nodes.push(name);
      this.nodeBytes += BYTES_PER_NODE + BYTES_PER_CHARACTER * name.length;
    }
  }

  /** Returns false if closure refutes what the propagator holds, and throws if time runs out. */
  close(budget: Budget): boolean {
    const status = this.propagator.close(budget);
    if (status === 'unknown') throw closureOutOfTime();
    return status === 'closed';
  }

  /**
   * The pairs that have narrowed since the propagator began to record its trail, with the relations that they have
   * now. Each is listed once, in the order of the nodes.
   */
  changedPairs(newNodes: readonly string[], maxRelations = Number.POSITIVE_INFINITY): Network {
    const { propagator } = this;
    const { nodeCount, calculus } = propagator;
    const changeAt = propagator.trail();
    const changeCount = maxRelations > 0 ? propagator.trailLength : 0;
    // A pair is packed into one number, so that sorting orders the pairs and brings the repeats of each together.
    const keys = new Float64Array(changeCount).map((_, index) => {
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
    const listed = all.distinctSets.map((set) => members(set).length <= maxRelations);
    return filterConstraints(all, (c) => listed[all.set[c]]);
  }
}

const cacheKey = ({ id }: VersionedRow): string => `network ${id}`;

export function cacheClosure(row: VersionedRow, closed: ClosedNetwork, limits: Limits): void {
  putInCache(cacheKey(row), closed, limits);
}

export function evictClosure(row: VersionedRow): void {
  evictFromCache(cacheKey(row));
}

/**
 * Takes a network's closure from the cache, or starts a new one, and reads the observations that it lacks. The caller
 * adds those, so that the transaction lasts only as long as the reading.
 */
function takeClosure(
  name: string,
  incomingNodes: readonly string[],
  context: StoreContext,
): [row: NetworkRow, closed: ClosedNetwork, missed: Network] {
  const database = context.database();
  return inReadTransaction(database, () => {
    const row = networks.get(database, name);
    const calculus = context.catalog.get(row.calculus);
    let closed = takeFromCache<ClosedNetwork>(cacheKey(row));
    const newNodes = closed?.countNew(incomingNodes) ?? incomingNodes.length;
    const nodesNeeded = row.nodeCount + (universalAbsorbs(calculus) ? newNodes : 0);
    if (!closed || closed.version < row.retractedAt || nodesNeeded > closed.propagator.nodeCount) {
      closed?.dispose();
      closed = new ClosedNetwork(calculus, nodesNeeded, context.limits);
    }
    const missed = readObservationsAfter(database, row, closed.version, calculus).build([]);
    closed.advanceTo(row.version, readNodesFrom(database, row, closed.nodes.length));
    return [row, closed, missed];
  });
}

/**
 * Runs `use` on the closure of the stored version, which has room for `incomingNodes`. When `use` ends, the closure
 * must again match what is stored. A rebuild that runs out of time is cached too, and the next request goes on with it.
 */
export function withClosure<T>(
  name: string,
  incomingNodes: readonly string[],
  context: StoreContext & { budget: Budget },
  use: (closed: ClosedNetwork, row: NetworkRow) => T,
): T {
  const [row, closed, missed] = takeClosure(name, incomingNodes, context);
  let reusable = true;
  try {
    if (missed.from.length > 0) closed.propagator.add(missed);
    if (!closed.close(context.budget)) throw new Error(`Closure refutes the stored network with the id ${row.id}`);
    const lacking = universalAbsorbs(closed.propagator.calculus) ? 0 : closed.countNew(incomingNodes);
    return lacking > 0 ? closed.withMoreNodes(lacking, context.limits, (copy) => use(copy, row)) : use(closed, row);
  } catch (error) {
    // After running out of memory, or a fault, nothing in the propagator can be trusted.
    reusable = error instanceof Problem && error.code !== 'too-large';
    throw error;
  } finally {
    if (reusable) cacheClosure(row, closed, context.limits);
    else closed.dispose();
  }
}

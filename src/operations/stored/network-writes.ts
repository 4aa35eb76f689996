// Changes a stored network. Nothing is written until closure has found no contradiction in the result.
// Additions are optimistic: closure runs without the write lock, and the commit then checks that the version is still
// the same. So a slow batch holds up no other writer.
import type { Calculus } from '../../algebra/calculus.ts';
import type { Network } from '../../algebra/network.ts';
import { tooLarge } from '../../base/limits.ts';
import { formatCount, Problem, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Database } from '../../store/database.ts';
import { checkStorable } from '../../store/names.ts';
import {
  appendBatch,
  type Batch,
  deleteObservation,
  findObservation,
  insertNetwork,
  type NetworkRow,
  networks,
  readNetwork,
} from '../../store/network-rows.ts';
import { beginWrite, commitWrite, inWriteTransaction, rollBackWrite } from '../../store/transactions.ts';
import { recordVerdict } from '../operation.ts';
import type { ReasoningContext } from '../reasoning/reasoning.ts';
import { NOTHING_STORED, toBatch } from './batch.ts';
import { ClosedNetwork, cacheClosure, closureOutOfTime, evictClosure, withClosure } from './closed-network.ts';
import type { StoreContext } from './context.ts';
import { contradiction, withBatch } from './contradiction.ts';
import { type Conditions, checkWriteConditions } from './versions.ts';

type TimedContext = StoreContext & ReasoningContext;

/** A writer that others have overtaken this many times takes the lock before it propagates, and so cannot starve. */
const TRIES_WITHOUT_LOCK = 2;

const isSameCalculus = (a: Calculus, b: Calculus): boolean =>
  a === b || (a.id === b.id && a.hash === b.hash && a.identity === b.identity);

/** Until a network refers to it, a user's calculus can be replaced or deleted. */
function checkStillStored(calculus: Calculus, { catalog }: StoreContext): void {
  if (isSameCalculus(calculus, catalog.get(calculus.id))) return;
  throw new Problem('stale-version', `${calculus.id} was replaced while the network was being closed. Send it again.`);
}

/** Stores a network or replaces one, and caches its closure. Throws `contradiction` if closure refutes it. */
export function storeNetwork(
  name: string,
  given: Network,
  conditions: Conditions,
  context: TimedContext,
): [NetworkRow, created: boolean] {
  const { limits, budget } = context;
  const database = context.database();
  checkStorable("a network's name", name);
  const old = networks.find(database, name);
  checkWriteConditions(conditions, 'network', name, old);
  const batch = toBatch(given, NOTHING_STORED);
  const closed = new ClosedNetwork(given.calculus, given.nodes.length, limits);
  try {
    closed.propagator.add(batch.constraints);
    const holds = closed.close(budget);
    recordVerdict(context, holds ? 'closed' : 'inconsistent', budget.elapsedMs());
    if (holds) {
      const [row, created] = networks.replace(
        database,
        name,
        (current) => {
          checkWriteConditions(conditions, 'network', name, current);
          checkStillStored(given.calculus, context);
        },
        (version) => insertNetwork(database, name, version, batch),
      );
      if (old) evictClosure(old);
      closed.advanceTo(row.version, batch.newNodes);
      cacheClosure(row, closed, limits);
      return [row, created];
    }
  } catch (error) {
    closed.dispose();
    throw error;
  }
  closed.dispose();
  throw contradiction(batch.constraints, context);
}

export interface Addition {
  /** Reads the request's constraints in the network's calculus. */
  read(calculus: string): Network;
  name: string;
  conditions: Conditions;
  dryRun?: boolean;
  maxRelations?: number;
}

export interface Added {
  version: number;
  ids: string[];
  changed: Network;
}

/** The result of one attempt to add a batch. It is undefined if another writer changed the network first. */
type Outcome = Added | { refuted: Network } | undefined;

function checkSizeLimits(row: NetworkRow, { newNodes, ids }: Batch, limits: Limits): void {
  const [nodes, constraints] = [row.nodeCount + newNodes.length, row.constraintCount + ids.length];
  if (nodes > limits.maxNodes) {
    throw tooLarge(limits, 'maxNodes', `The network would have ${formatCount(nodes)} nodes`, 'Start another network.');
  }
  if (constraints > limits.maxConstraints) {
    const what = `The network would have ${formatCount(constraints)} constraints`;
    throw tooLarge(limits, 'maxConstraints', what, 'Retract some, or start another network.');
  }
}

function isUnchanged(row: NetworkRow, now: NetworkRow | undefined): boolean {
  return now?.id === row.id && now.version === row.version;
}

/** Returns false if the network has changed since `row` was read. The caller must then roll the transaction back. */
function commit(database: Database, row: NetworkRow, batch: Batch): boolean {
  beginWrite(database);
  if (!isUnchanged(row, networks.find(database, row.name))) return false;
  appendBatch(database, row, row.version + 1, batch);
  commitWrite(database);
  return true;
}

/** Propagates the batch while the propagator records its changes, and undoes them unless the batch is committed. */
function tryBatch(
  given: Network,
  addition: Addition,
  closed: ClosedNetwork,
  row: NetworkRow,
  context: TimedContext,
): Outcome {
  const database = context.database();
  const { propagator, indexOf } = closed;
  const batch = toBatch(given, { indexOf, observation: (id) => findObservation(database, row, id, given.calculus) });
  checkSizeLimits(row, batch, context.limits);
  propagator.record(true);
  propagator.add(batch.constraints);
  // This stands outside the `try`, because a propagator that throws is discarded and must not be rolled back.
  const status = propagator.close(context.budget);
  let stored = false;
  try {
    if (status === 'unknown') throw closureOutOfTime();
    if (status === 'inconsistent') {
      const now = readNetwork(database, row.name, context.catalog);
      return isUnchanged(row, now.row) ? { refuted: withBatch(now.network, batch) } : undefined;
    }
    const added = {
      version: row.version,
      ids: batch.givenIds,
      changed: closed.changedPairs(batch.newNodes, addition.maxRelations),
    };
    const isEmpty = batch.ids.length === 0 && batch.newNodes.length === 0;
    if (addition.dryRun || isEmpty) {
      return isUnchanged(row, networks.find(database, row.name)) ? added : undefined;
    }
    stored = commit(database, row, batch);
    if (!stored) return undefined;
    closed.advanceTo(row.version + 1, batch.newNodes);
    return { ...added, version: closed.version };
  } finally {
    if (!stored) propagator.rollBack(0);
    propagator.record(false);
  }
}

/** Adds all of a request's constraints or none, and tries again as long as other writers get in first. */
export function addToNetwork(addition: Addition, context: TimedContext): Added {
  const { name, conditions } = addition;
  const database = context.database();
  let given = addition.read(networks.get(database, name).calculus);
  let outcome: Outcome;
  for (let tries = 0; !outcome; tries++) {
    try {
      if (tries >= TRIES_WITHOUT_LOCK) beginWrite(database);
      outcome = withClosure(name, given.nodes, context, (closed, row) => {
        checkWriteConditions(conditions, 'network', name, row);
        if (isSameCalculus(closed.propagator.calculus, given.calculus))
          return tryBatch(given, addition, closed, row, context);
        // It was replaced meanwhile by a network in another calculus.
        given = addition.read(row.calculus);
        return undefined;
      });
    } finally {
      rollBackWrite(database);
    }
  }
  recordVerdict(context, 'refuted' in outcome ? 'inconsistent' : 'closed', context.budget.elapsedMs());
  if ('refuted' in outcome) throw contradiction(outcome.refuted, context);
  return outcome;
}

/** Deletes one observation, but not its nodes. The closure is rebuilt when it is next needed. */
export function retract(database: Database, name: string, id: string, conditions: Conditions): NetworkRow {
  return inWriteTransaction(database, () => {
    const row = networks.get(database, name);
    checkWriteConditions(conditions, 'network', name, row);
    if (deleteObservation(database, row, id)) return networks.get(database, name);
    throw new Problem('not-found', `The network ${quote(name)} has no constraint ${quote(id)}. GET it to see the ids.`);
  });
}

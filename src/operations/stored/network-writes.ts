// Changing a stored network. Nothing is written until closure has passed it.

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
import { noteVerdict, type ReasoningContext } from '../reasoning/reasoning.ts';
import { NOTHING_KNOWN, toBatch } from './batch.ts';
import { ClosedNetwork, closureOutOfTime, forgetClosed, keepClosed, withClosed } from './closed-network.ts';
import type { StoreContext } from './context.ts';
import { contradiction, withBatch } from './contradiction.ts';
import { type Conditions, checkWriteConditions } from './versions.ts';

type TimedContext = StoreContext & ReasoningContext;

/** After losing this many races, a writer takes the lock before it propagates. */
const TRIES_WITHOUT_LOCK = 2;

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
  const batch = toBatch(given, NOTHING_KNOWN);
  const closed = new ClosedNetwork(given.calculus, given.nodes.length, limits);
  try {
    closed.propagator.add(batch.constraints);
    const holds = closed.close(budget);
    noteVerdict(context, holds ? 'closed' : 'inconsistent', budget.elapsedMs());
    if (holds) {
      const [row, created] = networks.replace(
        database,
        name,
        (current) => checkWriteConditions(conditions, 'network', name, current),
        (version) => insertNetwork(database, name, version, batch),
      );
      if (old) forgetClosed(old);
      closed.reach(row.version, batch.newNodes);
      keepClosed(row, closed, limits);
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

/** Nothing, where another writer came first. */
type Outcome = Added | { refuted: Network } | undefined;

function checkRoom(row: NetworkRow, { newNodes, ids }: Batch, limits: Limits): void {
  const [nodes, constraints] = [row.nodeCount + newNodes.length, row.constraintCount + ids.length];
  if (nodes > limits.maxNodes) {
    throw tooLarge(limits, 'maxNodes', `The network would have ${formatCount(nodes)} nodes`, 'Start another network.');
  }
  if (constraints > limits.maxConstraints) {
    const what = `The network would have ${formatCount(constraints)} constraints`;
    throw tooLarge(limits, 'maxConstraints', what, 'Retract some, or start another network.');
  }
}

function isSame(row: NetworkRow, now: NetworkRow | undefined): boolean {
  return now?.id === row.id && now.version === row.version;
}

/** False if the network has moved on. The lock is then still held. */
function commit(database: Database, row: NetworkRow, batch: Batch): boolean {
  beginWrite(database);
  if (!isSame(row, networks.find(database, row.name))) return false;
  appendBatch(database, row, row.version + 1, batch);
  commitWrite(database);
  return true;
}

/** Propagates the batch on the trail, and takes it back unless it gets committed. */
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
  checkRoom(row, batch, context.limits);
  propagator.record(true);
  propagator.add(batch.constraints);
  // A failure of the propagator itself leaves it alone: it is thrown away.
  const status = propagator.close(context.budget);
  let stored = false;
  try {
    if (status === 'unknown') throw closureOutOfTime();
    if (status === 'inconsistent') {
      const now = readNetwork(database, row.name, context.catalog);
      return isSame(row, now.row) ? { refuted: withBatch(now.network, batch) } : undefined;
    }
    const added = {
      version: row.version,
      ids: batch.givenIds,
      changed: closed.changed(batch.newNodes, addition.maxRelations),
    };
    if (addition.dryRun || batch.ids.length + batch.newNodes.length === 0) {
      return isSame(row, networks.find(database, row.name)) ? added : undefined;
    }
    stored = commit(database, row, batch);
    if (!stored) return undefined;
    closed.reach(row.version + 1, batch.newNodes);
    return { ...added, version: closed.version };
  } finally {
    if (!stored) propagator.rollBack(0);
    propagator.record(false);
  }
}

/** Propagation is done outside the write lock where it can be, so that a slow batch holds up no other writer. */
export function addConstraints(addition: Addition, context: TimedContext): Added {
  const { name, conditions } = addition;
  const database = context.database();
  let given = addition.read(networks.get(database, name).calculus);
  let outcome: Outcome;
  for (let tries = 0; !outcome; tries++) {
    try {
      if (tries >= TRIES_WITHOUT_LOCK) beginWrite(database);
      outcome = withClosed(name, given.nodes, context, (closed, row) => {
        checkWriteConditions(conditions, 'network', name, row);
        if (row.calculus === given.calculus.id) return tryBatch(given, addition, closed, row, context);
        // It was replaced meanwhile by a network in another calculus.
        given = addition.read(row.calculus);
        return undefined;
      });
    } finally {
      rollBackWrite(database);
    }
  }
  noteVerdict(context, 'refuted' in outcome ? 'inconsistent' : 'closed', context.budget.elapsedMs());
  if ('refuted' in outcome) throw contradiction(outcome.refuted, context);
  return outcome;
}

/** Its nodes stay. The closure is rebuilt when it is next needed. */
export function retract(database: Database, name: string, id: string, conditions: Conditions): NetworkRow {
  return inWriteTransaction(database, () => {
    const row = networks.get(database, name);
    checkWriteConditions(conditions, 'network', name, row);
    if (deleteObservation(database, row, id)) return networks.get(database, name);
    throw new Problem('not-found', `The network ${quote(name)} has no constraint ${quote(id)}. GET it to see the ids.`);
  });
}

// Changing a stored network. Nothing is written until closure has passed it.

import type { Network } from '../../algebra/network.ts';
import { tooLarge } from '../../base/limits.ts';
import { formatCount, Problem, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Database } from '../../store/database.ts';
import {
  appendBatch,
  type Batch,
  deleteObservation,
  findObservation,
  insertNetwork,
  type NetworkHead,
  networks,
  readNetwork,
} from '../../store/network-rows.ts';
import { statement, writing } from '../../store/statements.ts';
import { type Conditions, checkStorable } from '../../store/versioned-table.ts';
import { noteVerdict, type ReasoningContext } from '../reasoning.ts';
import { NOTHING_KNOWN, toBatch } from './batch.ts';
import { ClosedNetwork, closureOutOfTime, forgetClosed, keepClosed, withClosed } from './closed-network.ts';
import type { StoreContext } from './context.ts';
import { contradiction, withBatch } from './contradiction.ts';

type TimedContext = StoreContext & ReasoningContext;

/** After losing this many races, a writer takes the lock before it propagates. */
const TRIES_WITHOUT_LOCK = 2;

export function storeNetwork(
  name: string,
  given: Network,
  conditions: Conditions,
  context: TimedContext,
): [NetworkHead, created: boolean] {
  const { limits, budget } = context;
  const database = context.database();
  checkStorable("a network's name", name);
  const old = networks.find(database, name);
  networks.demand(conditions, name, old);
  const batch = toBatch(given, NOTHING_KNOWN);
  const closed = new ClosedNetwork(given.calculus, given.nodes.length, limits);
  try {
    closed.propagator.add(batch.constraints);
    const holds = closed.close(budget);
    noteVerdict(context, holds ? 'closed' : 'inconsistent', budget.elapsedMs());
    if (holds) {
      const [head, created] = networks.replace(database, name, conditions, (version) =>
        insertNetwork(database, name, version, batch),
      );
      if (old) forgetClosed(old);
      closed.reach(head.version, batch.newNodes);
      keepClosed(head, closed, limits);
      return [head, created];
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

function checkRoom(head: NetworkHead, { newNodes, ids }: Batch, limits: Limits): void {
  const [nodes, constraints] = [head.nodeCount + newNodes.length, head.constraintCount + ids.length];
  if (nodes > limits.maxNodes) {
    throw tooLarge(limits, 'maxNodes', `The network would have ${formatCount(nodes)} nodes`, 'Start another network.');
  }
  if (constraints > limits.maxConstraints) {
    const what = `The network would have ${formatCount(constraints)} constraints`;
    throw tooLarge(limits, 'maxConstraints', what, 'Retract some, or start another network.');
  }
}

function lock(database: Database): void {
  if (!database.inTransaction) statement(database, 'BEGIN IMMEDIATE').run();
}

function isSame(head: NetworkHead, now: NetworkHead | undefined): boolean {
  return now?.id === head.id && now.version === head.version;
}

/** False if the network has moved on. The lock is then still held. */
function commit(database: Database, head: NetworkHead, batch: Batch): boolean {
  lock(database);
  if (!isSame(head, networks.find(database, head.name))) return false;
  appendBatch(database, head, head.version + 1, batch);
  statement(database, 'COMMIT').run();
  return true;
}

/** Propagates the batch on the trail, and takes it back unless it gets committed. */
function tryBatch(
  given: Network,
  addition: Addition,
  closed: ClosedNetwork,
  head: NetworkHead,
  context: TimedContext,
): Outcome {
  const database = context.database();
  const { propagator, indexOf } = closed;
  const batch = toBatch(given, { indexOf, observation: (id) => findObservation(database, head, id, given.calculus) });
  checkRoom(head, batch, context.limits);
  propagator.record(true);
  propagator.add(batch.constraints);
  // A failure of the propagator itself leaves it alone: it is thrown away.
  const status = propagator.close(context.budget);
  let stored = false;
  try {
    if (status === 'unknown') throw closureOutOfTime();
    if (status === 'inconsistent') {
      const now = readNetwork(head.name, context);
      return isSame(head, now.head) ? { refuted: withBatch(now.network, batch) } : undefined;
    }
    const added = {
      version: head.version,
      ids: batch.givenIds,
      changed: closed.changed(batch.newNodes, addition.maxRelations),
    };
    if (addition.dryRun || batch.ids.length + batch.newNodes.length === 0) {
      return isSame(head, networks.find(database, head.name)) ? added : undefined;
    }
    stored = commit(database, head, batch);
    if (!stored) return undefined;
    closed.reach(head.version + 1, batch.newNodes);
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
      if (tries >= TRIES_WITHOUT_LOCK) lock(database);
      outcome = withClosed(name, given.nodes, context, (closed, head) => {
        networks.demand(conditions, name, head);
        if (head.calculus === given.calculus.id) return tryBatch(given, addition, closed, head, context);
        // It was replaced meanwhile by a network in another calculus.
        given = addition.read(head.calculus);
        return undefined;
      });
    } finally {
      if (database.inTransaction) statement(database, 'ROLLBACK').run();
    }
  }
  noteVerdict(context, 'refuted' in outcome ? 'inconsistent' : 'closed', context.budget.elapsedMs());
  if ('refuted' in outcome) throw contradiction(outcome.refuted, context);
  return outcome;
}

/** Its nodes stay. The closure is rebuilt when it is next needed. */
export function retract(database: Database, name: string, id: string, conditions: Conditions): NetworkHead {
  return writing(database, () => {
    const head = networks.get(database, name);
    networks.demand(conditions, name, head);
    if (deleteObservation(database, head, id)) return networks.get(database, name);
    throw new Problem('not-found', `The network ${quote(name)} has no constraint ${quote(id)}. GET it to see the ids.`);
  });
}

// The SQL for stored networks. A network is a row in `networks`, its nodes in `network_nodes`, and the constraints as
// they were given in `observations`. What follows from them is not stored. Each observation records the version that
// added it, so that a worker can read only what is new to it. Except for `readNetwork`, the callers hold the
// transactions.
import type { Calculus } from '../algebra/calculus.ts';
import { type Constraint, type Network, NetworkBuilder } from '../algebra/network.ts';
import { parseRelations } from '../algebra/parse-relations.ts';
import type { RelationSet } from '../algebra/relation-set.ts';
import type { Catalog } from '../calculi/catalog.ts';
import type { Database } from './database.ts';
import { statement } from './statements.ts';
import { inReadTransaction } from './transactions.ts';
import { type VersionedRow, VersionedTable } from './versioned-table.ts';

export interface NetworkRow extends VersionedRow {
  /** The version that the last retraction made, or 0. A closure of an earlier version has to be computed afresh. */
  retractedAt: number;
  calculus: string;
  nodeCount: number;
  constraintCount: number;
}

/** The nodes and constraints that one write adds to a network. */
export interface Batch {
  newNodes: readonly string[];
  /** Its node indexes count the nodes that are already stored first, and then `newNodes`. */
  constraints: Network;
  /** An id for each of the constraints. Where the client gave none, one has been generated. */
  ids: readonly string[];
}

/** `relations` holds the names of the relations, separated by spaces. */
type ObservationRow = [from: number, to: number, relations: string, id: string];

export const networks = new VersionedTable<NetworkRow>(
  'network',
  'id, name, version, retracted_at AS retractedAt, calculus, node_count AS nodeCount, constraint_count AS constraintCount',
);

const SELECT_OBSERVATIONS = 'SELECT from_node, to_node, relations, id FROM observations WHERE network = ?';

function parseStoredRelations(calculus: Calculus, relations: string): RelationSet {
  return parseRelations(calculus, relations.split(' '));
}

/** The names of the nodes whose index is `position` or higher, in order. */
export function readNodesFrom(database: Database, network: NetworkRow, position: number): string[] {
  const sql = 'SELECT name FROM network_nodes WHERE network = ? AND position >= ? ORDER BY position';
  return statement<string>(database, sql).pluck().all(network.id, position);
}

/** The observations that were added after this version, oldest first. */
export function readObservationsAfter(
  database: Database,
  network: NetworkRow,
  version: number,
  calculus: Calculus,
): NetworkBuilder {
  const builder = new NetworkBuilder(calculus);
  // A network has few distinct sets of relations, so each is parsed only once.
  const parsed = new Map<string, RelationSet>();
  const sql = `${SELECT_OBSERVATIONS} AND version > ? ORDER BY version, position`;
  for (const [from, to, relations, id] of statement<ObservationRow>(database, sql).raw().iterate(network.id, version)) {
    const set = parsed.get(relations) ?? parseStoredRelations(calculus, relations);
    parsed.set(relations, set);
    builder.add(from, to, set, id);
  }
  return builder;
}

export function findObservation(
  database: Database,
  network: NetworkRow,
  id: string,
  calculus: Calculus,
): Constraint | undefined {
  const row = statement<ObservationRow>(database, `${SELECT_OBSERVATIONS} AND id = ?`).raw().get(network.id, id);
  if (!row) return undefined;
  const [from, to, relations] = row;
  return { from, to, set: parseStoredRelations(calculus, relations) };
}

/** A whole network at one version: the constraints as they were given, oldest first, each with its id. */
export function readNetwork(database: Database, name: string, catalog: Catalog): { row: NetworkRow; network: Network } {
  return inReadTransaction(database, () => {
    const row = networks.get(database, name);
    const observations = readObservationsAfter(database, row, 0, catalog.get(row.calculus));
    return { row, network: observations.build(readNodesFrom(database, row, 0)) };
  });
}

/** Adds a batch to a network, and sets the network's version to `version`. */
export function appendBatch(database: Database, network: NetworkRow, version: number, batch: Batch): void {
  const { newNodes, ids } = batch;
  const { calculus, from, to, set, distinctSets } = batch.constraints;
  const insertNode = statement(database, 'INSERT INTO network_nodes (network, position, name) VALUES (?, ?, ?)');
  for (const [offset, name] of newNodes.entries()) insertNode.run(network.id, network.nodeCount + offset, name);
  const setTexts = distinctSets.map((relations) => calculus.namesOf(relations).join(' '));
  const insertObservation = statement(
    database,
    'INSERT INTO observations (network, version, position, id, from_node, to_node, relations) VALUES (?, ?, ?, ?, ?, ?, ?)',
  );
  for (const [position, id] of ids.entries()) {
    insertObservation.run(network.id, version, position, id, from[position], to[position], setTexts[set[position]]);
  }
  statement(
    database,
    'UPDATE networks SET version = ?, node_count = node_count + ?, constraint_count = constraint_count + ? WHERE id = ?',
  ).run(version, newNodes.length, ids.length, network.id);
}

export function insertNetwork(database: Database, name: string, version: number, batch: Batch): void {
  const insert = statement(database, 'INSERT INTO networks (name, version, calculus) VALUES (?, ?, ?)');
  insert.run(name, version, batch.constraints.calculus.id);
  appendBatch(database, networks.get(database, name), version, batch);
}

/** Deletes an observation and raises the network's version. Returns false, with no change, if there is no such id. */
export function deleteObservation(database: Database, network: NetworkRow, id: string): boolean {
  const { changes } = statement(database, 'DELETE FROM observations WHERE network = ? AND id = ?').run(network.id, id);
  if (changes === 0) return false;
  statement(
    database,
    'UPDATE networks SET version = version + 1, retracted_at = version + 1, constraint_count = constraint_count - 1 WHERE id = ?',
  ).run(network.id);
  return true;
}

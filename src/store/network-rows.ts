// Networks in SQLite. The callers hold the transactions.
import type { Calculus } from '../algebra/calculus.ts';
import { type Constraint, type Network, NetworkBuilder } from '../algebra/network.ts';
import { parseRelations } from '../algebra/parse-relations.ts';
import type { RelationSet } from '../algebra/relation-set.ts';
import type { StoreContext } from '../operations/stored/context.ts';
import type { Database } from './database.ts';
import { reading, statement } from './statements.ts';
import { type Head, Shelf } from './versioned-table.ts';

export interface NetworkHead extends Head {
  retractedAt: number;
  calculus: string;
  nodeCount: number;
  constraintCount: number;
}

/** What is to be written. The constraints number the stored nodes first, then `newNodes`. */
export interface Batch {
  newNodes: readonly string[];
  constraints: Network;
  /** One for each of those constraints, made up where none was given. */
  ids: readonly string[];
}

type Row = [from: number, to: number, relations: string, id: string];

export const networks = new Shelf<NetworkHead>(
  'network',
  'id, name, version, retracted_at AS retractedAt, calculus, node_count AS nodeCount, constraint_count AS constraintCount',
);

const SELECT_ROWS = 'SELECT from_node, to_node, relations, id FROM observations WHERE network = ?';

function setOfNames(calculus: Calculus, names: string): RelationSet {
  return parseRelations(calculus, names.split(' '));
}

export function nodesFrom(database: Database, { id }: Head, position: number): string[] {
  const sql = 'SELECT name FROM network_nodes WHERE network = ? AND position >= ? ORDER BY position';
  return statement<string>(database, sql).pluck().all(id, position);
}

export function observationsAfter(
  database: Database,
  { id }: Head,
  version: number,
  calculus: Calculus,
): NetworkBuilder {
  const builder = new NetworkBuilder(calculus);
  const sets = new Map<string, RelationSet>();
  const rows = statement<Row>(database, `${SELECT_ROWS} AND version > ? ORDER BY version, position`);
  for (const [from, to, names, observation] of rows.raw().iterate(id, version)) {
    const set = sets.get(names) ?? setOfNames(calculus, names);
    sets.set(names, set);
    builder.add(from, to, set, observation);
  }
  return builder;
}

export function findObservation(
  database: Database,
  head: Head,
  id: string,
  calculus: Calculus,
): Constraint | undefined {
  const row = statement<Row>(database, `${SELECT_ROWS} AND id = ?`).raw().get(head.id, id);
  return row && { from: row[0], to: row[1], set: setOfNames(calculus, row[2]) };
}

/** The constraints as given, oldest first, each with its id. */
export function readNetwork(name: string, context: StoreContext): { head: NetworkHead; network: Network } {
  const database = context.database();
  return reading(database, () => {
    const head = networks.get(database, name);
    const observations = observationsAfter(database, head, 0, context.catalog.get(head.calculus));
    return { head, network: observations.build(nodesFrom(database, head, 0)) };
  });
}

/** Adds a batch, which makes the network's version `version`. */
export function appendBatch(database: Database, head: NetworkHead, version: number, batch: Batch): void {
  const { newNodes, ids } = batch;
  const { calculus, from, to, set, palette } = batch.constraints;
  const addNode = statement(database, 'INSERT INTO network_nodes (network, position, name) VALUES (?, ?, ?)');
  for (const [at, name] of newNodes.entries()) addNode.run(head.id, head.nodeCount + at, name);
  const spelled = palette.map((relations) => calculus.namesOf(relations).join(' '));
  const add = statement(
    database,
    'INSERT INTO observations (network, version, position, id, from_node, to_node, relations) VALUES (?, ?, ?, ?, ?, ?, ?)',
  );
  for (const [c, id] of ids.entries()) add.run(head.id, version, c, id, from[c], to[c], spelled[set[c]]);
  statement(
    database,
    'UPDATE networks SET version = ?, node_count = node_count + ?, constraint_count = constraint_count + ? WHERE id = ?',
  ).run(version, newNodes.length, ids.length, head.id);
}

export function insertNetwork(database: Database, name: string, version: number, batch: Batch): void {
  const insert = statement(database, 'INSERT INTO networks (name, version, calculus) VALUES (?, ?, ?)');
  insert.run(name, version, batch.constraints.calculus.id);
  appendBatch(database, networks.get(database, name), version, batch);
}

/** Makes the next version, unless there is no such observation. */
export function deleteObservation(database: Database, head: Head, id: string): boolean {
  const { changes } = statement(database, 'DELETE FROM observations WHERE network = ? AND id = ?').run(head.id, id);
  if (changes === 0) return false;
  statement(
    database,
    'UPDATE networks SET version = version + 1, retracted_at = version + 1, constraint_count = constraint_count - 1 WHERE id = ?',
  ).run(head.id);
  return true;
}

// The list of the operations that need no database. A new one gets a line here, and with that its route, its entry in
// the OpenAPI document and, if it is a solver, its command and its job.
import { qualify } from './geometry/qualify.ts';
import type { Operation, ReplyOf } from './operation.ts';
import { closure } from './reasoning/closure.ts';
import { consistency } from './reasoning/consistency.ts';
import { explanation } from './reasoning/explanation.ts';
import { projection } from './reasoning/projection.ts';
import { scenarios } from './reasoning/scenarios.ts';
import { exampleOfRelation, exampleOfTriple } from './tables/examples.ts';
import { expression } from './tables/expression.ts';
import { composition, converse, getCalculus, listCalculi, properties, table } from './tables/lookups.ts';

/** The operations that reason about a network. Each also gets a route for stored networks. */
export const REASONINGS = [closure, scenarios, projection, explanation, consistency] as const;

const LISTED = [
  listCalculi,
  getCalculus,
  converse,
  composition,
  table,
  properties,
  exampleOfRelation,
  exampleOfTriple,
  expression,
  qualify,
  ...REASONINGS,
] as const;

export const OPERATIONS: readonly Operation[] = LISTED;

export type ListedOperation = (typeof LISTED)[number];
export type OperationName = ListedOperation['name'];

/** The type of the JSON reply of each operation, by its name. */
export type Replies = { [O in ListedOperation as O['name']]: ReplyOf<O> };

export function operationNamed(name: string): Operation {
  const operation = OPERATIONS.find((candidate) => candidate.name === name);
  if (!operation) throw new Error(`No operation is named ${name}`);
  return operation;
}

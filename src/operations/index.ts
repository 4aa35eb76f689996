import { closure } from './closure.ts';
import { consistency } from './consistency.ts';
import { exampleOfRelation, exampleOfTriple } from './examples.ts';
import { explanation } from './explanation.ts';
import type { Operation } from './operation.ts';
import { projection } from './projection.ts';
import { qualify } from './qualify.ts';
import { type Reasoning, reasoningOperation } from './reasoning.ts';
import { scenarios } from './scenarios.ts';
import { composition, converse, expression, getCalculus, listCalculi, properties, table } from './tables.ts';

export const REASONINGS: readonly Reasoning[] = [closure, scenarios, projection, explanation, consistency];

/** Every operation that needs no database. */
export const OPERATIONS: readonly Operation[] = [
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
  ...REASONINGS.map(reasoningOperation),
];

export function operationNamed(name: string): Operation {
  const operation = OPERATIONS.find((candidate) => candidate.name === name);
  if (!operation) throw new Error(`No operation is named ${name}`);
  return operation;
}

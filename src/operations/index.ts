import { qualify } from './geometry/qualify.ts';
import type { Operation } from './operation.ts';
import { closure } from './reasoning/closure.ts';
import { consistency } from './reasoning/consistency.ts';
import { explanation } from './reasoning/explanation.ts';
import { projection } from './reasoning/projection.ts';
import { type Reasoning, reasoningOperation } from './reasoning/reasoning.ts';
import { scenarios } from './reasoning/scenarios.ts';
import { exampleOfRelation, exampleOfTriple } from './tables/examples.ts';
import { composition, converse, expression, getCalculus, listCalculi, properties, table } from './tables/lookups.ts';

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

// A calculus as users meet it: with a name, and with words for its relations.
import { Calculus } from '../algebra/calculus.ts';
import { Problem } from '../base/problem.ts';

export interface Listing {
  id: string;
  name: string;
  /** Other names, in lower case, among them all that SparQ's registry has. Clients see the order, so add at the end. */
  aliases: string[];
  /** What is proved about composition (sections 3.8 and 3.9). */
  composition: 'strong' | 'weak' | null;
}

export type Objects = 'dipoles' | 'points' | 'intervals';

export abstract class ListedCalculus extends Calculus {
  abstract readonly definition: Listing;
  /** What it relates. A user's calculus does not say. */
  abstract readonly objects?: Objects;

  /** Describes `A relation B` in one line. */
  abstract describe(relation: number): string;
}

export interface CalculusSummary {
  id: string;
  name: string;
  aliases: string[];
  size: number;
  hash: string;
}

export function summaryOf({ id, definition, size, hash }: ListedCalculus): CalculusSummary {
  return { id, name: definition.name, aliases: definition.aliases, size, hash };
}

/** The refusal of work that needs geometry, for a calculus that is only a table. */
export function noGeometry({ id }: Calculus): Problem {
  const cure = 'Use closure, scenarios or explanation, which need only its table.';
  return new Problem('no-projection', `The relations of ${id} have no meaning in geometry. ${cure}`);
}

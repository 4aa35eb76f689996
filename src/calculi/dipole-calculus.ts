// A calculus whose relations mean something in the plane, because it is an image of dra-fp. That meaning is what the
// paper calls its weak representation (section 2.3). Qualifying, drawing, matching and projecting need it, and closure
// and search do not.
import { Calculus } from '../algebra/calculus.ts';
import type { CompositionTable } from '../algebra/composition-table.ts';
import { Homomorphism, NO_IMAGE } from '../algebra/homomorphism.ts';
import type { RelationSet } from '../algebra/relation-set.ts';
import { Problem } from '../base/problem.ts';
import { DEFINITIONS, type Definition } from './definitions.ts';
import { FINE_CONVERSE, FINE_IDENTITY, FINE_NAMES } from './dra-fp.ts';

/** The names of a definition's base relations, in byte order. */
export function namesOf({ imageOf }: Definition): string[] {
  return [...new Set(FINE_NAMES.map(imageOf).filter((name) => name !== null))].sort();
}

export function homomorphismOf(definition: Definition): Homomorphism {
  const names = namesOf(definition);
  const images = FINE_NAMES.map(definition.imageOf);
  return new Homomorphism(Int16Array.from(images, (name) => (name === null ? NO_IMAGE : names.indexOf(name))));
}

export class DipoleCalculus extends Calculus {
  /** The homomorphism from dra-fp onto this calculus. */
  readonly fromFine: Homomorphism;
  readonly objects: Definition['objects'];

  constructor(
    readonly definition: Definition,
    table: CompositionTable,
  ) {
    const fromFine = homomorphismOf(definition);
    const converses = fromFine.imageOfConverses({ identity: FINE_IDENTITY, converseOf: FINE_CONVERSE });
    super({ id: definition.id, names: namesOf(definition), symbols: definition.symbols, table, ...converses });
    this.fromFine = fromFine;
    this.objects = definition.objects;
  }

  override coarserNames(): [string, number][] {
    const coarser = DEFINITIONS.find(({ refinedBy }) => refinedBy === this.id);
    return FINE_NAMES.flatMap((name, fine): [string, number][] => {
      const coarseName = coarser?.imageOf(name);
      return coarseName ? [[coarseName, this.fromFine.imageOf[fine]]] : [];
    });
  }

  override relativesWith(name: string): string[] {
    const matches = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
    return DEFINITIONS.filter((definition) => namesOf(definition).some(matches)).map(({ id }) => id);
  }

  override get splitSet(): readonly RelationSet[] {
    return this.definition.splitSet?.(this.names) ?? [];
  }
}

/** A network holds only the algebra of its calculus. Code that needs the geometry too asks for it here. */
export function asDipoleCalculus(calculus: Calculus): DipoleCalculus {
  if (calculus instanceof DipoleCalculus) return calculus;
  const cure = 'Use closure or scenarios, which need only its table.';
  throw new Problem('no-projection', `The relations of ${calculus.id} have no meaning in geometry. ${cure}`);
}

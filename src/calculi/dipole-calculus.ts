// A calculus whose relations mean something in the plane, because it is an image of dra-fp. That meaning is what the
// paper calls its weak representation (section 2.3). Qualifying, drawing, matching and projecting need it, and closure
// and search do not.
import type { Calculus } from '../algebra/calculus.ts';
import type { CompositionTable } from '../algebra/composition-table.ts';
import { Homomorphism, NO_IMAGE } from '../algebra/homomorphism.ts';
import type { RelationSet } from '../algebra/relation-set.ts';
import { Problem } from '../base/problem.ts';
import { DEFINITIONS, type Definition } from './definitions.ts';
import { describeRelation } from './describe.ts';
import { FINE_CONVERSE, FINE_IDENTITY, FINE_NAMES } from './dra-fp.ts';
import { ListedCalculus, noGeometry } from './listed-calculus.ts';

/** The names of a definition's base relations, in byte order. */
export function namesOf({ imageOf }: Definition): string[] {
  return [...new Set(FINE_NAMES.map(imageOf).filter((name) => name !== null))].sort();
}

export function homomorphismOf(definition: Definition): Homomorphism {
  const names = namesOf(definition);
  const images = FINE_NAMES.map(definition.imageOf);
  return new Homomorphism(Int16Array.from(images, (name) => (name === null ? NO_IMAGE : names.indexOf(name))));
}

export class DipoleCalculus extends ListedCalculus {
  /** The homomorphism from dra-fp onto this calculus. */
  readonly fromFine: Homomorphism;
  readonly objects: Definition['objects'];

  constructor(
    readonly definition: Definition,
    table: CompositionTable,
    hash?: string,
  ) {
    const fromFine = homomorphismOf(definition);
    const converses = fromFine.imageOfConverses({ identity: FINE_IDENTITY, converseOf: FINE_CONVERSE });
    super({ id: definition.id, names: namesOf(definition), symbols: definition.symbols, table, hash, ...converses });
    this.fromFine = fromFine;
    this.objects = definition.objects;
  }

  get coversEveryPair(): boolean {
    return !this.fromFine.isPartial;
  }

  describe(relation: number): string {
    return describeRelation(this, relation);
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

/** For code that works in dra-fp. */
export function asDipoleCalculus(calculus: Calculus): DipoleCalculus {
  if (calculus instanceof DipoleCalculus) return calculus;
  if (!(calculus instanceof ListedCalculus && calculus.objects)) throw noGeometry(calculus);
  const cause = `This works in the dipole calculi, which cannot express the angles of ${calculus.id}`;
  throw new Problem('no-projection', `${cause}. Project the network to dra-opp first.`);
}

// OPRA at the grains that dra-fp cannot express. Grain 1 is an image of dra-fp, and is among the dipole calculi.
import type { CompositionTable } from '../../algebra/composition-table.ts';
import { ListedCalculus, type Listing } from '../listed-calculus.ts';
import { isRay, OpraRelations, SAME } from './sectors.ts';

export interface OpraDefinition extends Listing {
  grain: number;
}

export const OPRA_DEFINITIONS: readonly OpraDefinition[] = [2, 3, 4].map((grain) => ({
  id: `opra-${grain}`,
  name: `Oriented points, with directions in steps of ${180 / grain}°`,
  aliases: [`opra${grain}`],
  composition: null,
  grain,
}));

export class OpraCalculus extends ListedCalculus {
  readonly objects = 'points';
  readonly coversEveryPair = true;
  readonly relations: OpraRelations;

  constructor(
    readonly definition: OpraDefinition,
    table: CompositionTable,
    hash?: string,
  ) {
    const relations = new OpraRelations(definition.grain);
    const { names } = relations;
    const converseOf = names.map((_, relation) => relations.converse(relation));
    super({ id: definition.id, names, identity: relations.relation(SAME, 0), converseOf, table, hash });
    this.relations = relations;
  }

  describe(relation: number): string {
    const [first, second] = this.relations.sectorsOf[relation];
    if (first !== SAME) return `B is ${this.direction(first, 'A')}; A is ${this.direction(second, 'B')}.`;
    return `A and B are at the same place; B points ${this.direction(second, 'A')}.`;
  }

  private direction(sector: number, from: string): string {
    const { grain, sectorCount } = this.relations;
    if (sector === 0) return `straight ahead of ${from}`;
    if (sector === sectorCount / 2) return `straight behind ${from}`;
    const [side, steps] = sector < sectorCount / 2 ? ['left', sector] : ['right', sectorCount - sector];
    const degrees = (at: number): string => `${(at * 90) / grain}°`;
    const angle = isRay(sector) ? degrees(steps) : `between ${degrees(steps - 1)} and ${degrees(steps + 1)}`;
    return `${angle} to the ${side} of ${from}'s heading`;
  }
}

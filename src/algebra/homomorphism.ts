// Homomorphisms between calculi (section 2.3). One is given on base relations, and applies to a set member by member.
import type { CalculusData } from './calculus.ts';
import { CompositionTable } from './composition-table.ts';
import { members, type RelationSet, setOf, singleton } from './relation-set.ts';

/** Stands in for the image of a base relation that has none. */
export const NO_IMAGE = -1;

/**
 * A map from the base relations of a finer calculus onto those of a coarser one. It may be partial: the coarser
 * calculus then covers only some pairs of objects, and `preimage` is its embedding in the finer one.
 */
export class Homomorphism {
  /** For each coarse base relation, the fine ones that are mapped to it. */
  readonly preimageOf: readonly RelationSet[];
  /** The fine base relations that have an image. */
  readonly domain: RelationSet;
  readonly isPartial: boolean;

  /** `imageOf` holds, for each fine base relation, a coarse one or `NO_IMAGE`. */
  constructor(readonly imageOf: Int16Array) {
    const preimages = new Array<RelationSet>(Math.max(...imageOf) + 1).fill(0n);
    for (const [fine, coarse] of imageOf.entries()) if (coarse !== NO_IMAGE) preimages[coarse] |= singleton(fine);
    this.preimageOf = preimages;
    this.domain = preimages.reduce((union, set) => union | set, 0n);
    this.isPartial = imageOf.includes(NO_IMAGE);
  }

  /** The coarse relations that cover a fine set. Members that have no image are left out. */
  image(fine: RelationSet): RelationSet {
    return setOf(members(fine & this.domain).map((relation) => this.imageOf[relation]));
  }

  /** The fine set that says the same as a coarse one. */
  preimage(coarse: RelationSet): RelationSet {
    return members(coarse).reduce((fine, relation) => fine | this.preimageOf[relation], 0n);
  }

  /**
   * The identity and the converses of the coarse calculus. It throws if relations that have one image have converses
   * with several, because closure would then turn a constraint round wrongly, and refute networks that have solutions.
   */
  imageOfConverses(fine: Pick<CalculusData, 'identity' | 'converseOf'>): Pick<CalculusData, 'identity' | 'converseOf'> {
    const identity = fine.identity === null ? NO_IMAGE : this.imageOf[fine.identity];
    const converseOf = this.preimageOf.map((set, coarse) => {
      const images = new Set(members(set).map((relation) => this.imageOf[fine.converseOf[relation]]));
      if (images.size === 1 && !images.has(NO_IMAGE)) return [...images][0];
      throw new Error(`The map is no homomorphism: the converse of base relation ${coarse} is not one base relation`);
    });
    return { identity: identity === NO_IMAGE ? null : identity, converseOf };
  }

  /**
   * The composition table of the coarse calculus: the image of every fine triple. It is the least table for which
   * the map is an oplax homomorphism, h(r;s) ⊆ h(r);h(s), and it is how the paper obtains the tables of its quotients.
   */
  imageOfTable(fine: CompositionTable): CompositionTable {
    const { imageOf } = this;
    const coarse = new CompositionTable(this.preimageOf.length);
    const mapped = members(this.domain);
    for (const r of mapped) {
      for (const s of mapped) {
        for (const t of fine.members(r, s)) if (imageOf[t] !== NO_IMAGE) coarse.add(imageOf[r], imageOf[s], imageOf[t]);
      }
    }
    return coarse;
  }
}

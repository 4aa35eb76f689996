// The relations of OPRA with grain m (Moratz, 2006). An oriented point has 2m rays at equal angles, the first along its
// heading. The rays and the open wedges between them are its 4m sectors, numbered counter-clockwise:
//
//           3  2  1
//            \ | /           m = 2 has the rays 0, 2, 4 and 6,
//       4 ---- A ---> 0      and the wedges 1, 3, 5 and 7.
//            / | \
//           5  6  7
//
// `A i_j B` says that B lies in sector i of A, and A in sector j of B. `A s_j B` says that they share their position, and
// that B's heading lies in sector j of A.

/** Stands in for the first sector of a relation whose points share their position. */
export const SAME = -1;

export type Sectors = readonly [first: number, second: number];

export const isRay = (sector: number): boolean => sector % 2 === 0;

export function modulo(value: number, modulus: number): number {
  return ((value % modulus) + modulus) % modulus;
}

export class OpraRelations {
  readonly sectorCount: number;
  /** In byte order, as the canonical text has them. */
  readonly names: readonly string[];
  readonly sectorsOf: readonly Sectors[];
  private readonly relations: Int16Array;

  constructor(readonly grain: number) {
    const count = 4 * grain;
    const all = Array.from(
      { length: (count + 1) * count },
      (_, at): Sectors => [Math.floor(at / count) - 1, at % count],
    );
    const nameOf = ([first, second]: Sectors): string => `${first === SAME ? 's' : first}_${second}`;
    this.sectorCount = count;
    this.sectorsOf = all.toSorted((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
    this.names = this.sectorsOf.map(nameOf);
    this.relations = new Int16Array(all.length);
    for (const [relation, [first, second]] of this.sectorsOf.entries()) {
      this.relations[(first + 1) * count + second] = relation;
    }
  }

  relation(first: number, second: number): number {
    return this.relations[(first + 1) * this.sectorCount + second];
  }

  converse(relation: number): number {
    const [first, second] = this.sectorsOf[relation];
    return first === SAME ? this.relation(SAME, modulo(-second, this.sectorCount)) : this.relation(second, first);
  }

  /** The sector of an angle of so many steps, where a whole turn has `turn` steps and each ray falls on one. */
  sectorAt(steps: number, turn: number): number {
    const inRays = (modulo(steps, turn) * 2 * this.grain) / turn;
    return Math.floor(inRays) + Math.ceil(inRays);
  }
}

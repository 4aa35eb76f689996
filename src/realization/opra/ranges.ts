// Widens one OPRA relation to ranges of sectors that a set allows in every combination, which leaves a drawing more room.
import { has, type RelationSet } from '../../algebra/relation-set.ts';
import { isRay, modulo, type OpraRelations, SAME, type Sectors } from '../../calculi/opra/sectors.ts';

/** The sectors from `low` counter-clockwise to `high`: one ray, or wedges of at most half a turn, or all there are. */
export type Range = [low: number, high: number];

export const isWhole = ([low, high]: Range, { sectorCount }: OpraRelations): boolean => high - low + 1 >= sectorCount;

/** The first range is not used if the points coincide. */
export function widen(sectors: Sectors, set: RelationSet, relations: OpraRelations): Range[] {
  const { sectorCount } = relations;
  const ranges = sectors.map((sector): Range => [sector, sector]);
  const tryRange = (side: number, range: Range): void => {
    const [firsts, seconds] = ranges.with(side, range);
    for (let first = firsts[0]; first <= firsts[1]; first++) {
      const wrapped = sectors[0] === SAME ? SAME : modulo(first, sectorCount);
      for (let second = seconds[0]; second <= seconds[1]; second++) {
        if (!has(set, relations.relation(wrapped, modulo(second, sectorCount)))) return;
      }
    }
    ranges[side] = range;
  };
  const sides = [0, 1].filter((side) => sectors[side] !== SAME && !isRay(sectors[side]));
  for (const side of sides) tryRange(side, [0, sectorCount - 1]);
  // Each step takes in a ray and the wedge beyond it. The sides take turns, so that neither stays narrow.
  for (let step = 0; step < sectorCount / 2; step++) {
    for (const side of sides) {
      const [low, high] = ranges[side];
      if (high - low + 4 <= sectorCount / 2) tryRange(side, step % 2 === 0 ? [low - 2, high] : [low, high + 2]);
    }
  }
  return ranges;
}

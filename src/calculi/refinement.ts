// A projection goes through a calculus that refines both its source and its target. For the dipole calculi that is
// dra-fp. Where OPRA takes part, its base relations are the pairs of a relation from each side that can hold together.
import { Homomorphism } from '../algebra/homomorphism.ts';
import type { GeometricCalculus } from './catalog.ts';
import { DipoleCalculus } from './dipole-calculus.ts';
import { FINE_NAMES } from './dra-fp.ts';
import { modulo, OpraRelations, SAME } from './opra/sectors.ts';
import { toOpraStar } from './oriented-points.ts';

/** The rays of all grains fall on multiples of 15°, and each angle between them has room on both sides. */
const STEPS_IN_A_TURN = 72;
const GRAIN_1 = new OpraRelations(1);

/** Two oriented points, by the angle at which each sees the other. If they coincide, `second` is the turn between them. */
type Angles = readonly [first: number, second: number];

function relationAt(relations: OpraRelations, [first, second]: Angles): number {
  const sector = (steps: number): number => relations.sectorAt(steps, STEPS_IN_A_TURN);
  return relations.relation(first === SAME ? SAME : sector(first), sector(second));
}

/** Gives the function that lists the relations of a calculus which two oriented points, as dipoles of any length, may have. */
function relationsAt(calculus: GeometricCalculus): (angles: Angles) => number[] {
  if (!(calculus instanceof DipoleCalculus)) return (angles) => [relationAt(calculus.relations, angles)];
  const starNames = FINE_NAMES.map(toOpraStar);
  return (angles) => {
    const [first, second] = angles;
    const turn = first === SAME ? second : modulo(first - second + STEPS_IN_A_TURN / 2, STEPS_IN_A_TURN);
    const name = `${'P+O-'[GRAIN_1.sectorAt(turn, STEPS_IN_A_TURN)]}_${GRAIN_1.names[relationAt(GRAIN_1, angles)]}`;
    return starNames.flatMap((other, fine) => (other === name ? calculus.fromFine.imageOf[fine] : []));
  };
}

/** The homomorphisms from a common refinement onto the two calculi. */
export function commonRefinement(source: GeometricCalculus, target: GeometricCalculus): Homomorphism[] {
  if (source instanceof DipoleCalculus && target instanceof DipoleCalculus) return [source.fromFine, target.fromFine];
  const [inSource, inTarget] = [source, target].map(relationsAt);
  const pairs = new Map<string, number[]>();
  for (let first = SAME; first < STEPS_IN_A_TURN; first++) {
    for (let second = 0; second < STEPS_IN_A_TURN; second++) {
      const targets = inTarget([first, second]);
      for (const r of inSource([first, second])) for (const t of targets) pairs.set(`${r} ${t}`, [r, t]);
    }
  }
  return [0, 1].map((side) => new Homomorphism(Int16Array.from(pairs.values(), (pair) => pair[side])));
}

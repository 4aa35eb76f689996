// Derives OPRA's composition table from geometry. The relations of three oriented points depend only on angles: those of
// their triangle, and each point's heading against the sides that meet there. The headings are free, so for each shape
// of triangle, every choice at one corner goes with every choice at the others.
//
// Finitely many angles show every case. What matters about a triangle's angle is between which two rays it lies, or on
// which, and the three must add up to π: thirds of the step between rays can do that in every way. What matters about a
// heading is where it puts two such sides, and sixths of the step give each way.
import { CompositionTable } from '../../algebra/composition-table.ts';
import { type OpraRelations, SAME } from './sectors.ts';

const STEPS_BETWEEN_RAYS = 6;
const STEPS_IN_A_THIRD = 2;

/** The angles at A, B and C of each triangle, in steps. Each is measured from the side that leads on: AB, BC and CA. */
function* triangles(halfTurn: number): Generator<number[]> {
  yield* [
    [halfTurn, 0, 0],
    [0, halfTurn, 0],
    [0, 0, halfTurn],
  ];
  for (let atA = STEPS_IN_A_THIRD; atA < halfTurn; atA += STEPS_IN_A_THIRD) {
    for (let atB = STEPS_IN_A_THIRD; atA + atB < halfTurn; atB += STEPS_IN_A_THIRD) {
      const angles = [atA, atB, halfTurn - atA - atB];
      yield* [angles, angles.map((angle) => -angle)];
    }
  }
}

export function deriveOpraTable(relations: OpraRelations): CompositionTable {
  const table = new CompositionTable(relations.names.length);
  const { grain, sectorCount } = relations;
  const turn = 2 * grain * STEPS_BETWEEN_RAYS;
  const sector = (steps: number): number => relations.sectorAt(steps, turn);
  /** The pairs of sectors in which a point can see two directions that are this far apart. */
  const sectorPairs = (angle: number): number[][] => {
    const keys = Array.from({ length: turn }, (_, first) => sector(first) * sectorCount + sector(first + angle));
    return [...new Set(keys)].map((key) => [Math.floor(key / sectorCount), key % sectorCount]);
  };
  const add = (ab: number, ba: number, bc: number, cb: number, ac: number, ca: number): void =>
    table.add(relations.relation(ab, ba), relations.relation(bc, cb), relations.relation(ac, ca));

  // Triangles whose angles lie in the same sectors give the same triples.
  const shapes = new Map(Array.from(triangles(turn / 2), (angles) => [angles.map(sector).join(), angles]));
  for (const angles of shapes.values()) {
    const [atA, atB, atC] = angles.map(sectorPairs);
    for (const [ab, ac] of atA) for (const [bc, ba] of atB) for (const [ca, cb] of atC) add(ab, ba, bc, cb, ac, ca);
  }

  // Where two of the points coincide, one is turned against the other, and the third is seen from both.
  for (let turned = 0; turned < turn; turned++) {
    const same = sector(turned);
    for (const [fromSecond, fromFirst] of sectorPairs(turned)) {
      add(SAME, same, SAME, fromSecond, SAME, fromFirst);
      for (let fromThird = 0; fromThird < sectorCount; fromThird++) {
        add(SAME, same, fromSecond, fromThird, fromFirst, fromThird);
        add(fromThird, fromFirst, SAME, same, fromThird, fromSecond);
        add(fromFirst, fromThird, fromThird, fromSecond, SAME, same);
      }
    }
  }
  return table;
}

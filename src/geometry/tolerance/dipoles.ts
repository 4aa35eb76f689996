// The letters and turns that two dipoles could have if each end point may be anywhere within the tolerance.
//
// A point p keeps its side of a dipole a→b unless the three points can become collinear. They can if one of them is
// within twice the tolerance of the segment between the other two, and which one it is gives the letter:
//
//           a                       p                       b
//     p-----------b           a-----------b           a-----------p
//     p can be behind         p can be inside         p can be in front
//
// A point that can reach the line counts as able to cross it, so `l` and `r` are then possible too.
import { BEHIND, END, FRONT, INSIDE, START } from '../../calculi/dipole-relations.ts';
import type { ExactDipoles } from '../exact/predicates.ts';
import { squaredDistanceToSegment } from '../metric.ts';
import { bitsIfAligned, directionUncertainty } from './angles.ts';
import type { PairScale } from './pair-scale.ts';
import {
  EITHER_SIDE,
  LETTERS_OF_RELATION,
  NEARLY_ANTI_PARALLEL,
  NEARLY_PARALLEL,
  type PossibleLettersOf,
  packLetters,
} from './possible-letters.ts';

/**
 * The letters that the point (px, py) could have against the dipole from the origin to (ux, uy). The set is empty if
 * the point cannot reach the line, and so has only its exact letter. That is the usual case, and this function is kept
 * short so that the compiler can inline it.
 */
function lettersNearLine(ux: number, uy: number, px: number, py: number, squaredGap: number): number {
  const wx = px - ux;
  const wy = py - uy;
  // The narrowest gap is the triangle's lowest height, which is twice its area over its longest side.
  const twiceArea = ux * py - uy * px;
  const squaredLongestSide = Math.max(px * px + py * py, wx * wx + wy * wy, ux * ux + uy * uy);
  return twiceArea * twiceArea > squaredGap * squaredLongestSide ? 0 : testEachLetter(ux, uy, px, py, squaredGap);
}

function testEachLetter(ux: number, uy: number, px: number, py: number, squaredGap: number): number {
  const wx = px - ux;
  const wy = py - uy;
  let letters = 0;
  if (!(px * px + py * py > squaredGap)) letters |= 1 << START;
  if (!(wx * wx + wy * wy > squaredGap)) letters |= 1 << END;
  if (!(squaredDistanceToSegment(px, py, ux, uy) > squaredGap)) letters |= 1 << INSIDE;
  // This one is measured from the dipole's end: the distance of its start from the segment that leads to the point.
  if (!(squaredDistanceToSegment(-ux, -uy, wx, wy) > squaredGap)) letters |= 1 << BEHIND;
  if (!(squaredDistanceToSegment(ux, uy, px, py) > squaredGap)) letters |= 1 << FRONT;
  return letters === 0 ? 0 : letters | EITHER_SIDE;
}

export function possibleLettersOfDipoles(geometry: ExactDipoles, scale: PairScale): PossibleLettersOf {
  const { start, end } = geometry;
  return (a, b) => {
    scale.fitTo(start[a], end[a], start[b], end[b]);
    const { closableGap } = scale;
    const squaredGap = closableGap * closableGap;
    // The vector u runs along a, v along b, and p from a's start to b's start.
    const ux = scale.dx(start[a], end[a]);
    const uy = scale.dy(start[a], end[a]);
    const vx = scale.dx(start[b], end[b]);
    const vy = scale.dy(start[b], end[b]);
    const px = scale.dx(start[a], start[b]);
    const py = scale.dy(start[a], start[b]);
    const angle = Math.abs(Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy));
    const uncertainty = directionUncertainty(ux, uy, closableGap) + directionUncertainty(vx, vy, closableGap);
    return (
      LETTERS_OF_RELATION[geometry.relation(a, b)] |
      packLetters(
        lettersNearLine(ux, uy, px, py, squaredGap),
        lettersNearLine(ux, uy, px + vx, py + vy, squaredGap),
        lettersNearLine(vx, vy, -px, -py, squaredGap),
        lettersNearLine(vx, vy, ux - px, uy - py, squaredGap),
      ) |
      bitsIfAligned(angle, uncertainty, NEARLY_PARALLEL, NEARLY_ANTI_PARALLEL)
    );
  };
}

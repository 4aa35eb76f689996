// The letters and turns that two dipoles could have if every end point were off by the tolerance.
import { BEHIND, END, FRONT, INSIDE, START } from '../../calculi/dipole-relations.ts';
import type { ExactDipoles } from '../exact/predicates.ts';
import { squaredGap } from '../metric.ts';
import { type Frame, ifAligned, swing } from './pair-scale.ts';
import {
  CERTAIN,
  type DoubtOf,
  EITHER_SIDE,
  lettersAt,
  NEARLY_OPPOSED,
  NEARLY_PARALLEL,
  turns,
} from './possible-letters.ts';

/** The letters besides the exact one that the point (px, py) could have against the segment from 0 to (ux, uy). */
function otherLetters(ux: number, uy: number, px: number, py: number, reach: number): number {
  const limit = reach * reach;
  const wx = px - ux;
  const wy = py - uy;
  const fromStart = px * px + py * py;
  const fromEnd = wx * wx + wy * wy;
  const area = ux * py - uy * px;
  // The usual case: even the lowest height of the triangle is out of reach.
  if (area * area > limit * Math.max(fromStart, fromEnd, ux * ux + uy * uy)) return 0;
  let letters = 0;
  if (!(fromStart > limit)) letters |= 1 << START;
  if (!(fromEnd > limit)) letters |= 1 << END;
  if (!(squaredGap(px, py, ux, uy) > limit)) letters |= 1 << INSIDE;
  if (!(squaredGap(-ux, -uy, wx, wy) > limit)) letters |= 1 << BEHIND;
  if (!(squaredGap(ux, uy, px, py) > limit)) letters |= 1 << FRONT;
  return letters && letters | EITHER_SIDE;
}

export function dipoleDoubt(geometry: ExactDipoles, frame: Frame): DoubtOf {
  const { start, end } = geometry;
  return (a, b) => {
    frame.fit(start[a], end[a], start[b], end[b]);
    const { reach } = frame;
    const ux = frame.dx(start[a], end[a]);
    const uy = frame.dy(start[a], end[a]);
    const vx = frame.dx(start[b], end[b]);
    const vy = frame.dy(start[b], end[b]);
    const px = frame.dx(start[a], start[b]);
    const py = frame.dy(start[a], start[b]);
    const angle = Math.abs(Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy));
    return (
      CERTAIN[geometry.relation(a, b)] |
      lettersAt(0, otherLetters(ux, uy, px, py, reach)) |
      lettersAt(1, otherLetters(ux, uy, px + vx, py + vy, reach)) |
      lettersAt(2, otherLetters(vx, vy, -px, -py, reach)) |
      lettersAt(3, otherLetters(vx, vy, ux - px, uy - py, reach)) |
      ifAligned(angle, swing(ux, uy, reach) + swing(vx, vy, reach), NEARLY_PARALLEL, NEARLY_OPPOSED)
    );
  };
}

/** The ends move along their line, and an interval still starts before it ends. */
export function intervalDoubt({ start, end }: ExactDipoles, frame: Frame): DoubtOf {
  const letters = (interval: number, point: number): number => {
    const { reach } = frame;
    const [pastStart, pastEnd] = [frame.dx(start[interval], point), frame.dx(end[interval], point)];
    const [beforeStart, afterStart] = [!(pastStart > reach), !(-pastStart > reach)];
    const [beforeEnd, afterEnd] = [!(pastEnd > reach), !(-pastEnd > reach)];
    return (
      (Number(beforeStart) << BEHIND) |
      (Number(beforeStart && afterStart) << START) |
      (Number(afterStart && beforeEnd) << INSIDE) |
      (Number(beforeEnd && afterEnd) << END) |
      (Number(afterEnd) << FRONT)
    );
  };
  const parallel = turns('P');
  return (a, b) => {
    frame.fit(start[a], end[a], start[b], end[b]);
    const there = lettersAt(0, letters(a, start[b])) | lettersAt(1, letters(a, end[b]));
    return there | lettersAt(2, letters(b, start[a])) | lettersAt(3, letters(b, end[a])) | parallel;
  };
}

// The letters that two intervals could have if each end may be anywhere within the tolerance. The ends move only along
// their line, and an interval still starts before it ends, so `l` and `r` never occur and the turn is always parallel.
import { BEHIND, END, FRONT, INSIDE, START } from '../../calculi/dipole-relations.ts';
import type { ExactDipoles } from '../exact/predicates.ts';
import type { PairScale } from './pair-scale.ts';
import { type PossibleLettersOf, packLetters, turns } from './possible-letters.ts';

const PARALLEL = turns('P');

export function possibleLettersOfIntervals({ start, end }: ExactDipoles, scale: PairScale): PossibleLettersOf {
  const lettersOf = (interval: number, point: number): number => {
    const { closableGap } = scale;
    const pastStart = scale.dx(start[interval], point);
    const pastEnd = scale.dx(end[interval], point);
    const canPrecedeStart = !(pastStart > closableGap);
    const canFollowStart = !(-pastStart > closableGap);
    const canPrecedeEnd = !(pastEnd > closableGap);
    const canFollowEnd = !(-pastEnd > closableGap);
    return (
      (Number(canPrecedeStart) << BEHIND) |
      (Number(canPrecedeStart && canFollowStart) << START) |
      (Number(canFollowStart && canPrecedeEnd) << INSIDE) |
      (Number(canPrecedeEnd && canFollowEnd) << END) |
      (Number(canFollowEnd) << FRONT)
    );
  };
  return (a, b) => {
    scale.fitTo(start[a], end[a], start[b], end[b]);
    return (
      packLetters(lettersOf(a, start[b]), lettersOf(a, end[b]), lettersOf(b, start[a]), lettersOf(b, end[a])) | PARALLEL
    );
  };
}

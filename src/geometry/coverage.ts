// Checks that a calculus covers a scene: that it has a relation for every pair, including those that the network does
// not list. dra-c, dra-lr and allen cover only some pairs, yet closure takes even an unlisted pair to have one of their
// relations. Where that is false, it may rule out the very geometry that the network came from.

import { formatCount } from '../base/problem.ts';
import type { DipoleCalculus } from '../calculi/dipole-calculus.ts';
import { FINE_ID, FINE_NAMES } from '../calculi/dra-fp.ts';
import { describeDipole, type GeometryContext } from './checks.ts';
import type { ExactDipoles } from './exact/predicates.ts';
import type { Scene } from './scene.ts';

/** The check stops after this many pairs. It takes quadratic time, and a request for few pairs should be quick. */
const MAX_CHECKED_PAIRS = 10_000_000;
const PAIRS_PER_TIME_CHECK = 1024;

/** The start of a message about a pair that has no relation in the calculus. */
export function describeUncovered(geometry: ExactDipoles, a: number, b: number, calculus: DipoleCalculus): string {
  const [first, second] = [a, b].map((dipole) => describeDipole(geometry.dipoles[dipole]));
  return `${first} stands to ${second} in ${FINE_NAMES[geometry.relation(a, b)]}, for which ${calculus.id} has no relation`;
}

/** The largest difference between the indexes of two objects that need checking. It is 0 if no pair does. */
function largestOffsetToCheck({ kind, dipoles }: Scene, calculus: DipoleCalculus, tolerance: number): number {
  if (!calculus.fromFine.isPartial) return 0;
  const everyPair = dipoles.length - 1;
  // A tolerance moves the ends of an interval only along their line.
  const pointsMoveFreely = tolerance > 0 && kind === 'dipoles';
  // Points that move freely can reach general position, which dra-c and dra-lr cover.
  if (calculus.objects === 'dipoles') return pointsMoveFreely ? 0 : everyPair;
  // allen covers dipoles that point the same way along one line. That is transitive, so it is enough to check each
  // object against the next. Being within a tolerance of it is not transitive.
  return pointsMoveFreely ? everyPair : Math.min(1, everyPair);
}

/**
 * Warns of the first pair for which `pairs=all` would be refused, or warns that the search for one was cut short.
 * `isCovered` tells whether the calculus has a relation for a pair, given the tolerance.
 */
export function warnOfUncoveredPair(
  { scene, geometry, calculus }: { scene: Scene; geometry: ExactDipoles; calculus: DipoleCalculus },
  tolerance: number,
  isCovered: (a: number, b: number) => boolean,
  { budget, warnings }: GeometryContext,
): void {
  const size = scene.dipoles.length;
  const warn = (finding: string): void =>
    warnings.add(
      'outside-calculus',
      `${finding}. Reasoning in ${calculus.id} assumes that every pair has one of its relations, listed or not, so it may rule out what is drawn. Use calculus=${FINE_ID}, which covers every pair.`,
    );
  const largestOffset = largestOffsetToCheck(scene, calculus, tolerance);
  let checked = 0;
  // Objects that are close in a file tend to be pieces of one line, so those pairs go first.
  for (let offset = 1; offset <= largestOffset; offset++) {
    for (let a = 0; a + offset < size; a++, checked++) {
      // The pass over neighbours takes linear time, so it is finished whatever the size.
      const tooLarge = offset > 1 && checked >= MAX_CHECKED_PAIRS;
      if (tooLarge || ((checked + 1) % PAIRS_PER_TIME_CHECK === 0 && budget.spent())) {
        const cause = tooLarge
          ? 'The geometry is too large to check every pair'
          : 'Time ran out before every pair was checked';
        const share = `${formatCount(checked)} of ${formatCount((size * (size - 1)) / 2)}`;
        warn(`${cause}: ${share} have a relation in ${calculus.id}, and the rest may have none`);
        return;
      }
      if (isCovered(a, a + offset)) continue;
      warn(describeUncovered(geometry, a, a + offset, calculus));
      return;
    }
  }
}

// Whether a calculus has a relation for every pair of a scene, including the pairs that a network does not list.
// Closure assumes so: in dra-c, dra-lr and allen, even an unlisted pair is taken to have one of their relations.

import { formatCount } from '../base/problem.ts';
import type { DipoleCalculus } from '../calculi/dipole-calculus.ts';
import { FINE_ID, FINE_NAMES } from '../calculi/dra-fp.ts';
import { describeDipole, type GeometryContext } from './checks.ts';
import type { ExactDipoles } from './exact/predicates.ts';
import type { Scene } from './scene.ts';

/** The check takes quadratic time, and whoever lists few pairs expects a quick reply. */
export const MAX_CHECKED_PAIRS = 10_000_000;

/** The start of a message about a pair that has no relation in the calculus. */
export function describeUncovered(geometry: ExactDipoles, a: number, b: number, calculus: DipoleCalculus): string {
  const [first, second] = [a, b].map((dipole) => describeDipole(geometry.dipoles[dipole]));
  return `${first} stands to ${second} in ${FINE_NAMES[geometry.relation(a, b)]}, for which ${calculus.id} has no relation`;
}

/** How far apart in the scene's order two objects may be and still need checking. 0 if no pair does. */
function widestGap({ kind, dipoles }: Scene, calculus: DipoleCalculus, tolerance: number): number {
  if (!calculus.fromFine.isPartial) return 0;
  const every = dipoles.length - 1;
  // Any tolerance lets the points move into general position, which dra-c and dra-lr cover. Intervals stay on their line.
  if (calculus.objects === 'dipoles') return tolerance > 0 && kind === 'dipoles' ? 0 : every;
  // Pointing the same way along one line is transitive, so neighbours settle it. Doing so within a tolerance is not.
  return tolerance > 0 && kind === 'dipoles' ? every : Math.min(1, every);
}

/**
 * Warns of a pair for which `pairs=all` would be refused, or that the search for one was cut short.
 * `covered` tells whether the calculus has a relation for a pair, given the tolerance.
 */
export function warnOfUncoveredPair(
  { scene, geometry, calculus }: { scene: Scene; geometry: ExactDipoles; calculus: DipoleCalculus },
  tolerance: number,
  covered: (a: number, b: number) => boolean,
  { budget, warnings }: GeometryContext,
): void {
  const size = scene.dipoles.length;
  const warn = (finding: string): void =>
    warnings.add(
      'outside-calculus',
      `${finding}. Reasoning in ${calculus.id} assumes that every pair has one of its relations, listed or not, so it may rule out what is drawn. Use calculus=${FINE_ID}, which covers every pair.`,
    );
  const widest = widestGap(scene, calculus, tolerance);
  let checked = 0;
  // Objects that are close in a file tend to be pieces of one line, so those pairs go first.
  for (let gap = 1; gap <= widest; gap++) {
    for (let a = 0; a + gap < size; a++, checked++) {
      const tooLarge = gap > 1 && checked >= MAX_CHECKED_PAIRS;
      if (tooLarge || (checked % 1024 === 1023 && budget.spent())) {
        const cause = tooLarge
          ? 'The geometry is too large to check every pair'
          : 'Time ran out before every pair was checked';
        const share = `${formatCount(checked)} of ${formatCount((size * (size - 1)) / 2)}`;
        warn(`${cause}: ${share} have a relation in ${calculus.id}, and the rest may have none`);
        return;
      }
      if (covered(a, a + gap)) continue;
      warn(describeUncovered(geometry, a, a + gap, calculus));
      return;
    }
  }
}

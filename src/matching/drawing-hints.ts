// A drawing becomes a pattern exactly as it is drawn. These warnings point out where that is seldom what was meant.
import { quote } from '../base/problem.ts';
import { turnOf } from '../calculi/dipole-relations.ts';
import { FINE_NAMES } from '../calculi/dra-fp.ts';
import type { GeometryContext } from '../geometry/checks.ts';
import { ExactDipoles } from '../geometry/exact/predicates.ts';
import type { Dipole } from '../geometry/scene.ts';
import { cutsOfSegments } from '../geometry/split.ts';
import { AngleTolerance } from './angle-tolerance.ts';
import { MapIndex, type MapScene } from './map-index.ts';
import { forwardPlacement } from './placement.ts';

/** Warns of the first line that another meets between its ends. */
export function warnOfUnsplitLines(dipoles: readonly Dipole[], context: GeometryContext): void {
  for (const [cut] of cutsOfSegments(new ExactDipoles(dipoles), context)) {
    if (!cut) continue;
    const found = `In the pattern, ${quote(dipoles[cut.by].id)} meets ${quote(dipoles[cut.dipole].id)} between its ends`;
    const why =
      'The segments of a street map end at each junction, so this finds bridges and near misses, not junctions';
    const cure = 'Give split=true to cut the lines where they meet, or split=false if they are meant as drawn.';
    context.warnings.add('unsplit-lines', `${found}. ${why}. ${cure}`);
    return;
  }
}

/** Warns of the first two lines that share an end and are nearly in line, but not quite. */
export function warnOfSlightBends(drawing: MapScene, radians: number, { warnings, budget }: GeometryContext): void {
  const index = new MapIndex(drawing);
  const tolerance = new AngleTolerance(index, radians);
  for (const [a, { id }] of drawing.dipoles.entries()) {
    budget.throwIfSpent('checking the pattern');
    const isSlightlyTurned = (b: number): boolean =>
      '+-'.includes(turnOf(FINE_NAMES[index.geometry.relation(a, b)])) &&
      tolerance.parallelTurn(forwardPlacement(a), forwardPlacement(b)) !== 0;
    const b = index.candidates(forwardPlacement(a), 'at-either-end').find(isSlightlyTurned);
    if (b === undefined) continue;
    const found = `In the pattern, ${quote(id)} and ${quote(drawing.dipoles[b].id)} are nearly in line, but not exactly`;
    const why = 'angleTolerance applies to the map, so they match any bend to the same side, and none to the other';
    const cure = 'For a straight street, draw them exactly in line, or as one line with split=true.';
    warnings.add('slight-bend', `${found}. ${why}. ${cure}`);
    return;
  }
}

// A drawing becomes a pattern exactly as it is drawn. These warnings point out where that is seldom what was meant.

import { constraintsOf, type Network } from '../algebra/network.ts';
import { quote } from '../base/problem.ts';
import { END, INSIDE, START, turnOf } from '../calculi/dipole-relations.ts';
import { FINE_NAMES } from '../calculi/dra-fp.ts';
import type { GeometryContext } from '../geometry/checks.ts';
import { toDouble } from '../geometry/exact/coordinate.ts';
import { toPoint } from '../geometry/exact/points.ts';
import { ExactDipoles } from '../geometry/exact/predicates.ts';
import { type Metric, measured, squaredDistanceToSegment } from '../geometry/metric.ts';
import type { Dipole, Position, Scene } from '../geometry/scene.ts';
import { roundUp } from '../geometry/snap/hint.ts';
import { cutsOfSegments } from '../geometry/split.ts';
import { chooseMetric, type Unit } from '../geometry/units.ts';
import { AngleTolerance } from './angle-tolerance.ts';
import { MapIndex, type MapScene } from './map-index.ts';
import { forwardPlacement } from './placement.ts';

/** One who draws by hand can miss a line by this share of a stroke's length. A gap that is meant is drawn wider. */
const WIDEST_SLIP = 0.1;

/** The narrowest gap between an end that touches nothing and another line, where it is narrow enough to be a slip. */
function gapAt(
  end: Position,
  own: Dipole,
  dipoles: readonly Dipole[],
  metric: Metric,
): { other: Dipole; width: number } | undefined {
  const lengths = metric.unitLengths(toPoint(end));
  const step = (from: Position, to: Position): [number, number] =>
    measured(lengths, toDouble(to[0]) - toDouble(from[0]), toDouble(to[1]) - toDouble(from[1]));
  const ownLength = Math.hypot(...step(own.start, own.end));
  let narrowest: { other: Dipole; width: number } | undefined;
  for (const other of dipoles) {
    if (other === own) continue;
    const along = step(other.start, other.end);
    const width = Math.sqrt(squaredDistanceToSegment(...step(other.start, end), ...along));
    const widest = narrowest?.width ?? Number.POSITIVE_INFINITY;
    if (width < Math.min(widest, WIDEST_SLIP * Math.min(ownLength, Math.hypot(...along)))) narrowest = { other, width };
  }
  return narrowest;
}

/** Warns of the widest gap that looks like a slip, so that the value suggested for `snap` closes them all. */
export function warnOfGaps(drawing: Scene, unit: Unit | undefined, context: GeometryContext): void {
  // Qualifying has its own hint, for geometry in which such gaps are common.
  if (context.warnings.list().some(({ code }) => code === 'near-misses')) return;
  const { dipoles } = drawing;
  const metric = chooseMetric(drawing, unit, [], context);
  const index = new MapIndex(drawing);
  const { geometry } = index;
  const gaps = dipoles.flatMap((own, dipole) => {
    context.budget.throwIfSpent('checking the pattern');
    const near = index.candidates(forwardPlacement(dipole), 'intersecting').filter((other) => other !== dipole);
    const isLoose = (point: number): boolean =>
      !near.some((other) => [START, INSIDE, END].includes(geometry.letter(other, point)));
    return (['start', 'end'] as const)
      .filter((side) => isLoose(geometry[side][dipole]))
      .flatMap((side) => gapAt(own[side], own, dipoles, metric) ?? [])
      .map((gap) => ({ own, ...gap }));
  });
  const [widest] = gaps.sort((a, b) => b.width - a.width);
  if (!widest?.width) return;
  const found = `In the pattern, an end of ${quote(widest.own.id)} nearly meets ${quote(widest.other.id)}`;
  const cure = `If they should meet, give snap=${roundUp(widest.width)}; if not, snap=0.`;
  context.warnings.add('near-misses', `${found}. The drawing is taken exactly, so this finds no junction. ${cure}`);
}

/** Warns of the first line that another meets between its ends. */
export function warnOfUnsplitLines(dipoles: readonly Dipole[], context: GeometryContext): void {
  for (const [cut] of cutsOfSegments(new ExactDipoles(dipoles), context)) {
    if (!cut) continue;
    const found = `In the pattern, ${quote(dipoles[cut.by].id)} meets ${quote(dipoles[cut.dipole].id)} between its ends`;
    const why =
      'The segments of a street map end at each junction, so this finds bridges and near misses, not junctions';
    const cure =
      'Draw each arm of a junction as its own line, or give split=true. Give split=false if they are meant as drawn.';
    context.warnings.add('unsplit-lines', `${found}. ${why}. ${cure}`);
    return;
  }
}

/** Warns of the first two related lines that are nearly in line or parallel, but not quite. */
export function warnOfSlightAngles(
  drawing: MapScene,
  pattern: Network,
  radians: number,
  { warnings, budget }: GeometryContext,
): void {
  const index = new MapIndex(drawing);
  const tolerance = new AngleTolerance(index.region(), radians);
  for (const { from, to } of constraintsOf(pattern)) {
    budget.throwIfSpent('checking the pattern');
    const isTurned = '+-'.includes(turnOf(FINE_NAMES[index.geometry.relation(from, to)]));
    if (!isTurned || tolerance.parallelTurn(forwardPlacement(from), forwardPlacement(to)) === 0) continue;
    const lines = `${quote(pattern.nodes[from])} and ${quote(pattern.nodes[to])}`;
    const found = `In the pattern, ${lines} are nearly in line or parallel, but not exactly`;
    const why = 'angleTolerance applies to the map, so they match any angle to the same side, and none to the other';
    const cure =
      'If they are meant to be so, draw them exactly so. A straight street can be one line, with split=true.';
    warnings.add('slight-bend', `${found}. ${why}. ${cure}`);
    return;
  }
}

// Qualification turns geometry into a constraint network. It snaps and simplifies the scene if asked to, chooses the
// pairs, and gives each its relation. With a tolerance, a pair gets every relation that it could have.

import type { Network } from '../algebra/network.ts';
import { tooLarge } from '../base/limits.ts';
import { formatCount, Problem, quote } from '../base/problem.ts';
import type { GeometricCalculus } from '../calculi/catalog.ts';
import { asDipoleCalculus, DipoleCalculus } from '../calculi/dipole-calculus.ts';
import { FINE_ID } from '../calculi/dra-fp.ts';
import { checkNonNegative, type GeometryContext, warnOfLongSpans } from './checks.ts';
import { describeUncovered, warnOfUncoveredPair } from './coverage.ts';
import { ExactDipoles } from './exact/predicates.ts';
import type { Metric } from './metric.ts';
import { DistinctSets, pairRelator, UNCOVERED } from './pair-relations.ts';
import { PAIR_MODES, type PairMode, partnerFinder } from './pairs.ts';
import { type PrepareOptions, snapAndSimplify } from './prepare.ts';
import type { Dipole, Scene } from './scene.ts';
import { checkSimplify } from './simplify/simplify.ts';
import { suggestSnap } from './snap/hint.ts';
import { chooseMetric } from './units.ts';

export { warnOfLongSpans };

export interface QualifyOptions extends PrepareOptions {
  pairs?: PairMode;
  distance?: number;
  tolerance?: number;
  angleTolerance?: number;
}

export interface Qualified {
  network: Network;
  /** The scene's dipoles after snapping and simplifying, one for each node of the network. */
  dipoles: readonly Dipole[];
}

const DISTANCE_OPTIONS = ['distance', 'snap', 'simplify', 'tolerance'] as const;
const PAIRS_PER_TIME_CHECK = 1024;

const ADVICE_FOR_FEWER_PAIRS: Record<PairMode, string> = {
  all: 'Use pairs=local, pairs=consecutive, or pairs=within with a distance.',
  local: 'Use pairs=connected, or send a part of the geometry.',
  connected: 'Too many objects share end points: send a part of the geometry.',
  intersecting: 'Use pairs=local or pairs=connected, or send a part of the geometry.',
  consecutive: 'Send a part of the geometry.',
  within: 'Use a smaller distance, or pairs=local.',
};

export function defaultCalculusId(kind: Scene['kind']): string {
  return { dipoles: FINE_ID, poses: 'dra-opp', intervals: 'allen' }[kind];
}

function checkOptions(scene: Scene, calculus: GeometricCalculus, options: QualifyOptions): void {
  const { kind } = scene;
  const { pairs = 'all', distance, angleTolerance } = options;
  const refuse = (detail: string): never => {
    throw new Problem('invalid-input', detail);
  };
  for (const option of [...DISTANCE_OPTIONS, 'angleTolerance'] as const) checkNonNegative(option, options[option]);
  checkSimplify(scene, options.simplify);
  if (!PAIR_MODES.includes(pairs)) refuse(`pairs is ${quote(String(pairs))}. Use one of ${PAIR_MODES.join(', ')}.`);
  if (pairs === 'within' && distance === undefined) refuse('pairs=within needs a distance, such as distance=10.');
  if (pairs !== 'within' && distance !== undefined) refuse('distance needs pairs=within. Add that, or drop distance.');
  if (kind !== 'poses' && angleTolerance !== undefined) {
    refuse(`angleTolerance is for the heading of poses, and these are ${kind}. Use tolerance.`);
  }
  if (kind !== 'poses' && options.tolerance && !(calculus instanceof DipoleCalculus)) {
    refuse(`With a tolerance, ${calculus.id} needs poses, and these are ${kind}. Send poses, or use dra-opp.`);
  }
  if (kind === 'poses' && calculus.objects !== 'points') {
    refuse(`Poses have no length, so ${calculus.id} cannot relate them. Use dra-opp, dra-op, or a grain of OPRA.`);
  }
}

/** The later partners of each dipole. All are counted before any is qualified, so that a refusal is quick. */
function choosePairs(
  scene: Scene,
  geometry: ExactDipoles,
  options: QualifyOptions,
  metric: Metric,
  { limits, budget }: GeometryContext,
): Int32Array[] {
  const { pairs = 'all' } = options;
  const size = scene.dipoles.length;
  const partnersOf = partnerFinder(scene, geometry, options, metric);
  let count = 0;
  return scene.dipoles.map((_, dipole) => {
    budget.throwIfSpent('choosing pairs');
    const row = partnersOf(dipole);
    count += row.length;
    if (count <= limits.maxConstraints) return row;
    const found = pairs === 'all' ? formatCount((size * (size - 1)) / 2) : `at least ${formatCount(count)}`;
    const what = `With pairs=${pairs}, these ${formatCount(size)} objects make ${found} pairs`;
    throw tooLarge(limits, 'maxConstraints', what, ADVICE_FOR_FEWER_PAIRS[pairs]);
  });
}

function uncoveredPairProblem(geometry: ExactDipoles, a: number, b: number, calculus: DipoleCalculus): Problem {
  const [first, second] = [geometry.dipoles[a], geometry.dipoles[b]];
  const message = `${describeUncovered(geometry, a, b, calculus)}. Use calculus=${FINE_ID}, which covers every pair.`;
  const errors = [first, second].flatMap(({ place }) => (place ? [{ ...place, message }] : []));
  return new Problem('no-projection', message, errors.length > 0 ? errors : undefined);
}

/** The network's constraints are sorted by `from` and then by `to`, and `from` is always the lower index. */
export function qualify(
  given: Scene,
  calculus: GeometricCalculus,
  options: QualifyOptions,
  context: GeometryContext,
): Qualified {
  checkOptions(given, calculus, options);
  const distancesGiven = DISTANCE_OPTIONS.filter((option) => options[option]);
  const metric = chooseMetric(given, options.unit, distancesGiven, context);
  warnOfLongSpans(given, context.warnings);
  const scene = snapAndSimplify(given, options, metric, context);
  const geometry = new ExactDipoles(scene.dipoles);
  const rows = choosePairs(scene, geometry, options, metric, context);
  if (options.snap === undefined) suggestSnap(given, metric, context.warnings);
  const count = rows.reduce((sum, row) => sum + row.length, 0);
  const [from, to, set] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  const { tolerance = 0, angleTolerance = 0 } = options;
  const relate = pairRelator(calculus, {
    scene,
    geometry,
    metric,
    tolerance,
    angleTolerance,
    warnings: context.warnings,
  });
  const distinctSets = new DistinctSets();
  let constraint = 0;
  for (const [a, row] of rows.entries()) {
    for (let at = 0; at < row.length; at++, constraint++) {
      if (constraint % PAIRS_PER_TIME_CHECK === 0) context.budget.throwIfSpent('qualifying pairs');
      from[constraint] = a;
      to[constraint] = row[at];
      set[constraint] = relate(a, row[at], distinctSets);
      if (set[constraint] === UNCOVERED) throw uncoveredPairProblem(geometry, a, row[at], asDipoleCalculus(calculus));
    }
  }
  const size = scene.dipoles.length;
  if (calculus instanceof DipoleCalculus && count < (size * (size - 1)) / 2) {
    // The sets of unlisted pairs must stay out of the network, so they are collected apart.
    const unlisted = new DistinctSets();
    // The exact relation is always a possible one. Trying it first saves most pairs the tolerance tests.
    const isCovered = (a: number, b: number): boolean =>
      calculus.fromFine.imageOf[geometry.relation(a, b)] >= 0 || relate(a, b, unlisted) !== UNCOVERED;
    warnOfUncoveredPair({ scene, geometry, calculus }, tolerance, isCovered, context);
  }
  const nodes = scene.dipoles.map(({ id }) => id);
  return {
    network: { calculus, nodes, from, to, set, distinctSets: [...distinctSets.sets.keys()] },
    dipoles: scene.dipoles,
  };
}

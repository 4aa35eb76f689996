// From geometry to a network.

import type { Network } from '../algebra/network.ts';
import type { RelationSet } from '../algebra/relation-set.ts';
import { tooLarge } from '../base/limits.ts';
import { formatCount, Problem, quote } from '../base/problem.ts';
import type { DipoleCalculus } from '../calculi/dipole-calculus.ts';
import { FINE_ID } from '../calculi/dra-fp.ts';
import { checkAmount, checkUnit, type GeometryContext, warnOfLongSpans } from './checks.ts';
import { describeUncovered, warnOfUncoveredPair } from './coverage.ts';
import { ExactDipoles } from './exact/predicates.ts';
import { PAIR_MODES, type PairMode, partnersIn } from './pairs.ts';
import type { Dipole, Scene } from './scene.ts';
import { snapped } from './snap/snap.ts';
import { dipoleDoubt, intervalDoubt } from './tolerance/dipoles.ts';
import { Frame } from './tolerance/pair-scale.ts';
import { poseDoubt } from './tolerance/poses.ts';
import { CERTAIN, type Doubt, type DoubtOf, relationsAllowed } from './tolerance/possible-letters.ts';

export { type GeometryContext, PAIR_MODES, type PairMode, warnOfLongSpans };

export interface QualifyOptions {
  pairs?: PairMode;
  distance?: number;
  snap?: number;
  tolerance?: number;
  angleTolerance?: number;
}

export interface Qualified {
  network: Network;
  /** One for each node: the scene's dipoles after snapping. */
  dipoles: readonly Dipole[];
}

const DISTANCE_OPTIONS = ['distance', 'snap', 'tolerance'] as const;

const FEWER_PAIRS: Record<PairMode, string> = {
  all: 'Use pairs=local, or pairs=within with a distance.',
  local: 'Use pairs=connected, or send a part of the geometry.',
  connected: 'Too many objects share end points: send a part of the geometry.',
  intersecting: 'Use pairs=local or pairs=connected, or send a part of the geometry.',
  within: 'Use a smaller distance, or pairs=local.',
};

export function defaultCalculusId(kind: Scene['kind']): string {
  return { dipoles: FINE_ID, poses: 'dra-opp', intervals: 'allen' }[kind];
}

function checkOptions({ kind }: Scene, calculus: DipoleCalculus, options: QualifyOptions): void {
  const { pairs = 'all', distance, angleTolerance } = options;
  const refuse = (detail: string): never => {
    throw new Problem('invalid-input', detail);
  };
  for (const option of [...DISTANCE_OPTIONS, 'angleTolerance'] as const) checkAmount(option, options[option]);
  if (!PAIR_MODES.includes(pairs)) refuse(`pairs is ${quote(String(pairs))}. Use one of ${PAIR_MODES.join(', ')}.`);
  if (pairs === 'within' && distance === undefined) refuse('pairs=within needs a distance, such as distance=10.');
  if (pairs !== 'within' && distance !== undefined) refuse('distance needs pairs=within. Add that, or drop distance.');
  if (kind !== 'poses' && angleTolerance !== undefined) {
    refuse(`angleTolerance is for the heading of poses, and these are ${kind}. Use tolerance.`);
  }
  if (kind === 'poses' && calculus.objects !== 'points') {
    refuse(`Poses have no length, so ${calculus.id} cannot relate them. Use dra-opp, dra-op, opra-1 or opra-star-1.`);
  }
}

/** For each dipole, its partners. They are counted before any is qualified, so that a refusal is quick. */
function choosePairs(
  scene: Scene,
  geometry: ExactDipoles,
  options: QualifyOptions,
  { limits, budget }: GeometryContext,
): Int32Array[] {
  const { pairs = 'all' } = options;
  const size = scene.dipoles.length;
  const partners = partnersIn(scene, geometry, options, budget);
  let count = 0;
  return scene.dipoles.map((_, dipole) => {
    budget.demand('choosing pairs');
    const row = partners(dipole);
    count += row.length;
    if (count <= limits.maxConstraints) return row;
    const found = pairs === 'all' ? formatCount((size * (size - 1)) / 2) : `at least ${formatCount(count)}`;
    const what = `With pairs=${pairs}, these ${formatCount(size)} objects make ${found} pairs`;
    throw tooLarge(limits, 'maxConstraints', what, FEWER_PAIRS[pairs]);
  });
}

function doubtFor({ kind, crs }: Scene, geometry: ExactDipoles, options: QualifyOptions): DoubtOf {
  const { tolerance = 0, angleTolerance = 0 } = options;
  if (tolerance === 0 && angleTolerance === 0) return (a, b) => CERTAIN[geometry.relation(a, b)];
  const frame = new Frame(geometry.points, crs, tolerance);
  if (kind === 'poses') return poseDoubt(geometry, frame, crs, tolerance, angleTolerance);
  return kind === 'intervals' ? intervalDoubt(geometry, frame) : dipoleDoubt(geometry, frame);
}

function noRelation(geometry: ExactDipoles, a: number, b: number, calculus: DipoleCalculus): Problem {
  const [first, second] = [geometry.dipoles[a], geometry.dipoles[b]];
  const message = `${describeUncovered(geometry, a, b, calculus)}. Use calculus=${FINE_ID}, which covers every pair.`;
  const errors = [first, second].flatMap(({ place }) => (place ? [{ ...place, message }] : []));
  return new Problem('no-projection', message, errors.length > 0 ? errors : undefined);
}

/** Numbers the distinct sets of relations, and translates each doubt only once. */
class Palette {
  readonly sets = new Map<RelationSet, number>();
  private readonly byDoubt = new Map<Doubt, number>();

  constructor(private readonly calculus: DipoleCalculus) {}

  /** -1 if the calculus has no relation for it. */
  indexOf(doubt: Doubt): number {
    const known = this.byDoubt.get(doubt);
    if (known !== undefined) return known;
    const set = this.calculus.fromFine.image(relationsAllowed(doubt));
    if (set === 0n) return -1;
    const index = this.sets.get(set) ?? this.sets.size;
    this.sets.set(set, index);
    this.byDoubt.set(doubt, index);
    return index;
  }
}

/** The scene after snapping, for geometry that is kept rather than qualified. */
export function snapScene(scene: Scene, snap: number, context: GeometryContext): Scene {
  checkAmount('snap', snap);
  if (snap === 0) return scene;
  checkUnit(scene, ['snap'], context.warnings);
  return snapped(scene, snap, context);
}

/** The constraints are sorted by `from`, then `to`, and `from` comes before `to`. */
export function qualify(
  given: Scene,
  calculus: DipoleCalculus,
  options: QualifyOptions,
  context: GeometryContext,
): Qualified {
  checkOptions(given, calculus, options);
  checkUnit(
    given,
    DISTANCE_OPTIONS.filter((option) => options[option]),
    context.warnings,
  );
  warnOfLongSpans(given, context.warnings);
  const scene = options.snap ? snapped(given, options.snap, context) : given;
  const geometry = new ExactDipoles(scene.dipoles);
  const rows = choosePairs(scene, geometry, options, context);
  const count = rows.reduce((sum, row) => sum + row.length, 0);
  const [from, to, set] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  const doubtOf = doubtFor(scene, geometry, options);
  const palette = new Palette(calculus);
  let constraint = 0;
  for (const [a, row] of rows.entries()) {
    for (let at = 0; at < row.length; at++, constraint++) {
      if (constraint % 1024 === 0) context.budget.demand('qualifying pairs');
      from[constraint] = a;
      to[constraint] = row[at];
      set[constraint] = palette.indexOf(doubtOf(a, row[at]));
      if (set[constraint] < 0) throw noRelation(geometry, a, row[at], calculus);
    }
  }
  const size = scene.dipoles.length;
  if (count < (size * (size - 1)) / 2) {
    // The sets of unlisted pairs must stay out of the network's palette. Trying the exact relation first is only quicker.
    const unlisted = new Palette(calculus);
    const covered = (a: number, b: number): boolean =>
      calculus.fromFine.imageOf[geometry.relation(a, b)] >= 0 || unlisted.indexOf(doubtOf(a, b)) >= 0;
    warnOfUncoveredPair({ scene, geometry, calculus }, options.tolerance ?? 0, covered, context);
  }
  const nodes = scene.dipoles.map(({ id }) => id);
  return { network: { calculus, nodes, from, to, set, palette: [...palette.sets.keys()] }, dipoles: scene.dipoles };
}

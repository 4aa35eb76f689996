// Reads the pattern of a search for matches: a network, or a drawing, which is qualified to give one.

import { type Network, networkOf } from '../../algebra/network.ts';
import { isOutOfTime, Problem } from '../../base/problem.ts';
import { asDipoleCalculus } from '../../calculi/dipole-calculus.ts';
import { type ReadScene, readNetworksOrScene } from '../../formats/read-pattern.ts';
import type { Source } from '../../formats/source.ts';
import type { GeometryContext } from '../../geometry/checks.ts';
import { prepareScene } from '../../geometry/prepare.ts';
import { defaultCalculusId, qualify } from '../../geometry/qualify.ts';
import type { Scene } from '../../geometry/scene.ts';
import { splitWhereTheyMeet } from '../../geometry/split.ts';
import { warnOfGaps, warnOfSlightAngles, warnOfUnsplitLines } from '../../matching/drawing-hints.ts';
import { checkPatternSize } from '../../matching/matches.ts';
import { onlyNetwork } from '../one-network.ts';
import { type Context, startBudget } from '../operation.ts';
import { flagOption, type OptionValues, optionProblem } from '../option.ts';
import { qualify as qualifyOperation } from './qualify.ts';
import { sceneOptions } from './scene-options.ts';

/** The options that apply only where the pattern is geometry. */
export const drawingOptions = {
  pairs: qualifyOperation.options.pairs,
  distance: qualifyOperation.options.distance,
  split: flagOption('Cut the drawn lines where another crosses them or ends on them, as a street map does.'),
  ...sceneOptions,
};

type PatternOptions = OptionValues<typeof drawingOptions> & {
  calculus?: string;
  angleTolerance?: number;
  timeoutMs?: number;
};

type TimedContext = Context & GeometryContext;

export interface Pattern {
  network: Network;
  /** The network was qualified from geometry. */
  isDrawn?: boolean;
  /** The time that qualifying took. The search gets the rest of `timeoutMs`. */
  qualifyingMs?: number;
  /** Time ran out while qualifying. The network is then empty, and is not to be searched for. */
  isUnfinished?: boolean;
}

function refuseDrawingOptions(options: Record<string, unknown>): void {
  const given = Object.keys(drawingOptions).find((name) => options[name] !== undefined);
  if (given === undefined) return;
  const cure = 'Leave it out, or send geometry without constraints.';
  throw optionProblem(given, `is for a pattern that is geometry, and this one is a network. ${cure}`);
}

function checkNotEmpty({ dipoles }: Pick<Scene, 'dipoles'>, cause: string): void {
  if (dipoles.length === 0) throw new Problem('invalid-input', cause);
}

/** Lines are snapped before they are split, because snapping is what puts an end onto another line. */
function snappedAndSplit(scene: Scene, { snap, unit }: PatternOptions, context: GeometryContext): Scene {
  if (scene.kind !== 'dipoles') throw optionProblem('split', `cuts lines, and these are ${scene.kind}. Leave it out.`);
  const snapped = prepareScene(scene, { snap, unit }, context);
  return { ...snapped, dipoles: splitWhereTheyMeet(snapped.dipoles, context) };
}

function qualifyDrawing({ scene, calculus }: ReadScene, options: PatternOptions, context: TimedContext): Network {
  // The tolerance of a search is for the map, so it is kept from `qualify`, which has an option of that name.
  const { split, angleTolerance, ...qualifying } = options;
  checkNotEmpty(scene, 'The pattern has no lines, poses or intervals. Draw at least one.');
  checkPatternSize(scene.dipoles.length, context.limits);
  const { network, dipoles } = qualify(
    split ? snappedAndSplit(scene, options, context) : scene,
    asDipoleCalculus(calculus ?? context.catalog.get(defaultCalculusId(scene.kind))),
    split ? { ...qualifying, snap: 0 } : qualifying,
    context,
  );
  const unit = 'A pattern is planar unless it says otherwise, so for metres on longitude and latitude give crs=lonlat.';
  checkNotEmpty({ dipoles }, `Snapping left nothing of the pattern. Lower snap. ${unit}`);
  if (scene.kind !== 'dipoles') return network;
  if (options.snap === undefined) warnOfGaps({ ...scene, dipoles }, options.unit, context);
  if (split === undefined) warnOfUnsplitLines(dipoles, context);
  if (angleTolerance) warnOfSlightAngles({ ...scene, dipoles }, network, angleTolerance, context);
  return network;
}

/** Running out of time gives an incomplete list here, as it does in the search. */
function drawnPattern(drawing: ReadScene, options: PatternOptions, context: Context): Pattern {
  const budget = startBudget(options, context);
  try {
    const network = qualifyDrawing(drawing, options, { ...context, budget });
    return { network, isDrawn: true, qualifyingMs: budget.elapsedMs() };
  } catch (error) {
    if (!isOutOfTime(error)) throw error;
    return { network: networkOf(drawing.calculus ?? context.catalog.fine, [], []), isDrawn: true, isUnfinished: true };
  }
}

export function readPattern(source: Source, options: PatternOptions, context: Context): Pattern {
  const read = readNetworksOrScene(source, { ...options, planarByDefault: true }, context);
  if (!Array.isArray(read)) return drawnPattern(read, options, context);
  refuseDrawingOptions(options);
  return { network: onlyNetwork(read) };
}

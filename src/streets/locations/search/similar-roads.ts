// Improves the model of a road that is not on the map, by taking the map as a sample of what roads are like. The generic
// road knows nothing of right angles, or of this town's curves, so any route with such a corner would beat it.
//
// The track is cut into pieces of about one corner each. A piece is followed from seeds all over the map, and their mean
// likelihood is how well a road of this kind of town predicts it. What then speaks for a route is that all the pieces
// fit in a row.
import { Beam } from '../filter/beam.ts';
import type { Hypotheses } from '../filter/hypotheses.ts';
import type { Setting } from '../setting.ts';
import { NEW_GROUND } from '../track/retracing.ts';
import type { Step } from '../track/steps.ts';
import { gridTownFor } from './grid-town.ts';
import { plant, spreadSeeds } from './seeds.ts';

/** With this many seeds, some tens fit a common corner. */
const SEEDS = 400;
/** The seeds take this many steps before a piece, to settle their headings. */
const LEAD_IN = 2;
/** A piece ends at the first straight place after it has turned by this many radians, and within these many steps. */
const PIECE = { turn: 0.5, leastSteps: 4, mostSteps: 16 };
const STRAIGHT = 0.12;
/** Only the last steps, and the last on new ground, are treated: they decide the place. For a car this is 2 km. */
const MAX_STEPS = 130;
/** A seed that has lost this much log likelihood adds nothing to the mean. */
const FLOOR = -4;

/** The chance that a track's first piece is in a grid, and that a piece is in another kind of town than the one before. */
const GRID = { share: 0.3, change: 0.15, seeds: 150 };

/** The first and the last sample of a piece of the track. */
type Piece = [from: number, to: number];

/** Raises the `genericLikelihood` of the steps where the roads of the map or of a grid predict them better. */
export function learnFromMap(setting: Setting, steps: Step[]): Step[] {
  const pieces = cutIntoPieces(steps);
  const onMap = meanRatios(setting, steps, pieces, SEEDS);
  const inGrid = meanRatios({ ...setting, links: gridTownFor(setting.links) }, steps, pieces, GRID.seeds);
  let gridShare = GRID.share;
  for (const [index, [from, to]] of pieces.entries()) {
    const ratio = gridShare * inGrid[index] + (1 - gridShare) * Math.max(1, onMap[index]);
    spreadGain(steps.slice(from + 1, to + 1), Math.log(ratio));
    gridShare = GRID.change + (1 - 2 * GRID.change) * ((gridShare * inGrid[index]) / ratio);
  }
  return steps;
}

/** Most of a piece's gain comes from its turns. */
function spreadGain(piece: readonly Step[], gain: number): void {
  const share = ({ turn }: Step): number => Math.abs(turn) + STRAIGHT;
  const total = piece.reduce((sum, step) => sum + share(step), 0);
  for (const step of piece) step.genericLikelihood += (gain * share(step)) / total;
}

function isNew({ retraces }: Step): boolean {
  return retraces === NEW_GROUND;
}

function cutIntoPieces(steps: readonly Step[]): Piece[] {
  const pieces: Piece[] = [];
  const last = steps.length - 1;
  let from = last;
  for (let count = 0; from > 0 && count < MAX_STEPS; from--) if (isNew(steps[from])) count++;
  let turned = 0;
  for (let to = from + 1; to <= last; to++) {
    turned += Math.abs(steps[to].turn);
    const isStraight = Math.abs(steps[to].turn) < STRAIGHT;
    const isComplete = turned > PIECE.turn && to - from >= PIECE.leastSteps && isStraight;
    if (!isComplete && to - from < PIECE.mostSteps && to < last) continue;
    if (to > last - MAX_STEPS || steps.slice(from + 1, to + 1).some(isNew)) pieces.push([from, to]);
    [from, turned] = [to, 0];
  }
  return pieces;
}

/** How many times better than the generic road the roads of a map predict each piece. */
function meanRatios(setting: Setting, steps: readonly Step[], pieces: readonly Piece[], seeds: number): number[] {
  const beam = new Beam(setting, { allowsMishaps: false });
  return pieces.map(([from, to]) => {
    // Seeds cannot start in a corner, since they take their headings from their arcs.
    let start = from;
    while (start > Math.max(0, from - LEAD_IN) && Math.abs(steps[start - 1].turn) < STRAIGHT) start--;
    const origin = { score: 0, entry: start, trail: -1 };
    beam.hypotheses.clear();
    for (const seed of spreadSeeds(setting.links, steps[start].heading, seeds)) {
      plant(setting, seed, steps[start], origin, beam.hypotheses);
    }
    for (let sample = start + 1; sample <= from; sample++) beam.advance(steps[sample], FLOOR);
    const before = trimmedSum(beam.hypotheses);
    for (let sample = from + 1; sample <= to; sample++) beam.advance(steps[sample], FLOOR);
    return before > 0 ? trimmedSum(beam.hypotheses) / before : 0;
  });
}

/** The summed likelihood, with the best counted as the second best, since that may be the true route itself. */
function trimmedSum(hypotheses: Hypotheses): number {
  let [sum, best, second] = [0, 0, 0];
  for (let row = 0; row < hypotheses.count; row++) {
    const likelihood = Math.exp(hypotheses.score(row));
    sum += Math.min(likelihood, best);
    second = Math.max(second, Math.min(likelihood, best));
    best = Math.max(best, likelihood);
  }
  return sum + second;
}

// People differ in how well they keep lengths and angles, and in how many side streets they leave out. A hypothesis
// learns these habits from the part of the sketch that it has matched, so one model serves a tracing and a rough sketch.
import type { Style } from './styles.ts';

export interface Habits {
  /** The weighted sums of squared errors along and across the lines, and how many errors each holds. */
  readonly along: number;
  readonly alongCount: number;
  readonly across: number;
  readonly acrossCount: number;
  /** The side streets that were left out, and those that were drawn. */
  readonly omitted: number;
  readonly drawn: number;
}

/** The belief before any line is seen counts as this many side streets that were drawn, and as many that were left out. */
const PRIOR_SIDE_STREETS = 2;
/** Even a tracing is this far off, as the corners of a sketch and of a map are not found at just the same points. */
const MIN_SPREAD = 0.04;

/** The habits before any line is seen. */
export function priorHabits({ along, across, certainty }: Style): Habits {
  return {
    along: certainty * along ** 2,
    alongCount: certainty,
    across: certainty * across ** 2,
    acrossCount: certainty,
    omitted: 0,
    drawn: 0,
  };
}

export function varianceAlong({ along, alongCount }: Habits): number {
  return along / alongCount + MIN_SPREAD ** 2;
}

export function varianceAcross({ across, acrossCount }: Habits): number {
  return across / acrossCount + MIN_SPREAD ** 2;
}

/** Adds the squared errors of one line, where it shows them, and the side streets that it left out and drew. */
export function learn(
  habits: Habits,
  along: number | undefined,
  across: number | undefined,
  omitted: number,
  drawn: number,
): Habits {
  return {
    along: habits.along + (along ?? 0),
    alongCount: habits.alongCount + (along === undefined ? 0 : 1),
    across: habits.across + (across ?? 0),
    acrossCount: habits.acrossCount + (across === undefined ? 0 : 1),
    omitted: habits.omitted + omitted,
    drawn: habits.drawn + drawn,
  };
}

/** The share of side streets that the person leaves out. Before any is seen, it is taken to be a half. */
function omissionRate(omitted: number, drawn: number): number {
  return (omitted + PRIOR_SIDE_STREETS) / (omitted + drawn + 2 * PRIOR_SIDE_STREETS);
}

/** The cost of each side street that a line leaves out. Each makes the next likelier, which the half allows for. */
export function omissionCost(habits: Habits): number {
  return -Math.log(omissionRate(habits.omitted + 0.5, habits.drawn));
}

/** The gain of drawing one more side street, against an even chance. */
export function drawingGain(habits: Habits): number {
  return Math.log(2 * (1 - omissionRate(habits.omitted, habits.drawn)));
}

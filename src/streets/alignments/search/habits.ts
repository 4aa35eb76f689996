// People differ in how well they keep lengths and angles, and in how many side streets they leave out. A hypothesis
// learns these habits from the part of the sketch that it has matched, so one model serves a tracing and a rough sketch.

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

/** The belief before any line is seen counts as this many errors. */
const PRIOR_COUNT = 3;
/** Even a tracing is this far off, as the corners of a sketch and of a map are not found at just the same points. */
const MIN_SPREAD = 0.04;

/** The habits before any line is seen, given the relative errors that are expected along and across a line. */
export function priorHabits(along: number, across: number): Habits {
  return {
    along: PRIOR_COUNT * along ** 2,
    alongCount: PRIOR_COUNT,
    across: PRIOR_COUNT * across ** 2,
    acrossCount: PRIOR_COUNT,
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

const logFactorials = [0];

function logFactorial(n: number): number {
  while (logFactorials.length <= n) {
    logFactorials.push(logFactorials[logFactorials.length - 1] + Math.log(logFactorials.length));
  }
  return logFactorials[n];
}

/** The log-probability of one series of choices, where the rate of omission has the prior Beta(2, 2). */
function logProbability(omitted: number, drawn: number): number {
  return logFactorial(omitted + 1) + logFactorial(drawn + 1) - logFactorial(omitted + drawn + 3);
}

/** The cost of leaving out and drawing so many more side streets. A drawn one is set against an even chance. */
export function omissionCost(habits: Habits, omitted: number, drawn: number): number {
  const before = logProbability(habits.omitted, habits.drawn);
  return before - logProbability(habits.omitted + omitted, habits.drawn + drawn) - drawn * Math.LN2;
}

// Chooses the samples from which to search the whole map.
import type { Step } from '../track/steps.ts';

/** The worth of a turn fades by this factor with each step that the seeds must take to reach it. */
const FADING = 0.88;
const LOOKAHEAD = 24;
/** An anchor this many steps from another would fail for the same reason, such as a street that the map lacks. */
const MIN_SEPARATION = 12;

/** The best anchors among the steps `from` up to `to`, best first: straight places with sharp turns just ahead. */
export function chooseAnchors(steps: readonly Step[], from: number, to: number, count: number): number[] {
  const candidates = steps.slice(from, Math.min(to, steps.length - 1)).map((_, index) => from + index);
  const worths = candidates.map((index) => worth(steps, index));
  const anchors: number[] = [];
  for (const candidate of candidates.sort((a, b) => worths[b - from] - worths[a - from])) {
    if (anchors.length < count && anchors.every((anchor) => Math.abs(anchor - candidate) >= MIN_SEPARATION)) {
      anchors.push(candidate);
    }
  }
  return anchors;
}

function worth(steps: readonly Step[], anchor: number): number {
  const ahead = steps.slice(anchor + 2, anchor + LOOKAHEAD);
  // A vehicle can turn round anywhere, so that tells nothing, and it costs the true seed much of its score.
  const worthOf = ({ turn, turnsRound }: Step): number => (turnsRound ? -0.5 : Math.min(Math.abs(turn), 1));
  const turns = ahead.reduce((sum, step, index) => sum + worthOf(step) * FADING ** index, 0);
  // A seed takes its heading from its arc, which is only sound where the track is straight.
  const bend = Math.abs(steps[anchor].turn) + Math.abs(steps[anchor + 1].turn) / 2;
  return Math.max(turns, 0.01) / (1 + 4 * bend);
}

// The guesses at the scale of a track whose unit is unknown.

import { wrapAngle } from './angles.ts';
import { diagonal, LEAST_SPAN } from './extent.ts';
import type { Links } from './links.ts';
import type { Sample } from './track/samples.ts';
import type { Track } from './types.ts';

/** Each guess is this many times the one before. The filter finds the scale between two guesses. */
const RATIO = 1.3;
/** A track spans this many steps: for a car, from 100 m to 30 km. */
const SPAN = { least: LEAST_SPAN, most: 2000 };
/** A track may reach beyond the map. */
const MAX_SHARE_OF_MAP = 1.3;
/** In a town a track turns by about this many radians in a step, which is a right angle every 200 m. */
const USUAL_TURN = 0.12;
const STEPS_JUDGED = 300;

/** Factors from the track's unit to the map's. */
export function scaleGuesses({ graph, stepLength }: Links, track: Track): number[] {
  const widest = Math.min(SPAN.most * stepLength, MAX_SHARE_OF_MAP * diagonal(graph));
  const spans = [Math.min(SPAN.least * stepLength, widest / RATIO ** 2)];
  while (spans[spans.length - 1] * RATIO < widest) spans.push(spans[spans.length - 1] * RATIO);
  const extent = diagonal(track);
  return spans.map((span) => span / extent);
}

/** How unlike a drive in a town a track looks at one scale. The guesses are tried in this order, which saves time. */
export function oddness(samples: readonly Sample[]): number {
  const recent = samples.slice(-STEPS_JUDGED);
  const headings = recent.slice(1).map(({ x, y }, index) => Math.atan2(y - recent[index].y, x - recent[index].x));
  const turns = headings.slice(1).map((heading, index) => Math.abs(wrapAngle(heading - headings[index])));
  // One usual turn is added, so that a straight track has a logarithm too.
  const meanTurn = turns.reduce((sum, turn) => sum + turn, USUAL_TURN) / (turns.length + 1);
  return Math.abs(Math.log(meanTurn / USUAL_TURN));
}

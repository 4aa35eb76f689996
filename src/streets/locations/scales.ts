// The guesses at the scale of a track whose unit is unknown.
import { diagonal } from './extent.ts';
import type { Links } from './links.ts';
import type { Track } from './types.ts';

/** Each guess is this many times the one before. The filter finds the scale between two guesses. */
const RATIO = 1.3;
/** A track spans this many steps: for a car, from 100 m, below which nothing can be told, to 30 km. */
const SPAN = { least: 7, usual: 35, most: 2000 };
/** A track may reach beyond the map. */
const MAX_SHARE_OF_MAP = 1.3;

/** Factors from the track's unit to the map's, the likeliest first. */
export function scaleGuesses({ graph, stepLength }: Links, track: Track): number[] {
  const widest = Math.min(SPAN.most * stepLength, MAX_SHARE_OF_MAP * diagonal(graph));
  const spans = [Math.min(SPAN.least * stepLength, widest / RATIO ** 2)];
  while (spans[spans.length - 1] * RATIO < widest) spans.push(spans[spans.length - 1] * RATIO);
  const extent = diagonal(track);
  const oddness = (span: number): number => Math.abs(Math.log(span / (SPAN.usual * stepLength)));
  return spans.sort((a, b) => oddness(a) - oddness(b)).map((span) => span / extent);
}

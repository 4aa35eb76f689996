// Groups the hypotheses at the end of a track into distinct places, and gives each its probability.
import { DEGREE, wrapAngle } from './angles.ts';
import { type Hypothesis, OFF_STREET } from './filter/hypotheses.ts';
import { STARTS_ELSEWHERE } from './search/follow.ts';
import type { Reading } from './search/reading.ts';
import type { TrackSearch } from './search/track-search.ts';
import type { Visit } from './search/trails.ts';

/** Hypotheses that are less likely than this are not worth grouping. */
const NEGLIGIBLE = 1e-9;
/** A place with many middling hypotheses may outweigh one with a single better one, so some more are formed. */
const SPARE_PLACES = 8;
/** In this share of drives the filter underrates its error by this factor, as when the scale drifts steadily. */
const UNDERRATED = { share: 0.15, factor: 2 };
const SAME_WAY = 10 * DEGREE;

/** A hypothesis at the track's last sample, and where it comes from. */
interface End {
  readonly hypothesis: Hypothesis;
  readonly reading: Reading;
  readonly search: TrackSearch;
  /** Its share of the probability. */
  readonly weight: number;
}

/** A place is represented by its likeliest hypothesis. */
export interface Place extends End {
  /** The probability that its routes are the true ones, if the model of noise is right. */
  readonly weight: number;
  /** The probability that the track also ends within the radius, which is less after a long stretch with no turn. */
  readonly probability: number;
  /** The track's last point in the plane, and the angle by which the track is turned there. */
  readonly x: number;
  readonly y: number;
  readonly turn: number;
}

export interface Ranking {
  readonly places: readonly Place[];
  /** The probability that the track ends on or beside the map at all. */
  readonly onMap: number;
  /** The probability that no part of it lies on the map. */
  readonly neverOnMap: number;
}

/** Places lie more than `radius` apart. */
export function rankPlaces(searches: readonly TrackSearch[], radius: number, limit: number): Ranking {
  const { ends, ...shares } = weighEnds(searches);
  const places: Place[] = [];
  let rest = ends.filter(({ weight }) => weight > NEGLIGIBLE).sort((a, b) => b.weight - a.weight);
  while (rest.length > 0 && places.length < limit + SPARE_PLACES) {
    const [first] = rest;
    const { hypothesis, reading, search } = first;
    const pose = meanPose(rest.filter((end) => isWithin(radius, end.hypothesis.pose, hypothesis.pose)));
    const isMember = (end: End): boolean => end === first || isWithin(radius, end.hypothesis.pose, pose);
    const members = rest.filter(isMember);
    const weight = sum(members.map((end) => end.weight));
    const probability = sum(members.map((end) => end.weight * chanceWithin(end.hypothesis, radius)));
    // The mean may have moved into a place that is already there.
    if (!places.some((place) => isWithin(radius, place, pose)))
      places.push({ hypothesis, reading, search, weight, probability, ...pose });
    rest = rest.filter((end) => !isMember(end));
  }
  places.sort((a, b) => b.probability - a.probability);
  return { places: places.slice(0, limit), ...shares };
}

export function visitsOf({ hypothesis, reading }: Place): Visit[] {
  return reading.outcome?.trails.visits(hypothesis.trail) ?? [];
}

/** Whether the whole track, from its start, runs along mapped streets to this place. */
export function explainsWholeTrack(place: Place): boolean {
  return visitsOf(place).every(({ sample, arc }, index) => sample === index && arc !== OFF_STREET);
}

/** Beforehand each guess of the scale is as likely as any other, and so is each level of noise that has been tried. */
function weighEnds(searches: readonly TrackSearch[]): { ends: End[] } & Omit<Ranking, 'places'> {
  const results = searches.flatMap((search) => {
    const tried = search.readings.flatMap((reading) => (reading.outcome ? [{ reading, ...reading.outcome }] : []));
    return tried.map((result) => ({ ...result, search, prior: 1 / tried.length }));
  });
  // The scores are taken relative to the highest, since those of a long track would overflow.
  const top = Math.max(0, ...results.flatMap(({ elsewhere, ends }) => [elsewhere, ends[0]?.score ?? 0]));
  const odds = (score: number, prior: number): number => prior * Math.exp(score - top);
  const ends = results.flatMap(({ ends, reading, search, prior }) =>
    ends.map((hypothesis) => ({ hypothesis, reading, search, weight: odds(hypothesis.score, prior) })),
  );
  const onMap =
    sum(ends.map(({ weight }) => weight)) + sum(results.map(({ unlisted, prior }) => odds(unlisted, prior)));
  const untried = searches.filter(({ readings }) => !readings[0].outcome).length;
  const offMap = odds(STARTS_ELSEWHERE, untried) + sum(results.map(({ elsewhere, prior }) => odds(elsewhere, prior)));
  const total = onMap + offMap;
  return {
    ends: ends.map((end) => ({ ...end, weight: end.weight / total })),
    onMap: onMap / total,
    neverOnMap: odds(STARTS_ELSEWHERE, searches.length) / total,
  };
}

/** The mean of the hypotheses that head the way of the first. Those that head another way are on another street. */
function meanPose(members: readonly End[]): Pick<Place, 'x' | 'y' | 'turn'> {
  const turnOf = ({ hypothesis: { pose } }: End): number => Math.atan2(pose.b, pose.a);
  const alike = members.filter((end) => Math.abs(wrapAngle(turnOf(end) - turnOf(members[0]))) < SAME_WAY);
  const total = sum(alike.map(({ weight }) => weight));
  const [x, y, a, b] = (['x', 'y', 'a', 'b'] as const).map((name) =>
    sum(alike.map(({ hypothesis, weight }) => (hypothesis.pose[name] * weight) / total)),
  );
  return { x, y, turn: Math.atan2(b, a) };
}

/** The chance that the vehicle is within the radius of where the filter has it, by Pólya's approximation. */
function chanceWithin({ pose }: Hypothesis, radius: number): number {
  const chance = (variance: number): number => Math.sqrt(1 - Math.exp((-2 * radius ** 2) / (Math.PI * variance)));
  const variance = pose.xx + pose.yy;
  return (1 - UNDERRATED.share) * chance(variance) + UNDERRATED.share * chance(UNDERRATED.factor ** 2 * variance);
}

function isWithin(radius: number, a: Pick<Place, 'x' | 'y'>, b: Pick<Place, 'x' | 'y'>): boolean {
  return (a.x - b.x) ** 2 + (a.y - b.y) ** 2 <= radius ** 2;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

// Groups the hypotheses at the end of a track into distinct places, and gives each its probability.
import { type Hypothesis, OFF_STREET } from './filter/hypotheses.ts';
import { STARTS_ELSEWHERE } from './search/follow.ts';
import type { Reading } from './search/reading.ts';
import type { TrackSearch } from './search/track-search.ts';
import type { Visit } from './search/trails.ts';

/** Hypotheses that are less likely than this are not worth grouping. */
const NEGLIGIBLE = 1e-9;
/** A place with many middling hypotheses may outweigh one with a single better one, so some more are formed. */
const SPARE_PLACES = 8;

/** A hypothesis at the track's last sample, and where it comes from. */
interface End {
  readonly hypothesis: Hypothesis;
  readonly reading: Reading;
  readonly search: TrackSearch;
  /** Its share of the probability. */
  readonly weight: number;
}

/** A place is represented by its likeliest hypothesis. */
export interface Place extends Omit<End, 'weight'> {
  /** The probability that the track ends here, if the model of noise is right. */
  readonly probability: number;
}

export interface Ranking {
  readonly places: readonly Place[];
  /** The probability that the track ends on or beside the map at all. */
  readonly onMap: number;
}

/** Places lie more than `radius` apart. */
export function rankPlaces(searches: readonly TrackSearch[], radius: number, limit: number): Ranking {
  const ends = weighEnds(searches);
  const places: Place[] = [];
  let rest = ends.filter(({ weight }) => weight > NEGLIGIBLE).sort((a, b) => b.weight - a.weight);
  while (rest.length > 0 && places.length < limit + SPARE_PLACES) {
    const [{ hypothesis, reading, search }] = rest;
    const isNear = ({ hypothesis: { pose } }: End): boolean =>
      (pose.x - hypothesis.pose.x) ** 2 + (pose.y - hypothesis.pose.y) ** 2 <= radius ** 2;
    const probability = sum(rest.filter(isNear).map((end) => end.weight * chanceWithin(end.hypothesis, radius)));
    places.push({ hypothesis, reading, search, probability });
    rest = rest.filter((end) => !isNear(end));
  }
  places.sort((a, b) => b.probability - a.probability);
  return { places: places.slice(0, limit), onMap: sum(ends.map(({ weight }) => weight)) };
}

export function visitsOf({ hypothesis, reading }: Place): Visit[] {
  return reading.outcome?.trails.visits(hypothesis.trail) ?? [];
}

/** Whether the whole track, from its start, runs along mapped streets to this place. */
export function explainsWholeTrack(place: Place): boolean {
  return visitsOf(place).every(({ sample, arc }, index) => sample === index && arc !== OFF_STREET);
}

/** Beforehand each guess of the scale is as likely as any other, and so is each level of noise that has been tried. */
function weighEnds(searches: readonly TrackSearch[]): End[] {
  const results = searches.flatMap((search) => {
    const tried = search.readings.flatMap((reading) => (reading.outcome ? [{ reading, ...reading.outcome }] : []));
    return tried.map((result) => ({ ...result, search, prior: 1 / tried.length }));
  });
  const top = Math.max(0, ...results.flatMap(({ elsewhere, ends }) => [elsewhere, ends[0]?.score ?? 0]));
  const untried = searches.filter(({ readings }) => !readings[0].outcome).length;
  const scoresOf = (result: (typeof results)[0]): number[] => [
    result.elsewhere,
    ...result.ends.map((end) => end.score),
  ];
  const total =
    untried * Math.exp(STARTS_ELSEWHERE - top) +
    sum(results.map((result) => result.prior * sum(scoresOf(result).map((score) => Math.exp(score - top)))));
  return results.flatMap(({ ends, reading, search, prior }) =>
    ends.map((hypothesis) => ({
      hypothesis,
      reading,
      search,
      weight: (prior * Math.exp(hypothesis.score - top)) / total,
    })),
  );
}

/** The chance that the vehicle is within the radius of where the filter has it, by Pólya's approximation. */
function chanceWithin({ pose }: Hypothesis, radius: number): number {
  return Math.sqrt(1 - Math.exp((-2 * radius ** 2) / (Math.PI * (pose.xx + pose.yy))));
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

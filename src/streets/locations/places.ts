// Groups the hypotheses at the end of a track into distinct places, and gives each its probability.
import type { Hypothesis } from './filter/hypotheses.ts';
import type { Outcome } from './search/follow.ts';
import type { TrackSearch } from './search/track-search.ts';

/** Hypotheses that are less likely than this are not worth grouping. */
const NEGLIGIBLE = 1e-9;

export interface Place {
  readonly confidence: number;
  /** The likeliest hypothesis of the place, and the search that it comes from. */
  readonly end: Hypothesis;
  readonly search: TrackSearch;
  readonly outcome: Outcome;
}

export interface Ranking {
  readonly places: readonly Place[];
  /** The probability that the track ends on or beside the map at all. */
  readonly onMap: number;
}

/** Each search is taken to be as likely as any other beforehand. Places lie more than `radius` apart. */
export function rankPlaces(searches: readonly TrackSearch[], radius: number, limit: number): Ranking {
  const finished = searches.flatMap((search) => search.readings.flatMap(({ outcome }) => (outcome ? [{ search, outcome }] : [])));
  const top = finished.reduce(
    (most, { outcome }) => Math.max(most, outcome.elsewhere, outcome.ends[0]?.score ?? most),
    0,
  );
  const weightOf = (score: number): number => Math.exp(score - top);
  const ends = finished.flatMap((each) =>
    each.outcome.ends.map((end) => ({ ...each, end, weight: weightOf(end.score) })),
  );
  const onMap = ends.reduce((sum, { weight }) => sum + weight, 0);
  const total = finished.reduce((sum, { outcome }) => sum + weightOf(outcome.elsewhere), onMap);

  const places: Place[] = [];
  let rest = ends.filter(({ weight }) => weight > NEGLIGIBLE * total).sort((a, b) => b.weight - a.weight);
  // A place with many middling hypotheses may outweigh one with a single better one, so some more are formed.
  while (rest.length > 0 && places.length < limit + 8) {
    const [{ weight: _, ...first }] = rest;
    const isNear = ({ end: { pose } }: (typeof rest)[0]): boolean =>
      Math.hypot(pose.x - first.end.pose.x, pose.y - first.end.pose.y) <= radius;
    const weight = rest.filter(isNear).reduce((sum, each) => sum + each.weight * chanceWithin(each.end, radius), 0);
    places.push({ ...first, confidence: weight / total });
    rest = rest.filter((each) => !isNear(each));
  }
  return {
    places: places.sort((a, b) => b.confidence - a.confidence).slice(0, limit),
    onMap: total > 0 ? onMap / total : 0,
  };
}

/** The chance that the vehicle is within the radius of where the filter has it, by Pólya's approximation. */
function chanceWithin({ pose }: Hypothesis, radius: number): number {
  return Math.sqrt(1 - Math.exp((-2 * radius ** 2) / (Math.PI * (pose.xx + pose.yy))));
}

// Finds where on a map a track of odometry ended, with no starting point.
//
// The track is reduced to steps of about 15 m (track/). A hypothesis is a place on a street with a Kalman filter for how
// the track lies on the map (filter/). Seeds all over the map, at telling turns, are followed back to the track's start,
// and those that last are followed to its end (search/). Each is scored by how much better it predicts the track than a
// road that is not on the map, so the scores give the probability of each place, and of none.
import type { Budget } from '../../base/budget.ts';
import { isOutOfTime, Problem } from '../../base/problem.ts';
import type { StreetGraph } from '../graph/street-graph.ts';
import { diagonal } from './extent.ts';
import { type Links, linksOf } from './links.ts';
import { explainsWholeTrack, type Place, type Ranking, rankPlaces, visitsOf } from './places.ts';
import { routeOf } from './route.ts';
import { oddness, scaleGuesses } from './scales.ts';
import { seedCount } from './search/seeds.ts';
import { MAX_ANCHORS, TrackSearch } from './search/track-search.ts';
import type { Setting } from './setting.ts';
import { finalHeading } from './track/facing.ts';
import { removeJumps } from './track/jumps.ts';
import { type Noise, withUnknownScale } from './track/noise.ts';
import { sampleTrack } from './track/samples.ts';
import type { Location, LocationOptions, Locations, Track } from './types.ts';
import { confidenceOf, statusOf } from './verdict.ts';

/** Places are distinct if they are this many metres apart, or on a small map this many steps. */
const PLACE_RADIUS = { metres: 30, steps: 3 };
/** A place this probable needs no second opinion from another level of noise or another scale. */
const BEYOND_DOUBT = 0.9995;
/** A place this probable needs no more anchors. */
const STANDS_OUT = 0.985;
/** If routes for the whole track are this probable together, more anchors would only find them again. */
const EXPLAINED = 0.6;
/** Where the scale is unknown, only the scales of the best few places get all levels of noise, and the later anchors. */
const FINALISTS = 3;
const ROUNDS_FOR_ALL_SCALES = 2;
/** The routes of the other candidates are cut to this many steps, 30 km for a car, which bounds the reply. */
const MAX_RUNNER_UP_VISITS = 2000;
/** For a car this is 750,000 km of streets. A map with more is most likely in the wrong unit. */
const MAX_SEEDS = 50_000_000;

type Rank = (limit: number, among?: readonly TrackSearch[]) => Ranking;

export function locate(graph: StreetGraph, track: Track, options: LocationOptions, budget: Budget): Locations {
  if (graph.edgeCount === 0) return { status: 'none', locations: [] };
  const prepared = unlessOutOfTime(() => prepare(graph, track, options, budget));
  if (!prepared) return { status: 'unknown', locations: [] };
  const { links, searches } = prepared;
  // The vehicle has hardly moved, so it could be anywhere.
  if (searches.length === 0) return { status: 'ambiguous', locations: [] };

  const radius = Math.min(PLACE_RADIUS.metres, PLACE_RADIUS.steps * links.stepLength);
  const rank: Rank = (limit, among = searches) => rankPlaces(among, radius, limit);
  const finished = unlessOutOfTime(() => {
    searchUntilClear(searches, rank);
    completeRoute(rank(1));
    return true;
  });
  const ranking = rank(options.limit);
  const status = finished ? statusOf(ranking) : 'unknown';
  return {
    status,
    locations: status === 'none' ? [] : ranking.places.map((place, index) => describe(place, index, track)),
  };
}

function unlessOutOfTime<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (isOutOfTime(error)) return undefined;
    throw error;
  }
}

/** There is a search for each guess of the scale. */
function prepare(
  graph: StreetGraph,
  track: Track,
  options: LocationOptions,
  budget: Budget,
): { links: Links; searches: TrackSearch[] } {
  const knowsScale = options.scale !== 'unknown';
  const clean = removeJumps(track, budget);
  const links = linksOf(graph, knowsScale ? diagonal(clean) : 0, budget);
  refuseEndlessMap(links);
  const settingFor = (noise: Noise): Setting => ({
    links,
    noise: knowsScale ? noise : withUnknownScale(noise),
    knowsNorth: options.heading === 'known',
    budget,
  });
  const searches = (knowsScale ? [1] : scaleGuesses(links, clean)).map(
    (scale) => new TrackSearch(settingFor, scale, sampleTrack(clean, scale, links.stepLength, budget)),
  );
  searches.sort((a, b) => oddness(a.samples) - oddness(b.samples));
  return { links, searches: searches.filter(({ samples }) => samples.length > 1) };
}

function refuseEndlessMap(links: Links): void {
  if (seedCount(links) <= MAX_SEEDS) return;
  const cause = `The map's lines are ${Math.round(links.totalLength / 2000)} km long in all, which is too much to search.`;
  throw new Problem('too-large', `${cause} Check the map's reference system, or choose a part of it with bbox.`);
}

function searchUntilClear(searches: readonly TrackSearch[], rank: Rank): void {
  let finalists = searches;
  for (let round = 0; round < MAX_ANCHORS; round++) {
    for (const search of round < ROUNDS_FOR_ALL_SCALES ? searches : finalists) {
      search.tryNextAnchor();
      // Ranking one search is quick, and the others can only lower its best place.
      if (isBeyondDoubt(rank(1, [search])) && isBeyondDoubt(rank(1))) return;
    }
    if (searches.length > 1) finalists = [...new Set(rank(FINALISTS).places.map(({ search }) => search))];
    for (const search of finalists) search.tryAllNoiseLevels();
    const ranking = rank(1);
    if (standsOut(ranking)) return;
    if (ranking.onMap >= EXPLAINED && explainsWholeTrack(ranking.places[0])) return;
  }
}

function isBeyondDoubt({ places }: Ranking): boolean {
  return places.length > 0 && places[0].weight >= BEYOND_DOUBT;
}

function standsOut({ places }: Ranking): boolean {
  return places.length > 0 && places[0].weight >= STANDS_OUT;
}

function completeRoute(ranking: Ranking): void {
  if (!standsOut(ranking)) return;
  const [first] = ranking.places;
  first.search.completeRoute(first.reading, visitsOf(first)[0].sample);
}

function describe(place: Place, rank: number, track: Track): Location {
  const { links } = place.reading.setting;
  const { graph } = links;
  const { x, y, turn } = place;
  const { arcs, path } = routeOf(links, visitsOf(place).slice(rank === 0 ? 0 : -MAX_RUNNER_UP_VISITS));
  const heading = finalHeading(track, links.stepLength / place.search.scale) + turn;
  return {
    confidence: confidenceOf(place),
    position: graph.toMap(x, y),
    theta: graph.thetaOnMap(x, y, heading),
    route: graph.idsOf(arcs),
    path: path.map((point) => graph.toMap(...point)),
  };
}

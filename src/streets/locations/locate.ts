// Finds where on a map a track of odometry ended.
import type { Budget } from '../../base/budget.ts';
import { Problem } from '../../base/problem.ts';
import type { EstimateStatus } from '../estimate.ts';
import type { StreetGraph } from '../graph/street-graph.ts';
import { type Links, linksOf } from './links.ts';
import { type Place, type Ranking, rankPlaces } from './places.ts';
import { routeOf } from './route.ts';
import { scaleGuesses } from './scales.ts';
import { MAX_ANCHORS, TrackSearch } from './search/track-search.ts';
import { finalHeading } from './track/facing.ts';
import { removeJumps } from './track/jumps.ts';
import { HIGH_NOISE, LOW_NOISE, USUAL_NOISE, withUnknownScale } from './track/noise.ts';
import { sampleTrack } from './track/samples.ts';
import type { Location, LocationOptions, Locations, Track } from './types.ts';

const LOCATED = 0.95;
const ON_MAP = 0.05;

export function locate(graph: StreetGraph, track: Track, options: LocationOptions, budget: Budget): Locations {
  if (graph.edgeCount === 0) return { status: 'none', locations: [] };
  const searches: TrackSearch[] = [];
  let links: Links | undefined;
  let finished = true;
  try {
    links = linksOf(graph, budget);
    const clean = removeJumps(track, budget);
    const free = options.scale === 'unknown';
    const settings = [USUAL_NOISE, HIGH_NOISE, LOW_NOISE].map((noise) => ({
      links,
      budget,
      noise: free ? withUnknownScale(noise) : noise,
      scaleRange: free ? 3 : 1.35,
      knowsNorth: options.heading === 'known',
    }));
    for (const scale of free ? scaleGuesses(links, clean) : [1]) {
      const samples = sampleTrack(clean, scale, links.stepLength, budget);
      if (samples.length > 1) searches.push(new TrackSearch(settings, scale, samples));
    }
    for (let round = 0; round < MAX_ANCHORS; round++) {
      for (const search of searches) search.widen();
      const [first] = rankPlaces(searches, radiusOf(links), 1).places;
      if (first?.confidence >= LOCATED) {
        first.search.completeRoute();
        break;
      }
      if (process.env.DBG) console.log(round, searches[0].readings.map(({outcome:o})=>`${o.ends[0]?.score.toFixed(1)}@${o.ends[0]?.entry}/${o.elsewhere.toFixed(1)} n${o.ends.length}`).join('  '));
      if (first && first.end.entry === 0 && first.end.score > first.outcome.elsewhere - 3 && first.outcome.trails.visits(first.end.trail).every(({ arc }) => arc >= 0)) break;
    }
  } catch (error) {
    if (!(error instanceof Problem && error.code === 'out-of-time')) throw error;
    finished = false;
  }
  if (!links) return { status: 'unknown', locations: [] };
  if (finished && searches.length === 0) return { status: 'ambiguous', locations: [] };
  const ranking = rankPlaces(searches, radiusOf(links), options.limit);
  const status = finished ? statusOf(ranking) : 'unknown';
  return { status, locations: status === 'none' ? [] : ranking.places.map((place) => describe(links, track, place)) };
}

function radiusOf({ stepLength }: Links): number {
  return Math.min(30, 3 * stepLength);
}

function statusOf({ places, onMap }: Ranking): EstimateStatus {
  if (onMap < ON_MAP) return 'none';
  return places[0].confidence >= LOCATED ? 'located' : 'ambiguous';
}

function describe(links: Links, track: Track, { confidence, end, search, outcome }: Place): Location {
  const { graph } = links;
  const { x, y, a, b } = end.pose;
  const { arcs, path } = routeOf(links, outcome.trails.visits(end.trail));
  const heading = finalHeading(track, links.stepLength / 5 / search.scale) + Math.atan2(b, a);
  return {
    confidence,
    position: graph.toMap(x, y),
    theta: graph.thetaOnMap(x, y, heading),
    route: graph.idsOf(arcs),
    path: path.map((point) => graph.toMap(...point)),
  };
}

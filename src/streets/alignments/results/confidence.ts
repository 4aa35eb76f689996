// From the scores of the places to probabilities, and to a status.
import type { EstimateStatus } from '../../estimate.ts';
import type { Task } from '../search/context.ts';
import type { Match } from '../search/places.ts';
import { continuationCount } from '../sketch/sketch-graph.ts';

/** The scores treat errors as independent, which they are not, so a difference between two counts this much less. */
const TEMPERATURE = 1.8;
/**
 * By chance, the best place for a sketch of another town scores about one for each edge, and a little more on a large
 * map. Beyond this many edges it scores no higher, because so large a shape does not recur.
 */
const MAX_CHANCE_EDGES = 30;
const CHANCE_PER_LOG_ARCS = 0.3;
/** With this as the least confidence, and most far above it, more than 98 in 100 are right. */
const LOCATED = 0.975;
/** A sketch with fewer stretches between junctions, corners and ends fits some place on nearly any map. */
const MIN_STRETCHES = 5;

/** The score that stands for a place that is not on the map, or that the search has missed. */
function scoreOfElsewhere({ links, sketch, anchors }: Task): number {
  // A street in many pieces is no rarer a shape than in one, yet each piece scores on any street that is as straight.
  const byChance = Math.min(MAX_CHANCE_EDGES + continuationCount(sketch), sketch.edges.length);
  // An anchor leaves chance few places to choose from.
  return anchors.length > 0 ? byChance / 2 : byChance + CHANCE_PER_LOG_ARCS * Math.log(links.head.length);
}

export function confidencesOf(task: Task, matches: readonly Match[]): number[] {
  const elsewhere = scoreOfElsewhere(task);
  const top = Math.max(elsewhere, matches[0]?.score ?? 0);
  const weightOf = (score: number): number => Math.exp((score - top) / TEMPERATURE);
  const total = matches.reduce((sum, { score }) => sum + weightOf(score), weightOf(elsewhere));
  return matches.map(({ score }) => weightOf(score) / total);
}

/** Below a score of 0, the sketch is less likely at a place than in a town of which nothing is known. */
export function statusOf({ sketch, anchors }: Task, matches: readonly Match[], confidence: number): EstimateStatus {
  // One who gives an anchor knows the place, and wants the best fit there, however poor it is.
  if (matches.length === 0 || (matches[0].score < 0 && anchors.length === 0)) return 'none';
  const stretches = sketch.edges.length - continuationCount(sketch);
  return confidence >= LOCATED && stretches >= MIN_STRETCHES ? 'located' : 'ambiguous';
}

// From the scores of the places to probabilities, and to a status.
import type { EstimateStatus } from '../../estimate.ts';
import type { Task } from '../search/context.ts';
import type { Match } from './places.ts';

const TEMPERATURE = 1.5;
const LOCATED = 0.95;
const MIN_EDGES = 5;

export function confidencesOf({ links, sketch, anchors }: Task, matches: readonly Match[]): number[] {
  const elsewhere = Math.log(anchors.length > 0 ? 2 : links.head.length) + 0.5 * sketch.edges.length;
  const top = Math.max(elsewhere, matches[0]?.score ?? 0);
  const weightOf = (score: number): number => Math.exp((score - top) / TEMPERATURE);
  const total = matches.reduce((sum, { score }) => sum + weightOf(score), weightOf(elsewhere));
  return matches.map(({ score }) => weightOf(score) / total);
}

export function statusOf({ sketch }: Task, confidences: readonly number[]): EstimateStatus {
  if (confidences.length === 0) return 'none';
  return confidences[0] >= LOCATED && sketch.edges.length >= MIN_EDGES ? 'located' : 'ambiguous';
}

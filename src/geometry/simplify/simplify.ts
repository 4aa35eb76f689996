// Simplifying turns lines into streets. It joins the segments that meet with no third into chains, and drops vertices
// from those while the result stays near the input and keeps its topology. No point is moved and none is added, so the
// coordinates stay exact, and each dipole of the input is a source of exactly one dipole of the result.
import { Problem } from '../../base/problem.ts';
import { checkNonNegative, type GeometryContext } from '../checks.ts';
import { Points } from '../exact/points.ts';
import type { Metric } from '../metric.ts';
import type { Scene } from '../scene.ts';
import { traceChains } from './chains.ts';
import { Deviation } from './deviation.ts';
import { dropStraightVertices, VertexDropper } from './drop-vertices.ts';
import { distinctEdges, findContacts } from './edges.ts';
import { PointPredicates } from './point-predicates.ts';
import { Polylines } from './polylines.ts';
import { sceneOfRuns } from './result.ts';
import { collectRuns } from './runs.ts';
import { Topology } from './topology.ts';
import { WorkCounter } from './work.ts';

export function checkSimplify({ kind }: Scene, distance: number | undefined): void {
  checkNonNegative('simplify', distance);
  if (distance === undefined || kind === 'dipoles') return;
  throw new Problem('invalid-input', `simplify is for lines, and these are ${kind}. Leave simplify out.`);
}

/** The scene after simplifying. With a distance of 0, only the vertices at which a line runs exactly straight on go. */
export function applySimplify(scene: Scene, distance: number, metric: Metric, context: GeometryContext): Scene {
  const work = new WorkCounter(context.budget);
  const points = new Points(scene.dipoles.flatMap(({ start, end }) => [start, end]));
  const predicates = new PointPredicates(points);
  const edges = distinctEdges(points, work);
  const contacts = findContacts(edges, predicates, context.limits, work);
  const chains = traceChains(edges, contacts, predicates, work);
  const lines = new Polylines(chains);
  dropStraightVertices(lines, predicates, work);
  if (distance > 0) {
    const pointOf = points.toArray();
    const vertices = lines.point.map((point) => pointOf[point]);
    const topology = new Topology(lines, contacts, predicates, work);
    new VertexDropper(lines, topology, new Deviation(vertices, metric, distance, work)).run();
  }
  return sceneOfRuns(scene, collectRuns(chains, edges, lines, points, work), points, work);
}

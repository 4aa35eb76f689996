// The first hypotheses of a search: the seed edge laid on each nearly straight route of the map. Each fixes a turn and a
// scale, and is ranked by how well the other streets at its two ends point the way that they are drawn.
import { chordOf, headOf, tailOf } from '../sketch/sketch-graph.ts';
import type { Beam } from './beam.ts';
import type { Context } from './context.ts';
import { learn, omissionCost, priorHabits } from './habits.ts';
import { type Hypothesis, NONE, placeAtNode, type Route } from './hypothesis.ts';
import { shapeGain } from './likelihood.ts';
import { drawnAt, omittedAt, totalExpectedCost } from './placement.ts';

/** This allows a straight route past some twenty junctions, or one that turns off at a junction and passes a few. */
const MAX_SEED_COST = 5.5;

/** Adds the seeds that start at one node of the map, and whose route is accepted. */
export function addSeeds(context: Context, origin: number, beam: Beam, accepts?: (route: Route) => boolean): void {
  const { links, sketch, plan, walker, placer } = context;
  const [arc] = plan.arcs;
  const [tail, head] = [tailOf(sketch, arc), headOf(sketch, arc)];
  const [tailDegree, headDegree] = [sketch.arcsAt[tail].length, sketch.arcsAt[head].length];
  const { length, bulge } = sketch.edges[arc >> 1];
  const [drawnX, drawnY] = chordOf(sketch, arc);
  const habits = priorHabits(plan.style.along, plan.style.across);
  const start = placeAtNode(links, origin);
  const aim = { x: 0, y: 0, maxLength: Number.POSITIVE_INFINITY, maxCost: MAX_SEED_COST, maxSlide: 0, habits };

  walker.walk(start, aim, () => {
    const node = links.head[walker.arc];
    const dx = links.x[node] - start.x;
    const dy = links.y[node] - start.y;
    const chord = Math.sqrt(dx * dx + dy * dy);
    const omitted =
      walker.passed + omittedAt(tailDegree, links.degree[origin]) + omittedAt(headDegree, links.degree[node]);
    const drawn = drawnAt(tailDegree, links.degree[origin]) + drawnAt(headDegree, links.degree[node]);
    const area = walker.areaTo(links.x[node], links.y[node]);
    const shape = shapeGain(arc & 1 ? -bulge : bulge, chord, walker.lengthTo(1), area);
    const score = shape - walker.cost - omissionCost(habits, omitted, drawn);
    if (!(score > beam.threshold)) return;

    const turnX = (dx * drawnX + dy * drawnY) / (chord * length);
    const turnY = (dy * drawnX - dx * drawnY) / (chord * length);
    const placement = placer.place(head, placeAtNode(links, node), 0, walker.arc, turnX, turnY);
    if (score - totalExpectedCost(placement) <= beam.threshold) return;
    const route = walker.route(1);
    const first = placer.place(tail, start, 0, route.arcs[0] ^ 1, turnX, turnY);
    const rank = score - totalExpectedCost(placement) - totalExpectedCost(first);
    if (rank <= beam.threshold || (accepts && !accepts(route))) return;
    const parent: Hypothesis = {
      parent: undefined,
      depth: 0,
      score: 0,
      rank: 0,
      habits,
      arc: NONE,
      route: undefined,
      placement: first,
    };
    const learnt = learn(habits, undefined, undefined, omitted, drawn);
    beam.add({ parent, depth: 1, score, rank, habits: learnt, arc, route, placement });
  });
}

// The order in which a search matches the edges of a sketch. It starts at one edge, the seed, and works outwards, so
// that each edge is predicted from what lies around it. The order depends on the sketch's shape, not on its line order.
import type { Budget } from '../../../base/budget.ts';
import type { XY } from '../../estimate.ts';
import { between, centroid, distance } from '../polyline.ts';
import { headOf, reliabilityOf, type SketchGraph, tailOf } from '../sketch/sketch-graph.ts';
import type { Style } from './styles.ts';
import { Predictor } from './warp.ts';

/** Nodes beyond the nearest few add next to nothing to a prediction. */
const REFERENCE_COUNT = 7;
/** A loose end tells less than a junction, so it waits for the junctions that are up to this much farther away. */
const LOOSE_END_DELAY = 1;
/**
 * The lengths that seeds should have in turn, in mean edges. A long seed fixes the turn and the scale better, but one
 * that passes many side streets ranks low among the first hypotheses and is lost.
 */
const SEED_LENGTHS = [1.2, 1.2, 0.7, 0.7];

export class Plan {
  /** One arc of each edge, in order. The first is the seed. Each starts at an earlier node, if it touches one. */
  readonly arcs: number[] = [];
  /** For each edge, its index in `arcs`. */
  readonly stepOf: Int32Array;
  /** For each node, the first step that touches it. */
  private readonly firstStep: Float64Array;
  private readonly predictors = new Map<number, Predictor>();

  constructor(
    private readonly sketch: SketchGraph,
    seed: number,
    readonly style: Style,
    budget: Budget,
  ) {
    this.stepOf = new Int32Array(sketch.edges.length).fill(-1);
    this.firstStep = new Float64Array(sketch.points.length).fill(Number.POSITIVE_INFINITY);
    const centre = middleOf(sketch, seed);
    const frontier = new Set<number>();
    for (let arc: number | undefined = seed; arc !== undefined; arc = this.next(frontier, centre)) {
      budget.throwIfSpent('ordering the lines of the sketch');
      const step = this.arcs.push(arc) - 1;
      this.stepOf[arc >> 1] = step;
      frontier.delete(arc);
      frontier.delete(arc ^ 1);
      for (const node of [tailOf(sketch, arc), headOf(sketch, arc)]) {
        if (this.firstStep[node] < step) continue;
        this.firstStep[node] = step;
        for (const out of sketch.arcsAt[node]) if (this.stepOf[out >> 1] < 0) frontier.add(out);
      }
    }
  }

  /** Predicts the head of an arc, at the step of its edge. */
  predictorOf(arc: number): Predictor {
    let predictor = this.predictors.get(arc);
    if (!predictor) {
      const target = headOf(this.sketch, arc);
      predictor = new Predictor(this.sketch, target, this.referencesOf(target, this.stepOf[arc >> 1]), this.style);
      this.predictors.set(arc, predictor);
    }
    return predictor;
  }

  /** The nearest nodes that may have a place by this step, and the ends of the seed, which always have one. */
  private referencesOf(target: number, step: number): number[] {
    const { points, arcsAt } = this.sketch;
    const apart = (node: number): number => distance(points[node], points[target]);
    const nearest: number[] = [];
    for (let node = 0; node < points.length; node++) {
      if (this.firstStep[node] > step || node === target || arcsAt[node].length === 1) continue;
      if (nearest.length === REFERENCE_COUNT && apart(node) >= apart(nearest[REFERENCE_COUNT - 1])) continue;
      nearest.push(node);
      nearest.sort((a, b) => apart(a) - apart(b)).splice(REFERENCE_COUNT);
    }
    return [...new Set([...nearest, tailOf(this.sketch, this.arcs[0]), headOf(this.sketch, this.arcs[0])])];
  }

  private next(frontier: ReadonlySet<number>, centre: XY): number | undefined {
    const { sketch } = this;
    const isLoose = (node: number): boolean => sketch.arcsAt[node].length === 1;
    const priority = (arc: number): number => {
      const [tail, head] = [tailOf(sketch, arc), headOf(sketch, arc)];
      const reach = distance(sketch.points[tail], centre);
      // An edge that closes a block is the best test of a hypothesis, and it adds no new ones.
      if (Number.isFinite(this.firstStep[head])) return -1 / (1 + reach + sketch.edges[arc >> 1].length);
      const delay = (isLoose(head) ? LOOSE_END_DELAY : 0) + (isLoose(tail) ? 2 * (LOOSE_END_DELAY + reach) : 0);
      return reach + sketch.edges[arc >> 1].length / 2 + delay;
    };
    if (frontier.size > 0) return leastBy(frontier, priority);
    const unconnected = sketch.arcsAt.flat().filter((arc) => this.stepOf[arc >> 1] < 0);
    return leastBy(unconnected, priority);
  }
}

function leastBy(items: Iterable<number>, measure: (item: number) => number): number | undefined {
  let [best, least]: [number | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
  for (const item of items) {
    const value = measure(item);
    if (value < least) [best, least] = [item, value];
  }
  return best;
}

function middleOf(sketch: SketchGraph, arc: number): XY {
  return between(sketch.points[tailOf(sketch, arc)], sketch.points[headOf(sketch, arc)], 0.5);
}

/**
 * Up to `count` of these edges to start from, best first, each as an arc from its busier end. A good seed joins two
 * junctions, is of ordinary length, and lies near the middle. Any one may be drawn wrongly, so they are spread out.
 */
export function seedArcs(sketch: SketchGraph, edges: Iterable<number>, count: number): number[] {
  const centre = centroid(sketch.points);
  const radius = Math.max(...sketch.points.map((point) => distance(point, centre)));
  const weakness = (node: number): number =>
    [6, 1.5, 0.3, 0][Math.min(sketch.arcsAt[node].length, 4) - 1] + distance(sketch.points[node], centre) / radius / 2;
  const doubt = (node: number): number =>
    2 * (1 - Math.min(...sketch.arcsAt[node].map((arc) => reliabilityOf(sketch, arc >> 1))));
  const arcs = new Set(Array.from(edges, (edge) => 2 * edge));
  const seeds: number[] = [];
  const cost = (arc: number): number => {
    const { from, to, length } = sketch.edges[arc >> 1];
    const crowding = seeds.map((seed) => 1 / (0.5 + distance(middleOf(sketch, seed), middleOf(sketch, arc))));
    return (
      doubt(from) +
      doubt(to) +
      weakness(from) +
      weakness(to) +
      Math.abs(Math.log(length / SEED_LENGTHS[seeds.length % SEED_LENGTHS.length])) +
      Math.max(0, ...crowding)
    );
  };
  while (seeds.length < count && arcs.size > 0) {
    const arc = leastBy(arcs, cost) as number;
    arcs.delete(arc);
    seeds.push(weakness(tailOf(sketch, arc)) <= weakness(headOf(sketch, arc)) ? arc : arc ^ 1);
  }
  return seeds;
}

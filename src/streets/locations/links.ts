// What the search keeps about a map: its links, which are the chains of arcs from one junction or loose end to the next,
// and how likely a vehicle is to take each way at a junction.
import type { Budget } from '../../base/budget.ts';
import type { XY } from '../estimate.ts';
import type { StreetGraph } from '../graph/street-graph.ts';
import { DEGREE, wrapAngle } from './angles.ts';
import { diagonal } from './extent.ts';
import { CAR_STEP } from './track/noise.ts';

/** The way that bends least is straight on, if it bends by less than this. */
const STRAIGHT_ON = 35 * DEGREE;
/** The odds of turning into a given side street, against going straight on. */
const TURN_ODDS = 0.3;
/** The same where lines cross with no shared vertex, which is most often a bridge. */
const CROSSING_TURN_ODDS = 0.03;
/** No real junction has more ways. At a larger one no way counts as straight on, which keeps the work linear. */
const MAX_DEGREE = 16;
/** A typical link takes at least this many steps, so that a small route graph is seen in as much detail as a town. */
const STEPS_PER_LINK = 4;
/** This many steps from one side to the other show the shape of a map, or of a track. */
const STEPS_PER_SPAN = 35;
const ARCS_PER_CHECK = 8192;

export class Links {
  // These are by arc.
  readonly cos: Float64Array;
  readonly sin: Float64Array;
  /** The next arc of the link, or -1 at its end. */
  readonly next: Int32Array;
  /** Where the arc starts, in steps, if all links are laid end to end and each starts at a whole number. */
  private readonly station: Float64Array;
  /** For the last arc of a link: the arc straight on or -1, and the log probabilities of that and of each other way. */
  readonly straightOn: Int32Array;
  readonly straightPrior: Float32Array;
  readonly turnPrior: Float32Array;

  /** The first arc of each link. A street is two links, one for each direction. */
  readonly firstArcs: number[] = [];
  readonly lengths: number[] = [];
  readonly totalLength: number;
  /** The distance between the samples of a track on this map. */
  readonly stepLength: number;

  constructor(
    readonly graph: StreetGraph,
    budget: Budget,
    stepLength?: number,
  ) {
    const count = 2 * graph.edgeCount;
    this.cos = graph.heading.map(Math.cos);
    this.sin = graph.heading.map(Math.sin);
    this.next = new Int32Array(count).fill(-1);
    this.station = new Float64Array(count).fill(-1);
    this.straightOn = new Int32Array(count).fill(-1);
    this.straightPrior = new Float32Array(count);
    this.turnPrior = new Float32Array(count);
    // The second round finds the rings that have no junction.
    for (const anywhere of [false, true]) {
      for (let arc = 0; arc < count; arc++) {
        if (arc % ARCS_PER_CHECK === ARCS_PER_CHECK - 1) budget.throwIfSpent('indexing the map');
        if (this.station[arc] < 0 && (anywhere || graph.degree(graph.tail(arc)) !== 2)) this.addLink(arc);
      }
    }
    this.totalLength = this.lengths.reduce((sum, length) => sum + length, 0);
    this.stepLength =
      stepLength ??
      Math.min(
        CAR_STEP,
        typicalLength(this.lengths, this.totalLength) / STEPS_PER_LINK,
        diagonal(graph) / STEPS_PER_SPAN,
      );
    this.numberStations();
  }

  pointAt(arc: number, along: number): XY {
    const tail = this.graph.tail(arc);
    return [this.graph.x[tail] + along * this.cos[arc], this.graph.y[tail] + along * this.sin[arc]];
  }

  /** The number of the step-long piece of a link in which a place lies. */
  cellAt(arc: number, along: number): number {
    return Math.floor(this.station[arc] + along / this.stepLength) & 0x7fffffff;
  }

  private addLink(first: number): void {
    const { graph } = this;
    let length = 0;
    let arc = first;
    for (;;) {
      this.station[arc] = length;
      length += graph.length[arc >> 1];
      const node = graph.head[arc];
      const out = graph.firstOut[node];
      const onward = graph.outArcs[graph.outArcs[out] === (arc ^ 1) ? out + 1 : out];
      if (graph.degree(node) !== 2 || onward === first) break;
      this.next[arc] = onward;
      arc = onward;
    }
    this.weighWays(arc);
    this.firstArcs.push(first);
    this.lengths.push(length);
  }

  private weighWays(arc: number): void {
    const { graph } = this;
    const node = graph.head[arc];
    const degree = graph.degree(node);
    let leastBend = STRAIGHT_ON;
    for (let out = graph.firstOut[node]; out < graph.firstOut[node + 1] && degree <= MAX_DEGREE; out++) {
      const bend = Math.abs(wrapAngle(graph.heading[graph.outArcs[out]] - graph.heading[arc]));
      if (bend >= leastBend) continue;
      leastBend = bend;
      this.straightOn[arc] = graph.outArcs[out];
    }
    const odds = graph.isCrossing[node] ? CROSSING_TURN_ODDS : TURN_ODDS;
    const total = this.straightOn[arc] < 0 ? odds * (degree - 1) : 1 + odds * (degree - 2);
    this.straightPrior[arc] = -Math.log(total);
    this.turnPrior[arc] = Math.log(odds / total);
  }

  private numberStations(): void {
    let start = 0;
    for (const [link, first] of this.firstArcs.entries()) {
      for (let arc = first; arc >= 0; arc = this.next[arc])
        this.station[arc] = start + this.station[arc] / this.stepLength;
      start += Math.floor(this.lengths[link] / this.stepLength) + 1;
    }
  }
}

/** The length of the link that a random point lies on, as a median. Many short stubs hardly lower it. */
function typicalLength(lengths: readonly number[], total: number): number {
  let sum = 0;
  for (const length of Float64Array.from(lengths).sort()) {
    sum += length;
    if (sum >= total / 2) return length;
  }
  return Number.POSITIVE_INFINITY;
}

/** A map's links for its own length of step, for twice that, and so on. */
const linksByGraph = new WeakMap<StreetGraph, Links[]>();

/** A track that spans far more than the map's links is a car's on a map of lanes or paths, and gets longer steps. */
export function linksOf(graph: StreetGraph, trackSpan: number, budget: Budget): Links {
  const known = linksByGraph.get(graph) ?? [new Links(graph, budget)];
  linksByGraph.set(graph, known);
  const shortest = known[0].stepLength;
  const doublings = Math.max(0, Math.floor(Math.log2(Math.min(CAR_STEP, trackSpan / STEPS_PER_SPAN) / shortest)));
  known[doublings] ??= new Links(graph, budget, shortest * 2 ** doublings);
  return known[doublings];
}

// The ways in which a hypothesis goes on for one step: along the streets, turning round, leaving them, coming back,
// or after a jump of the heading.
import { DEGREE } from '../angles.ts';
import type { Links } from '../links.ts';
import { NOTABLE_TURN, type Step } from '../track/steps.ts';
import { ArcFit, MAX_COST } from './arc-fit.ts';
import { type Hypotheses, Hypothesis, OFF_STREET } from './hypotheses.ts';

// These are log probabilities for one step. A vehicle turns round, or leaves the mapped streets, every few kilometres,
// and is then off them for some 200 m.
const TURN_ROUND = Math.log(1 / 300);
const TURN_AT_DEAD_END = Math.log(1 / 3);
const LEAVE_STREETS = Math.log(1 / 300);
const STAY_OFF_STREETS = Math.log(0.93);
const REJOIN_STREETS = Math.log(0.07);
/** The heading jumps as often, as when a camera is blinded, and one in six of the jumps has a given size. */
const HEADING_JUMP = { prior: Math.log(1 / 300 / 6), least: 10 * DEGREE, most: 60 * DEGREE, deviation: 6 * DEGREE };

/** A fit that costs less is so good that the streets further on need not be tried. */
const GOOD_COST = 1.5;
/** The uncertainty of a position is followed up to this many standard deviations. */
const GATE = 3;
/** Dead reckoning is given up once its standard deviation is this many steps, which is about a block. */
const MAX_UNCERTAINTY = 6;
/** These bound the work for one hypothesis where the map is a tangle of tiny links. */
const MAX_LINKS = 48;
const MAX_REJOINED_EDGES = 400;

export class Transitions {
  private readonly child = new Hypothesis();
  private readonly jumped = new Hypothesis();
  private fit: ArcFit;
  private best: ArcFit;
  // This is the queue of a breadth-first walk: the arc at which a link is entered, how far ahead that is, and its prior.
  private readonly arcs = new Int32Array(MAX_LINKS);
  private readonly distances = new Float64Array(MAX_LINKS);
  private readonly priors = new Float64Array(MAX_LINKS);
  private queued = 0;

  constructor(private readonly links: Links) {
    this.fit = new ArcFit(links);
    this.best = new ArcFit(links);
  }

  /** Adds a child for each link that the predicted pose fits, if its score reaches the floor. */
  followStreets(parent: Hypothesis, step: Step, floor: number, to: Hypotheses): void {
    const { graph } = this.links;
    const { pose, arc, along } = parent;
    const reach =
      step.length * Math.sqrt(pose.squaredScale()) * (1 + Math.abs(step.turn)) + GATE * Math.sqrt(pose.xx + pose.yy);
    this.queued = 0;
    this.enqueue(arc, -along, 0);
    if (step.turnsRound) {
      this.enqueue(
        arc ^ 1,
        along - graph.length[arc >> 1],
        graph.degree(graph.head[arc]) === 1 ? TURN_AT_DEAD_END : TURN_ROUND,
      );
    }
    for (let item = 0; item < this.queued; item++) {
      this.walkLink(parent, step, item, reach);
      const { best } = this;
      if (best.cost > MAX_COST) continue;
      const score = parent.score + parent.loan + this.priors[item] + best.likelihood(pose) - step.genericLikelihood;
      if (score >= floor && !this.hasPassed(step)) best.addChild(parent, step, score, this.child, to);
    }
  }

  /** Like `followStreets`, if the step's bend was a jump of the odometry's heading. The pose is not yet predicted. */
  jumpHeading(parent: Hypothesis, step: Step, floor: number, to: Hypotheses): void {
    if (Math.abs(step.bend) < HEADING_JUMP.least || Math.abs(step.bend) > HEADING_JUMP.most) return;
    const { jumped } = this;
    jumped.copy(parent);
    jumped.addMishap(HEADING_JUMP.prior);
    jumped.pose.rotate(-step.bend);
    jumped.pose.blurFrame(0, HEADING_JUMP.deviation ** 2);
    jumped.pose.predict(step);
    this.followStreets(jumped, step, floor, to);
  }

  /** Adds the child that goes on by dead reckoning. It predicts the track just as the generic road does. */
  leaveStreets(parent: Hypothesis, to: Hypotheses): void {
    const { child } = this;
    const { stepLength } = this.links;
    const { pose } = parent;
    if (pose.xx + pose.yy > (MAX_UNCERTAINTY * stepLength) ** 2) return;
    child.copy(parent);
    child.score += parent.loan;
    child.addMishap(parent.arc === OFF_STREET ? STAY_OFF_STREETS : LEAVE_STREETS);
    child.loan = 0;
    child.arc = OFF_STREET;
    // The cells of links are not negative, so a square of the plane gets a negative one.
    const square = (Math.floor(pose.x / stepLength) & 0x7fff) | ((Math.floor(pose.y / stepLength) & 0x7fff) << 15);
    to.add(~square, child);
  }

  /** Adds a child for each street near a pose that is off the streets. */
  rejoinStreets(parent: Hypothesis, step: Step, floor: number, to: Hypotheses): void {
    const { fit } = this;
    const { graph, stepLength } = this.links;
    const { pose } = parent;
    const edges = graph.edgesNear(pose.x, pose.y, GATE * Math.sqrt(pose.xx + pose.yy + step.offsetVariance));
    for (const edge of edges.slice(0, MAX_REJOINED_EDGES)) {
      for (let arc = 2 * edge; arc <= 2 * edge + 1; arc++) {
        fit.measure(pose, step, arc);
        if (fit.cost > MAX_COST) continue;
        // The wider the uncertainty is, the more streets share the chance of being the one.
        const score =
          parent.score +
          REJOIN_STREETS +
          Math.min(0, fit.likelihood(pose) + fit.cost + Math.log(stepLength / 2)) -
          fit.cost;
        if (score >= floor) fit.addChild(parent, step, score, this.child, to);
      }
    }
  }

  /** Finds the best arc of a queued link, and queues the links beyond it if they may fit too. */
  private walkLink({ pose }: Hypothesis, step: Step, item: number, reach: number): void {
    const { graph, next } = this.links;
    let distance = this.distances[item];
    this.best.cost = Number.POSITIVE_INFINITY;
    for (let arc = this.arcs[item]; ; arc = next[arc]) {
      const { fit } = this;
      fit.measure(pose, step, arc);
      if (fit.cost < this.best.cost) {
        this.fit = this.best;
        this.best = fit;
      }
      distance += graph.length[arc >> 1];
      const isSettled = fit.cost < GOOD_COST && fit.overshootCost === 0 && Math.abs(step.turn) < NOTABLE_TURN;
      if (distance > reach || isSettled) return;
      if (next[arc] < 0) {
        this.enqueueWays(arc, distance, this.priors[item], step);
        return;
      }
    }
  }

  /** A pose beyond its link's end waits there only if the track is about to turn, or if the street goes no further. */
  private hasPassed(step: Step): boolean {
    const { arc, overshootCost } = this.best;
    return overshootCost > 0 && !step.turnsSoon && this.links.straightOn[arc] >= 0 && this.queued > 1;
  }

  private enqueueWays(arc: number, distance: number, prior: number, step: Step): void {
    const { graph, straightOn, straightPrior, turnPrior } = this.links;
    const node = graph.head[arc];
    for (let out = graph.firstOut[node]; out < graph.firstOut[node + 1] && this.queued < MAX_LINKS; out++) {
      const way = graph.outArcs[out];
      if (way !== (arc ^ 1))
        this.enqueue(way, distance, prior + (way === straightOn[arc] ? straightPrior[arc] : turnPrior[arc]));
      else if (step.turnsRound && graph.degree(node) === 1) this.enqueue(way, distance, prior + TURN_AT_DEAD_END);
    }
  }

  private enqueue(arc: number, distance: number, prior: number): void {
    for (let item = 0; item < this.queued; item++) {
      if (this.arcs[item] === arc && this.priors[item] >= prior) return;
    }
    this.arcs[this.queued] = arc;
    this.distances[this.queued] = distance;
    this.priors[this.queued++] = prior;
  }
}

// How well a predicted pose fits an arc, and the hypothesis that results if the vehicle is on that arc.
import { DEGREE } from '../angles.ts';
import type { Links } from '../links.ts';
import type { Step } from '../track/steps.ts';
import type { Hypotheses, Hypothesis } from './hypotheses.ts';
import type { PoseFilter } from './pose-filter.ts';

/** A vehicle's heading differs from that of its street by about this much. */
const HEADING_VARIANCE = (15 * DEGREE) ** 2;
/** Now and then a vehicle swerves, as to change lanes, or the mapped line does. The variance is per squared step. */
const SWERVE_COST = -Math.log(0.02);
const SWERVE_VARIANCE = 0.3 ** 2;

/** A fit that costs more is no fit. */
export const MAX_COST = 9;

export class ArcFit {
  arc = 0;
  /** Minus the log likelihood, but for the normalising factor. */
  cost = 0.5;
  /** The part of the cost that is due to the pose lying beyond the arc's end. */
  overshootCost = 0.5;
  /** Where the vehicle would be, measured from the arc's start. That may be outside the arc. */
  along = 0.5;
  /** How far the pose lies to the left of its lane on the arc. */
  private offset = 0.5;
  private variance = 0.5;
  private swerveVariance = 0.5;

  constructor(private readonly links: Links) {}

  /** If the cost is over `MAX_COST`, the other results are left as they were. */
  measure(pose: PoseFilter, step: Step, arc: number): void {
    const { graph, cos, sin } = this.links;
    const ux = cos[arc];
    const uy = sin[arc];
    this.cost = headingCost(pose, step, ux, uy);
    if (this.cost > MAX_COST) return;

    const tail = graph.head[arc ^ 1];
    const dx = pose.x - graph.x[tail];
    const dy = pose.y - graph.y[tail];
    const squaredScale = pose.squaredScale();
    const noise = step.offsetVariance * squaredScale;
    this.arc = arc;
    this.offset = dy * ux - dx * uy - pose.l;
    this.variance = pose.varianceAlong(-uy, ux) - 2 * (pose.yl * ux - pose.xl * uy) + pose.ll + noise;
    this.cost += this.offsetCost(SWERVE_VARIANCE * step.length * step.length * squaredScale);
    if (this.cost > MAX_COST) return;

    const covariance = (pose.yy - pose.xx) * ux * uy + pose.xy * (ux * ux - uy * uy) - pose.xl * ux - pose.yl * uy;
    const alongVariance = pose.varianceAlong(ux, uy) + noise - (covariance * covariance) / this.variance;
    this.along = dx * ux + dy * uy - (covariance / this.variance) * this.offset;
    const beyond = Math.max(0, this.along - graph.length[arc >> 1]);
    const short = Math.min(0, this.along);
    this.overshootCost = (beyond * beyond) / (2 * alongVariance);
    this.cost += this.overshootCost + (short * short) / (2 * alongVariance);
  }

  /** The log density of the step's sideways motion, as the generic road's is measured. */
  likelihood(pose: PoseFilter): number {
    return -this.cost - 0.5 * Math.log(this.variance / pose.squaredScale());
  }

  /** Adds the hypothesis that the vehicle is on the arc, with this score. `child` is scratch space. */
  addChild(parent: Hypothesis, step: Step, score: number, child: Hypothesis, to: Hypotheses): void {
    const { graph, cos, sin } = this.links;
    const { arc } = this;
    const along = Math.min(Math.max(this.along, 0), graph.length[arc >> 1]);
    const cell = this.links.cellAt(arc, along);
    if (!to.accepts(cell, score)) return;
    child.copy(parent);
    child.pose.blurPosition(cos[arc], sin[arc], 0, this.swerveVariance);
    child.pose.observe(-sin[arc], cos[arc], this.offset, step.offsetVariance * parent.pose.squaredScale());
    child.score = score;
    child.loan = this.overshootCost;
    child.arc = arc;
    child.along = along;
    to.add(cell, child);
  }

  /** Explains the offset with a swerve or without, whichever is likelier. */
  private offsetCost(swerveVariance: number): number {
    const squared = this.offset * this.offset;
    const plain = squared / (2 * this.variance);
    this.swerveVariance = 0;
    if (plain <= SWERVE_COST) return plain;
    const variance = this.variance + swerveVariance;
    const swerving = SWERVE_COST + squared / (2 * variance);
    if (plain <= swerving + 0.5 * Math.log(variance / this.variance)) return plain;
    this.swerveVariance = swerveVariance;
    this.variance = variance;
    return swerving;
  }
}

/** The street should run as the track arrives, as it leaves, or in between. */
function headingCost(pose: PoseFilter, step: Step, ux: number, uy: number): number {
  const x = pose.a * ux + pose.b * uy;
  const y = pose.a * uy - pose.b * ux;
  const isBetween = (step.inX * y - step.inY * x) * step.turn > 0 && (x * step.outY - y * step.outX) * step.turn > 0;
  if (isBetween) return 0;
  const cosine = Math.max(x * step.inX + y * step.inY, x * step.outX + y * step.outY) / Math.sqrt(x * x + y * y);
  return (1 - cosine) / HEADING_VARIANCE;
}

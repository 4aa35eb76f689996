// Advances a set of hypotheses step by step, and drops those that have become unlikely.
import type { Setting } from '../setting.ts';
import { NEW_GROUND } from '../track/retracing.ts';
import type { Step } from '../track/steps.ts';
import { Hypotheses, Hypothesis, OFF_STREET } from './hypotheses.ts';
import { Lineages } from './lineages.ts';
import { Transitions } from './transitions.ts';

/** Only this many of the best hypotheses may have a mishap: leave the streets, or a jump of the heading. */
const LEADERS = 12;
const ROWS_PER_CHECK = 2048;

export class Beam {
  hypotheses = new Hypotheses();
  private spare = new Hypotheses();
  private readonly parent = new Hypothesis();
  private readonly lineages = new Lineages();
  private readonly transitions: Transitions;

  constructor(
    private readonly setting: Setting,
    private readonly options = { allowsMishaps: true },
  ) {
    this.transitions = new Transitions(setting.links);
  }

  /** Takes one step. Children whose score is below `floor` are not made. */
  advance(step: Step, floor: number): void {
    const { hypotheses: parents, spare: children, parent, transitions } = this;
    const leaderFloor = this.options.allowsMishaps ? this.scoreAtRank(LEADERS) : Number.POSITIVE_INFINITY;
    let leaders = 0;
    children.clear();
    for (let row = 0; row < parents.count; row++) {
      if (row % ROWS_PER_CHECK === 0) this.setting.budget.throwIfSpent('locating the track');
      parents.read(row, parent);
      const squaredScale = parent.pose.squaredScale();
      if (!(Math.max(squaredScale, 1 / squaredScale) <= this.setting.noise.scaleRange ** 2)) continue;
      this.lineages.assign(parent, step);
      const isLeader = parent.arc !== OFF_STREET && parent.score >= leaderFloor && leaders++ < LEADERS;
      if (isLeader) transitions.jumpHeading(parent, step, floor, children);
      parent.pose.predict(step);
      if (isLeader || parent.arc === OFF_STREET) transitions.leaveStreets(parent, children);
      if (parent.arc === OFF_STREET) transitions.rejoinStreets(parent, step, floor, children);
      else transitions.followStreets(parent, step, floor, children);
    }
    if (step.retraces !== NEW_GROUND) this.lineages.hold(children, step);
    this.hypotheses = children;
    this.spare = parents;
  }

  bestScore(): number {
    let best = Number.NEGATIVE_INFINITY;
    for (let row = 0; row < this.hypotheses.count; row++) best = Math.max(best, this.hypotheses.score(row));
    return best;
  }

  /** The score of the hypothesis that has this rank, counted from 1, or -∞ if there are fewer. */
  scoreAtRank(rank: number): number {
    const { hypotheses } = this;
    if (hypotheses.count < rank) return Number.NEGATIVE_INFINITY;
    const scores = new Float64Array(hypotheses.count);
    for (let row = 0; row < scores.length; row++) scores[row] = hypotheses.score(row);
    return selectLargest(scores, rank);
  }

  /** Keeps at most `count` hypotheses, the best. Returns the log of the summed likelihood of the others. */
  truncate(count: number): number {
    const { hypotheses } = this;
    if (hypotheses.count <= count) return Number.NEGATIVE_INFINITY;
    const floor = this.scoreAtRank(count);
    let ties = count;
    for (let row = 0; row < hypotheses.count; row++) if (hypotheses.score(row) > floor) ties--;
    let dropped = 0;
    hypotheses.retain((row) => {
      const score = hypotheses.score(row);
      if (score > floor || (score === floor && ties-- > 0)) return true;
      dropped += Math.exp(score - floor);
      return false;
    });
    return floor + Math.log(dropped);
  }
}

/** Hoare's selection. It reorders the values. */
function selectLargest(values: Float64Array, rank: number): number {
  const target = rank - 1;
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[target];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] > pivot) left++;
      while (values[right] < pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (right < target) low = left;
    if (target < left) high = right;
  }
  return values[target];
}

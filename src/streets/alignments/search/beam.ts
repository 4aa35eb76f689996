// The best hypotheses of one step of a search.
import type { Hypothesis } from './hypothesis.ts';

/** A hypothesis that is this far behind the best would need several more lucky lines than it, so it is dropped. */
const MAX_LAG = 16;

export class Beam {
  /** A hypothesis must rank higher than this to be kept. Asking first saves the work of building it. */
  threshold = Number.NEGATIVE_INFINITY;
  private hypotheses: Hypothesis[] = [];

  constructor(private readonly width: number) {}

  add(hypothesis: Hypothesis): void {
    if (!(hypothesis.rank > this.threshold)) return;
    this.threshold = Math.max(this.threshold, hypothesis.rank - MAX_LAG);
    if (this.hypotheses.push(hypothesis) >= 2 * this.width) this.prune();
  }

  /** Best first. */
  best(): Hypothesis[] {
    this.prune();
    return this.hypotheses.sort((a, b) => b.rank - a.rank).slice(0, this.width);
  }

  private prune(): void {
    const { hypotheses, width } = this;
    if (hypotheses.length > width) {
      const ranks = new Float64Array(hypotheses.length);
      for (let at = 0; at < ranks.length; at++) ranks[at] = hypotheses[at].rank;
      this.threshold = Math.max(this.threshold, ranks.sort()[ranks.length - width]);
    }
    // On a regular grid thousands of hypotheses tie, and only as many are kept as there is room for.
    const better = hypotheses.filter(({ rank }) => rank > this.threshold);
    const tied = hypotheses.filter(({ rank }) => rank === this.threshold);
    this.hypotheses = better.concat(tied.slice(0, width - better.length));
  }
}

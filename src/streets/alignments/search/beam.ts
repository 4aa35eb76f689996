// The best hypotheses of one step of a search.
import type { Hypothesis } from './hypothesis.ts';

/** A hypothesis that is this far behind the best would need several more lucky lines than it, so it is dropped. */
const MAX_LAG = 18;

export class Beam {
  /** A hypothesis must rank higher than this to be kept. Asking first saves the work of building it. */
  threshold = Number.NEGATIVE_INFINITY;
  private hypotheses: Hypothesis[] = [];

  constructor(
    private readonly width: number,
    /** At most this many descend from one seed, so that the variants of one place do not crowd out the others. */
    private readonly widthPerSeed = width,
  ) {}

  add(hypothesis: Hypothesis): void {
    if (!(hypothesis.rank > this.threshold)) return;
    this.threshold = Math.max(this.threshold, hypothesis.rank - MAX_LAG);
    if (this.hypotheses.push(hypothesis) >= 2 * this.width) this.best();
  }

  /** Drops all but the best, and returns those, best first. */
  best(): readonly Hypothesis[] {
    const counts = new Map<Hypothesis | undefined, number>();
    const kept: Hypothesis[] = [];
    for (const hypothesis of this.hypotheses.sort((a, b) => b.rank - a.rank)) {
      if (kept.length === this.width || hypothesis.rank < this.threshold) break;
      const count = counts.get(hypothesis.root) ?? 0;
      counts.set(hypothesis.root, count + 1);
      if (count < this.widthPerSeed) kept.push(hypothesis);
    }
    if (kept.length === this.width) this.threshold = kept[kept.length - 1].rank;
    this.hypotheses = kept;
    return kept;
  }
}

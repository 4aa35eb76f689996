// Mends a sketch where terms fail: first by moving the sites close by, then ever more of them. Terms that keep
// failing gain weight, which fills in the local minimum (the breakout method).
import type { Budget } from '../../base/budget.ts';
import { Descent } from './descent.ts';
import type { Sketch, Term } from './sketch.ts';

const STEPS = 40;
const REWEIGHTINGS = 8;
const MAX_REGION_SITES = 1500;

export class Repair {
  readonly descent: Descent;
  /** The terms in force at each site. */
  private readonly termsAt: Term[][];

  constructor(
    readonly sketch: Sketch,
    budget: Budget,
  ) {
    this.descent = new Descent(sketch, budget);
    this.termsAt = Array.from({ length: sketch.figure.siteCount }, () => []);
  }

  enforce(terms: readonly Term[]): void {
    for (const term of terms) {
      this.termsAt[term.p].push(term);
      this.termsAt[term.q].push(term);
      if (term.axis !== term.p) this.termsAt[term.axis].push(term);
    }
  }

  /** Makes these terms hold without breaking others. Returns those that fail in the end. */
  mend(suspects: readonly Term[], reweightings = REWEIGHTINGS): Term[] {
    const { sketch, descent } = this;
    const failing = (terms: readonly Term[]): Term[] => terms.filter((term) => !sketch.holds(term));
    let terms = failing(suspects);
    if (terms.length === 0) return terms;
    const region = new Set<number>();
    let sites: number[] = [];
    for (let grew = true; grew && region.size < MAX_REGION_SITES; ) {
      const wanted = 3 * region.size + 1;
      while (grew && region.size < wanted) {
        const before = region.size;
        for (const { p, q, axis } of terms) region.add(p).add(q).add(axis);
        grew = region.size > before;
        if (grew) terms = this.termsAround(region);
      }
      if (region.size === sites.length) break;
      sites = [...region];
      if (descent.run(terms, sites, { steps: STEPS })) return [];
      if (descent.budget.spent()) return failing(terms);
    }
    const weights = terms.map(({ weight }) => weight);
    for (let round = 0; round < reweightings; round++) {
      for (const term of failing(terms)) term.weight *= 3;
      if (descent.run(terms, sites, { steps: STEPS })) break;
    }
    for (const [index, term] of terms.entries()) term.weight = weights[index];
    return failing(terms);
  }

  private termsAround(region: ReadonlySet<number>): Term[] {
    const terms: Term[] = [];
    for (const site of region) {
      for (const term of this.termsAt[site]) {
        const owner = region.has(term.p) ? term.p : region.has(term.q) ? term.q : term.axis;
        if (owner === site) terms.push(term);
      }
    }
    return terms;
  }
}

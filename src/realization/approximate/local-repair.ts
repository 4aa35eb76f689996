// Mends a sketch where terms fail: first by moving the sites close by, then ever more of them. Terms that keep
// failing gain weight, which fills in the local minimum (the breakout method).
import type { Budget } from '../../base/budget.ts';
import type { Sketch, Term } from './approximation.ts';
import { Descent } from './least-squares.ts';

const STEPS = 40;
const REWEIGHTINGS = 4;
const MAX_REGION_SITES = 400;

export class Repair {
  readonly descent: Descent;
  private readonly termsAt: Term[][];

  /** Only terms between `present` nodes count. */
  constructor(
    readonly sketch: Sketch,
    budget: Budget,
    private readonly present: Uint8Array = new Uint8Array(sketch.figure.plan.nodeCount).fill(1),
  ) {
    this.descent = new Descent(sketch, budget);
    this.termsAt = Array.from({ length: sketch.figure.siteCount }, () => []);
    for (const term of sketch.terms) {
      this.termsAt[term.p].push(term);
      if (term.q !== term.p) this.termsAt[term.q].push(term);
      if (term.axis !== term.p) this.termsAt[term.axis].push(term);
    }
  }

  /** Makes these terms hold without breaking others. If that fails, it moves nothing and returns those that resisted. */
  mend(suspects: readonly Term[], reweightings = REWEIGHTINGS): Term[] {
    const { sketch, descent } = this;
    const failing = (terms: readonly Term[]): Term[] => terms.filter((term) => !sketch.holds(term));
    let terms = failing(suspects);
    if (terms.length === 0) return terms;
    const region = new Set<number>();
    const origin = new Map<number, number>();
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
      for (const site of [...region].slice(sites.length)) {
        origin.set(2 * site, sketch.at[2 * site]).set(2 * site + 1, sketch.at[2 * site + 1]);
      }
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
    const resisting = failing(terms);
    if (resisting.length > 0) for (const [index, value] of origin) sketch.at[index] = value;
    return resisting;
  }

  private termsAround(region: ReadonlySet<number>): Term[] {
    const terms: Term[] = [];
    for (const site of region) {
      for (const term of this.termsAt[site]) {
        const owner = region.has(term.p) ? term.p : region.has(term.q) ? term.q : term.axis;
        if (owner === site && this.present[term.from] && this.present[term.to]) terms.push(term);
      }
    }
    return terms;
  }
}

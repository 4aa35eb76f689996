// Repairs an approximation where terms are violated: first by moving the variables close by, then ever more of them.
// Terms that stay violated gain weight, which lifts the loss out of its local minimum (the breakout method).
import type { Budget } from '../../base/budget.ts';
import type { Approximation } from './approximation.ts';
import { LeastSquares } from './least-squares.ts';
import type { Term } from './terms.ts';

const STEPS = 40;
const REWEIGHTINGS = 4;
const WEIGHT_GROWTH = 3;
/**
 * The region of variables that may move grows by at least this factor after each failure, until it reaches the limit.
 */
const REGION_GROWTH = 3;
const MAX_REGION_VARIABLES = 400;

export class LocalRepair {
  readonly leastSquares: LeastSquares;
  private readonly termsOfVariable: Term[][];

  /** Only the terms between `present` nodes count. The caller may change that array between repairs. */
  constructor(
    private readonly approximation: Approximation,
    private readonly budget: Budget,
    private readonly present: Uint8Array = new Uint8Array(approximation.geometry.conjunction.nodeCount).fill(1),
  ) {
    this.leastSquares = new LeastSquares(approximation, budget);
    this.termsOfVariable = Array.from({ length: approximation.geometry.variableCount }, () => []);
    for (const term of approximation.terms) {
      this.termsOfVariable[term.p].push(term);
      if (term.q !== term.p) this.termsOfVariable[term.q].push(term);
      if (term.axis !== term.p) this.termsOfVariable[term.axis].push(term);
    }
  }

  /**
   * Makes these terms hold without breaking others. If that fails, it returns the terms that stayed violated and,
   * unless time ran out, puts every variable back where it was.
   */
  repair(required: readonly Term[], reweightings = REWEIGHTINGS): Term[] {
    const { coordinates } = this.approximation;
    let terms = this.violatedAmong(required);
    if (terms.length === 0) return terms;
    const region = new Set<number>();
    const savedCoordinates = new Map<number, number>();
    let variables: number[] = [];
    for (let grew = true; grew && region.size < MAX_REGION_VARIABLES; ) {
      const wantedSize = REGION_GROWTH * region.size + 1;
      while (grew && region.size < wantedSize) {
        const sizeBefore = region.size;
        for (const { p, q, axis } of terms) region.add(p).add(q).add(axis);
        grew = region.size > sizeBefore;
        if (grew) terms = this.termsTouching(region);
      }
      if (region.size === variables.length) break;
      for (const added of [...region].slice(variables.length)) {
        savedCoordinates.set(2 * added, coordinates[2 * added]).set(2 * added + 1, coordinates[2 * added + 1]);
      }
      variables = [...region];
      if (this.leastSquares.run(terms, variables, { steps: STEPS })) return [];
      if (this.budget.spent()) return this.violatedAmong(terms);
    }
    this.breakOut(terms, variables, reweightings);
    const violated = this.violatedAmong(terms);
    if (violated.length > 0) for (const [index, value] of savedCoordinates) coordinates[index] = value;
    return violated;
  }

  /** Minimises again with ever more weight on the violated terms, and then restores the weights. */
  private breakOut(terms: readonly Term[], variables: readonly number[], reweightings: number): void {
    const weights = terms.map(({ weight }) => weight);
    for (let round = 0; round < reweightings; round++) {
      for (const term of this.violatedAmong(terms)) term.weight *= WEIGHT_GROWTH;
      if (this.leastSquares.run(terms, variables, { steps: STEPS })) break;
    }
    for (const [index, term] of terms.entries()) term.weight = weights[index];
  }

  private violatedAmong(terms: readonly Term[]): Term[] {
    return terms.filter((term) => !this.approximation.holds(term));
  }

  private termsTouching(region: ReadonlySet<number>): Term[] {
    const terms: Term[] = [];
    for (const variable of region) {
      for (const term of this.termsOfVariable[variable]) {
        // A term is taken only at the first of its variables that is in the region, so that it is listed once.
        const first = region.has(term.p) ? term.p : region.has(term.q) ? term.q : term.axis;
        if (first === variable && this.present[term.from] && this.present[term.to]) terms.push(term);
      }
    }
    return terms;
  }
}

// Expresses a conjunction as penalty terms, each of which is zero once one letter or turn holds with a margin.
//
// Directions are variables of their own, so the terms for letters are linear in the points. Any true drawing can be
// enlarged until its gaps are 1 wide, so asking for that margin loses nothing, and it keeps the points from collapsing.
import type { Budget } from '../../base/budget.ts';
import type { MergedGeometry } from '../merged-geometry.ts';
import {
  AFTER_END,
  AFTER_START,
  ANY_LETTER,
  AT_END,
  AT_START,
  BEFORE_END,
  BEFORE_START,
  fieldOf,
  IS_LEFT,
  type MaskConstraint,
  ON_LINE,
  placedEndPoint,
  referenceNode,
  TURN_FIELD,
  TURNS_LEFT,
  TURNS_RIGHT,
  within,
} from '../pair-mask.ts';

/** The term measures how far point q is to the left of point p, looking along `axis`. */
export const SIDE = 0;
/** The term measures how far point q is ahead of point p, looking along `axis`. */
export const ALONG = 1;
/** The term measures the sine of the angle from direction p to direction q, times `TURN_SCALE`. */
export const TURN = 2;
/** The term measures the distance between the points p and q. */
export const DISTANCE = 3;

/** Makes a sine comparable with a distance. If it were small, a large drawing could flatten at almost no cost. */
export const TURN_SCALE = 300;
export const TURN_MARGIN = 5;
const EQUATION_WEIGHT = 2;
const CONSTRAINTS_PER_BUDGET_CHECK = 1024;

export interface Term {
  readonly kind: typeof SIDE | typeof ALONG | typeof TURN | typeof DISTANCE;
  /** `p`, `q` and `axis` are variables. A kind that needs no axis repeats `p` there. */
  readonly p: number;
  readonly q: number;
  readonly axis: number;
  /** The axis is first turned by the angle with this cosine and sine. */
  readonly cos: number;
  readonly sin: number;
  /** The value of the term is what it measures times this, which is 1 or -1. */
  readonly sign: number;
  /** If true, the value must equal the target. Otherwise it must be at least the target. */
  readonly equation: boolean;
  readonly target: number;
  weight: number;
  /** The nodes of the constraint that asks for the term. A term that gives one dipole its form has that node twice. */
  readonly from: number;
  readonly to: number;
}

export function termOf(kind: Term['kind'], p: number, q: number, axis: number, rest: Partial<Term>): Term {
  const { cos = 1, sin = 0, sign = 1, equation = false, target = 1, weight = 1, from = 0, to = 0 } = rest;
  return { kind, p, q, axis, cos, sin, sign, equation, target, weight, from, to };
}

class TermCollector {
  readonly terms: Term[] = [];
  private readonly seen = new Set<number>();

  constructor(private readonly geometry: MergedGeometry) {}

  /** A dipole's end lies ahead of its start, and exactly in its direction. */
  addDipole(node: number): void {
    const { point, direction, sense } = this.geometry;
    const start = point[2 * node];
    const end = point[2 * node + 1];
    this.terms.push(termOf(ALONG, start, end, direction[node], { sign: sense[node], from: node, to: node }));
    this.addCollinear(start, end, direction[node], node, node);
  }

  addLetter(constraint: MaskConstraint, field: number): void {
    const letters = fieldOf(constraint.mask, field);
    // Equal points are one variable already, so they need no term.
    if (letters === ANY_LETTER || letters === AT_START || letters === AT_END) return;
    const { point, direction, sense, line } = this.geometry;
    const { from, to } = constraint;
    const node = referenceNode(constraint, field);
    const start = point[2 * node];
    const end = point[2 * node + 1];
    const axis = direction[node];
    const placed = point[placedEndPoint(constraint, field)];
    if (!within(letters, ON_LINE)) {
      const sign = letters === IS_LEFT ? sense[node] : -sense[node];
      if (this.isNew(SIDE, sign, line[node], placed))
        this.terms.push(termOf(SIDE, start, placed, axis, { sign, from, to }));
      return;
    }
    if (this.isNew(SIDE, 0, line[node], placed)) this.addCollinear(start, placed, axis, from, to);
    const addOrder = (first: number, second: number): void => {
      const [behind, ahead] = sense[node] > 0 ? [first, second] : [second, first];
      if (this.isNew(ALONG, 1, behind, ahead, axis)) this.terms.push(termOf(ALONG, behind, ahead, axis, { from, to }));
    };
    if (letters === BEFORE_START) addOrder(placed, start);
    else if (within(letters, BEFORE_END)) addOrder(placed, end);
    if (letters === AFTER_END) addOrder(end, placed);
    else if (within(letters, AFTER_START)) addOrder(start, placed);
  }

  addTurn({ from, to, mask }: MaskConstraint): void {
    const turn = fieldOf(mask, TURN_FIELD);
    // Parallel and anti-parallel nodes share one direction already, so they need no term.
    if (turn !== TURNS_LEFT && turn !== TURNS_RIGHT) return;
    const { direction, sense } = this.geometry;
    const leftwards = (turn === TURNS_LEFT ? 1 : -1) * sense[from] * sense[to] > 0;
    const [p, q] = leftwards ? [direction[from], direction[to]] : [direction[to], direction[from]];
    if (this.isNew(TURN, 1, p, q)) this.terms.push(termOf(TURN, p, q, p, { target: TURN_MARGIN, from, to }));
  }

  private addCollinear(p: number, q: number, axis: number, from: number, to: number): void {
    this.terms.push(termOf(SIDE, p, q, axis, { equation: true, target: 0, weight: EQUATION_WEIGHT, from, to }));
  }

  /**
   * Records a term, and says whether it is the first with these arguments. They are packed into one number, in which
   * the kind and the sign (0 for an equation) have three values each. A term whose number would be inexact counts as
   * new.
   */
  private isNew(kind: number, sign: number, first: number, second: number, third = 0): boolean {
    const base = this.geometry.variableCount + this.geometry.lineCount;
    const operands = (third * base + second) * base + first;
    const key = (operands * 3 + kind) * 3 + sign + 1;
    if (!Number.isSafeInteger(key)) return true;
    const sizeBefore = this.seen.size;
    return this.seen.add(key).size > sizeBefore;
  }
}

/** Where several constraints ask for the same term, it belongs to the first. If time runs out, terms are missing. */
export function penaltyTerms(geometry: MergedGeometry, budget: Budget): Term[] {
  const { nodeCount, hasEnds, constraints } = geometry.conjunction;
  const collector = new TermCollector(geometry);
  if (hasEnds) for (let node = 0; node < nodeCount; node++) collector.addDipole(node);
  for (const [index, constraint] of constraints.entries()) {
    if ((index + 1) % CONSTRAINTS_PER_BUDGET_CHECK === 0 && budget.spent()) break;
    for (let field = 0; field < TURN_FIELD; field++) collector.addLetter(constraint, field);
    collector.addTurn(constraint);
  }
  return collector.terms;
}

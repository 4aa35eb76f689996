// A set of clauses as polynomial constraints in SMT-LIB. They have a real solution exactly if the clauses can be drawn.
//
// Three steps make them smaller, and none loses a drawing:
// - End points that a clause's mask makes equal share their unknowns. They are equal in every drawing.
// - No relation changes under an affine map that keeps orientation. Such a map takes any one node to run from (0, 0)
//   to (1, 0), and with it any one point on its left to (0, 1), or on its right to (0, -1).
// - An oriented point's heading can be given any length. So if it turns left from that node, its y can be 1, and if
//   it turns right, -1.
import type { Random } from '../../base/random.ts';
import { fraction, type Rational } from '../../geometry/exact/coordinate.ts';
import { add, divide, ZERO } from '../../geometry/exact/rational.ts';
import { type Drawing, fromFractions, type Homogeneous } from '../drawing.ts';
import { MergedGeometry } from '../merged-geometry.ts';
import {
  AFTER_END,
  AFTER_START,
  ANTIPARALLEL,
  AT_END,
  AT_START,
  BEFORE_END,
  BEFORE_START,
  fieldOf,
  IS_LEFT,
  IS_RIGHT,
  type MaskConstraint,
  ON_LINE,
  PARALLEL,
  placedEndPoint,
  referenceNode,
  TURN_FIELD,
  TURNS_LEFT,
  TURNS_RIGHT,
  within,
} from '../pair-mask.ts';
import type { Clause } from './clauses.ts';
import type { Model } from './prover.ts';

/** Two terms of SMT-LIB. */
type Vector = readonly [x: string, y: string];

const ZERO_VECTOR: Vector = ['0.0', '0.0'];
const UNIT_X: Vector = ['1.0', '0.0'];
const unitY = (isLeft: boolean): string => (isLeft ? '1.0' : '(- 1.0)');

const minus = (a: Vector, b: Vector): Vector => [`(- ${a[0]} ${b[0]})`, `(- ${a[1]} ${b[1]})`];
const cross = (a: Vector, b: Vector): string => `(- (* ${a[0]} ${b[1]}) (* ${a[1]} ${b[0]}))`;
const dot = (a: Vector, b: Vector): string => `(+ (* ${a[0]} ${b[0]}) (* ${a[1]} ${b[1]}))`;
const areEqual = (a: Vector, b: Vector): string => `(and (= ${a[0]} ${b[0]}) (= ${a[1]} ${b[1]}))`;
const isPositive = (value: string): string => `(> ${value} 0.0)`;
const isNegative = (value: string): string => `(< ${value} 0.0)`;
const isZero = (value: string): string => `(= ${value} 0.0)`;

/** A rational number has no letter in it, unlike the name of an unknown or an irrational `root-obj`. */
const LETTER = /[a-z]/;
const DECIMALS = /[\d.]+/g;

function readDecimal(text: string): Rational {
  const [whole, fractional = ''] = text.split('.');
  return fraction(BigInt(whole + fractional), 10n ** BigInt(fractional.length));
}

/** Reads 2.0, (- 2.0), (/ 1.0 3.0) and their nestings. Null for a term that is no rational number. */
function readRational(text: string): Rational | null {
  if (LETTER.test(text)) return null;
  const numbers = (text.match(DECIMALS) ?? []).map(readDecimal);
  const { n, d } = numbers.length === 2 ? divide(numbers[0], numbers[1]) : numbers[0];
  return { n: text.includes('-') ? -n : n, d };
}

export class Formula {
  readonly script: string;
  /** For each end point, its index in `points`. */
  private readonly pointOf: Int32Array;
  /** Each coordinate is the name of an unknown, or a constant where the frame fixes it. */
  private readonly points: Vector[];
  /** The headings of oriented points. Dipoles have none here, as theirs follow from their ends. */
  private readonly headings: Vector[];

  /** `random` picks the frame and the order of the unknowns, on which the time to decide depends greatly. */
  constructor(
    private readonly nodeCount: number,
    private readonly hasEnds: boolean,
    clauses: readonly Clause[],
    random: Random,
  ) {
    const geometry = new MergedGeometry({ nodeCount, hasEnds, constraints: clauses });
    this.pointOf = geometry.point;
    this.points = Array.from({ length: geometry.pointCount }, (_, point) => [`x${point}`, `y${point}`]);
    this.headings = Array.from({ length: hasEnds ? 0 : nodeCount }, (_, node) => [`u${node}`, `v${node}`]);
    const unknowns = random.shuffled([...this.points, ...this.headings]).flat();
    this.fixFrame(clauses, random);
    const facts = Array.from({ length: nodeCount }, (_, node) => `(not ${areEqual(this.heading(node), ZERO_VECTOR)})`);
    for (const clause of clauses) {
      facts.push(this.matches(clause));
      const cases = clause.cases?.map((mask) => this.matches({ ...clause, mask }));
      if (cases) facts.push(`(or false ${cases.join(' ')})`);
    }
    const declarations = unknowns.map((name) => `(declare-const ${name} Real)`);
    this.script = [...declarations, ...facts.map((fact) => `(assert ${fact})`)].join('\n');
  }

  /** The drawing in a model, or null if its numbers are irrational or too large. */
  drawing(model: Model): Drawing | null {
    const values = new Map([...model].map(([name, value]) => [name, readRational(value)]));
    if ([...values.values()].includes(null)) return null;
    // The model leaves out the unknowns whose values do not matter.
    const evaluate = (term: string): Rational => values.get(term) ?? readRational(term) ?? ZERO;
    const endPoints = Array.from(this.pointOf, (point, endPoint): Homogeneous => {
      // The end of an oriented point is drawn at its start plus its heading.
      const heading = endPoint & 1 ? this.headings[endPoint >> 1]?.map(evaluate) : undefined;
      const [x, y] = this.points[point].map((term, axis) => add(evaluate(term), heading?.[axis] ?? ZERO));
      return [x.n * y.d, y.n * x.d, x.d * y.d];
    });
    return fromFractions(endPoints);
  }

  /** The terms for a node's start and for its end or, if it is an oriented point, its heading. */
  termsOf(node: number): [Vector, Vector] {
    return [this.position(2 * node), this.hasEnds ? this.position(2 * node + 1) : this.headings[node]];
  }

  /** Replaces unknowns by constants. The head of this file says why that keeps every solution. */
  private fixFrame(clauses: readonly Clause[], random: Random): void {
    const { pointOf, points, headings } = this;
    const anyClause = random.pick(clauses);
    const base = anyClause ? random.pick([anyClause.from, anyClause.to]) : random.below(this.nodeCount);
    const [start, end] = [pointOf[2 * base], pointOf[2 * base + 1]];
    points[start] = ZERO_VECTOR;
    if (!this.hasEnds) headings[base] = UNIT_X;
    else if (end !== start) points[end] = UNIT_X;
    const shuffled = random.shuffled(clauses);
    this.fixPointBeside(base, shuffled);
    if (!this.hasEnds) this.fixHeadingLengths(base, shuffled);
  }

  /** Puts the first point that must lie left or right of the base node at (0, 1) or (0, -1). */
  private fixPointBeside(base: number, clauses: readonly Clause[]): void {
    const { pointOf } = this;
    for (const clause of clauses) {
      for (let field = 0; field < TURN_FIELD; field++) {
        const letters = fieldOf(clause.mask, field);
        if (referenceNode(clause, field) !== base || (letters !== IS_LEFT && letters !== IS_RIGHT)) continue;
        const point = pointOf[placedEndPoint(clause, field)];
        if (point === pointOf[2 * base] || point === pointOf[2 * base + 1]) continue;
        this.points[point] = ['0.0', unitY(letters === IS_LEFT)];
        return;
      }
    }
  }

  /** Sets the y of each heading that must turn left or right from the base node's to 1 or -1. */
  private fixHeadingLengths(base: number, clauses: readonly Clause[]): void {
    for (const { from, to, mask } of clauses) {
      const turn = fieldOf(mask, TURN_FIELD);
      if (turn !== TURNS_LEFT && turn !== TURNS_RIGHT) continue;
      const joinsBaseToAnother = (from === base) !== (to === base);
      if (!joinsBaseToAnother) continue;
      const other = from === base ? to : from;
      const turnsLeftFromBase = (turn === TURNS_LEFT) === (from === base);
      this.headings[other] = [this.headings[other][0], unitY(turnsLeftFromBase)];
    }
  }

  private position(endPoint: number): Vector {
    return this.points[this.pointOf[endPoint]];
  }

  private heading(node: number): Vector {
    return this.hasEnds ? minus(this.position(2 * node + 1), this.position(2 * node)) : this.headings[node];
  }

  /** Says that the two nodes match the constraint's mask. */
  private matches(constraint: MaskConstraint): string {
    const facts = [0, 1, 2, 3].flatMap((field) => this.letterFacts(constraint, field));
    const [a, b] = [this.heading(constraint.from), this.heading(constraint.to)];
    const turn = fieldOf(constraint.mask, TURN_FIELD);
    if (turn === TURNS_LEFT) facts.push(isPositive(cross(a, b)));
    if (turn === TURNS_RIGHT) facts.push(isNegative(cross(a, b)));
    if (turn === PARALLEL) facts.push(isZero(cross(a, b)), isPositive(dot(a, b)));
    if (turn === ANTIPARALLEL) facts.push(isZero(cross(a, b)), isNegative(dot(a, b)));
    return `(and true ${facts.join(' ')})`;
  }

  /**
   * The facts hold exactly if the point has one of the field's letters. `MaskTable` makes no other fields than these.
   */
  private letterFacts(constraint: MaskConstraint, field: number): string[] {
    const letters = fieldOf(constraint.mask, field);
    const node = referenceNode(constraint, field);
    const start = this.position(2 * node);
    const end = this.position(2 * node + 1);
    const point = this.position(placedEndPoint(constraint, field));
    if (letters === AT_START) return [areEqual(point, start)];
    if (letters === AT_END) return [areEqual(point, end)];
    const heading = this.heading(node);
    const side = cross(heading, minus(point, start));
    if (letters === IS_LEFT) return [isPositive(side)];
    if (letters === IS_RIGHT) return [isNegative(side)];
    if (!within(letters, ON_LINE)) return [];
    const aheadOf = (other: Vector): string => dot(heading, minus(point, other));
    const facts = [isZero(side)];
    if (within(letters, BEFORE_END)) facts.push(isNegative(aheadOf(letters === BEFORE_START ? start : end)));
    if (within(letters, AFTER_START)) facts.push(isPositive(aheadOf(letters === AFTER_END ? end : start)));
    return facts;
  }
}

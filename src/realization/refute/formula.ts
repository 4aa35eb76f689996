// A network as polynomial constraints in SMT-LIB. They have a real solution exactly if its clauses can be drawn.
//
// Three steps make them smaller, and none loses a drawing:
// - End points that a clause's shape makes equal share their unknowns. They are equal in every drawing.
// - No relation changes under an affine map that keeps orientation. Such a map takes any one node to run from (0, 0)
//   to (1, 0), and with it any one point on its left to (0, 1), or on its right to (0, -1).
// - An oriented point's heading can be given any length. So if it turns left from that node, its y can be 1, and if
//   it turns right, -1.
import type { Random } from '../../base/random.ts';
import { fraction, type Rational } from '../../geometry/exact/coordinate.ts';
import { add, divide, ZERO } from '../../geometry/exact/rational.ts';
import { type Drawing, fromFractions, type Triple } from '../drawing.ts';
import { Figure } from '../merged-geometry.ts';
import * as Mask from '../relaxation.ts';
import { endPointAt, type Link, maskAt, nodeAt, type Shape, TURN_SLOT, within } from '../relaxation.ts';
import type { Model } from './prover.ts';

/** A link whose shape must hold, and with it one of the cases, if there are any. */
export interface Clause extends Link {
  readonly cases?: readonly Shape[];
}

type Vector = readonly [x: string, y: string];

const MINUS_ONE = '(- 1.0)';
const MAX_DENOMINATOR = 10n ** 300n;
const minus = (a: Vector, b: Vector): Vector => [`(- ${a[0]} ${b[0]})`, `(- ${a[1]} ${b[1]})`];
const cross = (a: Vector, b: Vector): string => `(- (* ${a[0]} ${b[1]}) (* ${a[1]} ${b[0]}))`;
const dot = (a: Vector, b: Vector): string => `(+ (* ${a[0]} ${b[0]}) (* ${a[1]} ${b[1]}))`;
const same = (a: Vector, b: Vector): string => `(and (= ${a[0]} ${b[0]}) (= ${a[1]} ${b[1]}))`;
const sign = (comparison: string, value: string): string => `(${comparison} ${value} 0.0)`;

/** Reads 2.0, (- 2.0), (/ 1.0 3.0) and their nestings. Null for an irrational number. */
function readValue(text: string): Rational | null {
  if (/[a-z]/.test(text)) return null;
  const parts = (text.match(/[\d.]+/g) ?? []).map((digits) =>
    fraction(BigInt(digits.replace('.', '')), 10n ** BigInt(digits.split('.')[1]?.length ?? 0)),
  );
  const { n, d } = parts.length === 2 ? divide(parts[0], parts[1]) : parts[0];
  return { n: text.includes('-') ? -n : n, d };
}

export class Formula {
  readonly script: string;
  private readonly point: Int32Array;
  private readonly points: Vector[];
  /** Of oriented points only. */
  private readonly headings: Vector[];

  /** `random` picks the frame and the order of the unknowns, on which the time to decide depends greatly. */
  constructor(
    private readonly nodeCount: number,
    private readonly hasEnds: boolean,
    clauses: readonly Clause[],
    random: Random,
  ) {
    const figure = new Figure({ nodeCount, hasEnds, links: clauses });
    this.point = figure.point;
    this.points = Array.from({ length: figure.pointCount }, (_, site) => [`x${site}`, `y${site}`]);
    this.headings = Array.from({ length: hasEnds ? 0 : nodeCount }, (_, node) => [`u${node}`, `v${node}`]);
    const unknowns = random.shuffled([...this.points, ...this.headings]).flat();
    this.fixFrame(clauses, random);
    const facts = Array.from({ length: nodeCount }, (_, node) => `(not ${same(this.heading(node), ['0.0', '0.0'])})`);
    for (const clause of clauses) {
      facts.push(this.conjunction(clause));
      const cases = clause.cases?.map((shape) => this.conjunction({ ...clause, shape }));
      if (cases) facts.push(`(or false ${cases.join(' ')})`);
    }
    const declarations = unknowns.map((name) => `(declare-const ${name} Real)`);
    this.script = [...declarations, ...facts.map((fact) => `(assert ${fact})`)].join('\n');
  }

  /** The drawing in a model, or null if it is not rational. */
  drawing(model: Model): Drawing | null {
    const values = new Map([...model].map(([name, value]) => [name, readValue(value)]));
    if ([...values.values()].includes(null)) return null;
    const read = (text: string): Rational => values.get(text) ?? readValue(text) ?? ZERO;
    const ends = Array.from(this.point, (site, endPoint): Triple => {
      const step = endPoint & 1 ? this.headings[endPoint >> 1]?.map(read) : undefined;
      const [x, y] = this.points[site].map((text, axis) => add(read(text), step?.[axis] ?? ZERO));
      return [x.n * y.d, y.n * x.d, x.d * y.d];
    });
    return fromFractions(ends, MAX_DENOMINATOR);
  }

  /** The terms for a node's start and for its end or, if it is an oriented point, its heading. */
  termsOf(node: number): [Vector, Vector] {
    return [this.at(2 * node), this.hasEnds ? this.at(2 * node + 1) : this.headings[node]];
  }

  private fixFrame(clauses: readonly Clause[], random: Random): void {
    const { point, points, headings } = this;
    const some = random.pick(clauses);
    const base = some ? random.pick([some.from, some.to]) : random.below(this.nodeCount);
    const [start, end] = [point[2 * base], point[2 * base + 1]];
    points[start] = ['0.0', '0.0'];
    if (!this.hasEnds) headings[base] = ['1.0', '0.0'];
    else if (end !== start) points[end] = ['1.0', '0.0'];
    let sheared = false;
    for (const clause of random.shuffled(clauses)) {
      for (let slot = 0; slot < TURN_SLOT && !sheared; slot++) {
        const mask = maskAt(clause.shape, slot);
        const site = point[endPointAt(clause, slot)];
        if (nodeAt(clause, slot) !== base || site === start || site === end) continue;
        sheared = mask === Mask.IS_LEFT || mask === Mask.IS_RIGHT;
        if (sheared) points[site] = ['0.0', mask === Mask.IS_LEFT ? '1.0' : MINUS_ONE];
      }
      const turn = maskAt(clause.shape, TURN_SLOT);
      if (this.hasEnds || (turn !== Mask.TURNS_LEFT && turn !== Mask.TURNS_RIGHT)) continue;
      if ((clause.from === base) === (clause.to === base)) continue;
      const other = clause.from === base ? clause.to : clause.from;
      headings[other] = [headings[other][0], (turn === Mask.TURNS_LEFT) === (clause.from === base) ? '1.0' : MINUS_ONE];
    }
  }

  private at(endPoint: number): Vector {
    return this.points[this.point[endPoint]];
  }

  private heading(node: number): Vector {
    return this.hasEnds ? minus(this.at(2 * node + 1), this.at(2 * node)) : this.headings[node];
  }

  private conjunction(link: Link): string {
    const facts = [0, 1, 2, 3].flatMap((slot) => this.letter(link, slot));
    const [a, b] = [this.heading(link.from), this.heading(link.to)];
    const turn = maskAt(link.shape, TURN_SLOT);
    if (turn === Mask.TURNS_LEFT) facts.push(sign('>', cross(a, b)));
    if (turn === Mask.TURNS_RIGHT) facts.push(sign('<', cross(a, b)));
    if (turn === Mask.PARALLEL) facts.push(sign('=', cross(a, b)), sign('>', dot(a, b)));
    if (turn === Mask.OPPOSITE) facts.push(sign('=', cross(a, b)), sign('<', dot(a, b)));
    return `(and true ${facts.join(' ')})`;
  }

  /** The facts hold exactly if the point has one of the mask's letters. `Shapes` makes no other masks than these. */
  private letter(link: Link, slot: number): string[] {
    const mask = maskAt(link.shape, slot);
    const node = nodeAt(link, slot);
    const [start, end, point] = [2 * node, 2 * node + 1, endPointAt(link, slot)].map((endPoint) => this.at(endPoint));
    if (mask === Mask.AT_START || mask === Mask.AT_END) return [same(point, mask === Mask.AT_START ? start : end)];
    const heading = this.heading(node);
    const side = cross(heading, minus(point, start));
    if (mask === Mask.IS_LEFT || mask === Mask.IS_RIGHT) return [sign(mask === Mask.IS_LEFT ? '>' : '<', side)];
    if (!within(mask, Mask.ON_LINE)) return [];
    const past = (mark: Vector): string => dot(heading, minus(point, mark));
    const facts = [sign('=', side)];
    if (within(mask, Mask.BEFORE_END)) facts.push(sign('<', past(mask === Mask.BEFORE_START ? start : end)));
    if (within(mask, Mask.AFTER_START)) facts.push(sign('>', past(mask === Mask.AFTER_END ? end : start)));
    return facts;
  }
}

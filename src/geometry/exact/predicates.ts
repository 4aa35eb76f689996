// Exact relations between dipoles: doubles where their error cannot change a sign, else ranks, else integers.

import {
  BEHIND,
  END,
  FRONT,
  INSIDE,
  LEFT,
  LETTERS,
  RIGHT,
  START,
  TURNS,
  turnOf,
} from '../../calculi/dipole-relations.ts';
import { FINE_NAMES } from '../../calculi/dra-fp.ts';
import type { Dipole } from '../scene.ts';
import { Lines } from './lines.ts';
import { Points } from './points.ts';

const [TURN_LEFT, TURN_RIGHT, PARALLEL, ANTI_PARALLEL] = [...'+-PA'].map((turn) => TURNS.indexOf(turn));
/** More than a product can lose by underflow. */
const UNDERFLOW = 1e-300;

type Doubles = Pick<Points, 'x' | 'y' | 'error'>;

function code(w: number, x: number, y: number, z: number, turn: number): number {
  return (w << 11) | (x << 8) | (y << 5) | (z << 2) | turn;
}

const RELATION_OF_CODE = new Int8Array(1 << 14).fill(-1);
for (const [relation, name] of FINE_NAMES.entries()) {
  const [w, x, y, z] = [...name].map((letter) => LETTERS.indexOf(letter));
  RELATION_OF_CODE[code(w, x, y, z, TURNS.indexOf(turnOf(name)))] = relation;
}

const MEETS = FINE_NAMES.map((name) => /[sie]|^(lr|rl){2}/.test(name));

/** The doubles times a power of two that brings the largest near 1, so that their products stay in range. */
function rescaled({ x, y, error }: Points): Doubles {
  const largest = x.reduce((size, _, point) => Math.max(size, Math.abs(x[point]), Math.abs(y[point])), 0);
  const factor = 2 ** Math.max(-1000, Math.min(1000, -Math.round(Math.log2(largest))));
  const scale = (values: Float64Array): Float64Array => values.map((value) => value * factor);
  return { x: scale(x), y: scale(y), error: error.map((value) => value * factor + UNDERFLOW) };
}

/** Dipoles are named by their index. Each must have some length. */
export class ExactDipoles {
  readonly points: Points;
  /** The end points of each dipole, as ids in `points`. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  private readonly doubles: Doubles;
  private readonly lines: Lines;

  constructor(readonly dipoles: readonly Dipole[]) {
    this.points = new Points(dipoles.flatMap(({ start, end }) => [start, end]));
    this.start = new Int32Array(dipoles.length).map((_, dipole) => this.points.idOf[2 * dipole]);
    this.end = this.start.map((_, dipole) => this.points.idOf[2 * dipole + 1]);
    this.doubles = rescaled(this.points);
    this.lines = new Lines(this.points.positions, this.start, this.end);
  }

  /** The dra-fp relation from a to b, as an index in FINE_NAMES. */
  relation(a: number, b: number): number {
    const { start, end } = this;
    const turn = this.roughTurn(start[a], end[a], start[b], end[b]) || this.lines.turn(a, b);
    if (turn === 0) return this.parallelRelation(a, b);
    const w = this.letter(a, start[b]);
    const x = this.letter(a, end[b]);
    const y = this.letter(b, start[a]);
    const z = this.letter(b, end[a]);
    return RELATION_OF_CODE[code(w, x, y, z, turn > 0 ? TURN_LEFT : TURN_RIGHT)];
  }

  /** Whether the two segments share any point. */
  intersect(a: number, b: number): boolean {
    return MEETS[this.relation(a, b)];
  }

  /** Where a point lies against a dipole, as an index in LETTERS. */
  letter(dipole: number, point: number): number {
    const from = this.start[dipole];
    const to = this.end[dipole];
    if (point === from) return START;
    if (point === to) return END;
    const side = this.roughTurn(from, to, from, point) || this.exactSide(dipole, point);
    return side > 0 ? LEFT : side < 0 ? RIGHT : this.letterOnLine(dipole, point);
  }

  private parallelRelation(a: number, b: number): number {
    const { start, end } = this;
    const alike = this.order(start[a], end[a]) === this.order(start[b], end[b]);
    const turn = alike ? PARALLEL : ANTI_PARALLEL;
    if (this.lines.of(a).carrier !== this.lines.of(b).carrier) {
      const there = this.letter(a, start[b]);
      const back = alike ? LEFT + RIGHT - there : there;
      return RELATION_OF_CODE[code(there, there, back, back, turn)];
    }
    const w = this.letterOnLine(a, start[b]);
    const x = this.letterOnLine(a, end[b]);
    return RELATION_OF_CODE[code(w, x, this.letterOnLine(b, start[a]), this.letterOnLine(b, end[a]), turn)];
  }

  /** The sign of (q - p) × (s - r), or 0 where doubles cannot tell. */
  private roughTurn(p: number, q: number, r: number, s: number): number {
    const { x, y, error } = this.doubles;
    const ux = x[q] - x[p];
    const uy = y[q] - y[p];
    const vx = x[s] - x[r];
    const vy = y[s] - y[r];
    const uError = error[p] + error[q];
    const vError = error[r] + error[s];
    const bound =
      uError * (Math.abs(vx) + Math.abs(vy) + vError) + vError * (Math.abs(ux) + Math.abs(uy) + uError) + UNDERFLOW;
    const cross = ux * vy - uy * vx;
    const size = Math.abs(cross);
    // After an overflow the size is infinite or NaN, and fails this test.
    if (!(size > bound && size <= Number.MAX_VALUE)) return 0;
    return cross > 0 ? 1 : -1;
  }

  private exactSide(dipole: number, point: number): number {
    const { xRank, yRank } = this.points;
    const from = this.start[dipole];
    const to = this.end[dipole];
    // The signs of the cross product's two terms settle it unless they are alike.
    const first = Math.sign(xRank[to] - xRank[from]) * Math.sign(yRank[point] - yRank[from]);
    const second = Math.sign(yRank[to] - yRank[from]) * Math.sign(xRank[point] - xRank[from]);
    return first === second && first !== 0 ? this.lines.side(dipole, point) : first - second;
  }

  /** Compares by x, then y. Along any line that is one of its two directions. */
  private order(p: number, q: number): number {
    const { xRank, yRank } = this.points;
    return Math.sign(xRank[q] - xRank[p] || yRank[q] - yRank[p]);
  }

  private letterOnLine(dipole: number, point: number): number {
    const from = this.start[dipole];
    const to = this.end[dipole];
    if (point === from) return START;
    if (point === to) return END;
    const forwards = this.order(from, to);
    if (this.order(from, point) !== forwards) return BEHIND;
    return this.order(point, to) === forwards ? INSIDE : FRONT;
  }
}

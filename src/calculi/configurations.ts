// The paper's condensed semantics: every qualitatively different way to place three dipoles.
// docs/calculi.md says why the enumeration is complete.
import { needsTurn } from './dipole-relations.ts';

/** Start and end as x1, y1, x2, y2, in small integers. */
export type SmallDipole = readonly [number, number, number, number];

/** A point and a step: the line holds the points (x + t·dx, y + t·dy). */
type Line = readonly [x: number, y: number, dx: number, dy: number];

/** A line, and the values of t between which it has room for every order of its end points and crossings. */
interface Carrier {
  line: Line;
  from: number;
  to: number;
}

const carrier = (line: Line, from: number, to: number): Carrier => ({ line, from, to });
const X_AXIS: Line = [0, 0, 1, 0];
const Y_AXIS: Line = [0, 0, 0, 1];
const ONE_UP: Line = [0, 1, 1, 0];

// A line with k dipoles needs 2k integer places before, between and after its crossings.
//
//   triangle   star    rungs    doubled, crossed   stripes   doubled, beside   tripled
//    |\        \|/     -|--        |                ----         ----
//    |_\       -*-     -|--      ==|==              ----         ====           ≡≡≡≡
//              /|\                 |                ----
const SHAPES: readonly (readonly Carrier[])[] = [
  [carrier(X_AXIS, -2, 5), carrier(Y_AXIS, -2, 5), carrier([3, 0, -1, 1], -2, 5)],
  [carrier(X_AXIS, -2, 2), carrier(Y_AXIS, -2, 2), carrier([0, 0, 1, 1], -2, 2)],
  [carrier(X_AXIS, -2, 2), carrier([0, 3, 1, 0], -2, 2), carrier(Y_AXIS, -2, 5)],
  [carrier(X_AXIS, -4, 4), carrier(X_AXIS, -4, 4), carrier(Y_AXIS, -2, 2)],
  [carrier(X_AXIS, 0, 1), carrier(ONE_UP, 0, 1), carrier([0, 2, 1, 0], 0, 1)],
  [carrier(X_AXIS, 0, 3), carrier(X_AXIS, 0, 3), carrier(ONE_UP, 0, 1)],
  [carrier(X_AXIS, 0, 5), carrier(X_AXIS, 0, 5), carrier(X_AXIS, 0, 5)],
];

function dipolesOn({ line: [x, y, dx, dy], from, to }: Carrier, mirror: number): SmallDipole[] {
  const dipoles: SmallDipole[] = [];
  for (let start = from; start <= to; start++) {
    for (let end = from; end <= to; end++) {
      if (start === end) continue;
      dipoles.push([x + start * dx, mirror * (y + start * dy), x + end * dx, mirror * (y + end * dy)]);
    }
  }
  return dipoles;
}

/** The dipoles that each of three lines can carry. */
export type Arrangement = readonly [SmallDipole[], SmallDipole[], SmallDipole[]];

/** The seven shapes and their mirror images. Which line carries A, B or C is left to the caller. */
export function arrangements(): Arrangement[] {
  return SHAPES.flatMap(([a, b, c]) =>
    [1, -1].map((mirror): Arrangement => [dipolesOn(a, mirror), dipolesOn(b, mirror), dipolesOn(c, mirror)]),
  );
}

function letter(dipole: SmallDipole, x: number, y: number): string {
  const dx = dipole[2] - dipole[0];
  const dy = dipole[3] - dipole[1];
  const side = dx * (y - dipole[1]) - dy * (x - dipole[0]);
  if (side !== 0) return side > 0 ? 'l' : 'r';
  const along = dx * (x - dipole[0]) + dy * (y - dipole[1]);
  const length = dx * dx + dy * dy;
  if (along <= 0) return along < 0 ? 'b' : 's';
  return along < length ? 'i' : along === length ? 'e' : 'f';
}

/** The dra-fp relation of two dipoles. Their coordinates are small, so doubles are exact. */
export function classify(a: SmallDipole, b: SmallDipole): string {
  const letters = letter(a, b[0], b[1]) + letter(a, b[2], b[3]) + letter(b, a[0], a[1]) + letter(b, a[2], a[3]);
  if (!needsTurn(letters)) return letters;
  const [ax, ay, bx, by] = [a[2] - a[0], a[3] - a[1], b[2] - b[0], b[3] - b[1]];
  const cross = ax * by - ay * bx;
  if (cross !== 0) return letters + (cross > 0 ? '+' : '-');
  return letters + (ax * bx + ay * by > 0 ? 'P' : 'A');
}

/** The names of dra-fp's relations, in byte order: all that occur between two crossing, parallel or equal lines. */
export function fineNames(): string[] {
  const names = new Set<string>();
  const onAxis = dipolesOn(carrier(X_AXIS, -2, 2), 1);
  for (const line of [X_AXIS, Y_AXIS, ONE_UP]) {
    for (const b of dipolesOn(carrier(line, -2, 2), 1)) for (const a of onAxis) names.add(classify(a, b));
  }
  return [...names].sort();
}

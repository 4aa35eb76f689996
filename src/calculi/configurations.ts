// The qualitatively different configurations of three lines (section 3.1), and every way to put dipoles on them.
//
// No dipole relation changes under an affine map that keeps orientation, so one representative of each orbit of that
// group stands for all. Three parallels have an orbit for each ratio of their distances, but no relation tells these
// apart. Three lines with a dipole on each are a geometric realization (section 3.2.1) of what the paper calls a
// qualitative composition configuration. docs/calculi.md says why none is missed.
import type { SmallDipole } from './classifiers.ts';

/** A point and a step: the line holds the points (x + t·dx, y + t·dy). */
type Line = readonly [x: number, y: number, dx: number, dy: number];

/** A carrier line, and the values of t between which it has room for every order of its end points and crossings. */
interface Carrier {
  line: Line;
  from: number;
  to: number;
}

const carrier = (line: Line, from: number, to: number): Carrier => ({ line, from, to });
const X_AXIS: Line = [0, 0, 1, 0];
const Y_AXIS: Line = [0, 0, 0, 1];
const ABOVE_X_AXIS: Line = [0, 1, 1, 0];

// The seven configurations, in the paper's order. A double stroke is two lines that coincide.
// A line with k dipoles needs 2k integer places before, between and after its crossings.
//
//     1        2        3        4        5        6        7
//    |\       \|/     --|--      |      -----    -----
//    |_\      -*-     --|--    ==|==    -----    =====    ≡≡≡≡≡
//             /|\                |      -----
const SEVEN_CONFIGURATIONS: readonly (readonly Carrier[])[] = [
  [carrier(X_AXIS, -2, 5), carrier(Y_AXIS, -2, 5), carrier([3, 0, -1, 1], -2, 5)],
  [carrier(X_AXIS, -2, 2), carrier(Y_AXIS, -2, 2), carrier([0, 0, 1, 1], -2, 2)],
  [carrier(X_AXIS, -2, 2), carrier([0, 3, 1, 0], -2, 2), carrier(Y_AXIS, -2, 5)],
  [carrier(X_AXIS, -4, 4), carrier(X_AXIS, -4, 4), carrier(Y_AXIS, -2, 2)],
  [carrier(X_AXIS, 0, 1), carrier(ABOVE_X_AXIS, 0, 1), carrier([0, 2, 1, 0], 0, 1)],
  [carrier(X_AXIS, 0, 3), carrier(X_AXIS, 0, 3), carrier(ABOVE_X_AXIS, 0, 1)],
  [carrier(X_AXIS, 0, 5), carrier(X_AXIS, 0, 5), carrier(X_AXIS, 0, 5)],
];

/** With a `mirror` of -1 they are reflected in the x axis. */
function dipolesOn({ line: [x, y, dx, dy], from, to }: Carrier, mirror: 1 | -1 = 1): SmallDipole[] {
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
export type Configuration = readonly [SmallDipole[], SmallDipole[], SmallDipole[]];

/**
 * The seven configurations and their mirror images. With the six ways to call the lines A, B and C, which are left to
 * the caller, they include the paper's seventeen orbits.
 */
export function configurations(): Configuration[] {
  return SEVEN_CONFIGURATIONS.flatMap(([a, b, c]) =>
    ([1, -1] as const).map(
      (mirror): Configuration => [dipolesOn(a, mirror), dipolesOn(b, mirror), dipolesOn(c, mirror)],
    ),
  );
}

/** Every qualitatively different pair of dipoles: on two lines that coincide, cross or are parallel. */
export function pairsOfDipoles(): [SmallDipole, SmallDipole][] {
  const firsts = dipolesOn(carrier(X_AXIS, -2, 2));
  const seconds = [X_AXIS, Y_AXIS, ABOVE_X_AXIS].flatMap((line) => dipolesOn(carrier(line, -2, 2)));
  return firsts.flatMap((a) => seconds.map((b): [SmallDipole, SmallDipole] => [a, b]));
}

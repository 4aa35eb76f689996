// What two poses could be to each other. The bearing between them and each heading lie in a cone.
import { BEHIND, END, FRONT, INSIDE, START } from '../../calculi/dipole-relations.ts';
import { toDouble } from '../exact/coordinate.ts';
import type { ExactDipoles } from '../exact/predicates.ts';
import { aspect, LEAST_METRES_NORTH } from '../geodesy/ellipsoid.ts';
import { type Direction, directionOf } from '../pose.ts';
import type { Crs, Dipole } from '../scene.ts';
import { ANGLE_ERROR, EARTH_MARGIN, type Frame, ifAligned, swing } from './pair-scale.ts';
import {
  ANY_LETTER,
  CERTAIN,
  type DoubtOf,
  EITHER_SIDE,
  lettersAt,
  NEARLY_OPPOSED,
  NEARLY_PARALLEL,
} from './possible-letters.ts';

/** A heading's directions in coordinates, from one edge counter-clockwise over the middle to the other. */
interface Cone {
  right: Direction;
  middle: Direction;
  left: Direction;
  isRay: boolean;
}

const AHEAD = EITHER_SIDE | (1 << INSIDE) | (1 << END) | (1 << FRONT);
const ASTERN = EITHER_SIDE | (1 << BEHIND);
const SAME_POSITION = lettersAt(0, 1 << START) | lettersAt(2, 1 << START);
/** The calculi of oriented points pass over the tips. */
const FREE_TIPS = lettersAt(1, ANY_LETTER) | lettersAt(3, ANY_LETTER);

/** The size of the angle between two directions, once x is stretched. */
function opening(u: Direction, v: Direction, stretch: number): number {
  return Math.atan2(Math.abs(u[0] * v[1] - u[1] * v[0]) * stretch, u[0] * v[0] * stretch * stretch + u[1] * v[1]);
}

function coneOf(pose: Dipole, crs: Crs, tolerance: number, angleTolerance: number): Cone {
  const [x, y] = directionOf(pose);
  let [own, least, most] = [1, 1, 1];
  if (crs === 'lonlat') {
    // The same heading on the ground has another slope in degrees once the pose has moved north or south.
    const latitude = Math.abs(toDouble(pose.start[1]));
    const drift = (tolerance * EARTH_MARGIN) / LEAST_METRES_NORTH;
    [own, least, most] = [latitude, Math.max(0, latitude - drift), latitude + drift].map(aspect);
  }
  const edge = (side: number): Direction => {
    const angle = Math.atan2(y * own, x) + side * (Math.min(angleTolerance, Math.PI / 2) + ANGLE_ERROR);
    const [east, north] = [Math.cos(angle), Math.sin(angle)];
    // Stretching x turns a direction towards the x axis: take whichever stretch turns this edge outwards.
    return [east * (side * east * north > 0 ? least : most), north];
  };
  const isRay = angleTolerance === 0 && (least === most || x === 0 || y === 0);
  return { right: edge(-1), middle: [x, y], left: edge(1), isRay };
}

/** A cone with x stretched: the angle of its centre, and how far it opens to either side. */
interface Sector {
  centre: number;
  play: number;
}

function sectorOf({ right, middle, left, isRay }: Cone, stretch: number): Sector {
  const before = isRay ? 0 : opening(right, middle, stretch);
  const after = isRay ? 0 : opening(middle, left, stretch);
  return { centre: Math.atan2(middle[1], middle[0] * stretch) + (after - before) / 2, play: (before + after) / 2 };
}

/** The size of the angle between two directions, from 0 to π. */
function apart(first: number, second: number): number {
  const angle = Math.abs(first - second) % (2 * Math.PI);
  return Math.min(angle, 2 * Math.PI - angle);
}

export function poseDoubt(
  geometry: ExactDipoles,
  frame: Frame,
  crs: Crs,
  tolerance: number,
  angleTolerance: number,
): DoubtOf {
  const { start } = geometry;
  const cones = geometry.dipoles.map((pose) => coneOf(pose, crs, tolerance, angleTolerance));
  const unstretched = cones.map((cone) => sectorOf(cone, 1));
  const inFrame = (pose: number): Sector =>
    crs === 'planar' ? unstretched[pose] : sectorOf(cones[pose], frame.xScale / frame.yScale);
  // The edges are turned by a right angle at most. The rest of a wider cone is added in the frame.
  const beyond = Math.max(0, angleTolerance - Math.PI / 2);
  const extraPlay = beyond > 0 && crs === 'lonlat' ? Math.PI : beyond;
  return (a, b) => {
    frame.fit(start[a], start[a], start[b], start[b]);
    const { centre: headingA, play: playA } = inFrame(a);
    const { centre: headingB, play: playB } = inFrame(b);
    let doubt = CERTAIN[geometry.relation(a, b)] | FREE_TIPS;
    if (!(cones[a].isRay && cones[b].isRay)) {
      doubt |= ifAligned(apart(headingA, headingB), playA + playB + 2 * extraPlay, NEARLY_PARALLEL, NEARLY_OPPOSED);
    }
    if (tolerance === 0 && start[a] === start[b]) return doubt;
    const [dx, dy] = [frame.dx(start[a], start[b]), frame.dy(start[a], start[b])];
    const bearing = Math.atan2(dy, dx);
    const play = swing(dx, dy, frame.reach) + extraPlay;
    if (tolerance > 0 && !(dx * dx + dy * dy > frame.reach ** 2)) doubt |= SAME_POSITION;
    doubt |= lettersAt(0, ifAligned(apart(bearing, headingA), play + playA, AHEAD, ASTERN));
    return doubt | lettersAt(2, ifAligned(apart(bearing, headingB), play + playB, ASTERN, AHEAD));
  };
}

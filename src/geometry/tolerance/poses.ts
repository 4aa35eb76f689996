// The letters and turns that two poses could have, given a tolerance for their positions and one for their headings.
//
// Three directions decide the relation: the two headings, and the bearing from one position to the other. Each is
// known only to within some angle. A letter or the turn can change where two of them can line up.
//
//               . '  left edge
//         . '      B
//     A -------------> heading       B lies in A's cone, so it can be left of A, ahead of it or right of it.
//         ' .
//               ' .  right edge
import { BEHIND, END, FRONT, INSIDE, START } from '../../calculi/dipole-relations.ts';
import { toDouble } from '../exact/coordinate.ts';
import type { ExactDipoles } from '../exact/predicates.ts';
import { degreeAspectRatio, MIN_METRES_PER_DEGREE_NORTH } from '../geodesy/ellipsoid.ts';
import { type Direction, directionOf } from '../pose.ts';
import type { Crs, Dipole } from '../scene.ts';
import { ANGLE_ERROR, bitsIfAligned, directionUncertainty } from './angles.ts';
import { EARTH_MODEL_MARGIN, type PairScale } from './pair-scale.ts';
import {
  ANY_LETTER,
  EITHER_SIDE,
  LETTERS_OF_RELATION,
  NEARLY_ANTI_PARALLEL,
  NEARLY_PARALLEL,
  type PossibleLettersOf,
  packLetters,
} from './possible-letters.ts';

/** The directions that a heading may have, in the scene's coordinates: counter-clockwise from `right` to `left`. */
interface HeadingCone {
  right: Direction;
  /** The heading as it was given. */
  middle: Direction;
  left: Direction;
  /** The heading has no uncertainty, so `middle` is its only direction. */
  isExact: boolean;
}

/** A cone as angles, after x has been stretched: its centre line, and how far it opens to either side of that. */
interface AngleRange {
  centre: number;
  halfWidth: number;
}

const LEFT_EDGE = 1;
const RIGHT_EDGE = -1;
/** An edge is turned by no more than this, so that its angle to the middle stays below π however x is stretched. */
const MAX_EDGE_ANGLE = Math.PI / 2;

/** The letters of a position that may be straight ahead of a pose. Where the pose's tip lies does not matter. */
const NEARLY_AHEAD = EITHER_SIDE | (1 << INSIDE) | (1 << END) | (1 << FRONT);
const NEARLY_BEHIND = EITHER_SIDE | (1 << BEHIND);
const SAME_POSITION = packLetters(1 << START, 0, 1 << START, 0);
/** The calculi of oriented points ignore where the tips lie, so those two letters are left open. */
const ANY_TIPS = packLetters(0, ANY_LETTER, 0, ANY_LETTER);

/**
 * The aspect ratio of the coordinates at a pose, and the least and the most that it can be within the tolerance. One
 * heading on the ground has another slope in degrees once the pose has moved north or south.
 */
function aspectRatiosAt(pose: Dipole, crs: Crs, tolerance: number): number[] {
  if (crs === 'planar') return [1, 1, 1];
  const latitude = Math.abs(toDouble(pose.start[1]));
  const degreesNorth = (tolerance * EARTH_MODEL_MARGIN) / MIN_METRES_PER_DEGREE_NORTH;
  return [latitude, Math.max(0, latitude - degreesNorth), latitude + degreesNorth].map(degreeAspectRatio);
}

function headingConeOf(pose: Dipole, crs: Crs, tolerance: number, angleTolerance: number): HeadingCone {
  const [x, y] = directionOf(pose);
  const [ratio, leastRatio, mostRatio] = aspectRatiosAt(pose, crs, tolerance);
  const headingOnGround = Math.atan2(y * ratio, x);
  const edgeAngle = Math.min(angleTolerance, MAX_EDGE_ANGLE) + ANGLE_ERROR;
  const edge = (side: number): Direction => {
    const angle = headingOnGround + side * edgeAngle;
    const [east, north] = [Math.cos(angle), Math.sin(angle)];
    // Going back to degrees stretches x, which turns a direction towards the x axis. Take the ratio that leaves this
    // edge furthest from the middle.
    const stretchTurnsInwards = side * east * north > 0;
    return [east * (stretchTurnsInwards ? leastRatio : mostRatio), north];
  };
  const isAlongAxis = x === 0 || y === 0;
  const isExact = angleTolerance === 0 && (leastRatio === mostRatio || isAlongAxis);
  return { right: edge(RIGHT_EDGE), middle: [x, y], left: edge(LEFT_EDGE), isExact };
}

/** The angle from 0 to π between two directions, after x has been multiplied by `stretch`. */
function stretchedAngleBetween(u: Direction, v: Direction, stretch: number): number {
  const cross = (u[0] * v[1] - u[1] * v[0]) * stretch;
  const dot = u[0] * v[0] * stretch * stretch + u[1] * v[1];
  return Math.atan2(Math.abs(cross), dot);
}

function angleRangeOf({ right, middle, left, isExact }: HeadingCone, stretch: number): AngleRange {
  const toRight = isExact ? 0 : stretchedAngleBetween(right, middle, stretch);
  const toLeft = isExact ? 0 : stretchedAngleBetween(middle, left, stretch);
  const heading = Math.atan2(middle[1], middle[0] * stretch);
  return { centre: heading + (toLeft - toRight) / 2, halfWidth: (toRight + toLeft) / 2 };
}

/** The difference between two angles the short way round, from 0 to π. */
function angleDifference(first: number, second: number): number {
  const angle = Math.abs(first - second) % (2 * Math.PI);
  return Math.min(angle, 2 * Math.PI - angle);
}

export function possibleLettersOfPoses(
  geometry: ExactDipoles,
  scale: PairScale,
  crs: Crs,
  tolerance: number,
  angleTolerance: number,
): PossibleLettersOf {
  const { start } = geometry;
  const cones = geometry.dipoles.map((pose) => headingConeOf(pose, crs, tolerance, angleTolerance));
  // In the plane x and y are scaled alike, so a pose has the same range in every pair.
  const planarRanges = cones.map((cone) => angleRangeOf(cone, 1));
  const scaledRangeOf = (pose: number): AngleRange =>
    crs === 'planar' ? planarRanges[pose] : angleRangeOf(cones[pose], scale.xScale / scale.yScale);
  // The part of a wide tolerance that the cones leave out is added to each heading here. For longitude and latitude a
  // stretch could magnify that part, so any heading counts as possible.
  const pastEdges = Math.max(0, angleTolerance - MAX_EDGE_ANGLE);
  const extraWidth = pastEdges > 0 && crs === 'lonlat' ? Math.PI : pastEdges;
  return (a, b) => {
    scale.fitTo(start[a], start[a], start[b], start[b]);
    const { centre: headingA, halfWidth: widthA } = scaledRangeOf(a);
    const { centre: headingB, halfWidth: widthB } = scaledRangeOf(b);
    let possible = LETTERS_OF_RELATION[geometry.relation(a, b)] | ANY_TIPS;
    if (!(cones[a].isExact && cones[b].isExact)) {
      const turn = angleDifference(headingA, headingB);
      possible |= bitsIfAligned(turn, widthA + widthB + 2 * extraWidth, NEARLY_PARALLEL, NEARLY_ANTI_PARALLEL);
    }
    // Poses that share a position and cannot leave it have no bearing.
    if (tolerance === 0 && start[a] === start[b]) return possible;
    const [dx, dy] = [scale.dx(start[a], start[b]), scale.dy(start[a], start[b])];
    if (tolerance > 0 && !(dx * dx + dy * dy > scale.closableGap ** 2)) possible |= SAME_POSITION;
    const bearing = Math.atan2(dy, dx);
    const width = directionUncertainty(dx, dy, scale.closableGap) + extraWidth;
    // The bearing runs from a to b. If a heads along it, b is ahead of a, and if b heads along it, a is behind b.
    const lettersOfB = bitsIfAligned(angleDifference(bearing, headingA), width + widthA, NEARLY_AHEAD, NEARLY_BEHIND);
    const lettersOfA = bitsIfAligned(angleDifference(bearing, headingB), width + widthB, NEARLY_BEHIND, NEARLY_AHEAD);
    return possible | packLetters(lettersOfB, 0, lettersOfA, 0);
  };
}

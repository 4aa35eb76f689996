// Files differ in which way their axes point. All geometry is turned into `enu` as it is read:
//
//     enu   y           ned   x           screen  +--> x        camera, from above   z
//           ^                 ^                   |                                  ^
//           +--> x            +--> y              v y                                +--> x   (y points down)
//
// In the plane an angle always counts from the frame's x axis towards its y axis.
import { Problem } from '../../base/problem.ts';
import type { Coordinate } from '../../geometry/exact/coordinate.ts';
import { type Direction, type Heading, unitVector } from '../../geometry/pose.ts';
import type { Position } from '../../geometry/scene.ts';

export const FRAMES = ['enu', 'ned', 'camera', 'screen'] as const;
export type Frame = (typeof FRAMES)[number];

function negate(value: Coordinate): Coordinate {
  // Subtracting from zero never gives -0.
  return typeof value === 'number' ? 0 - value : { n: -value.n, d: value.d };
}

/** A position or a direction in the plane, with x east and y north. No digit changes. */
export function positionToEnu(position: Position, frame: Frame): Position {
  if (frame === 'enu') return position;
  if (frame === 'ned') return [position[1], position[0]];
  if (frame === 'screen') return [position[0], negate(position[1])];
  const cure = 'Leave frame out, or give ned or screen.';
  throw new Problem('invalid-input', `frame=camera is for trajectories in space, and this geometry is flat. ${cure}`);
}

/** An angle becomes a vector before it is mirrored, so a heading along an axis stays exactly along one. */
export function headingToEnu(heading: Heading, frame: Frame): Heading {
  if (frame === 'enu') return heading;
  if ('direction' in heading) return { direction: positionToEnu(heading.direction, frame) };
  const unit = 'unit' in heading ? heading.unit : unitVector(heading.theta);
  return { unit: positionToEnu(unit, frame) as Direction };
}

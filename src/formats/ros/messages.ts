// ROS messages with poses, in the one form that the readers of JSON, CSV and MCAP all produce.
import type { Place } from '../../base/problem.ts';
import type { Quaternion, Vector3 } from '../poses/spatial.ts';

export const MESSAGE_TYPES = 'Path, PoseArray, PoseStamped, PoseWithCovarianceStamped, Odometry and Pose';

export interface Header {
  /** Seconds with nine decimals. It is text, because a double cannot hold the nanoseconds of a date. */
  stamp?: string;
  /** The coordinate frame of the poses. It is empty where the message names none. */
  frameId: string;
}

export interface RosPose extends Header {
  position: Vector3;
  orientation: Quaternion;
  /** The body whose pose this is, which only Odometry names. */
  childFrameId?: string;
  place: Place;
}

export interface PoseMessage {
  /** A message of the kind `single` has one pose. A Path and a PoseArray have any number. */
  kind: 'single' | 'path' | 'array';
  poses: RosPose[];
  place: Place;
}

export const NO_HEADER: Header = { frameId: '' };

const NANOSECONDS_PER_SECOND = 1_000_000_000n;

export function stampOfNanoseconds(total: bigint): string {
  const [sign, size] = total < 0n ? ['-', -total] : ['', total];
  return `${sign}${size / NANOSECONDS_PER_SECOND}.${String(size % NANOSECONDS_PER_SECOND).padStart(9, '0')}`;
}

/** Both numbers must be integers. */
export function stampOf(seconds: number, nanoseconds: number): string {
  return stampOfNanoseconds(BigInt(seconds) * NANOSECONDS_PER_SECOND + BigInt(nanoseconds));
}

/** ROS 1 allows a slash before the name of a topic or a frame, and means the same without it. */
export function withoutLeadingSlash(name: string): string {
  return name[0] === '/' ? name.slice(1) : name;
}

/** The header of a pose in a Path or a PoseArray. Publishers often name the frame only once, for the whole list. */
export function headerInList(own: Header, list: Header): Header {
  return { stamp: own.stamp ?? list.stamp, frameId: own.frameId || list.frameId };
}

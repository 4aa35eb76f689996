// Reads one ROS message from parsed JSON. JSON does not name the message's type, so its members decide.
import { type Place, problemAt } from '../../base/problem.ts';
import { describeValue, isObject, type JsonObject } from '../json/values.ts';
import { type Header, headerInList, NO_HEADER, type PoseMessage, type RosPose, stampOf } from './messages.ts';

/** Where a value stands: in a document that has a place of its own, if that is one of many, and at a pointer in it. */
export interface Location {
  document?: Place;
  pointer: string;
}

function inside({ document, pointer }: Location, member: string | number): Location {
  return { document, pointer: `${pointer}/${member}` };
}

function placeOf({ document, pointer }: Location): Place {
  return document ?? { pointer };
}

export function refuseValue(value: unknown, location: Location, wanted: string): never {
  const what = location.document && location.pointer ? location.pointer : 'this';
  const fault = value === undefined ? 'is missing' : `is ${describeValue(value)}`;
  throw problemAt(placeOf(location), `${what} ${fault}, where a ROS message has ${wanted}.`);
}

function objectIn(value: unknown, location: Location, wanted: string): JsonObject {
  return isObject(value) ? value : refuseValue(value, location, wanted);
}

/** Whether the value is a Pose, or has one under `pose` or `pose.pose`. */
function hasPose(value: unknown): boolean {
  const outer = isObject(value) ? value.pose : undefined;
  const candidates = [value, outer, isObject(outer) ? outer.pose : undefined];
  return candidates.some((pose) => isObject(pose) && isObject(pose.position) && isObject(pose.orientation));
}

export function isPoseMessage(value: unknown): boolean {
  if (!isObject(value)) return false;
  if (!Array.isArray(value.poses)) return hasPose(value);
  // Our own JSON has a list `poses` too, but never a header.
  return value.poses.length > 0 ? hasPose(value.poses[0]) : isObject(value.header);
}

/** JSON has no NaN, so rosbridge writes null for it. `absent` is the value of a member that may be left out. */
function numberIn(object: JsonObject, member: string, location: Location, absent?: number): number {
  const value = object[member] === undefined ? absent : object[member];
  if (value === null) return Number.NaN;
  // Adding zero turns -0 into 0.
  return typeof value === 'number' ? value + 0 : refuseValue(value, inside(location, member), 'a number');
}

function frameIn(object: JsonObject, member: string, location: Location): string {
  const value = object[member] ?? '';
  return typeof value === 'string' ? value : refuseValue(value, inside(location, member), 'the name of a frame');
}

/** A stamp in an unknown form counts as none, which only means that it cannot name its pose. */
function stampIn(value: unknown): string | undefined {
  if (!isObject(value)) return undefined;
  const seconds = value.sec ?? value.secs;
  const nanoseconds = value.nanosec ?? value.nsecs ?? value.nsec ?? 0;
  if (!Number.isSafeInteger(seconds) || !Number.isSafeInteger(nanoseconds)) return undefined;
  return stampOf(seconds as number, nanoseconds as number);
}

function headerIn(message: JsonObject, location: Location): Header {
  // Foxglove's messages have the two members of a header at their top level.
  if (message.header === undefined) {
    return { stamp: stampIn(message.timestamp), frameId: frameIn(message, 'frame_id', location) };
  }
  const at = inside(location, 'header');
  const header = objectIn(message.header, at, 'a header with a stamp and a frame_id');
  return { stamp: stampIn(header.stamp), frameId: frameIn(header, 'frame_id', at) };
}

function poseIn(value: unknown, location: Location, listHeader: Header): RosPose {
  const message = objectIn(value, location, 'a pose');
  let [pose, at] = [message, location];
  for (let depth = 0; depth < 2 && pose.pose !== undefined; depth++) {
    at = inside(at, 'pose');
    pose = objectIn(pose.pose, at, 'a pose');
  }
  const [positionAt, orientationAt] = [inside(at, 'position'), inside(at, 'orientation')];
  const position = objectIn(pose.position, positionAt, 'a position with x, y and z');
  const orientation = objectIn(pose.orientation, orientationAt, 'a quaternion with x, y, z and w');
  // A message that is written by hand leaves out what is zero. An absent w is 0 in ROS 1 but 1 in ROS 2, so it is refused.
  const [qx, qy, qz] = ['x', 'y', 'z'].map((axis) => numberIn(orientation, axis, orientationAt, 0));
  const [x, y] = ['x', 'y'].map((axis) => numberIn(position, axis, positionAt));
  const { stamp, frameId } = headerInList(headerIn(message, location), listHeader);
  return {
    stamp,
    frameId,
    childFrameId: frameIn(message, 'child_frame_id', location),
    position: [x, y, numberIn(position, 'z', positionAt, 0)],
    orientation: [qx, qy, qz, numberIn(orientation, 'w', orientationAt)],
    place: placeOf(location),
  };
}

export function messageOfJson(value: unknown, location: Location): PoseMessage {
  const message = objectIn(value, location, 'an object with a pose or a list of poses');
  const place = placeOf(location);
  if (message.poses === undefined) return { kind: 'single', poses: [poseIn(message, location, NO_HEADER)], place };
  const listAt = inside(location, 'poses');
  const items = Array.isArray(message.poses) ? message.poses : refuseValue(message.poses, listAt, 'a list of poses');
  const header = headerIn(message, location);
  const poses = items.map((item, index) => poseIn(item, inside(listAt, index), header));
  return { kind: isObject(items[0]) && 'pose' in items[0] ? 'path' : 'array', poses, place };
}

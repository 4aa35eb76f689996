import { expect, test } from 'vitest';
import { EAST, header, pose } from './ros-support.ts';
import { sceneOf } from './support.ts';

/** Poses along z. `orientation` gives that of each. */
const alongZ = (frame, orientation = () => EAST) =>
  [0, 1, 2, 3].map((z) => ({
    header: header(z, frame),
    pose: { position: { x: 0, y: 0, z }, orientation: orientation(z) },
  }));

test('a drone that climbs in a frame with z up is no camera', () => {
  expect(sceneOf(alongZ('uav1/odom')).warnings).toEqual([]);
  expect(sceneOf(alongZ('camera_optical')).warnings).toEqual(['maybe-camera-frame']);
});

test('a camera that turns is suspected whatever its frame is called', () => {
  const turning = alongZ('world', (k) => ({ x: 0, y: Math.sin(k / 10), z: 0, w: Math.cos(k / 10) }));
  expect(sceneOf(turning).warnings).toEqual(['maybe-camera-frame']);
});

test('a frame that is named for NED gets a warning, which the option ends', () => {
  const message = { header: header(1, 'odom_ned'), pose: pose(10, 5) };
  expect(sceneOf(message).warnings).toEqual(['maybe-swapped-axes']);
  expect(sceneOf(message, { frame: 'ned' })).toMatchObject({ rows: [['1.000000000', 5, 10, 5, 11]], warnings: [] });
  expect(sceneOf({ ...message, header: header(1, 'planned') }).warnings).toEqual([]);
});

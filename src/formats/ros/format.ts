import type { Format } from '../format.ts';
import { readRos } from './read.ts';
import { looksLikeRos } from './sniff.ts';

/** ROS messages with poses, as JSON or from `rostopic echo -p`. JSON is detected as such, and its reader passes them on. */
export const ros = {
  name: 'ros',
  title: 'ROS messages',
  mediaTypes: ['text/plain'],
  extensions: [],
  sniffText: looksLikeRos,
  readGeometry: readRos,
} as const satisfies Format;

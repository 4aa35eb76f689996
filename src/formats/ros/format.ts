import type { Format } from '../format.ts';

export const ros = {
  name: 'ros',
  title: 'ROS messages',
  mediaTypes: ['text/plain'],
  extensions: [],
} as const satisfies Format;

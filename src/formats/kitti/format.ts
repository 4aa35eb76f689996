import type { Format } from '../format.ts';

export const kitti = {
  name: 'kitti',
  title: 'KITTI',
  mediaTypes: ['text/plain'],
  extensions: ['.kitti'],
} as const satisfies Format;

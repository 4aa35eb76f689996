import type { Format } from '../format.ts';
import { looksLikeBag, readMcap } from './read.ts';

/** ROS 2 bags, and other recordings of ROS messages in MCAP. The whole file may be compressed with zstd. */
export const mcap = {
  name: 'mcap',
  title: 'MCAP',
  mediaTypes: ['application/x-mcap'],
  extensions: ['.mcap'],
  sniffBytes: looksLikeBag,
  readGeometry: ({ bytes }, draft) => readMcap(bytes, draft),
} as const satisfies Format;

import type { Format } from '../format.ts';

export const mcap = {
  name: 'mcap',
  title: 'MCAP',
  mediaTypes: ['application/x-mcap'],
  extensions: ['.mcap'],
} as const satisfies Format;

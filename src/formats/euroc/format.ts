import type { Format } from '../format.ts';

export const euroc = {
  name: 'euroc',
  title: 'EuRoC',
  mediaTypes: ['text/plain'],
  extensions: [],
} as const satisfies Format;

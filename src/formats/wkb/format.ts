import type { Format } from '../format.ts';

export const wkb = {
  name: 'wkb',
  title: 'WKB',
  mediaTypes: ['application/octet-stream'],
  extensions: ['.wkb'],
} as const satisfies Format;

import type { Format } from '../format.ts';

export const fgb = {
  name: 'fgb',
  title: 'FlatGeobuf',
  mediaTypes: ['application/flatgeobuf'],
  extensions: ['.fgb'],
} as const satisfies Format;

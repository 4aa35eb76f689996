import type { Format } from '../format.ts';
import { readFlatGeobuf, startsAsFgb } from './read.ts';

/** FlatGeobuf, with or without its spatial index. */
export const fgb = {
  name: 'fgb',
  title: 'FlatGeobuf',
  mediaTypes: ['application/flatgeobuf', 'application/vnd.flatgeobuf', 'application/x-flatgeobuf'],
  extensions: ['.fgb'],
  sniffBytes: startsAsFgb,
  readGeometry: readFlatGeobuf,
} as const satisfies Format;

import type { Format } from '../format.ts';
import { looksLikeHexWkb, looksLikeWkb, readWkb } from './read.ts';

/** Well-known binary, and PostGIS's extended form of it, as bytes or as lines of hexadecimal digits. */
export const wkb = {
  name: 'wkb',
  title: 'WKB',
  mediaTypes: ['application/octet-stream'],
  extensions: ['.wkb', '.ewkb'],
  sniffBytes: looksLikeWkb,
  sniffText: ({ first }) => looksLikeHexWkb(first),
  readGeometry: readWkb,
} as const satisfies Format;

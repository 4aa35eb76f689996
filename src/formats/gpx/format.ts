import type { Format } from '../format.ts';
import { rootOf } from '../xml/root.ts';
import { readGpx } from './read.ts';

/** The tracks and routes of GPS receivers and route planners. */
export const gpx = {
  name: 'gpx',
  title: 'GPX',
  mediaTypes: ['application/gpx+xml', 'application/gpx', 'application/x-gpx+xml', 'application/x-gpx'],
  extensions: ['.gpx'],
  sniffText: ({ text }) => rootOf(text)?.name === 'gpx',
  readGeometry: ({ text }, draft) => readGpx(text, draft),
} as const satisfies Format;

import type { Format } from '../format.ts';

export const gpx = {
  name: 'gpx',
  title: 'GPX',
  mediaTypes: ['application/gpx+xml'],
  extensions: ['.gpx'],
} as const satisfies Format;

import type { Format } from '../format.ts';

export const kml = {
  name: 'kml',
  title: 'KML',
  mediaTypes: ['application/vnd.google-earth.kml+xml'],
  extensions: ['.kml', '.kmz'],
} as const satisfies Format;

import type { Format } from '../format.ts';

export const osm = {
  name: 'osm',
  title: 'OpenStreetMap',
  mediaTypes: ['application/vnd.openstreetmap.data+xml'],
  extensions: ['.osm'],
} as const satisfies Format;

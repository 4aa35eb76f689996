import type { Format } from '../format.ts';

export const pbf = {
  name: 'pbf',
  title: 'OpenStreetMap PBF',
  mediaTypes: ['application/vnd.openstreetmap.data+pbf'],
  extensions: ['.pbf'],
} as const satisfies Format;

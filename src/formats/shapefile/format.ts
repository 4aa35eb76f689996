import type { Format } from '../format.ts';

export const shapefile = {
  name: 'shapefile',
  title: 'Shapefile',
  mediaTypes: ['application/vnd.shp'],
  extensions: ['.shp'],
} as const satisfies Format;

import { zipEntryNames } from '../archive/zip.ts';
import type { Format } from '../format.ts';
import { isShpName } from './layers.ts';
import { readShapefile } from './read.ts';
import { startsAsShp } from './records.ts';

/** ESRI's Shapefile: a zip archive of one or more, or a .shp file, to which the command adds the files beside it. */
export const shapefile = {
  name: 'shapefile',
  title: 'Shapefile',
  mediaTypes: ['application/vnd.shp', 'application/x-esri-shape', 'application/x-shapefile', 'x-gis/x-shapefile'],
  extensions: ['.shp', '.shz'],
  sniffBytes: (bytes) => startsAsShp(bytes) || zipEntryNames(bytes).some(isShpName),
  readGeometry: readShapefile,
} as const satisfies Format;

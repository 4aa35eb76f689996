import { isZip } from '../archive/zip.ts';
import type { Format } from '../format.ts';
import type { TextSample } from '../text/sample.ts';
import { rootOf } from '../xml/root.ts';
import { KML } from './folders.ts';
import { isKmz, readKmz } from './kmz.ts';
import { readKml } from './read.ts';

/** Many kinds of XML have a root named Document or Folder, so those count only if they name KML's namespace. */
function looksLikeKml({ text }: TextSample): boolean {
  const root = rootOf(text);
  return root !== undefined && KML.roots.includes(root.name) && /kml|Placemark/.test(root.tag);
}

/** The files of Google Earth and My Maps: KML, and KMZ, which is KML in a zip. */
export const kml = {
  name: 'kml',
  title: 'KML',
  mediaTypes: ['application/vnd.google-earth.kml+xml', 'application/vnd.google-earth.kmz'],
  extensions: ['.kml', '.kmz'],
  sniffBytes: isKmz,
  sniffText: looksLikeKml,
  readGeometry(input, draft) {
    if (input.givenAsBytes && isZip(input.bytes)) readKmz(input.bytes, draft);
    else readKml(input.text, draft);
  },
} as const satisfies Format;

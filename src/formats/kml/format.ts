import { isZip } from '../archive/zip.ts';
import type { Format } from '../format.ts';
import type { TextSample } from '../text/sample.ts';
import { rootOf } from '../xml/root.ts';
import { KML } from './folders.ts';
import { isKmz, readKmz } from './kmz.ts';
import { readKml } from './read.ts';

const PLACEMARK_SEARCH_LENGTH = 100_000;

/** Many kinds of XML have a root named Document or Folder, so those count only with KML's namespace or a Placemark. */
function looksLikeKml({ text }: TextSample): boolean {
  const root = rootOf(text);
  if (!root || !KML.roots.includes(root.name)) return false;
  return (
    root.tag.includes('kml') || text.slice(root.offset, root.offset + PLACEMARK_SEARCH_LENGTH).includes('<Placemark')
  );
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

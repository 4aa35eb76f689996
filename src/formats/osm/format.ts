import type { Format } from '../format.ts';
import { parseJsonWithNaN } from '../json/parse.ts';
import { rootOf } from '../xml/root.ts';
import { readOverpassJson } from './overpass.ts';
import { OSM_XML, readOsmXml } from './read-xml.ts';

/** OpenStreetMap XML, and the JSON of Overpass and the API. The json format detects the latter, and reads it too. */
export const osm = {
  name: 'osm',
  title: 'OpenStreetMap',
  mediaTypes: ['application/vnd.openstreetmap.data+xml', 'application/x-osm+xml', 'application/osm3s+xml'],
  extensions: ['.osm', '.osh', '.osc'],
  sniffText: ({ text }) => OSM_XML.roots.includes(rootOf(text)?.name ?? ''),
  readGeometry({ text }, draft) {
    if (/^\s*[{[]/.test(text)) readOverpassJson(parseJsonWithNaN(text, draft.context), draft);
    else readOsmXml(text, draft);
  },
} as const satisfies Format;

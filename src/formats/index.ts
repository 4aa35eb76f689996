// The list of formats. To add one, give it a folder with a descriptor (see format.ts) and put that in this list.
import { canonicalText } from './canonical-text/format.ts';
import { csv } from './csv/format.ts';
import { euroc } from './euroc/format.ts';
import { fgb } from './fgb/format.ts';
import { g2o } from './g2o/format.ts';
import { geojson } from './geojson/format.ts';
import { gpkg } from './gpkg/format.ts';
import { gpx } from './gpx/format.ts';
import { gqr } from './gqr/format.ts';
import { json } from './json/format.ts';
import { kitti } from './kitti/format.ts';
import { kml } from './kml/format.ts';
import { mcap } from './mcap/format.ts';
import { ndjson } from './ndjson/format.ts';
import { osm } from './osm/format.ts';
import { pbf } from './pbf/format.ts';
import { ros } from './ros/format.ts';
import { shapefile } from './shapefile/format.ts';
import { sparq } from './sparq/format.ts';
import { svg } from './svg/format.ts';
import { tum } from './tum/format.ts';
import { wkb } from './wkb/format.ts';
import { wkt } from './wkt/format.ts';

/**
 * The order decides three things, and clients rely on the first two, so the formats that are here keep their order.
 *
 * - Detection: the first format whose sniffer accepts the input reads it. A new format goes at the end, unless an
 *   earlier sniffer would claim its files, as TUM's claims any wide table of numbers.
 * - Replies: of the formats that fit `Accept` equally well, the first is written. So JSON is the default, and
 *   text/plain gets a table as canonical text and a network as SparQ.
 * - The order of the names in help, in error messages and in the OpenAPI document.
 */
export const FORMATS = [
  json,
  geojson,
  ndjson,
  canonicalText,
  csv,
  sparq,
  gqr,
  wkt,
  g2o,
  osm,
  pbf,
  shapefile,
  gpkg,
  fgb,
  kml,
  gpx,
  wkb,
  ros,
  mcap,
  kitti,
  euroc,
  tum,
  svg,
] as const;

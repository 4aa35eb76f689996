// A table may hold several tracks, such as the shapes of a GTFS feed or the positions of several vehicles. These are
// the columns that tell them apart.
import { columnKey, wordsOf } from './names.ts';
import type { Row } from './rows.ts';

const THINGS =
  'shape|track|trk|traj|trajectory|trip|route|path|line|polyline|linestring|way|stroke|polygon|run|flight|drive|' +
  'vehicle|veh|car|bus|taxi|robot|drone|uav|vessel|ship|agent|ped|pedestrian|person|player|user|device|animal|individual|tag';
/** A column that names the track of each row. */
const TRACK = new RegExp(
  `^((${THINGS})(id|fid|uuid|name|no|nr|num|number|index|idx|localidentifier)|mmsi|icao24|trajectory|vehicle|robot|agent)$`,
);
/** A column that may name the track, or the position itself, or something else. Its values must tell. */
const TRACK_OR_POSITION = new RegExp(
  `^(id|fid|uid|name|group|particle|callsign|segment|(object|obj|feature|segment|sequence)id|${THINGS})$`,
);
/** A column that numbers the parts of one track, as GDAL and QGIS write it. */
const PART = /^(tracksegid|vertexpart|vertexpartring|part|partid|ring|ringid)$/;
/** A column that orders the positions of a track. GTFS lets the rows stand in any order. */
const ORDER = /^((shapept|pt|point|vertex)(sequence|seq|order|index)|sequence)$/;
const FRACTION = /^-?\d*[.,]\d*[1-9]/;

const columnsLike = (header: readonly string[], pattern: RegExp): number[] =>
  [...header.keys()].filter((column) => pattern.test(columnKey(header[column])));

export function namesTrackOrOrder(name: string): boolean {
  return [TRACK, TRACK_OR_POSITION, PART, ORDER].some((pattern) => pattern.test(columnKey(name)));
}

export const namedTrackColumns = (header: readonly string[]): number[] => columnsLike(header, TRACK);
export const partColumns = (header: readonly string[]): number[] => columnsLike(header, PART);
export const orderColumn = (header: readonly string[]): number | undefined => columnsLike(header, ORDER)[0];

/**
 * Whether a column's values are those of groups: most rows share theirs with another. The names of single positions do
 * not, even where a ring ends at its first. Empty cells and measurements, such as a GPS receiver's `track`, are no names.
 */
function groupsRows(rows: readonly Row[], column: number): boolean {
  const counts = new Map<string, number>();
  for (const { cells } of rows) counts.set(cells[column], (counts.get(cells[column]) ?? 0) + 1);
  if ([...counts.keys()].some((value) => FRACTION.test(value))) return false;
  counts.delete('');
  const shared = [...counts.values()].reduce((sum, count) => sum + (count > 1 ? count : 0), 0);
  const isRing = shared === 2 && rows.length > 2 && rows[0].cells[column] === rows[rows.length - 1].cells[column];
  return !isRing && shared > rows.length / 2;
}

/** The columns whose values together name the track of a row. There are none if all rows are one track. */
export function trackColumns(header: readonly string[], rows: readonly Row[]): number[] {
  const named = namedTrackColumns(header);
  if (named.length > 0) return named;
  const grouping = columnsLike(header, TRACK_OR_POSITION).filter((column) => groupsRows(rows, column));
  const id = grouping.find((column) => columnKey(header[column]).endsWith('id'));
  return id === undefined ? grouping : [id];
}

/** A column that splits the rows into groups and is named like an id, though not like a track's. */
export function otherGroupColumn(header: readonly string[], rows: readonly Row[]): number | undefined {
  return [...header.keys()].find(
    (column) =>
      /(id|identifier|name|label|key|no|nr|number|seq|sequence|index|order)$/.test(
        wordsOf(header[column]).at(-1) ?? '',
      ) &&
      rows.some(({ cells }) => cells[column] !== rows[0].cells[column]) &&
      groupsRows(rows, column),
  );
}

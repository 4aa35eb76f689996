// The rules by which an answer counts as right.
import type { Alignment } from '../../src/streets/alignments/types.ts';
import type { XY } from '../../src/streets/estimate.ts';
import { type BenchMap, toXY } from './maps.ts';
import { distanceToSegment, lengthOf, mix, type Polyline, resampled } from './plane.ts';
import type { Sketch } from './sketches.ts';

/** A location is right if it is within this many metres of where the drive ended. */
export const RIGHT_WITHIN = 30;

/** A path lies on a segment where it is within this many metres of it, or units of a map that has no metres. */
const ON_STREET_WITHIN = 1;
const SAMPLES_PER_PATH = 101;

export interface LineScore {
  /** The lines that have a true street. */
  lines: number;
  /** The names of those whose path lies on their true street for more than half of its length. */
  right: string[];
  /** How many have at least one segment of their true street among their ids. */
  overlapping: number;
}

/** The segments of a map in metres, by their ids. */
export function segmentsById(map: BenchMap, ids: Iterable<string>): Map<string, [XY, XY]> {
  const wanted = new Set(ids);
  const inMetres = map.dipoles
    .filter(({ id }) => wanted.has(id))
    .map(({ id, start, end }): [string, [XY, XY]] => [id, [map.toMetres(toXY(start)), map.toMetres(toXY(end))]]);
  return new Map(inMetres);
}

/** The share of a path's length that lies on some segments. It goes by position, since a map may repeat a segment. */
function shareOn(path: Polyline, segments: readonly [XY, XY][]): number {
  if (lengthOf(path) === 0) return 0;
  const points = resampled(path, lengthOf(path) / SAMPLES_PER_PATH);
  const middles = points.slice(1).map((point, index) => mix(points[index], point, 0.5));
  const isOn = (point: XY): boolean => segments.some(([a, b]) => distanceToSegment(point, a, b) <= ON_STREET_WITHIN);
  return middles.filter(isOn).length / middles.length;
}

/** A line that the alignment leaves unmatched is wrong. An invented line counts neither way. */
export function scoreLines(map: BenchMap, { truth }: Sketch, alignment: Alignment | undefined): LineScore {
  const segments = segmentsById(map, [...truth.values()].flat());
  const score: LineScore = { lines: truth.size, right: [], overlapping: 0 };
  for (const [name, ids] of truth) {
    const street = alignment?.streets.get(name);
    if (!street) continue;
    const trueSegments = ids.map((id) => segments.get(id) as [XY, XY]);
    if (shareOn(street.path.map(map.toMetres), trueSegments) > 0.5) score.right.push(name);
    if (street.ids.some((id) => ids.includes(id))) score.overlapping++;
  }
  return score;
}

/** An alignment is right if most of the lines that have a true street are. */
export function isMostlyRight({ lines, right }: LineScore): boolean {
  return right.length > lines / 2;
}

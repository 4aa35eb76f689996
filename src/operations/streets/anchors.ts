// Reads the option `anchor`, whose items tie a line of the sketch to an object of the map.
import { nearestNames } from '../../base/nearest.ts';
import { type Problem, quote } from '../../base/problem.ts';
import { listNames } from '../../formats/draft/format-options.ts';
import { dipoleAt } from '../../geometry/scene.ts';
import type { Box } from '../../matching/box.ts';
import type { Region } from '../../matching/region.ts';
import type { Anchor, SketchLine } from '../../streets/alignments/types.ts';
import { optionProblem } from '../option.ts';
import type { SearchableMap } from './searchable-map.ts';

const SEGMENT_NUMBER = /:\d+$/;
const NAMES_SUGGESTED = 5;
/** Looking for a name outside the box only improves a message, and on a larger map would take seconds. */
const MAX_SEARCHED_OUTSIDE = 100_000;

/**
 * A name means the object with that id. Failing that it means those that stand for a segment of that name, which a
 * simplified map lists as sources, and failing that all the segments of the line of that name.
 */
function objectFinder({ map, objects }: Region, wanted: ReadonlySet<string>): (name: string) => number[] | undefined {
  const [byId, bySource, byLine] = [0, 1, 2].map(() => new Map<string, number[]>());
  const add = (reading: Map<string, number[]>, name: string, object: number): void => {
    if (!wanted.has(name)) return;
    const found = reading.get(name) ?? [];
    if (found.at(-1) !== object) found.push(object);
    reading.set(name, found);
  };
  for (const object of objects) {
    const { id, sources } = dipoleAt(map.scene.dipoles, object);
    add(byId, id, object);
    for (const name of sources ?? []) add(bySource, name, object);
    for (const name of sources ?? [id]) add(byLine, name.replace(SEGMENT_NUMBER, ''), object);
  }
  return (name) => byId.get(name) ?? bySource.get(name) ?? byLine.get(name);
}

/** Names may hold "=" themselves, so the text is cut at each one that has the name of a line before it. */
function splitsOf(text: string, lineOf: ReadonlyMap<string, number>): { line: number; name: string }[] {
  const cuts = Array.from(text.matchAll(/=/g), ({ index }) => index);
  if (cuts.length === 0) throw optionProblem('anchor', `must be line=object, not ${quote(text)}.`);
  const splits = cuts.flatMap((cut) => {
    const line = lineOf.get(text.slice(0, cut));
    return line === undefined ? [] : [{ line, name: text.slice(cut + 1) }];
  });
  if (splits.length > 0) return splits;
  const name = text.slice(0, cuts[0]);
  const nearest = listNames(nearestNames(name, [...lineOf.keys()], NAMES_SUGGESTED));
  const isUnnamed = lineOf.get('0') === 0;
  const cure = isUnnamed ? ' Lines with no id are numbered. To name them by a property, give idProperty.' : '';
  throw optionProblem('anchor', `names ${quote(name)}, which is no line of the sketch. Nearest: ${nearest}.${cure}`);
}

export function readAnchors(
  texts: readonly string[],
  lines: readonly SketchLine[],
  map: SearchableMap,
  box: Box | undefined,
): Anchor[] {
  if (texts.length === 0) return [];
  const lineOf = new Map(lines.map(({ name }, line) => [name, line]));
  const splits = texts.map((text) => splitsOf(text, lineOf));
  const wanted = new Set(splits.flat().map(({ name }) => name));
  const objectsNamed = objectFinder(map.index().region(box), wanted);
  const notFound = (readings: { name: string }[]): Problem => {
    const isMapSmall = map.scene.dipoles.length <= MAX_SEARCHED_OUTSIDE;
    const onWholeMap = box && isMapSmall ? objectFinder(map.index().region(), wanted) : undefined;
    const outside = readings.find(({ name }) => onWholeMap?.(name));
    if (outside) {
      const cure = 'Widen that, or drop the anchor.';
      return optionProblem('anchor', `names ${quote(outside.name)}, which lies outside bbox. ${cure}`);
    }
    const where = box && !isMapSmall ? 'within bbox' : 'of the map';
    const cure = 'Give the name of a line or of one segment, and repeat the option for each anchor.';
    return optionProblem('anchor', `names ${quote(readings[0].name)}, which is no object ${where}. ${cure}`);
  };
  return texts.map((text, at) => {
    const fitting = splits[at].filter(({ name }) => objectsNamed(name));
    if (fitting.length === 0) throw notFound(splits[at]);
    if (fitting.length > 1) {
      throw optionProblem('anchor', `${quote(text)} can be split at more than one "=". Rename the sketch's line.`);
    }
    const [{ line, name }] = fitting;
    return { line, objects: objectsNamed(name) as number[] };
  });
}

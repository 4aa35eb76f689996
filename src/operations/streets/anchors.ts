// Reads the option `anchor`, whose items tie a line of the sketch to an object of the map.
import { nearestNames } from '../../base/nearest.ts';
import { quote } from '../../base/problem.ts';
import { listNames } from '../../formats/draft/format-options.ts';
import type { Dipole } from '../../geometry/scene.ts';
import { type Box, objectsIn } from '../../matching/box.ts';
import type { MapScene } from '../../matching/map-index.ts';
import type { Anchor, SketchLine } from '../../streets/alignments/types.ts';
import { optionProblem } from '../option.ts';

const SEGMENT_NUMBER = /:\d+$/;
const NAMES_SUGGESTED = 5;

type ObjectsByName = Map<string, number[]>;

/** The indexes of the objects, under each of their names that is wanted. */
function objectsByName(
  dipoles: readonly Dipole[],
  wanted: ReadonlySet<string>,
  namesOf: (dipole: Dipole) => readonly string[],
): ObjectsByName {
  const found: ObjectsByName = new Map();
  for (const [object, dipole] of dipoles.entries()) {
    for (const name of namesOf(dipole)) {
      if (!wanted.has(name)) continue;
      const objects = found.get(name) ?? [];
      if (objects.at(-1) !== object) objects.push(object);
      found.set(name, objects);
    }
  }
  return found;
}

/**
 * A name means the object with that id. Failing that it means those that stand for a segment of that name, which a
 * simplified map lists as sources, and failing that all the segments of the line of that name.
 */
function objectFinder(dipoles: readonly Dipole[], wanted: ReadonlySet<string>): (name: string) => number[] | undefined {
  const readings = [
    objectsByName(dipoles, wanted, ({ id }) => [id]),
    objectsByName(dipoles, wanted, ({ sources = [] }) => sources),
    objectsByName(dipoles, wanted, ({ id, sources = [id] }) => sources.map((name) => name.replace(SEGMENT_NUMBER, ''))),
  ];
  return (name) => readings.find((reading) => reading.has(name))?.get(name);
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
  map: MapScene,
  box: Box | undefined,
): Anchor[] {
  if (texts.length === 0) return [];
  const lineOf = new Map(lines.map(({ name }, line) => [name, line]));
  const splits = texts.map((text) => splitsOf(text, lineOf));
  const objectsNamed = objectFinder(map.dipoles, new Set(splits.flat().map(({ name }) => name)));
  const inBox = box && new Set(objectsIn(map, box));
  return texts.map((text, at) => {
    const fitting = splits[at].filter(({ name }) => objectsNamed(name));
    if (fitting.length === 0) {
      const cure = 'Give the name of a line or of one segment, and repeat the option for each anchor.';
      throw optionProblem('anchor', `names ${quote(splits[at][0].name)}, which is no object of the map. ${cure}`);
    }
    if (fitting.length > 1) {
      throw optionProblem('anchor', `${quote(text)} can be split at more than one "=". Rename the sketch's line.`);
    }
    const [{ line, name }] = fitting;
    const objects = objectsNamed(name)?.filter((object) => inBox?.has(object) ?? true) ?? [];
    if (objects.length > 0) return { line, objects };
    throw optionProblem('anchor', `names ${quote(name)}, which lies outside bbox. Widen that, or drop the anchor.`);
  });
}

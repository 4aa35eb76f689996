// Writes matches as JSON, GeoJSON and SVG. The search gives a match as an array with a placement for each node of the
// pattern, which names an object of the map and says whether it is reversed. The indexes of the violated constraints
// follow the placements.
import type { Network } from '../../algebra/network.ts';
import { dipoleFeature, type FeatureCollection, featureCollection } from '../../formats/geojson/write.ts';
import { RawJson } from '../../formats/json/write.ts';
import { writeSvg } from '../../formats/svg/write.ts';
import { type Dipole, dipoleAt } from '../../geometry/scene.ts';
import type { Box } from '../../matching/box.ts';
import type { MapIndex, MapScene } from '../../matching/map-index.ts';
import type { MatchSummary } from '../../matching/matches.ts';
import { isReversed, objectOf } from '../../matching/placement.ts';
import type { Streamed } from '../reply.ts';
import { array, type ConstraintJson, dictionary, type Infer, object, ref, text } from '../schemas.ts';
import { backdropOf } from './backdrop.ts';

export const matchSchema = object({
  nodes: dictionary(text()),
  'reversed?': array(text(), 'With `undirected`.'),
  'violated?': array(ref('Constraint'), 'With `maxViolations`: the constraints that this match breaks.'),
});
type MatchJson = Infer<typeof matchSchema>;

/** A node of the pattern, and the map's object that it stands for. The dipole is as the map has it, never reversed. */
interface MatchedObject {
  node: string;
  object: number;
  dipole: Dipole;
  reversed: boolean;
}

export interface Match {
  objects: MatchedObject[];
  /** It is there if the request allows violations, even none. */
  violated?: ConstraintJson[];
}

function constraintJson({ calculus, nodes, from, to, set, distinctSets, ids }: Network, c: number): ConstraintJson {
  return { from: nodes[from[c]], to: nodes[to[c]], relations: calculus.namesOf(distinctSets[set[c]]), id: ids?.[c] };
}

/** Gives a function that spells out a match. Matches are kept as placements until they are written. */
export function matchDescriber(
  pattern: Network,
  { dipoles }: MapScene,
  { maxViolations }: { maxViolations?: number },
): (placements: Int32Array) => Match {
  const listsViolations = maxViolations !== undefined;
  return (placements) => ({
    objects: pattern.nodes.map((node, at) => ({
      node,
      object: objectOf(placements[at]),
      dipole: dipoleAt(dipoles, objectOf(placements[at])),
      reversed: isReversed(placements[at]),
    })),
    violated: listsViolations
      ? Array.from(placements.subarray(pattern.nodes.length), (c) => constraintJson(pattern, c))
      : undefined,
  });
}

export function matchJson({ objects, violated }: Match, undirected = false): MatchJson {
  return {
    nodes: Object.fromEntries(objects.map(({ node, dipole }) => [node, dipole.id])),
    reversed: undirected ? objects.filter(({ reversed }) => reversed).map(({ node }) => node) : undefined,
    violated,
  };
}

/** The broken constraints that concern a node. */
function violatedAt(node: string, { violated }: Match): ConstraintJson[] | undefined {
  return violated?.filter(({ from, to }) => from === node || to === node);
}

/** One array of all the items that `itemsOf` gives for the matches. A match's items are made as it is written. */
export function streamedItems<Item>(
  matches: readonly Int32Array[],
  itemsOf: (match: Int32Array, index: number) => Item[],
): Streamed<Item[]> {
  const items = new RawJson(function* (): Generator<string> {
    let separator = '';
    yield '[';
    for (const [index, match] of matches.entries()) {
      for (const item of itemsOf(match, index)) {
        yield separator + JSON.stringify(item);
        separator = ',';
      }
    }
    yield ']';
  });
  return items as Streamed<Item[]>;
}

/** Gives a feature for each node of each match. An object can be in many matches, so its id is not the feature's. */
export function matchesGeoJson(
  matches: readonly Int32Array[],
  describe: (placements: Int32Array) => Match,
  { crs, srs }: MapScene,
): FeatureCollection {
  const features = streamedItems(matches, (placements, index) => {
    const match = describe(placements);
    return match.objects.map(({ node, dipole, reversed }) => {
      const added = { dipolar_match: index, dipolar_node: node, dipolar_id: dipole.id, dipolar_reversed: reversed };
      const violations = match.violated && {
        dipolar_violations: match.violated.length,
        dipolar_violated: violatedAt(node, match),
      };
      const properties = { ...dipole.properties, ...added, ...violations };
      return dipoleFeature({ ...dipole, id: `${index}:${node}`, properties });
    });
  });
  return featureCollection(features, crs, srs);
}

function labelled(match: Match): Dipole[] {
  return match.objects.map(({ node, dipole, reversed }) => {
    const remarks = `${reversed ? ' reversed' : ''}${violatedAt(node, match)?.length ? ' (fails)' : ''}`;
    return { ...dipole, id: `${node} = ${dipole.id}${remarks}` };
  });
}

function titleOf(matches: readonly Match[], { count, complete }: MatchSummary, { calculus }: Network): string {
  const found = `${complete ? '' : 'At least '}${count} ${count === 1 ? 'match' : 'matches'} in ${calculus.id}`;
  const inexact = matches.filter(({ violated }) => violated?.length).length;
  return inexact > 0 ? `${found}, ${inexact} with violated constraints` : found;
}

/**
 * Draws each matched object once, over the rest of the map. If there is one match, labels name its nodes too. An object
 * is marked if it takes part in a violated constraint in every match that it is in. With no match, the picture
 * shows the box that was searched, or the whole map.
 */
export function matchesSvg(
  matches: readonly Match[],
  summary: MatchSummary,
  pattern: Network,
  map: MapIndex,
  box: Box | undefined,
): Iterable<string> {
  const { kind, crs, dipoles } = map.scene;
  const isFaultless = new Map<number, boolean>();
  for (const match of matches) {
    for (const { node, object } of match.objects) {
      isFaultless.set(object, isFaultless.get(object) || !violatedAt(node, match)?.length);
    }
  }
  const marked = ([object, faultless]: [number, boolean]): Dipole => {
    const dipole = dipoleAt(dipoles, object);
    return faultless ? dipole : { ...dipole, id: `${dipole.id} (fails)` };
  };
  const rest = backdropOf(map, new Set(isFaultless.keys()));
  return writeSvg({
    dipoles: matches.length === 1 ? labelled(matches[0]) : [...isFaultless].map(marked),
    backdrop: isFaultless.size < map.size ? (frame = box) => rest(frame) : undefined,
    crs,
    objects: kind === 'poses' ? 'points' : kind,
    title: titleOf(matches, summary, pattern),
  });
}

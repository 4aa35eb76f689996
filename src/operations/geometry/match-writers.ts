// Writes matches as JSON, GeoJSON and SVG. The search gives a match as an array with a placement for each node of the
// pattern, which names an object of the map and says whether it is reversed.
import type { Network } from '../../algebra/network.ts';
import { dipoleFeature, type FeatureCollection, featureCollection } from '../../formats/geojson/write.ts';
import { RawJson } from '../../formats/json/write.ts';
import { writeSvg } from '../../formats/svg/write.ts';
import type { Dipole } from '../../geometry/scene.ts';
import type { MapScene } from '../../matching/map-index.ts';
import type { MatchSummary } from '../../matching/matches.ts';
import { isReversed, objectOf } from '../../matching/placement.ts';
import type { Streamed } from '../reply.ts';
import { array, dictionary, type Infer, object, text } from '../schemas.ts';

export const matchSchema = object({ nodes: dictionary(text()), 'reversed?': array(text(), 'With `undirected`.') });
type MatchJson = Infer<typeof matchSchema>;

/** A node of the pattern, and the map's object that it stands for. The dipole is as the map has it, never reversed. */
export interface MatchedObject {
  node: string;
  dipole: Dipole;
  reversed: boolean;
}

export function matchedObjects(placements: Int32Array, { nodes }: Network, { dipoles }: MapScene): MatchedObject[] {
  return nodes.map((node, at) => ({
    node,
    dipole: dipoles[objectOf(placements[at])],
    reversed: isReversed(placements[at]),
  }));
}

export function matchJson(match: MatchedObject[], undirected = false): MatchJson {
  return {
    nodes: Object.fromEntries(match.map(({ node, dipole }) => [node, dipole.id])),
    reversed: undirected ? match.filter(({ reversed }) => reversed).map(({ node }) => node) : undefined,
  };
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
  objectsOf: (match: Int32Array) => MatchedObject[],
  { crs, srs }: MapScene,
): FeatureCollection {
  const features = streamedItems(matches, (match, index) =>
    objectsOf(match).map(({ node, dipole, reversed }) => {
      const added = { dipolar_match: index, dipolar_node: node, dipolar_id: dipole.id, dipolar_reversed: reversed };
      const properties = { ...dipole.properties, ...added };
      return dipoleFeature({ ...dipole, id: `${index}:${node}`, properties });
    }),
  );
  return featureCollection(features, crs, srs);
}

/** Draws each matched object once, over the rest of the map. If there is one match, labels name its nodes too. */
export function matchesSvg(
  matches: readonly MatchedObject[][],
  { count, complete }: MatchSummary,
  { calculus }: Network,
  { kind, crs, dipoles: all }: MapScene,
): Iterable<string> {
  const matched = new Set(matches.flatMap((match) => match.map(({ dipole }) => dipole)));
  const labelled = ({ node, dipole, reversed }: MatchedObject): Dipole => ({
    ...dipole,
    id: `${node} = ${dipole.id}${reversed ? ' reversed' : ''}`,
  });
  return writeSvg({
    dipoles: matches.length === 1 ? matches[0].map(labelled) : [...matched],
    backdrop: all.filter((dipole) => !matched.has(dipole)),
    crs,
    objects: kind === 'poses' ? 'points' : kind,
    title: `${complete ? '' : 'At least '}${count} ${count === 1 ? 'match' : 'matches'} in ${calculus.id}`,
  });
}

// The forms in which matches are written.
import type { Network } from '../../algebra/network.ts';
import { dipoleFeature, type FeatureCollection, featureCollection } from '../../formats/geojson/write.ts';
import { RawJson } from '../../formats/json/write.ts';
import { writeSvg } from '../../formats/svg/write.ts';
import type { Crs, Dipole } from '../../geometry/scene.ts';
import type { MapScene } from '../../matching/map-index.ts';
import type { MatchSummary } from '../../matching/matches.ts';
import { isReversed, objectOf } from '../../matching/placement.ts';

/** A node of the pattern, and the map's object that it stands for. The dipole is as the map has it. */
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

export function matchJson(match: MatchedObject[], undirected = false): string {
  return JSON.stringify({
    nodes: Object.fromEntries(match.map(({ node, dipole }) => [node, dipole.id])),
    reversed: undirected ? match.filter(({ reversed }) => reversed).map(({ node }) => node) : undefined,
  });
}

/** An array of what `spell` makes of each match, in its turn. */
export function eachMatch(
  matches: readonly Int32Array[],
  spell: (match: Int32Array, index: number) => string[],
): RawJson {
  return new RawJson(function* (): Generator<string> {
    let separator = '';
    yield '[';
    for (const [index, match] of matches.entries()) {
      for (const item of spell(match, index)) {
        yield separator + item;
        separator = ',';
      }
    }
    yield ']';
  });
}

/** A feature for each node of each match. An object can be in many matches, so its id is not the feature's. */
export function matchesGeoJson(
  matches: readonly Int32Array[],
  objectsOf: (match: Int32Array) => MatchedObject[],
  crs: Crs,
): FeatureCollection {
  const features = eachMatch(matches, (match, index) =>
    objectsOf(match).map(({ node, dipole, reversed }) => {
      const added = { dipolar_match: index, dipolar_node: node, dipolar_id: dipole.id, dipolar_reversed: reversed };
      const properties = { ...dipole.properties, ...added };
      return JSON.stringify(dipoleFeature({ ...dipole, id: `${index}:${node}`, properties }));
    }),
  );
  return featureCollection(features, crs);
}

/** Each matched object once, on the rest of the map. A lone match also says which node each object stands for. */
export function matchesSvg(
  matches: readonly MatchedObject[][],
  { count, complete }: MatchSummary,
  { calculus }: Network,
  { kind, crs, dipoles: all }: MapScene,
): Iterable<string> {
  const matched = new Set(matches.flatMap((match) => match.map(({ dipole }) => dipole)));
  const named = ({ node, dipole, reversed }: MatchedObject): Dipole => ({
    ...dipole,
    id: `${node} = ${dipole.id}${reversed ? ' reversed' : ''}`,
  });
  return writeSvg({
    dipoles: matches.length === 1 ? matches[0].map(named) : [...matched],
    backdrop: all.filter((dipole) => !matched.has(dipole)),
    crs,
    objects: kind === 'poses' ? 'points' : kind,
    title: `${complete ? '' : 'At least '}${count} ${count === 1 ? 'match' : 'matches'} in ${calculus.id}`,
  });
}

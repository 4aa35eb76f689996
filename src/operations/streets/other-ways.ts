// An extract of OpenStreetMap holds buildings and rivers beside its streets, and a search would follow them all.
import { quote } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import { type Dipole, type DipoleList, dipoleAt } from '../../geometry/scene.ts';
import type { StreetGraph } from '../../streets/graph/street-graph.ts';

const OTHER_KEYS = ['building', 'waterway', 'landuse', 'natural', 'barrier', 'boundary', 'power'];

function otherKeyOf({ properties }: Dipole): string | undefined {
  return !properties || properties.highway ? undefined : OTHER_KEYS.find((key) => properties[key]);
}

/** A map with no highway at all is taken to be what its owner wants to search, such as a river network. */
function findOtherWay({ objects }: StreetGraph, dipoles: DipoleList): Dipole | null {
  let hasHighway = false;
  let other: Dipole | undefined;
  for (const object of objects) {
    const dipole = dipoleAt(dipoles, object);
    hasHighway ||= Boolean(dipole.properties?.highway);
    if (!other && otherKeyOf(dipole)) other = dipole;
    if (hasHighway && other) return other;
  }
  return null;
}

const otherWays = new WeakMap<StreetGraph, Dipole | null>();

export function warnOfOtherWays(graph: StreetGraph, dipoles: DipoleList, warnings: Warnings): void {
  if (!otherWays.has(graph)) otherWays.set(graph, findOtherWay(graph, dipoles));
  const other = otherWays.get(graph);
  if (!other) return;
  const found = `Every line of the map counts as a street, even ${quote(other.id)}, which is tagged ${otherKeyOf(other)}`;
  warnings.add('not-streets', `${found}. To keep only the streets, read the map with where=highway.`);
}

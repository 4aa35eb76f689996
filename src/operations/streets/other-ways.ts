// An extract of OpenStreetMap holds buildings and rivers beside its streets, and a search would follow them all.
import { quote } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import type { Dipole } from '../../geometry/scene.ts';

const OTHER_KEYS = ['building', 'waterway', 'landuse', 'natural', 'barrier', 'boundary', 'power'];

function otherKeyOf({ properties }: Dipole): string | undefined {
  return !properties || properties.highway ? undefined : OTHER_KEYS.find((key) => properties[key]);
}

/** A map with no highway at all is taken to be what its owner wants to search, such as a river network. */
export function warnOfOtherWays(dipoles: readonly Dipole[], warnings: Warnings): void {
  const other = dipoles.some(({ properties }) => properties?.highway) && dipoles.find(otherKeyOf);
  if (!other) return;
  const found = `Every line of the map counts as a street, even ${quote(other.id)}, which is tagged ${otherKeyOf(other)}`;
  warnings.add('not-streets', `${found}. To keep only the streets, read the map with where=highway.`);
}

// A small town of straight streets and right angles. It is the sample of roads for a track from a planned town, where
// the map itself has few such streets.
import { Budget } from '../../../base/budget.ts';
import type { Dipole } from '../../../geometry/scene.ts';
import { buildStreetGraph } from '../../graph/street-graph.ts';
import { Links } from '../links.ts';

/** Where the streets lie along each axis, in steps. For a car the blocks are 60 to 210 m long. */
const STREETS = [0, 9, 14, 26, 33, 37, 47, 53, 67, 75, 86];

const townsByMap = new WeakMap<Links, Links>();

/** The town with the same length of step as a map. */
export function gridTownFor(map: Links): Links {
  const town = townsByMap.get(map) ?? buildTown(map.stepLength);
  townsByMap.set(map, town);
  return town;
}

function buildTown(stepLength: number): Links {
  const places = STREETS.map((steps) => steps * stepLength);
  const dipoles = places.flatMap((at) =>
    places.slice(1).flatMap((to, block): Dipole[] => [
      { id: 'row', start: [places[block], at], end: [to, at] },
      { id: 'column', start: [at, places[block]], end: [at, to] },
    ]),
  );
  const budget = new Budget();
  return new Links(buildStreetGraph({ crs: 'planar', dipoles }, budget), budget, stepLength);
}

// The part of a map that a search keeps to. The indexes that only some patterns need are built for a region and not for
// the whole map, so that a search within a box takes no longer on a large map than on a small one.
import type { MapIndex } from './map-index.ts';

export interface Region {
  readonly map: MapIndex;
  /** In ascending order. */
  readonly objects: Int32Array;
  /** This has an entry for each object of the map, which is 1 if the object is in `objects`. */
  readonly isMember: Uint8Array;
}

export function regionOf(map: MapIndex, objects: Int32Array): Region {
  const isMember = new Uint8Array(map.size);
  for (const object of objects) isMember[object] = 1;
  return { map, objects, isMember };
}

/** Makes a function that builds an index on its first call for a region, and keeps it for as long as the region. */
export function keptWithRegion<Index>(build: (region: Region) => Index): (region: Region) => Index {
  const kept = new WeakMap<Region, Index>();
  return (region) => {
    const index = kept.get(region) ?? build(region);
    kept.set(region, index);
    return index;
  };
}

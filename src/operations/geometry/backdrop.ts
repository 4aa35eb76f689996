// The rest of a map, as a picture shows it behind what a search has found.
import type { Backdrop } from '../../formats/svg/layout.ts';
import { dipoleAt } from '../../geometry/scene.ts';
import { objectsIn } from '../../matching/box.ts';
import type { MapIndex } from '../../matching/map-index.ts';

/** More lines than this are a grey area in any picture, so an even sample of them is drawn. */
const MAX_DRAWN = 100_000;

export function backdropOf(map: MapIndex, leftOut: ReadonlySet<number> = new Set()): Backdrop {
  return (box) => {
    const objects = box && objectsIn(map, box);
    const all = objects?.length ?? map.size;
    const count = Math.min(all, MAX_DRAWN);
    return Array.from({ length: count }, (_, at) => Math.floor((at * all) / count))
      .map((place) => objects?.[place] ?? place)
      .filter((object) => !leftOut.has(object))
      .map((object) => dipoleAt(map.scene.dipoles, object));
  };
}

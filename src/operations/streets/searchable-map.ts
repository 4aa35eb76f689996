// A map with what the searches derive from it. Each of those is built when a search first needs it, and then kept.
import type { Budget } from '../../base/budget.ts';
import { systemOfName } from '../../formats/crs/systems.ts';
import type { Ground } from '../../geometry/geodesy/ground.ts';
import { type Box, objectsIn } from '../../matching/box.ts';
import { MapIndex, type MapScene } from '../../matching/map-index.ts';
import { buildStreetGraph, type StreetGraph } from '../../streets/graph/street-graph.ts';
import type { Context } from '../operation.ts';

/** The context of a search. The map comes from the store, from a job's body, or from a file. */
export interface MapContext extends Context {
  map: SearchableMap;
}

export class SearchableMap {
  private builtIndex?: MapIndex;
  private whole?: StreetGraph;
  /** The graph of the last box is kept too, as a robot that follows its place asks about one area many times. */
  private part?: { box: string; graph: StreetGraph };

  constructor(readonly scene: MapScene) {}

  /** The index for matches. */
  index(): MapIndex {
    this.builtIndex ??= new MapIndex(this.scene);
    return this.builtIndex;
  }

  /** A stored map keeps only the name of its system. Going by that everywhere gives one answer for a map and its file. */
  get ground(): Ground | undefined {
    const { srs } = this.scene;
    return srs === undefined ? undefined : systemOfName(srs).ground;
  }

  /** The edges of the graphs that are kept, for an estimate of their memory. */
  get edgeCount(): number {
    return (this.whole?.edgeCount ?? 0) + (this.part?.graph.edgeCount ?? 0);
  }

  /** The graph of the objects that share a point with the box, or of all. It throws `out-of-time` if the budget ends. */
  streets(box: Box | undefined, budget: Budget): StreetGraph {
    const build = (): StreetGraph =>
      buildStreetGraph({ ...this.scene, ground: this.ground }, budget, objectsIn(this.scene, box));
    if (!box) {
      this.whole ??= build();
      return this.whole;
    }
    if (this.part?.box !== box.join()) this.part = { box: box.join(), graph: build() };
    return this.part.graph;
  }
}

// A map with what the searches derive from it. Each of those is built when a search first needs it, and then kept.
import type { Budget } from '../../base/budget.ts';
import { systemOfName } from '../../formats/crs/systems.ts';
import type { Ground } from '../../geometry/geodesy/ground.ts';
import type { Box } from '../../matching/box.ts';
import type { IndexTables } from '../../matching/index-tables.ts';
import { MapIndex, type MapScene } from '../../matching/map-index.ts';
import { buildStreetGraph, type StreetGraph } from '../../streets/graph/street-graph.ts';
import type { Context } from '../operation.ts';

/** The context of a search. The map comes from the store, from a job, or from a file. */
export interface MapContext extends Context {
  map: SearchableMap;
}

/** An estimate of the memory for each edge of a graph of streets, with the indexes that the searches keep for it. */
const BYTES_PER_EDGE = 800;

export class SearchableMap {
  private builtIndex?: MapIndex;
  private whole?: StreetGraph;
  /** The graph of the last box is kept too, as a robot that follows its place asks about one area many times. */
  private part?: { box: string; graph: StreetGraph };

  /** A stored map brings the tables of its index. */
  constructor(
    readonly scene: MapScene,
    private readonly tables?: IndexTables,
  ) {}

  index(): MapIndex {
    this.builtIndex ??= new MapIndex(this.scene, this.tables);
    return this.builtIndex;
  }

  /** A stored map keeps only the name of its system. Going by that everywhere gives one answer for a map and its file. */
  get ground(): Ground | undefined {
    const { srs } = this.scene;
    return srs === undefined ? undefined : systemOfName(srs).ground;
  }

  /** An estimate of the memory for what the searches have derived. */
  get derivedBytes(): number {
    const edges = (this.whole?.edgeCount ?? 0) + (this.part?.graph.edgeCount ?? 0);
    return edges * BYTES_PER_EDGE + (this.builtIndex?.derivedBytes ?? 0);
  }

  /** The graph of the objects that share a point with the box, or of all. It throws `out-of-time` if the budget ends. */
  streets(box: Box | undefined, budget: Budget): StreetGraph {
    const build = (): StreetGraph =>
      buildStreetGraph({ ...this.scene, ground: this.ground }, budget, box && this.index().region(box).objects);
    if (!box) {
      this.whole ??= build();
      return this.whole;
    }
    if (this.part?.box !== box.join()) this.part = { box: box.join(), graph: build() };
    return this.part.graph;
  }
}

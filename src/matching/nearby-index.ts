// The lookups that a tolerance widens: the objects that may count as intersecting a given one, and as parallel to it.
// None is missed, but there may be some too many. Each index is built when it is first needed, and kept with the region.
import Flatbush from 'flatbush';
import { countBelow } from '../base/bisect.ts';
import { groupItems } from '../base/groups.ts';
import type { AngleTolerance } from './angle-tolerance.ts';
import type { Box } from './box.ts';
import { groundDirectionsOf, ROUGH_ANGLE_ERROR } from './ground-directions.ts';
import { INTERSECTING, type MapIndex, relationsWhere } from './map-index.ts';
import { slopeOf } from './parallels.ts';
import type { PatternConstraint } from './pattern-constraints.ts';
import { objectOf } from './placement.ts';
import { keptWithRegion, type Region } from './region.ts';
import { expectedPartners } from './relation-frequencies.ts';

/** The objects in the order of their slopes. */
const slopeOrderOf = keptWithRegion((region): { objects: Int32Array; slopes: Float64Array } => {
  const { heading } = groundDirectionsOf(region);
  const unsorted = new Float64Array(region.objects).map((object) => slopeOf(heading[object]));
  // Sorting the numbers alone, and then finding each again, is several times as fast as sorting with a comparison.
  const slopes = unsorted.slice().sort();
  const places = region.objects.map((_, at) => countBelow(slopes, unsorted[at]));
  return { objects: groupItems(places, slopes.length).members.map((at) => region.objects[at]), slopes };
});

/** The boxes depend on the tolerance. Only those for the latest one are kept, which bounds the memory. */
const widenedBoxes = new WeakMap<Region, { radians: number; tree: Flatbush }>();

/** Allows for rounding, up to the right angle that takes in every slope. */
const withMargin = (radians: number): number => Math.min(radians + ROUGH_ANGLE_ERROR, Math.PI / 2);

/** The relations of two objects on one line. */
const COLLINEAR = relationsWhere((name) => !/[lr]/.test(name));

export interface TolerantLookup {
  /** The objects that may count as standing in the relations to a placement. */
  candidates(placement: number): ArrayLike<number>;
  expectedPartners: number;
}

export class NearbyIndex {
  private readonly map: MapIndex;

  constructor(readonly tolerance: AngleTolerance) {
    this.map = tolerance.map;
  }

  /** Shared end points are exact, so the map's own lookups serve for those, and there is none here. */
  lookupFor({ set, lookup }: Pick<PatternConstraint, 'set' | 'lookup'>): TolerantLookup | undefined {
    if (lookup === 'intersecting') {
      const { objects } = this.tolerance.region;
      return {
        candidates: (placement) =>
          this.boxTree()
            .search(...this.widenedBox(objectOf(placement)))
            .map((at) => objects[at]),
        expectedPartners: expectedPartners(this.map, INTERSECTING, false),
      };
    }
    if (lookup !== 'parallel') return undefined;
    const { radians, directions } = this.tolerance;
    // Two objects that count as on one line may each be off by the tolerance from the step between them.
    const reach = withMargin(set & COLLINEAR ? 2 * radians + directions.distortion : radians);
    return {
      candidates: (placement) => this.nearlyParallelTo(objectOf(placement), reach),
      expectedPartners: (this.map.size * reach) / Math.PI,
    };
  }

  private nearlyParallelTo(object: number, reach: number): ArrayLike<number> {
    const { objects, slopes } = slopeOrderOf(this.tolerance.region);
    if (reach >= Math.PI / 2) return objects;
    const slope = slopeOf(this.tolerance.directions.heading[object]);
    const [lowest, highest] = [slope - reach, slope + reach];
    // Slopes wrap round at π, so the range may go on at the other end of the order.
    const [first, last] = [countBelow(slopes, lowest), countBelow(slopes, highest)];
    const fromAbove = objects.subarray(0, Math.min(first, countBelow(slopes, highest - Math.PI)));
    const fromBelow = objects.subarray(Math.max(last, countBelow(slopes, lowest + Math.PI)));
    const between = objects.subarray(first, last);
    if (fromAbove.length + fromBelow.length === 0) return between;
    const all = new Int32Array(fromAbove.length + between.length + fromBelow.length);
    all.set(fromAbove);
    all.set(between, fromAbove.length);
    all.set(fromBelow, fromAbove.length + between.length);
    return all;
  }

  /**
   * A box round the points that may count as inside a segment. They form a rhombus with the segment as one diagonal,
   * and the other diagonal is tan(tolerance) times as long.
   */
  private widenedBox(object: number): Box {
    const { points, start, end } = this.map.geometry;
    const { x, y, error } = points;
    const [p, q] = [start[object], end[object]];
    const xScale = this.tolerance.directions.xScale[object];
    const [spread, rounding] = [Math.tan(withMargin(this.tolerance.radians)), error[p] + error[q]];
    const [halfWidth, halfHeight] = [Math.abs(x[q] - x[p]) / 2 + rounding, Math.abs(y[q] - y[p]) / 2 + rounding];
    const xReach = Math.max(halfWidth, (spread * halfHeight) / xScale);
    const yReach = Math.max(halfHeight, spread * halfWidth * xScale);
    const [middleX, middleY] = [(x[p] + x[q]) / 2, (y[p] + y[q]) / 2];
    const box: Box = [middleX - xReach, middleY - yReach, middleX + xReach, middleY + yReach];
    // Coordinates near or past the range of doubles overflow, and such an object is a candidate for every other.
    return box.every(Number.isFinite)
      ? box
      : [-Number.MAX_VALUE, -Number.MAX_VALUE, Number.MAX_VALUE, Number.MAX_VALUE];
  }

  /** The items of this tree are places in the region's list of objects. */
  private boxTree(): Flatbush {
    const { radians, region } = this.tolerance;
    const known = widenedBoxes.get(region);
    if (known?.radians === radians) return known.tree;
    const tree = new Flatbush(region.objects.length);
    for (const object of region.objects) tree.add(...this.widenedBox(object));
    tree.finish();
    widenedBoxes.set(region, { radians, tree });
    return tree;
  }
}

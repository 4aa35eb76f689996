// The lookups that a tolerance widens: the objects that may count as intersecting a given one, and as parallel to it.
// None is missed, but there may be some too many. Each index is built when it is first needed, and kept with the map.
import Flatbush from 'flatbush';
import type { AngleTolerance } from './angle-tolerance.ts';
import type { Box } from './box.ts';
import { ROUGH_ANGLE_ERROR } from './ground-directions.ts';
import { INTERSECTING, type MapIndex, relationsWhere } from './map-index.ts';
import type { PatternConstraint } from './pattern-constraints.ts';
import { objectOf } from './placement.ts';
import { expectedPartners } from './relation-frequencies.ts';

/** The objects in the order of their slopes. A slope is a heading modulo π, so anti-parallel objects have the same. */
interface SlopeOrder {
  objects: number[];
  slopes: number[];
}

const slopeOrders = new WeakMap<MapIndex, SlopeOrder>();
/** The boxes depend on the tolerance. Only those for the latest one are kept, which bounds the memory. */
const widenedBoxes = new WeakMap<MapIndex, { radians: number; tree: Flatbush }>();

const slopeOf = (heading: number): number => (heading + 2 * Math.PI) % Math.PI;

/** Allows for rounding, up to the right angle that takes in every slope. */
const withMargin = (radians: number): number => Math.min(radians + ROUGH_ANGLE_ERROR, Math.PI / 2);

/** How many of the sorted values are below a bound. */
function countBelow(sorted: readonly number[], bound: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The relations of two objects on one line. */
const COLLINEAR = relationsWhere((name) => !/[lr]/.test(name));

export interface TolerantLookup {
  /** The objects that may count as standing in the relations to a placement. */
  candidates(placement: number): readonly number[];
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
      return {
        candidates: (placement) => this.boxTree().search(...this.widenedBox(objectOf(placement))),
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

  private nearlyParallelTo(object: number, reach: number): number[] {
    const { objects, slopes } = this.slopeOrder();
    if (reach >= Math.PI / 2) return objects;
    const slope = slopeOf(this.tolerance.directions.heading[object]);
    const [lowest, highest] = [slope - reach, slope + reach];
    // Slopes wrap round at π, so the range may go on at the other end of the order.
    const [first, last] = [countBelow(slopes, lowest), countBelow(slopes, highest)];
    const fromAbove = objects.slice(0, Math.min(first, countBelow(slopes, highest - Math.PI)));
    const fromBelow = objects.slice(Math.max(last, countBelow(slopes, lowest + Math.PI)));
    return fromAbove.concat(objects.slice(first, last), fromBelow);
  }

  private slopeOrder(): SlopeOrder {
    let order = slopeOrders.get(this.map);
    if (!order) {
      const slopes = this.tolerance.directions.heading.map(slopeOf);
      const objects = [...slopes.keys()].sort((a, b) => slopes[a] - slopes[b]);
      order = { objects, slopes: objects.map((object) => slopes[object]) };
      slopeOrders.set(this.map, order);
    }
    return order;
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

  private boxTree(): Flatbush {
    const { radians } = this.tolerance;
    const known = widenedBoxes.get(this.map);
    if (known?.radians === radians) return known.tree;
    const tree = new Flatbush(this.map.size);
    for (let object = 0; object < this.map.size; object++) tree.add(...this.widenedBox(object));
    tree.finish();
    widenedBoxes.set(this.map, { radians, tree });
    return tree;
  }
}

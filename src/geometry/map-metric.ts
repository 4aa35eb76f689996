// Metres on the ground for coordinates in a projection or a local grid. Bounds on the map's scale turn a distance into
// two limits in the plane. What is closer than the one is closer on the ground, and what is not closer than the other
// is not. Only the few pairs in between are unprojected and measured on the ellipsoid.
import type { Budget } from '../base/budget.ts';
import type { CurvedGround } from './geodesy/ground.ts';
import { type Box, type MapScale, rangeOf, type UnitLengths } from './geodesy/map-scale.ts';
import { closerOnGround } from './geodesy/segment-distance.ts';
import { surfaceOf } from './geodesy/surface.ts';
import { type Metric, PLANAR_METRIC, type Segment } from './metric.ts';

/**
 * Where the scale differs by less than this factor between directions, `unitLengths` gives one length for all. A right
 * angle is then the plane's own, and a point that is snapped onto a segment keeps few digits.
 */
const NEARLY_CONFORMAL = 1.01;

type PlanarTest = (limit: number) => boolean;

/** The exact tests need a finite limit. */
function inUnits(metres: number, metresPerUnit: number): number {
  return Math.min(Number.MAX_VALUE, metres / metresPerUnit);
}

/** For a plane in which one unit is this many metres everywhere. */
export function flatMetric(metresPerUnit: number): Metric {
  return {
    kind: 'map',
    pointCloser: (point, segment, limit) => PLANAR_METRIC.pointCloser(point, segment, inUnits(limit, metresPerUnit)),
    segmentsCloser: (first, second, limit) =>
      PLANAR_METRIC.segmentsCloser(first, second, inUnits(limit, metresPerUnit)),
    unitLengths: () => [metresPerUnit, metresPerUnit, 0],
    maxOffsets: (distance) => [distance / metresPerUnit, distance / metresPerUnit],
  };
}

function boxOf([from, to]: Segment): Box {
  return [Math.min(from.x, to.x), Math.min(from.y, to.y), Math.max(from.x, to.x), Math.max(from.y, to.y)];
}

function simplified(lengths: UnitLengths): UnitLengths {
  const { least, most } = rangeOf(lengths);
  return most < NEARLY_CONFORMAL * least ? [most, most, 0] : lengths;
}

export function curvedMetric(ground: CurvedGround, scale: MapScale, budget: Budget): Metric {
  const surface = surfaceOf(ground);
  const fullTurn = scale.fullTurn();
  /** The short way between them may then lead across the antimeridian, of which the plane knows nothing. */
  const areHalfAWorldApart = ([a, b]: Segment, [c, d]: Segment): boolean =>
    fullTurn !== undefined && Math.max(a.x, b.x, c.x, d.x) - Math.min(a.x, b.x, c.x, d.x) > fullTurn / 2;
  const closer = (first: Segment, second: Segment, metres: number, closerInPlane: PlanarTest): boolean => {
    const { least, most } = scale.around(boxOf(first), metres);
    if (least > 0) {
      if (!closerInPlane(inUnits(metres, least))) return false;
      if (closerInPlane(inUnits(metres, most))) return true;
    }
    return closerOnGround(first, second, metres, budget, surface);
  };
  return {
    kind: 'map',
    fullTurn,
    pointCloser: (point, segment, metres) =>
      closer([point, point], segment, metres, (limit) => PLANAR_METRIC.pointCloser(point, segment, limit)),
    segmentsCloser: (first, second, metres) =>
      areHalfAWorldApart(first, second)
        ? closerOnGround(first, second, metres, budget, surface)
        : closer(first, second, metres, (limit) => PLANAR_METRIC.segmentsCloser(first, second, limit)),
    unitLengths: ({ x, y }) => simplified(scale.at(x, y) ?? [ground.nominalUnit, ground.nominalUnit, 0]),
    maxOffsets: (distance, box) => {
      const offset = distance === 0 ? 0 : distance / scale.around(box, distance).least;
      return [offset, offset];
    },
  };
}

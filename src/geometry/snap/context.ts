import type { GeometryContext } from '../checks.ts';
import type { Point } from '../exact/points.ts';
import type { Metric, Segment } from '../metric.ts';

/** What every step of snapping needs. */
export interface SnapContext extends GeometryContext {
  /** The snap distance. Things that are strictly closer than this are made to meet. */
  distance: number;
  metric: Metric;
}

/** Whether the short way from the point to every longitude of the segment leads across the antimeridian. */
function isAcrossAntimeridian({ x }: Point, [from, to]: Segment, fullTurn: number): boolean {
  return x - Math.max(from.x, to.x) > fullTurn / 2 || Math.min(from.x, to.x) - x > fullTurn / 2;
}

/**
 * For snapping, nothing is close across the antimeridian, however short the way on the ground. A segment is straight in
 * the coordinates, so moving one of its ends across would send it round the world.
 */
function withoutWrapping(metric: Metric): Metric {
  const { fullTurn } = metric;
  if (fullTurn === undefined) return metric;
  return {
    ...metric,
    pointCloser: (point, segment, limit) =>
      !isAcrossAntimeridian(point, segment, fullTurn) && metric.pointCloser(point, segment, limit),
  };
}

export function snapContextFor(metric: Metric, distance: number, context: GeometryContext): SnapContext {
  return { ...context, distance, metric: withoutWrapping(metric) };
}

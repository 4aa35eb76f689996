import type { GeometryContext } from '../checks.ts';
import type { Metric } from '../metric.ts';

/** What every step of snapping needs. */
export interface SnapContext extends GeometryContext {
  /** The snap distance. Things that are strictly closer than this are made to meet. */
  distance: number;
  metric: Metric;
}

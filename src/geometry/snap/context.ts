import type { GeometryContext } from '../checks.ts';
import type { Ruler } from '../metric.ts';

/** What every step of snapping needs. */
export interface Snapping extends GeometryContext {
  distance: number;
  ruler: Ruler;
}

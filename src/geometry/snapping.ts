import type { GeometryContext } from './checks.ts';
import type { Ruler } from './ruler.ts';

/** What every step of snapping needs. */
export interface Snapping extends GeometryContext {
  distance: number;
  ruler: Ruler;
}

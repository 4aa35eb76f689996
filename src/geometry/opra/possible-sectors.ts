// The OPRA relations that two poses could have, given a tolerance for their positions and one for their headings.
// Moving the positions turns the bearing between them, which shifts the angle at both ends alike. Turning a heading
// shifts only its own. So two sectors are possible together if one turn of the bearing brings both within reach.
import { type RelationSet, singleton } from '../../algebra/relation-set.ts';
import { isRay, modulo, type OpraRelations, SAME } from '../../calculi/opra/sectors.ts';
import type { ExactDipoles } from '../exact/predicates.ts';
import { ANGLE_ERROR, directionUncertainty } from '../tolerance/angles.ts';
import type { PairScale } from '../tolerance/pair-scale.ts';
import type { ExactSectors } from './exact-sectors.ts';
import type { AnglePlane } from './plane.ts';

/** A sector, with the least and the most turn of the bearing at which an angle can lie in it. */
type Reachable = [sector: number, least: number, most: number];

function reachableSectors(angle: number, slack: number, maxTurn: number, relations: OpraRelations): Reachable[] {
  const step = Math.PI / (2 * relations.grain);
  const reach = slack + maxTurn;
  const found: Reachable[] = [];
  for (let sector = Math.floor((angle - reach) / step) - 1; sector <= (angle + reach) / step + 1; sector++) {
    const halfWidth = (isRay(sector) ? 0 : step) + slack;
    const offset = sector * step - angle;
    const [least, most] = [Math.max(-maxTurn, offset - halfWidth), Math.min(maxTurn, offset + halfWidth)];
    if (least <= most) found.push([modulo(sector, relations.sectorCount), least, most]);
  }
  return found;
}

export interface PoseTolerances {
  scale: PairScale;
  plane: AnglePlane;
  tolerance: number;
  angleTolerance: number;
}

export function possibleSectorsOf(
  { start, end }: ExactDipoles,
  exact: ExactSectors,
  relations: OpraRelations,
  { scale, plane, tolerance, angleTolerance }: PoseTolerances,
): (a: number, b: number) => RelationSet {
  const { headings } = exact;
  const stretchedTolerance = angleTolerance * Math.exp(plane.distortion);
  const slack = Math.min(Math.PI, stretchedTolerance + plane.distortion) + 2 * ANGLE_ERROR;
  const whenTogether = (a: number, b: number): RelationSet => {
    const hasExactHeadings = angleTolerance === 0 && plane.distortion === 0;
    const sectors = hasExactHeadings
      ? [exact.sector(a, start[b], end[b])]
      : reachableSectors(headings[b] - headings[a], 2 * slack, 0, relations).map(([sector]) => sector);
    return sectors.reduce((set, sector) => set | singleton(relations.relation(SAME, sector)), 0n);
  };
  return (a, b) => {
    // Poses that share a position and cannot leave it have no bearing.
    if (tolerance === 0 && start[a] === start[b]) return whenTogether(a, b);
    scale.fitTo(start[a], start[a], start[b], start[b]);
    const [dx, dy] = [scale.dx(start[a], start[b]), scale.dy(start[a], start[b])];
    const canMeet = tolerance > 0 && !(Math.hypot(dx, dy) > scale.closableGap);
    let possible = canMeet ? whenTogether(a, b) : 0n;
    // The pair's own scale bounds distances, and its angles differ from the plane's by a stretch of x.
    const stretch = (plane.xScale * scale.yScale) / scale.xScale;
    const [bearing, uncertainty] = [
      Math.atan2(dy, dx * stretch),
      directionUncertainty(dx, dy, scale.closableGap) * Math.max(stretch, 1 / stretch),
    ];
    // Coordinates beyond the range of doubles give NaN, and then any bearing counts as possible.
    const isBounded = uncertainty < Math.PI && !Number.isNaN(bearing);
    const [middle, maxTurn] = isBounded ? [bearing, uncertainty] : [0, Math.PI];
    const fromB = reachableSectors(middle + Math.PI - headings[b], slack, maxTurn, relations);
    for (const [first, least, most] of reachableSectors(middle - headings[a], slack, maxTurn, relations)) {
      for (const [second, otherLeast, otherMost] of fromB) {
        if (least <= otherMost && otherLeast <= most) possible |= singleton(relations.relation(first, second));
      }
    }
    return possible;
  };
}

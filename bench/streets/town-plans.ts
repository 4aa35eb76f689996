// The plans of seeded towns: straight streets and their junctions, before towns.ts bends them. Lengths are in metres.
import type { Random } from '../../src/base/random.ts';
import type { XY } from '../../src/streets/estimate.ts';
import { anySign, bearing, crossingShares, DEGREE, distance, mix, moved } from './plane.ts';

/** A straight street. Streets that meet share the very same point, so that it can serve as a key. */
export interface PlannedStreet {
  readonly from: XY;
  readonly to: XY;
  readonly junctions: XY[];
}

/** A block is a convex polygon, counter-clockwise. Each side runs along its street, up to the next side's corner. */
type Block = readonly { corner: XY; street: PlannedStreet }[];

const OLD_TOWN = { longestSide: [120, 300], maxSkew: 22 * DEGREE, crossroadsWithin: 22, deadEndShare: 0.35 };
const PLANNED_TOWN = { blockSize: [60, 190], metresPerDiagonal: 1200 };
const GRID_BLOCK_SIZE = 100;

const streetBetween = (from: XY, to: XY): PlannedStreet => ({ from, to, junctions: [from, to] });
const sideEnd = (block: Block, side: number): XY => block[(side + 1) % block.length].corner;
const sideLength = (block: Block, side: number): number => distance(block[side].corner, sideEnd(block, side));

/** A junction on a block's side, near a point. One that is already there is taken, which makes a crossroads. */
function junctionNear(block: Block, side: number, point: XY): XY {
  const { corner, street } = block[side];
  const end = sideEnd(block, side);
  const isOnSide = (other: XY): boolean =>
    distance(corner, other) + distance(other, end) < distance(corner, end) + 1e-6;
  const isNear = (other: XY): boolean => distance(other, point) < OLD_TOWN.crossroadsWithin;
  const known = street.junctions.find((other) => other !== corner && other !== end && isNear(other) && isOnSide(other));
  if (!known) street.junctions.push(point);
  return known ?? point;
}

/** Where a ray from one side of a block leaves the block. */
function exitOf(block: Block, side: number, start: XY, heading: number): { side: number; point: XY } | undefined {
  for (const [other, { corner }] of block.entries()) {
    const [, share] = crossingShares(start, moved(start, heading, 1), corner, sideEnd(block, other));
    if (other !== side && share > 0 && share < 1)
      return { side: other, point: mix(corner, sideEnd(block, other), share) };
  }
  return undefined;
}

/** The part of a block that lies between a new street's start on one side, and its end on another. */
function partOf(block: Block, street: PlannedStreet, first: [number, XY], second: [number, XY]): Block {
  const count = (second[0] - first[0] + block.length) % block.length;
  const passed = Array.from({ length: count }, (_, step) => block[(first[0] + 1 + step) % block.length]);
  return [{ corner: first[1], street: block[first[0]].street }, ...passed, { corner: second[1], street }];
}

/** Cuts a large block in two by a street from its longest side, and so on. Some small blocks get a dead end. */
function subdivide(block: Block, random: Random): PlannedStreet[] {
  const lengths = block.map((_, side) => sideLength(block, side));
  const side = lengths.indexOf(Math.max(...lengths));
  const isLarge = lengths[side] > random.between(OLD_TOWN.longestSide[0], OLD_TOWN.longestSide[1]);
  if (!isLarge && random.next() > OLD_TOWN.deadEndShare) return [];
  const [corner, end] = [block[side].corner, sideEnd(block, side)];
  const start = junctionNear(block, side, mix(corner, end, random.between(0.3, 0.7)));
  const heading = bearing(corner, end) + Math.PI / 2 + random.between(-1, 1) * OLD_TOWN.maxSkew;
  const exit = exitOf(block, side, start, heading);
  if (!exit) return [];
  if (!isLarge) return [streetBetween(start, mix(start, exit.point, random.between(0.35, 0.7)))];
  const street = streetBetween(start, junctionNear(block, exit.side, exit.point));
  const right = partOf(block, street, [side, start], [exit.side, street.to]);
  const left = partOf(block, street, [exit.side, street.to], [side, start]);
  return [street, ...subdivide(right, random), ...subdivide(left, random)];
}

/** A town that grew by the division of its blocks, inside a ring road. Most junctions have three arms. */
export function oldTownPlan(width: number, random: Random): PlannedStreet[] {
  const count = 7;
  const angles = Array.from({ length: count }, (_, index) => ((index + random.between(0, 0.4)) * 2 * Math.PI) / count);
  const corners = angles.map((angle) => moved([0, 0], angle, width / 2));
  const block = corners.map((corner, index) => ({
    corner,
    street: streetBetween(corner, corners[(index + 1) % count]),
  }));
  return [...block.map(({ street }) => street), ...subdivide(block, random)];
}

/** Streets along both axes, at the given coordinates. */
function gridStreets(xs: readonly number[], ys: readonly number[]): PlannedStreet[] {
  const rows = ys.map((y) => xs.map((x): XY => [x, y]));
  const columns = xs.map((_, column) => rows.map((row) => row[column]));
  return [...rows, ...columns].map((junctions) => ({
    from: junctions[0],
    to: junctions[junctions.length - 1],
    junctions,
  }));
}

function gridLines(width: number, nextGap: () => number): number[] {
  const lines = [0];
  while (lines[lines.length - 1] < width) lines.push(lines[lines.length - 1] + nextGap());
  return lines;
}

/** Adds a street that begins and ends at the outermost streets that it crosses. */
function addCrossingStreet(streets: PlannedStreet[], from: XY, to: XY): void {
  const junctions: XY[] = [];
  for (const street of streets) {
    const shares = crossingShares(from, to, street.from, street.to);
    if (!shares.every((share) => share > 0 && share < 1)) continue;
    const junction = mix(from, to, shares[0]);
    junctions.push(junction);
    street.junctions.push(junction);
  }
  junctions.sort((a, b) => distance(from, a) - distance(from, b));
  if (junctions.length > 1) streets.push({ from: junctions[0], to: junctions[junctions.length - 1], junctions });
}

/** A grid whose rows and columns each have their own width, with a few diagonal avenues. */
export function plannedTownPlan(width: number, random: Random): PlannedStreet[] {
  const nextGap = (): number => random.between(PLANNED_TOWN.blockSize[0], PLANNED_TOWN.blockSize[1]);
  const streets = gridStreets(gridLines(width, nextGap), gridLines(width, nextGap));
  for (let count = Math.ceil(width / PLANNED_TOWN.metresPerDiagonal); count > 0; count--) {
    const middle: XY = [random.between(0.2, 0.8) * width, random.between(0.2, 0.8) * width];
    const heading = anySign(random) * random.between(25, 65) * DEGREE;
    addCrossingStreet(streets, moved(middle, heading, -width / 2), moved(middle, heading, width / 2));
  }
  return streets;
}

export function perfectGridPlan(width: number): PlannedStreet[] {
  const lines = gridLines(width, () => GRID_BLOCK_SIZE);
  return gridStreets(lines, lines);
}

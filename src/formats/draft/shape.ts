// The geometry of one feature, as readers hand it to a SceneDraft.
import type { Coordinate } from '../../geometry/exact/coordinate.ts';
import type { Position } from '../../geometry/scene.ts';

/** The lines and rings of one geometry, and how many lone points it has. */
export interface Shape {
  lines: Position[][];
  points: number;
  /** Set where the reader has put in NaN positions to break the lines, and warns of them itself. */
  gapsAreReported?: boolean;
}

function sameCoordinate(a: Coordinate, b: Coordinate): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && a.n === b.n && a.d === b.d);
}

export function samePosition(a: Position, b: Position): boolean {
  return sameCoordinate(a[0], b[0]) && sameCoordinate(a[1], b[1]);
}

export function hasNaN(position: Position): boolean {
  return Number.isNaN(position[0]) || Number.isNaN(position[1]);
}

export function segmentCount({ lines }: Shape): number {
  return lines.reduce((count, line) => count + Math.max(0, line.length - 1), 0);
}

/** Says what is wrong with a line or a ring, if anything. One with no positions is valid, and counts as empty. */
export function lineError(line: readonly Position[], ring: boolean): string | undefined {
  if (line.length === 1) return 'a line needs two positions or more, and this has one.';
  if (!ring || line.length === 0) return undefined;
  const [first, last] = [line[0], line[line.length - 1]];
  if (samePosition(first, last) || hasNaN(first) || hasNaN(last)) return undefined;
  return 'this ring does not end where it starts. Repeat its first position at the end.';
}

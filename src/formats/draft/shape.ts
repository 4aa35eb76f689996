// The geometry of one feature, as readers hand it to a SceneDraft.
import { tooLarge } from '../../base/limits.ts';
import { Problem } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Coordinate } from '../../geometry/exact/coordinate.ts';
import type { Position } from '../../geometry/scene.ts';

/** The lines and rings of one geometry, and how many lone points it has. */
export interface Shape {
  lines: Position[][];
  points: number;
  /** Set where the reader has put in NaN positions to break the lines, and warns of them itself. */
  gapsAreReported?: boolean;
  /** Set where the format says that the lines are one recording, which was paused between them. */
  isOneRecording?: boolean;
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

/** Refuses a faulty line or ring, and passes over an empty one. */
export function addCheckedLine(shape: Shape, line: Position[], isRing: boolean): void {
  const error = lineError(line, isRing);
  if (error) throw new Problem('invalid-input', error);
  if (line.length > 0) shape.lines.push(line);
}

/** Appends a part of a COMPOUNDCURVE to the line that the parts before it make. */
export function extendCompound(whole: Position[], part: readonly Position[]): void {
  const last = whole.at(-1);
  if (last && part.length > 0 && !samePosition(last, part[0])) {
    throw new Problem('invalid-input', 'the parts of this COMPOUNDCURVE do not meet. Make it a MULTILINESTRING.');
  }
  for (const position of part.slice(last ? 1 : 0)) whole.push(position);
}

/** The depth of a geometry that is in no collection is 1. */
export function checkCollectionDepth(depth: number, limits: Limits): void {
  if (depth > limits.maxNesting) throw tooLarge(limits, 'maxNesting', 'Collections nest too deeply', 'Flatten them.');
}

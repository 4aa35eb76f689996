// Where a sketch differs from the map: pairs of lines that meet in either, whose dra-fp relation, from end to end, is
// not the same in both.
import { FINE_NAMES } from '../../../calculi/dra-fp.ts';
import { toRational } from '../../../geometry/exact/coordinate.ts';
import { ExactDipoles } from '../../../geometry/exact/predicates.ts';
import { translate, vectorBetween } from '../../../geometry/exact/rational.ts';
import type { Position } from '../../../geometry/scene.ts';
import type { XY } from '../../estimate.ts';
import { between, distance, shareAlong } from '../polyline.ts';
import { headOf, type SketchGraph, tailOf } from '../sketch/sketch-graph.ts';
import type { Difference } from '../types.ts';

/** An end that is this close to another line's chord, in mean edges, is off it by rounding only. */
const ROUNDING = 1e-9;

/** A line of the sketch that has a street. */
export interface MatchedLine {
  readonly name: string;
  /** Its arcs in the sketch. */
  readonly arcs: readonly number[];
  /** Its street in the map's coordinates, and the nodes of the street graph on it. */
  readonly path: readonly XY[];
  readonly mapNodes: readonly number[];
}

type Ends = readonly Position[];

/** A ring has no direction from end to end, and so no relation. */
function relationOf(first: Ends, second: Ends): string | undefined {
  const dipoles = [first, second].map(([start, end]) => ({ id: '', start, end }));
  if (dipoles.some(({ start, end }) => start[0] === end[0] && start[1] === end[1])) return undefined;
  return FINE_NAMES[new ExactDipoles(dipoles).relation(0, 1)];
}

function nodesOf(sketch: SketchGraph, { arcs }: MatchedLine): number[] {
  return arcs.flatMap((arc) => [tailOf(sketch, arc), headOf(sketch, arc)]);
}

function endsOf<T>(items: readonly T[]): T[] {
  return [items[0], items[items.length - 1]];
}

function exactlyBetween(from: XY, to: XY, share: number): Position {
  return translate(from, vectorBetween(from, to), toRational(share));
}

/** The ends of a line. One that stops on the other line, within the tolerance of its chord, is put exactly on that. */
function drawnEnds(sketch: SketchGraph, line: MatchedLine, other: MatchedLine, tolerance: number): Ends {
  const { points, drawnPoints } = sketch;
  const otherNodes = nodesOf(sketch, other);
  const [from, to] = endsOf(otherNodes);
  return endsOf(nodesOf(sketch, line)).map((node) => {
    if (node === from || node === to || !otherNodes.includes(node)) return drawnPoints[node];
    const share = shareAlong(points[from], points[to], points[node]);
    const isOnChord = distance(points[node], between(points[from], points[to], share)) <= tolerance;
    return isOnChord && share > 0 && share < 1
      ? exactlyBetween(drawnPoints[from], drawnPoints[to], share)
      : drawnPoints[node];
  });
}

function differenceOf(sketch: SketchGraph, first: MatchedLine, second: MatchedLine): Difference[] {
  const drawnWithin = (tolerance: number): string | undefined =>
    relationOf(drawnEnds(sketch, first, second, tolerance), drawnEnds(sketch, second, first, tolerance));
  const [drawn, mapped] = [drawnWithin(ROUNDING), relationOf(endsOf(first.path), endsOf(second.path))];
  if (!drawn || !mapped || drawn === mapped) return [];
  // A side street of a straight street is no difference just because the hand shook where it joins.
  return drawnWithin(sketch.shake) === mapped ? [] : [{ from: first.name, to: second.name, drawn, mapped }];
}

/** Adds to the set of each line the later lines that share a node with it. */
function addMeetings(nodesOfLines: readonly (readonly number[])[], later: readonly Set<number>[]): void {
  const linesAt = new Map<number, number[]>();
  for (const [line, nodes] of nodesOfLines.entries()) {
    for (const node of new Set(nodes)) {
      const earlier = linesAt.get(node) ?? [];
      for (const other of earlier) later[other].add(line);
      linesAt.set(node, [...earlier, line]);
    }
  }
}

/** Each pair comes once, in the order of the lines. */
export function differencesOf(sketch: SketchGraph, lines: readonly MatchedLine[]): Difference[] {
  const later = lines.map(() => new Set<number>());
  const [inSketch, onMap] = [lines.map((line) => nodesOf(sketch, line)), lines.map(({ mapNodes }) => mapNodes)];
  addMeetings(inSketch, later);
  addMeetings(onMap, later);
  return lines.flatMap((line, at) =>
    [...later[at]].sort((a, b) => a - b).flatMap((other) => differenceOf(sketch, line, lines[other])),
  );
}

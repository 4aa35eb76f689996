// Small maps and sketches for the tests of alignments.
import { mapOfLines } from '../../../bench/streets/maps.ts';
import { Budget } from '../../../src/base/budget.ts';
import { align } from '../../../src/streets/alignments/align.ts';
import type { AlignmentOptions, Alignments, SketchLine } from '../../../src/streets/alignments/types.ts';
import type { XY } from '../../../src/streets/estimate.ts';
import { buildStreetGraph, type StreetMap } from '../../../src/streets/graph/street-graph.ts';

/** Lines by name, each written as `x,y x,y …`. */
export type Drawing = Record<string, string>;

const pointsOf = (text: string): XY[] => text.split(' ').map((pair) => pair.split(',').map(Number) as XY);

export function sketchOf(drawing: Drawing): SketchLine[] {
  return Object.entries(drawing).map(([name, text]) => ({ name, strokes: text.split(' | ').map(pointsOf) }));
}

export function mapOf(drawing: Drawing): StreetMap {
  const lines = Object.entries(drawing).map(([name, text]) => ({ name, points: pointsOf(text) }));
  return mapOfLines('drawing', lines);
}

export function moved(lines: readonly SketchLine[], move: (point: XY) => XY): SketchLine[] {
  return lines.map(({ name, strokes }) => ({ name, strokes: strokes.map((points) => points.map(move)) }));
}

export function turned(lines: readonly SketchLine[], angle: number, scale: number): SketchLine[] {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return moved(lines, ([x, y]) => [cos * x - sin * y, sin * x + cos * y]);
}

export function gridOf(size: number): Drawing {
  const steps = Array.from({ length: size }, (_, step) => 100 * step);
  const rows = steps.map((y) => [`row${y}`, steps.map((x) => `${x},${y}`).join(' ')]);
  const columns = steps.map((x) => [`column${x}`, steps.map((y) => `${x},${y}`).join(' ')]);
  return Object.fromEntries([...rows, ...columns]);
}

export function alignOn(
  map: StreetMap,
  lines: readonly SketchLine[],
  options: Partial<AlignmentOptions> = {},
  budget = new Budget(),
): Alignments {
  return align(buildStreetGraph(map, new Budget()), lines, { limit: 3, ...options }, budget);
}

/** No part of this village looks like another. */
export const VILLAGE: Drawing = {
  high: '0,0 100,0 220,0 300,0 420,0',
  mill: '100,0 130,110 150,190',
  church: '300,0 270,130 260,230',
  back: '20,150 130,110 270,130 380,190',
  ferry: '220,0 200,-90 120,-160',
  quay: '200,-90 310,-130',
};

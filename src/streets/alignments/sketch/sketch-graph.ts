// A sketch as a graph. Its nodes are junctions, loose ends, corners, and the points where one line continues another.
// Its edges are nearly straight. The unit of length is the mean edge, so nothing depends on the scale of the drawing.
import type { Budget } from '../../../base/budget.ts';
import type { XY } from '../../estimate.ts';
import { cornersOf, distance, type Polyline } from '../polyline.ts';
import type { SketchLine } from '../types.ts';
import { type Stop, stopsOf } from './meetings.ts';
import { type Strokes, strokesOf } from './strokes.ts';

/** A line has a corner where it leaves its chord by more than this share of the chord, as at a bend of about 33°. */
const MAX_SAG = 0.15;
/** Points of the standard square that are closer than this differ by rounding only. */
const ROUNDING = 1e-12;

export interface SketchEdge {
  readonly from: number;
  readonly to: number;
  readonly length: number;
  /** The area between the edge and its chord, over the square of the chord. It is positive if the edge turns left. */
  readonly bulge: number;
}

/** Edge e has the arcs 2e, from `from` to `to`, and 2e + 1, the other way. */
export interface SketchGraph {
  readonly points: readonly XY[];
  /** The nodes in the sketch's own coordinates. An end that the cleaning did not move is exactly as it was drawn. */
  readonly drawnPoints: readonly XY[];
  /** How far the hand may have strayed from the line that it meant. */
  readonly shake: number;
  /** The median distance by which strokes that meet miss each other. */
  readonly gap: number;
  readonly edges: readonly SketchEdge[];
  /** The arcs that leave each node. */
  readonly arcsAt: readonly (readonly number[])[];
  /** The arcs of each line, in the order of drawing. A street that was drawn twice gives two lines the same edge. */
  readonly lines: readonly (readonly number[])[];
}

export function headOf({ edges }: SketchGraph, arc: number): number {
  return arc & 1 ? edges[arc >> 1].from : edges[arc >> 1].to;
}

export function tailOf(sketch: SketchGraph, arc: number): number {
  return headOf(sketch, arc ^ 1);
}

/** An edge no longer than this many gaps may come from a slip of the pen, or from joining the wrong strokes. */
const DOUBTFUL_IN_GAPS = 8;
/** The same holds for an edge that is shorter than this share of the mean edge. */
const DOUBTFUL_LENGTH = 0.2;

/** How far an edge can be trusted to exist and to point the way that it does, from 0 to 1. */
export function reliabilityOf({ edges, gap }: SketchGraph, edge: number): number {
  return Math.min(1, edges[edge].length / (DOUBTFUL_LENGTH + DOUBTFUL_IN_GAPS * gap));
}

export function bulgeOf({ edges }: SketchGraph, arc: number): number {
  return arc & 1 ? -edges[arc >> 1].bulge : edges[arc >> 1].bulge;
}

/** The vector from the tail of an arc to its head. */
export function chordOf(sketch: SketchGraph, arc: number): XY {
  const [from, to] = [sketch.points[tailOf(sketch, arc)], sketch.points[headOf(sketch, arc)]];
  return [to[0] - from[0], to[1] - from[1]];
}

/** A line continues another if it turns by less than about 33°, the bend at which one line would have a corner. */
const CONTINUES = 0.84;

/** Counts the nodes that are neither junctions, ends nor corners: one line just continues another there. */
export function continuationCount(sketch: SketchGraph): number {
  return sketch.arcsAt.filter((arcs) => {
    if (arcs.length !== 2) return false;
    const [[ax, ay], [bx, by]] = arcs.map((arc) => chordOf(sketch, arc));
    return -(ax * bx + ay * by) > CONTINUES * Math.hypot(ax, ay) * Math.hypot(bx, by);
  }).length;
}

function bulgeAlong(points: readonly XY[]): number {
  const [[x, y], last] = [points[0], points[points.length - 1]];
  let twiceArea = 0;
  for (let at = 2; at < points.length; at++) {
    twiceArea += (points[at - 1][0] - x) * (points[at][1] - y) - (points[at - 1][1] - y) * (points[at][0] - x);
  }
  return twiceArea / 2 / distance(points[0], last) ** 2;
}

/** Cuts the part of a stroke between two stops at its corners. A hook at a junction is no corner. */
function straightPieces(path: Polyline, [from, to]: Stop[], { maxGap, shake }: Strokes, budget: Budget): XY[][] {
  const margin = Math.min(shake, (to.along - from.along) / 2);
  const points = [from.point, ...path.pointsBetween(from.along + margin, to.along - margin), to.point];
  const smallest = from.point === to.point ? maxGap : maxGap / 2;
  const corners = cornersOf(points, (chord) => Math.max(MAX_SAG * chord, smallest), budget);
  const pieces = corners.slice(1).map((corner, at) => points.slice(corners[at], corner + 1));
  return pieces.filter((piece) => distance(piece[0], piece[piece.length - 1]) > 0);
}

class Builder {
  readonly points: XY[] = [];
  readonly edges: SketchEdge[] = [];
  readonly arcsAt: number[][] = [];
  private readonly nodes = new Map<XY, number>();

  /** Returns the arc along a piece. A piece with the ends and the shape of an earlier one is the same street. */
  add(piece: readonly XY[]): number {
    const [from, to] = [this.nodeAt(piece[0]), this.nodeAt(piece[piece.length - 1])];
    const bulge = bulgeAlong(piece);
    const earlier = this.arcsAt[from].find((arc) => {
      const edge = this.edges[arc >> 1];
      return (arc & 1 ? edge.from : edge.to) === to && Math.abs((arc & 1 ? -bulge : bulge) - edge.bulge) < MAX_SAG / 2;
    });
    if (earlier !== undefined) return earlier;
    const arc = 2 * this.edges.length;
    this.edges.push({ from, to, length: distance(this.points[from], this.points[to]), bulge });
    this.arcsAt[from].push(arc);
    this.arcsAt[to].push(arc + 1);
    return arc;
  }

  private nodeAt(point: XY): number {
    if (!this.nodes.has(point)) {
      this.nodes.set(point, this.points.push(point) - 1);
      this.arcsAt.push([]);
    }
    return this.nodes.get(point) as number;
  }
}

/** For the stops that lie where a stroke was drawn to end, that end in the sketch's own coordinates. */
function unmovedEnds(strokes: Strokes, allStops: readonly Stop[][]): Map<XY, XY> {
  const unmoved = new Map<XY, XY>();
  for (const [stroke, stops] of allStops.entries()) {
    const { path, drawnEnds } = strokes.all[stroke];
    for (const [end, { along, point }] of [stops[0], stops[stops.length - 1]].entries()) {
      if (distance(point, path.pointAt(along)) < ROUNDING) unmoved.set(point, drawnEnds[end]);
    }
  }
  return unmoved;
}

/** Cleans a sketch into a graph. It throws `out-of-time` if the budget ends first. */
export function sketchGraphOf(
  sketch: readonly SketchLine[],
  budget: Budget,
  anchored: readonly number[] = [],
): SketchGraph {
  const strokes = strokesOf(sketch, budget, anchored);
  const builder = new Builder();
  const lines = sketch.map((): number[] => []);
  const { stops: allStops, gap } = stopsOf(strokes, budget);
  for (const [stroke, stops] of allStops.entries()) {
    budget.throwIfSpent('joining the lines of the sketch');
    const { line, path } = strokes.all[stroke];
    for (let at = 1; at < stops.length; at++) {
      const pieces = straightPieces(path, stops.slice(at - 1, at + 1), strokes, budget);
      for (const piece of pieces) lines[line].push(builder.add(piece));
    }
  }
  const unit = builder.edges.reduce((sum, { length }) => sum + length, 0) / builder.edges.length;
  const unmoved = unmovedEnds(strokes, allStops);
  return {
    drawnPoints: builder.points.map((point) => unmoved.get(point) ?? strokes.toDrawn(point)),
    gap: gap / unit,
    shake: strokes.shake / unit,
    points: builder.points.map(([x, y]) => [x / unit, y / unit]),
    edges: builder.edges.map((edge) => ({ ...edge, length: edge.length / unit })),
    arcsAt: builder.arcsAt,
    lines,
  };
}

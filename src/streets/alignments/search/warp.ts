// Predicts where a node of the sketch lies on the map from the places of its neighbours. The map is taken to be the
// sketch after an unknown turn, scale and shift, plus a random distortion that grows with distance. The best linear
// prediction under that model is universal kriging. Its weights depend on the sketch alone, so all hypotheses share them.
import type { XY } from '../../estimate.ts';
import { distance } from '../polyline.ts';
import type { SketchGraph } from '../sketch/sketch-graph.ts';
import type { Placement } from './hypothesis.ts';
import type { Style } from './styles.ts';

/** The sheet bends over about this many edges. */
const BENDING_RANGE = 2;
/** Errors of single lines grow a little more slowly than their lengths, as short lines are drawn too long. */
const ROUGHNESS_EXPONENT = 1.4;
/** A corner is placed less well than a junction, and a loose end may stop anywhere. These scale with its edge. */
const CORNER_VARIANCE = 0.1;
const LOOSE_END_VARIANCE = 4;
/** The variance of a junction's position, as a multiple of the square of the median gap between strokes. */
const GAP_VARIANCE = 1;

/** The variance of the distortion between two points at this distance. */
function variogram({ stretch, bending, roughness }: Style, apart: number): number {
  const bent = 2 * BENDING_RANGE ** 2 * (1 - Math.exp(-((apart / BENDING_RANGE) ** 2) / 2));
  return stretch * apart ** 2 + bending * bent + roughness * apart ** ROUGHNESS_EXPONENT;
}

/** A hand that misses junctions also misplaces them. */
function jitterOf({ gap }: SketchGraph, style: Style): number {
  return style.jitter + GAP_VARIANCE * (gap / style.across) ** 2;
}

function ownVariance(sketch: SketchGraph, node: number, style: Style): number {
  const arcs = sketch.arcsAt[node];
  if (arcs.length > 2) return jitterOf(sketch, style);
  const shortest = Math.min(...arcs.map((arc) => sketch.edges[arc >> 1].length));
  return jitterOf(sketch, style) + (arcs.length === 2 ? CORNER_VARIANCE : LOOSE_END_VARIANCE) * shortest ** 2;
}

/** Solves a symmetric, positive definite system for several right-hand sides, by Gauss–Jordan elimination. */
function solve(matrix: readonly number[][], sides: readonly number[][]): number[][] {
  const rows = matrix.map((row, at) => [...row, ...sides.map((side) => side[at])]);
  for (const [pivot, pivotRow] of rows.entries()) {
    for (const row of rows) {
      if (row === pivotRow) continue;
      const factor = row[pivot] / pivotRow[pivot];
      for (let column = pivot; column < row.length; column++) row[column] -= factor * pivotRow[column];
    }
  }
  return sides.map((_, side) => rows.map((row, at) => row[rows.length + side] / row[at]));
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, at) => sum + x * b[at], 0);

/** With points as complex numbers, the prediction and the similarity are weighted sums of the places of `nodes`. */
interface Weights {
  readonly nodes: readonly number[];
  readonly position: readonly XY[];
  readonly similarity: readonly XY[];
  readonly variance: number;
}

/** Fits w = b + a·z by generalised least squares, with z measured from the target, so that b is the prediction. */
function weightsOf(sketch: SketchGraph, target: number, nodes: readonly number[], style: Style): Weights {
  const origin = sketch.points[target];
  const points = nodes.map((node) => sketch.points[node]);
  const fromTarget = points.map((point) => variogram(style, distance(point, origin)));
  const covariance = points.map((p, i) =>
    points.map((q, j) => (fromTarget[i] + fromTarget[j] - variogram(style, distance(p, q))) / 2),
  );
  for (const [at, node] of nodes.entries()) covariance[at][at] += ownVariance(sketch, node, style);
  const ones = points.map(() => 1);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis] - origin[axis]));
  const [u, v, w] = solve(covariance, [ones, xs, ys]);
  const [total, sumX, sumY, spread] = [dot(ones, u), dot(xs, u), dot(ys, u), dot(xs, v) + dot(ys, w)];
  const determinant = total * spread - sumX ** 2 - sumY ** 2;
  const divided = (real: number, imaginary: number): XY => [real / determinant, imaginary / determinant];
  return {
    nodes,
    position: u.map((_, i) => divided(spread * u[i] - sumX * v[i] - sumY * w[i], sumX * w[i] - sumY * v[i])),
    similarity: u.map((_, i) => divided(total * v[i] - sumX * u[i], sumY * u[i] - total * w[i])),
    variance: spread / determinant,
  };
}

export interface Prediction {
  readonly x: number;
  readonly y: number;
  /** The turn from the sketch to the map, as a unit vector, and the length on the map of the sketch's unit. */
  readonly turnX: number;
  readonly turnY: number;
  readonly scale: number;
  /** In the sketch's units, and relative to the variance of the errors. */
  readonly variance: number;
}

export class Predictor {
  /** By the set of references that have a place, as a bit mask. */
  private readonly weights = new Map<number, Weights>();
  private readonly targetVariance: number;

  constructor(
    private readonly sketch: SketchGraph,
    private readonly target: number,
    private readonly references: readonly number[],
    private readonly style: Style,
  ) {
    this.targetVariance =
      sketch.arcsAt[target].length > 1 ? ownVariance(sketch, target, style) : jitterOf(sketch, style);
  }

  /** At least two of the references must have a place. */
  predict(placements: readonly (Placement | undefined)[]): Prediction {
    const { nodes, position, similarity, variance } = this.weightsFor(placements);
    let [x, y, turnX, turnY] = [0, 0, 0, 0];
    for (let at = 0; at < nodes.length; at++) {
      const { place } = placements[nodes[at]] as Placement;
      x += position[at][0] * place.x - position[at][1] * place.y;
      y += position[at][0] * place.y + position[at][1] * place.x;
      turnX += similarity[at][0] * place.x - similarity[at][1] * place.y;
      turnY += similarity[at][0] * place.y + similarity[at][1] * place.x;
    }
    const scale = Math.sqrt(turnX * turnX + turnY * turnY);
    return { x, y, turnX: turnX / scale, turnY: turnY / scale, scale, variance: variance + this.targetVariance };
  }

  private weightsFor(placements: readonly (Placement | undefined)[]): Weights {
    const { references } = this;
    let mask = 0;
    for (let at = 0; at < references.length; at++) if (placements[references[at]]) mask |= 1 << at;
    let weights = this.weights.get(mask);
    if (!weights) {
      const placed = references.filter((node) => placements[node]);
      weights = weightsOf(this.sketch, this.target, placed, this.style);
      this.weights.set(mask, weights);
    }
    return weights;
  }
}

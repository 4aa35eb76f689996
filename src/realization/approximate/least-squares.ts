// Levenberg-Marquardt on the terms of a sketch. Each step is found by conjugate gradients over only the terms
// that fall short, so time and memory are linear in the terms however the network is connected.
import type { Budget } from '../../base/budget.ts';
import { ALONG, SIDE, type Sketch, type Term, TURN, TURN_SCALE } from './approximation.ts';

export interface Goal {
  steps: number;
  /** Drive the loss to rounding error, instead of stopping once every term is near enough. */
  exact?: boolean;
  /** Go on to a minimum, even if every term is near enough. */
  minimum?: boolean;
}

const NEGLIGIBLE_LOSS = 1e-22;
/** A step that gains less than this share of the loss is slow, and a few of them in a row end the descent. */
const SLOW_GAIN = 0.01;
/** Turning by one radian is damped like moving this far, squared. */
const TURN_DAMPING = 1000;

/** A site has two unknowns: a point's x and y, or a direction's angle and nothing. */
export class Descent {
  private readonly step: Float64Array;
  private readonly residual: Float64Array;
  private readonly search: Float64Array;
  private readonly product: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly saved: Float64Array;
  private readonly dampings: Float64Array;
  private readonly unknowns: Int32Array;
  /** A row is gx·(qx - px) + gy·(qy - py) + ga·angle: three places in `rowSites`, three factors in `rowFactors`. */
  private rowSites = new Int32Array(0);
  private rowFactors = new Float64Array(0);
  private rowEnd = 0;

  constructor(
    readonly sketch: Sketch,
    readonly budget: Budget,
    private readonly turnDamping: number = TURN_DAMPING,
  ) {
    const vector = (): Float64Array => new Float64Array(sketch.at.length);
    this.step = vector();
    this.residual = vector();
    this.search = vector();
    this.product = vector();
    this.diagonal = vector();
    this.saved = vector();
    this.dampings = vector();
    this.unknowns = new Int32Array(sketch.at.length);
  }

  /** Moves the sites to lower the loss of the terms. True if they all hold in the end. */
  run(terms: readonly Term[], sites: readonly number[], goal: Goal): boolean {
    const { sketch } = this;
    const free = sites.filter((site) => !sketch.pinned[site]);
    const allHold = (): boolean => terms.every((term) => sketch.holds(term));
    let loss = sketch.loss(terms);
    let damping = goal.exact ? 1e-4 : goal.minimum ? 1e-2 : 1;
    for (let step = 0, slow = 0; step < goal.steps && slow < 3 && loss > NEGLIGIBLE_LOSS; step++) {
      if (!goal.exact && !goal.minimum && allHold()) return true;
      if (this.budget.spent()) return false;
      this.linearize(terms, free);
      this.solve(free, damping, goal.exact ? 100 + 4 * free.length : 60, goal.exact ? 1e-8 : 1e-4);
      let length = 1;
      let next = this.lossAfter(terms, free, length);
      while (!(next < loss) && length > 0.01) {
        length /= 3;
        next = this.lossAfter(terms, free, length);
      }
      if (!(next < loss)) next = this.lossAfter(terms, free, 0);
      damping = length === 1 ? Math.max(damping / 5, 1e-12) : damping * 3;
      slow = next > loss * (1 - SLOW_GAIN) ? slow + 1 : 0;
      loss = next;
    }
    return allHold();
  }

  private linearize(terms: readonly Term[], free: readonly number[]): void {
    const { sketch, residual, diagonal, saved } = this;
    const { at } = sketch;
    if (this.rowSites.length < 3 * terms.length) {
      this.rowSites = new Int32Array(6 * terms.length);
      this.rowFactors = new Float64Array(6 * terms.length);
    }
    const { rowSites, rowFactors } = this;
    for (const site of free) {
      for (let i = 2 * site; i < 2 * site + 2; i++) {
        residual[i] = diagonal[i] = 0;
        saved[i] = at[i];
      }
    }
    let row = 0;
    for (const term of terms) {
      const gap = sketch.shortfall(term);
      if (gap === 0 && !term.equation) continue;
      const p = 2 * term.p;
      const q = 2 * term.q;
      const axis = 2 * term.axis;
      const root = Math.sqrt(term.weight);
      const scale = root * term.sign;
      const x = at[q] - at[p];
      const y = at[q + 1] - at[p + 1];
      let gx = 0;
      let gy = 0;
      let ga = 0;
      if (term.kind === SIDE) {
        gx = -scale * at[axis + 1];
        gy = scale * at[axis];
        ga = gx * y - gy * x;
      } else if (term.kind === ALONG) {
        gx = scale * at[axis];
        gy = scale * at[axis + 1];
        ga = gx * y - gy * x;
      } else if (term.kind === TURN) {
        gx = scale * TURN_SCALE * (at[p] * at[q] + at[p + 1] * at[q + 1]);
      } else {
        const distance = Math.sqrt(x * x + y * y);
        gx = distance > 0 ? (scale * x) / distance : scale;
        gy = distance > 0 ? (scale * y) / distance : 0;
      }
      rowSites[row] = p;
      rowSites[row + 1] = q;
      rowSites[row + 2] = axis;
      rowFactors[row] = gx;
      rowFactors[row + 1] = gy;
      rowFactors[row + 2] = ga;
      this.spread(residual, row, root * gap);
      diagonal[p] += gx * gx;
      diagonal[q] += gx * gx;
      diagonal[p + 1] += gy * gy;
      diagonal[q + 1] += gy * gy;
      diagonal[axis] += ga * ga;
      row += 3;
    }
    this.rowEnd = row;
  }

  /** Adds a multiple of a row to a vector. */
  private spread(vector: Float64Array, row: number, times: number): void {
    const { rowSites, rowFactors } = this;
    const x = rowFactors[row] * times;
    const y = rowFactors[row + 1] * times;
    vector[rowSites[row]] -= x;
    vector[rowSites[row] + 1] -= y;
    vector[rowSites[row + 1]] += x;
    vector[rowSites[row + 1] + 1] += y;
    vector[rowSites[row + 2]] += rowFactors[row + 2] * times;
  }

  /** Solves the damped normal equations into `step`. `search` is zero at all other sites, which holds them still. */
  private solve(free: readonly number[], damping: number, iterations: number, tolerance: number): void {
    const { step, residual, search, product, diagonal, rowSites, rowFactors, rowEnd } = this;
    const { pointCount } = this.sketch.figure;
    const { unknowns, dampings } = this;
    let count = 0;
    let size = 0;
    for (const site of free) {
      for (let i = 2 * site; i < 2 * site + (site < pointCount ? 2 : 1); i++) {
        unknowns[count++] = i;
        dampings[i] = site < pointCount ? damping : damping * this.turnDamping;
        diagonal[i] = 1 / (diagonal[i] + dampings[i] + 0.1);
        step[i] = 0;
        search[i] = residual[i] * diagonal[i];
        product[i] = dampings[i] * search[i];
        size += residual[i] * search[i];
      }
    }
    const enough = size * tolerance;
    for (let iteration = 0; iteration < iterations && size > enough; iteration++) {
      if (iteration % 16 === 15 && this.budget.spent()) break;
      for (let row = 0; row < rowEnd; row += 3) {
        const p = rowSites[row];
        const q = rowSites[row + 1];
        const moved = rowFactors[row] * (search[q] - search[p]) + rowFactors[row + 1] * (search[q + 1] - search[p + 1]);
        this.spread(product, row, moved + rowFactors[row + 2] * search[rowSites[row + 2]]);
      }
      let curvature = 0;
      for (let k = 0; k < count; k++) curvature += search[unknowns[k]] * product[unknowns[k]];
      if (!(curvature > 0)) break;
      const length = size / curvature;
      let nextSize = 0;
      for (let k = 0; k < count; k++) {
        const i = unknowns[k];
        step[i] += length * search[i];
        residual[i] -= length * product[i];
        nextSize += residual[i] * residual[i] * diagonal[i];
      }
      const carried = nextSize / size;
      for (let k = 0; k < count; k++) {
        const i = unknowns[k];
        search[i] = residual[i] * diagonal[i] + carried * search[i];
        product[i] = dampings[i] * search[i];
      }
      size = nextSize;
    }
    for (let k = 0; k < count; k++) search[unknowns[k]] = 0;
  }

  private lossAfter(terms: readonly Term[], free: readonly number[], length: number): number {
    const { sketch, saved, step } = this;
    const { at, figure } = sketch;
    for (const site of free) {
      const i = 2 * site;
      if (length === 0) {
        at[i] = saved[i];
        at[i + 1] = saved[i + 1];
      } else if (site < figure.pointCount) {
        at[i] = saved[i] + length * step[i];
        at[i + 1] = saved[i + 1] + length * step[i + 1];
      } else {
        const turn = length * step[i];
        const norm = Math.sqrt(1 + turn * turn);
        at[i] = (saved[i] - turn * saved[i + 1]) / norm;
        at[i + 1] = (saved[i + 1] + turn * saved[i]) / norm;
      }
    }
    return sketch.loss(terms);
  }
}

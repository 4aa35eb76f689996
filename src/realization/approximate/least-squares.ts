// Minimises the loss of an approximation's terms with the Levenberg-Marquardt method. Each step is found by
// preconditioned conjugate gradients over only the equations and the inequalities that miss their targets, so time
// and memory are linear in the terms however the network is connected.
//
// Each variable has two places in every vector here. A point uses them for its x and y. A direction uses the first
// for its angle, and leaves the second unused.
import type { Budget } from '../../base/budget.ts';
import { ALONG, SIDE, type Term, TURN, TURN_SCALE } from './terms.ts';
import type { Variables } from './variables.ts';

interface Goal {
  /** The most steps to take. */
  steps: number;
  /** Whether to stop once every term holds, which is the default, at a minimum, or when only rounding error is left. */
  until?: 'terms-hold' | 'minimum' | 'rounding-error';
}

const NEGLIGIBLE_LOSS = 1e-22;
/** A step that gains less than this share of the loss is slow, and a few of them in a row end the run. */
const SLOW_GAIN = 0.01;
const MAX_SLOW_STEPS = 3;

const FIRST_DAMPING = { 'terms-hold': 1, minimum: 1e-2, 'rounding-error': 1e-4 };
/** The damping is divided by the first after a full step, and multiplied by the second after a shortened one. */
const [DAMPING_DECREASE, DAMPING_INCREASE] = [5, 3];
const MIN_DAMPING = 1e-12;
/** An angle is damped this many times as much as a coordinate, because turning a long line moves its points far. */
const ANGLE_DAMPING = 1000;

/** A step that does not lower the loss is divided by this, until it does or has shrunk to the shortest share. */
const STEP_DIVISOR = 3;
const SHORTEST_STEP = 0.01;

/** This is added to the diagonal that preconditions the system, so that none of its entries is near zero. */
const DIAGONAL_FLOOR = 0.1;
const ITERATIONS_PER_BUDGET_CHECK = 16;

/** When conjugate gradients stop: after so many iterations, or when the squared residual has fallen to this share. */
interface Accuracy {
  iterations: number;
  tolerance: number;
}

const COARSE: Accuracy = { iterations: 60, tolerance: 1e-4 };
const fineAccuracy = (variableCount: number): Accuracy => ({ iterations: 100 + 4 * variableCount, tolerance: 1e-8 });

export class LeastSquares {
  /** The solution of the normal equations, which is how far each unknown is to move. */
  private readonly step: Float64Array;
  /** The residual of the normal equations. It starts as their right-hand side. */
  private readonly residual: Float64Array;
  /** The search direction of conjugate gradients, and its product with the matrix of the normal equations. */
  private readonly search: Float64Array;
  private readonly product: Float64Array;
  /** `linearize` leaves the diagonal of that matrix here, and `solve` inverts it to serve as the preconditioner. */
  private readonly diagonal: Float64Array;
  /** The coordinates before the step. */
  private readonly saved: Float64Array;
  private readonly dampings: Float64Array;
  /** The places in these vectors that the free variables use. */
  private readonly unknowns: Int32Array;
  /**
   * The Jacobian has a row for each active term, which changes by gx·Δ(qx - px) + gy·Δ(qy - py) + ga·Δangle. A row
   * takes three entries of `rowPlaces` for the places of p, q and the axis, and three of `rowFactors` for gx, gy and
   * ga.
   */
  private rowPlaces = new Int32Array(0);
  private rowFactors = new Float64Array(0);
  private rowEnd = 0;

  constructor(
    private readonly approximation: Variables,
    private readonly budget: Budget,
    private readonly angleDamping: number = ANGLE_DAMPING,
  ) {
    const { length } = approximation.coordinates;
    this.step = new Float64Array(length);
    this.residual = new Float64Array(length);
    this.search = new Float64Array(length);
    this.product = new Float64Array(length);
    this.diagonal = new Float64Array(length);
    this.saved = new Float64Array(length);
    this.dampings = new Float64Array(length);
    this.unknowns = new Int32Array(length);
  }

  /**
   * Moves those of the variables that are not pinned, to lower the loss of the terms. True if they all hold in the end.
   */
  run(terms: readonly Term[], variables: readonly number[], { steps, until = 'terms-hold' }: Goal): boolean {
    const { approximation } = this;
    const free = variables.filter((variable) => !approximation.pinned[variable]);
    const accuracy = until === 'rounding-error' ? fineAccuracy(free.length) : COARSE;
    const allHold = (): boolean => terms.every((term) => approximation.holds(term));
    let loss = approximation.loss(terms);
    let damping = FIRST_DAMPING[until];
    let slowSteps = 0;
    for (let step = 0; step < steps && slowSteps < MAX_SLOW_STEPS && loss > NEGLIGIBLE_LOSS; step++) {
      if (until === 'terms-hold' && allHold()) return true;
      if (this.budget.spent()) return false;
      this.linearize(terms, free);
      this.solve(free, damping, accuracy);
      let length = 1;
      let nextLoss = this.takeStep(terms, free, length);
      // The comparisons are negated so that a loss of NaN counts as no gain.
      while (!(nextLoss < loss) && length > SHORTEST_STEP) {
        length /= STEP_DIVISOR;
        nextLoss = this.takeStep(terms, free, length);
      }
      if (!(nextLoss < loss)) nextLoss = this.takeStep(terms, free, 0);
      damping = length === 1 ? Math.max(damping / DAMPING_DECREASE, MIN_DAMPING) : damping * DAMPING_INCREASE;
      slowSteps = nextLoss > loss * (1 - SLOW_GAIN) ? slowSteps + 1 : 0;
      loss = nextLoss;
    }
    return allHold();
  }

  /** Computes the Jacobian, and with it the right-hand side and the diagonal of the normal equations. */
  private linearize(terms: readonly Term[], free: readonly number[]): void {
    const { approximation, residual, diagonal, saved } = this;
    const xy = approximation.coordinates;
    if (this.rowPlaces.length < 3 * terms.length) {
      // They get twice the room that is needed, so that they seldom have to grow.
      this.rowPlaces = new Int32Array(6 * terms.length);
      this.rowFactors = new Float64Array(6 * terms.length);
    }
    const { rowPlaces, rowFactors } = this;
    for (const variable of free) {
      for (let i = 2 * variable; i < 2 * variable + 2; i++) {
        residual[i] = diagonal[i] = 0;
        saved[i] = xy[i];
      }
    }
    let row = 0;
    for (const term of terms) {
      const gap = approximation.residual(term);
      if (gap === 0 && !term.equation) continue;
      const p = 2 * term.p;
      const q = 2 * term.q;
      const axis = 2 * term.axis;
      const rootOfWeight = Math.sqrt(term.weight);
      const scale = rootOfWeight * term.sign;
      const x = xy[q] - xy[p];
      const y = xy[q + 1] - xy[p + 1];
      const axisX = xy[axis] * term.cos - xy[axis + 1] * term.sin;
      const axisY = xy[axis] * term.sin + xy[axis + 1] * term.cos;
      let gx = 0;
      let gy = 0;
      let ga = 0;
      if (term.kind === SIDE) {
        gx = -scale * axisY;
        gy = scale * axisX;
        ga = gx * y - gy * x;
      } else if (term.kind === ALONG) {
        gx = scale * axisX;
        gy = scale * axisY;
        ga = gx * y - gy * x;
      } else if (term.kind === TURN) {
        // Here p and q are directions, so gx is the factor of the difference of their angles.
        gx = scale * TURN_SCALE * (axisX * xy[q] + axisY * xy[q + 1]);
      } else {
        const distance = Math.sqrt(x * x + y * y);
        gx = distance > 0 ? (scale * x) / distance : scale;
        gy = distance > 0 ? (scale * y) / distance : 0;
      }
      rowPlaces[row] = p;
      rowPlaces[row + 1] = q;
      rowPlaces[row + 2] = axis;
      rowFactors[row] = gx;
      rowFactors[row + 1] = gy;
      rowFactors[row + 2] = ga;
      this.addRow(residual, row, rootOfWeight * gap);
      diagonal[p] += gx * gx;
      diagonal[q] += gx * gx;
      diagonal[p + 1] += gy * gy;
      diagonal[q + 1] += gy * gy;
      diagonal[axis] += ga * ga;
      row += 3;
    }
    this.rowEnd = row;
  }

  /** Adds a multiple of a row of the Jacobian to a vector. */
  private addRow(vector: Float64Array, row: number, times: number): void {
    const { rowPlaces, rowFactors } = this;
    const x = rowFactors[row] * times;
    const y = rowFactors[row + 1] * times;
    vector[rowPlaces[row]] -= x;
    vector[rowPlaces[row] + 1] -= y;
    vector[rowPlaces[row + 1]] += x;
    vector[rowPlaces[row + 1] + 1] += y;
    vector[rowPlaces[row + 2]] += rowFactors[row + 2] * times;
  }

  /**
   * Solves the damped normal equations into `step`. `search` is zero at all other variables, which holds them still.
   */
  private solve(free: readonly number[], damping: number, { iterations, tolerance }: Accuracy): void {
    const { step, residual, search, product, diagonal, rowPlaces, rowFactors, rowEnd, unknowns, dampings } = this;
    const { pointCount } = this.approximation;
    let count = 0;
    let squaredNorm = 0;
    for (const variable of free) {
      const isPoint = variable < pointCount;
      for (let i = 2 * variable; i < 2 * variable + (isPoint ? 2 : 1); i++) {
        unknowns[count++] = i;
        dampings[i] = isPoint ? damping : damping * this.angleDamping;
        diagonal[i] = 1 / (diagonal[i] + dampings[i] + DIAGONAL_FLOOR);
        step[i] = 0;
        search[i] = residual[i] * diagonal[i];
        product[i] = dampings[i] * search[i];
        squaredNorm += residual[i] * search[i];
      }
    }
    const smallEnough = squaredNorm * tolerance;
    for (let iteration = 0; iteration < iterations && squaredNorm > smallEnough; iteration++) {
      if ((iteration + 1) % ITERATIONS_PER_BUDGET_CHECK === 0 && this.budget.spent()) break;
      for (let row = 0; row < rowEnd; row += 3) {
        const p = rowPlaces[row];
        const q = rowPlaces[row + 1];
        const byPoints =
          rowFactors[row] * (search[q] - search[p]) + rowFactors[row + 1] * (search[q + 1] - search[p + 1]);
        this.addRow(product, row, byPoints + rowFactors[row + 2] * search[rowPlaces[row + 2]]);
      }
      let curvature = 0;
      for (let k = 0; k < count; k++) curvature += search[unknowns[k]] * product[unknowns[k]];
      if (!(curvature > 0)) break;
      const alpha = squaredNorm / curvature;
      let nextSquaredNorm = 0;
      for (let k = 0; k < count; k++) {
        const i = unknowns[k];
        step[i] += alpha * search[i];
        residual[i] -= alpha * product[i];
        nextSquaredNorm += residual[i] * residual[i] * diagonal[i];
      }
      const beta = nextSquaredNorm / squaredNorm;
      for (let k = 0; k < count; k++) {
        const i = unknowns[k];
        search[i] = residual[i] * diagonal[i] + beta * search[i];
        product[i] = dampings[i] * search[i];
      }
      squaredNorm = nextSquaredNorm;
    }
    for (let k = 0; k < count; k++) search[unknowns[k]] = 0;
  }

  /** Moves the variables from their saved coordinates by `length` times the step, and returns the loss there. */
  private takeStep(terms: readonly Term[], free: readonly number[], length: number): number {
    const { approximation, saved, step } = this;
    const { coordinates: xy, pointCount } = approximation;
    for (const variable of free) {
      const i = 2 * variable;
      if (length === 0) {
        xy[i] = saved[i];
        xy[i + 1] = saved[i + 1];
      } else if (variable < pointCount) {
        xy[i] = saved[i] + length * step[i];
        xy[i + 1] = saved[i + 1] + length * step[i + 1];
      } else {
        // A direction moves along its tangent, and is then normalised.
        const tangent = length * step[i];
        const norm = Math.sqrt(1 + tangent * tangent);
        xy[i] = (saved[i] - tangent * saved[i + 1]) / norm;
        xy[i + 1] = (saved[i + 1] + tangent * saved[i]) / norm;
      }
    }
    return approximation.loss(terms);
  }
}

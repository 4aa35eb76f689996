// Which points and directions lie on which lines, and an order in which a straightedge can construct them.
//
// A direction is a point at infinity. A point is fixed by two lines, a line by two points, and a direction by one
// line: those are their degrees of freedom. An element with no more incidences than that can always be constructed
// last. So such elements are removed one by one, and constructed in the reverse order.
import type { Random } from '../../base/random.ts';
import type { MergedGeometry } from '../merged-geometry.ts';

/** The incidence graph. Its elements are the geometry's variables, followed by its lines. */
export class Incidence {
  /** For a variable, the lines that it lies on. For a line, its points and then its direction. */
  readonly neighbours: number[][];
  /** For each line of the geometry, the variable of its direction. */
  readonly directionOf: Int32Array;

  constructor(private readonly geometry: MergedGeometry) {
    const { variableCount, lineCount, conjunction } = geometry;
    this.neighbours = Array.from({ length: variableCount + lineCount }, () => []);
    this.directionOf = new Int32Array(lineCount);
    for (const [node, line] of geometry.line.entries()) this.directionOf[line] = geometry.direction[node];
    const linesAlong = new Int32Array(variableCount);
    for (const direction of this.directionOf) linesAlong[direction]++;
    for (const [line, points] of geometry.pointsOnLines().entries()) {
      const direction = this.directionOf[line];
      // A line with no third point and no parallel goes wherever its dipole's ends do, so it need not be constructed.
      if (conjunction.hasEnds && points.size <= 2 && linesAlong[direction] === 1) continue;
      for (const variable of [...points, direction]) {
        this.neighbours[variable].push(variableCount + line);
        this.neighbours[variableCount + line].push(variable);
      }
    }
  }

  /** The directions that need exact values, those with the most lines first. */
  constructedDirections(): number[] {
    const { neighbours, geometry } = this;
    const used = [...new Set(geometry.direction)].filter((direction) => neighbours[direction].length > 0);
    return used.sort((a, b) => neighbours[b].length - neighbours[a].length);
  }

  /** The elements that need exact values. Those that cannot be removed, which are the core, come first. */
  constructionOrder(random: Random): number[] {
    const { neighbours } = this;
    const { pointCount, variableCount } = this.geometry;
    const incidencesLeft = neighbours.map((list) => list.length);
    const queued = new Uint8Array(neighbours.length);
    const [points, lines, directions]: number[][] = [[], [], []];
    const queueIfRemovable = (element: number): void => {
      if (queued[element] || incidencesLeft[element] > this.degreesOfFreedom(element)) return;
      queued[element] = 1;
      if (element < pointCount) points.push(element);
      else if (element < variableCount) directions.push(element);
      else lines.push(element);
    };
    // Points are removed first and directions last, so that lines get simple slopes and points follow from them.
    const next = (): number | undefined => points.pop() ?? lines.pop() ?? directions.pop();
    const all = random.shuffled([...neighbours.keys()]);
    const needed = all.filter((element) => element < pointCount || neighbours[element].length > 0);
    needed.forEach(queueIfRemovable);
    const removed: number[] = [];
    for (let element = next(); element !== undefined; element = next()) {
      removed.push(element);
      for (const other of neighbours[element]) {
        incidencesLeft[other]--;
        queueIfRemovable(other);
      }
    }
    const core = needed.filter((element) => !queued[element]);
    return [...this.coreOrder(core), ...removed.reverse()];
  }

  private degreesOfFreedom(element: number): number {
    const isDirection = element >= this.geometry.pointCount && element < this.geometry.variableCount;
    return isDirection ? 1 : 2;
  }

  /**
   * In the core, some element has to meet more incidences than it has degrees of freedom. The elements with the least
   * freedom left are constructed first. The surplus incidences then often hold by a theorem, as in Pappus's
   * configuration or a lattice.
   */
  private coreOrder(core: readonly number[]): number[] {
    const freedomLeft = new Map(core.map((element) => [element, this.degreesOfFreedom(element)]));
    const byFreedom: number[][] = [[], [], [...core]];
    const [fixed, partlyFixed, untouched] = byFreedom;
    const order: number[] = [];
    while (freedomLeft.size > 0) {
      const element = (fixed.pop() ?? partlyFixed.shift() ?? untouched.pop()) as number;
      // An element stays in its old list when it loses freedom, so it may have been taken already.
      if (!freedomLeft.delete(element)) continue;
      order.push(element);
      for (const other of this.neighbours[element]) {
        const freedom = freedomLeft.get(other);
        if (!freedom) continue;
        freedomLeft.set(other, freedom - 1);
        byFreedom[freedom - 1].push(other);
      }
    }
    return order;
  }
}

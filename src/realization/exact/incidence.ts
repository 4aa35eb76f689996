// Which points and directions lie on which lines, and an order in which a ruler can construct them.
//
// A direction is a point at infinity. A point is fixed by two lines, a line by two points, a direction by one line.
// An element with no more incidences than that can be made last, so such elements are peeled off one by one.
import type { Random } from '../../base/random.ts';
import type { Figure } from '../merged-geometry.ts';

/** Elements are the figure's sites, followed by its lines. */
export class Incidence {
  readonly neighbours: number[][];
  /** For each line, the site of its direction. */
  readonly directionOf: Int32Array;

  constructor(private readonly figure: Figure) {
    const { siteCount, lineCount, line, direction, plan } = figure;
    this.neighbours = Array.from({ length: siteCount + lineCount }, () => []);
    this.directionOf = new Int32Array(lineCount);
    for (const [node, carrier] of line.entries()) this.directionOf[carrier] = direction[node];
    const linesAlong = new Int32Array(siteCount);
    for (const site of this.directionOf) linesAlong[site]++;
    for (const [carrier, points] of figure.pointsOnLines().entries()) {
      const axis = this.directionOf[carrier];
      // A lone dipole goes wherever its two ends do.
      if (plan.hasEnds && points.size <= 2 && linesAlong[axis] === 1) continue;
      for (const site of [...points, axis]) {
        this.neighbours[site].push(siteCount + carrier);
        this.neighbours[siteCount + carrier].push(site);
      }
    }
  }

  /** The directions that need exact values, those of most lines first. */
  directions(): number[] {
    const { neighbours, figure } = this;
    const used = [...new Set(figure.direction)].filter((site) => neighbours[site].length > 0);
    return used.sort((a, b) => neighbours[b].length - neighbours[a].length);
  }

  /** `sure` says that no element has to meet more incidences than it has freedom for. */
  order(random: Random): { elements: number[]; sure: boolean } {
    const { neighbours } = this;
    const { pointCount, siteCount } = this.figure;
    const left = neighbours.map((list) => list.length);
    const queued = new Uint8Array(neighbours.length);
    // Points are peeled first and directions last, so that lines get simple slopes and points follow from them.
    const ready: number[][] = [[], [], []];
    const offer = (element: number): void => {
      if (queued[element] || left[element] > this.freedom(element)) return;
      queued[element] = 1;
      ready[element < pointCount ? 0 : element < siteCount ? 2 : 1].push(element);
    };
    const next = (): number | undefined => ready[0].pop() ?? ready[1].pop() ?? ready[2].pop();
    const all = random.shuffled([...neighbours.keys()]);
    const needed = all.filter((element) => element < pointCount || neighbours[element].length > 0);
    needed.forEach(offer);
    const peeled: number[] = [];
    for (let element = next(); element !== undefined; element = next()) {
      peeled.push(element);
      for (const other of neighbours[element]) {
        left[other]--;
        offer(other);
      }
    }
    const core = needed.filter((element) => !queued[element]);
    return { elements: [...this.coreOrder(core), ...peeled.reverse()], sure: core.length === 0 };
  }

  private freedom(element: number): number {
    return element >= this.figure.pointCount && element < this.figure.siteCount ? 1 : 2;
  }

  /**
   * In what cannot be peeled, whatever is already fixed is made first. The surplus incidences then often hold
   * by a theorem, as in Pappus's figure or a lattice.
   */
  private coreOrder(core: readonly number[]): number[] {
    const freedom = new Map(core.map((element) => [element, this.freedom(element)]));
    const stacks: number[][] = [[], [], [...core]];
    const order: number[] = [];
    while (freedom.size > 0) {
      const element = (stacks[0].pop() ?? stacks[1].shift() ?? stacks[2].pop()) as number;
      if (!freedom.delete(element)) continue;
      order.push(element);
      for (const other of this.neighbours[element]) {
        const remaining = freedom.get(other);
        if (!remaining) continue;
        freedom.set(other, remaining - 1);
        stacks[remaining - 1].push(other);
      }
    }
    return order;
  }
}

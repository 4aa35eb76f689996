// Finds poses in floating point that meet an OPRA network. Once the headings are known, each range of sectors is a pair
// of half-planes for the positions. So the headings are estimated first, from the turns that the relations imply, and
// then all is moved together. Where a set allows several ranges, the nearest is chosen again after each run.
import { members, type RelationSet } from '../../algebra/relation-set.ts';
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import { isRay, modulo, type OpraRelations, SAME, type Sectors } from '../../calculi/opra/sectors.ts';
import { LeastSquares } from '../approximate/least-squares.ts';
import { SIDE, type Term, TURN, TURN_MARGIN, termOf } from '../approximate/terms.ts';
import { Variables } from '../approximate/variables.ts';
import { type ChosenPair, type Frame, turnOf } from './frame.ts';
import { isWhole, type Range, widen } from './ranges.ts';

export interface DrawnPair extends ChosenPair {
  /** What the drawing must meet. */
  given: RelationSet;
  /** Other relations to choose from. They must make nothing equal. */
  alternatives: RelationSet;
}

const AVERAGING_ROUNDS = 30;
const [RUNS, STEPS_PER_RUN, STEPS_TO_POLISH] = [12, 60, 40];
/** A term that a run has left unmet counts this many times as much in the next. */
const WEIGHT_GROWTH = 2;
const FIRST_SPREAD = 10;

export class OpraApproximation extends Variables {
  /** The angle of one sector. */
  private readonly step: number;
  private readonly widened = new Map<RelationSet, Map<Sectors, Range[]>>();

  constructor(
    private readonly frame: Frame,
    private readonly pairs: readonly DrawnPair[],
    private readonly relations: OpraRelations,
  ) {
    super(frame.pointCount, frame.variableCount);
    this.step = (2 * Math.PI) / relations.sectorCount;
  }

  /** Tells whether all terms hold in the end. */
  run(random: Random, budget: Budget): boolean {
    const { pointCount, variableCount } = this.frame;
    const variables = Array.from({ length: variableCount }, (_, variable) => variable);
    const solver = new LeastSquares(this, budget);
    const termsByPair = this.pairs.map((pair) => this.termsOf(pair, pair.sectors));
    this.estimateHeadings(random);
    // The estimate is much the same in every attempt, and would lead to the same dead end each time.
    const noise = random.next() * this.step;
    for (const direction of variables.slice(pointCount)) {
      this.setAngle(direction, this.angleOf(direction) + random.between(-noise, noise));
    }
    for (let at = 0; at < 2 * pointCount; at++) this.coordinates[at] = random.between(-FIRST_SPREAD, FIRST_SPREAD);
    solver.run(termsByPair.flat(), variables.slice(0, pointCount), { steps: STEPS_PER_RUN });
    for (let run = 0; run < RUNS && !budget.spent(); run++) {
      const terms = termsByPair.flat();
      if (solver.run(terms, variables, { steps: STEPS_PER_RUN })) {
        const hasEquations = terms.some(({ equation }) => equation);
        if (hasEquations) solver.run(terms, variables, { steps: STEPS_TO_POLISH, until: 'rounding-error' });
        return true;
      }
      for (const [at, pair] of this.pairs.entries()) {
        if (termsByPair[at].every((term) => this.holds(term))) continue;
        const weight = WEIGHT_GROWTH * termsByPair[at][0].weight;
        termsByPair[at] = this.termsOf(pair, this.nearestChoice(pair));
        for (const term of termsByPair[at]) term.weight = weight;
      }
    }
    return false;
  }

  private headingOf(node: number): number {
    return this.angleOf(this.frame.direction[node]) + this.frame.offset[node] * this.step;
  }

  /** Each direction moves to the mean of what its neighbours suggest. It starts from what the first of them does. */
  private estimateHeadings(random: Random): void {
    const { direction, offset, variableCount } = this.frame;
    const neighbours = Array.from({ length: variableCount }, (): [other: number, turn: number][] => []);
    for (const { from, to, sectors } of random.shuffled(this.pairs)) {
      const turn = (offset[from] + turnOf(sectors, this.relations) - offset[to]) * this.step;
      neighbours[direction[to]].push([direction[from], turn]);
      neighbours[direction[from]].push([direction[to], -turn]);
    }
    const order = new Set([random.pick([...direction])]);
    for (const variable of order) for (const [other] of neighbours[variable]) order.add(other);
    for (let round = 0; round < AVERAGING_ROUNDS; round++) {
      for (const variable of order) {
        let [x, y] = [0, 0];
        for (const [other, turn] of neighbours[variable]) {
          // A direction that has no estimate yet is the zero vector, and adds nothing.
          const [otherX, otherY] = [this.coordinates[2 * other], this.coordinates[2 * other + 1]];
          x += otherX * Math.cos(turn) - otherY * Math.sin(turn);
          y += otherX * Math.sin(turn) + otherY * Math.cos(turn);
        }
        this.setAngle(variable, Math.atan2(y, x));
      }
    }
  }

  private nearestChoice({ from, to, sectors, alternatives }: DrawnPair): Sectors {
    const { coordinates, relations } = this;
    const [p, q] = [2 * this.frame.point[from], 2 * this.frame.point[to]];
    const bearing = Math.atan2(coordinates[q + 1] - coordinates[p + 1], coordinates[q] - coordinates[p]);
    const angles = [bearing - this.headingOf(from), bearing + Math.PI - this.headingOf(to)];
    const gap = (angle: number, sector: number): number =>
      modulo(angle - sector * this.step + Math.PI, 2 * Math.PI) - Math.PI;
    const distance = ([first, second]: Sectors): number => gap(angles[0], first) ** 2 + gap(angles[1], second) ** 2;
    const choices = members(alternatives).map((relation) => relations.sectorsOf[relation]);
    return choices.reduce((best, other) => (distance(other) < distance(best) ? other : best), sectors);
  }

  private termsOf({ from, to, given }: DrawnPair, sectors: Sectors): Term[] {
    const known = this.widened.get(given) ?? new Map<Sectors, Range[]>();
    const [atFirst, atSecond] = known.get(sectors) ?? widen(sectors, given, this.relations);
    this.widened.set(given, known.set(sectors, [atFirst, atSecond]));
    if (sectors[0] === SAME) return this.turnTerms(from, to, atSecond);
    return [...this.sideTerms(from, to, atFirst), ...this.sideTerms(to, from, atSecond)];
  }

  private turnedBy(sectors: number): Pick<Term, 'cos' | 'sin'> {
    return { cos: Math.cos(sectors * this.step), sin: Math.sin(sectors * this.step) };
  }

  /** The terms that put the node `seen` within a range of the node `seeing`. */
  private sideTerms(seeing: number, seen: number, range: Range): Term[] {
    if (isWhole(range, this.relations)) return [];
    const { point, direction, offset } = this.frame;
    const leftOf = (ray: number, rest: Partial<Term>): Term =>
      termOf(SIDE, point[seeing], point[seen], direction[seeing], { ...this.turnedBy(offset[seeing] + ray), ...rest });
    const [low, high] = range;
    if (!isRay(low)) return [leftOf(low - 1, {}), leftOf(high + 1, { sign: -1 })];
    // To be ahead on a ray is to be left of the direction a quarter turn to its right.
    return [leftOf(low, { equation: true, target: 0 }), leftOf(low - this.relations.grain, {})];
  }

  /** The terms that put one heading within a range of another. A ray needs none, as both are then one variable. */
  private turnTerms(from: number, to: number, range: Range): Term[] {
    if (isWhole(range, this.relations) || isRay(range[0])) return [];
    const { direction, offset } = this.frame;
    const leftOf = (ray: number, sign: number): Term => {
      const turned = this.turnedBy(offset[from] + ray - offset[to]);
      return termOf(TURN, direction[from], direction[to], direction[from], { ...turned, sign, target: TURN_MARGIN });
    };
    return [leftOf(range[0] - 1, 1), leftOf(range[1] + 1, -1)];
  }
}

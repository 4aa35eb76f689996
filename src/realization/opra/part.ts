// Decides one connected part of an OPRA network, a round at a time. A round chooses a relation for each constraint, looks
// for approximate poses, and constructs integers from them. The choices come from closure, or from a scenario of the part.
import { constraintsOf, type Network, networkOf } from '../../algebra/network.ts';
import { members, type RelationSet, setOf, singleton } from '../../algebra/relation-set.ts';
import type { Random } from '../../base/random.ts';
import type { OpraCalculus } from '../../calculi/opra/calculus.ts';
import { isRay, SAME } from '../../calculi/opra/sectors.ts';
import { closeNetwork, type SolverContext } from '../../solver/closure.ts';
import { findScenarios } from '../../solver/scenarios.ts';
import { type Drawing, satisfies } from '../drawing.ts';
import { type RelationLookup, relationLookup } from '../lift.ts';
import { type DrawnPair, OpraApproximation } from './approximate.ts';
import { constructPoses, isRational } from './construct.ts';
import { frameOf } from './frame.ts';

/** The sizes of the grids that are tried. Small ones come first, as their coordinates are easier to read. */
const GRID_SIZES = [1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 26, 32].map((bits) => 2 ** bits);
/** The time for the first search for a scenario. It doubles whenever it was too short. */
const FIRST_SEARCH_MS = 200;

export class OpraPart {
  /** False if every solution needs an angle that integers cannot give. */
  readonly canBeDrawn: boolean;
  /** The relations that make nothing equal. */
  private readonly open: RelationSet;
  /** The closure of the part, without the relations that integers cannot give. */
  private readonly drawable: Network;
  private readonly closedSetOf: RelationLookup;
  private searchMs = FIRST_SEARCH_MS;
  private round = 0;

  /** `given` lists each pair once, the lower node first. */
  constructor(
    private readonly calculus: OpraCalculus,
    private readonly given: Network,
    private readonly random: Random,
    private readonly context: SolverContext,
  ) {
    const { relations, names } = calculus;
    const where = (test: (sector: number) => boolean): RelationSet =>
      setOf([...names.keys()].filter((relation) => relations.sectorsOf[relation].every(test)));
    const rational = where((sector) => isRational(sector, relations));
    this.open = where((sector) => sector !== SAME && !isRay(sector));
    const narrowed = { ...given, distinctSets: given.distinctSets.map((set) => set & rational) };
    const { status, network } = closeNetwork(narrowed, context);
    this.drawable = { ...network, distinctSets: network.distinctSets.map((set) => set & rational) };
    this.closedSetOf = relationLookup(this.drawable);
    this.canBeDrawn = status === 'closed' && [...constraintsOf(this.drawable)].every(({ set }) => set !== 0n);
  }

  /** Whether a search shows that the part has no scenario. Undefined if its time ran out first. */
  hasScenario(): boolean | undefined {
    const found = this.search(this.given);
    return found === 'inconsistent' ? false : found && true;
  }

  /** Null if this round found none. */
  draw(): Drawing | null {
    const { given, calculus, context } = this;
    const { relations } = calculus;
    const pairs = this.choose();
    const frame = frameOf(given.nodes.length, pairs, relations);
    const approximation = new OpraApproximation(frame, pairs, relations);
    if (!approximation.run(this.random, context.budget)) return null;
    for (const size of GRID_SIZES) {
      const drawing = constructPoses(approximation, { frame, pairs, relations }, size, context.budget);
      if (!drawing || satisfies(given, drawing, context.budget)) return drawing;
    }
    return null;
  }

  private search(network: Network): Network | 'inconsistent' | undefined {
    const { limits, budget } = this.context;
    if (network.nodes.length > limits.maxSearchNodes) return undefined;
    const scenarios = findScenarios(
      network,
      { limit: 1, countOnly: false },
      { limits, budget: budget.slice(this.searchMs) },
    );
    const first = scenarios.next();
    scenarios.return({ status: 'unknown', count: 0, complete: false });
    if (!first.done) return first.value;
    this.searchMs *= 2;
    return first.value.status === 'inconsistent' ? 'inconsistent' : undefined;
  }

  /** A search always takes the same way, so its nodes are shuffled to get another scenario each time. */
  private anyScenario(): RelationLookup | undefined {
    const { calculus, drawable } = this;
    const place = this.random.shuffled([...drawable.nodes.keys()]);
    const moved = Array.from(constraintsOf(drawable), ({ from, to, set }) => ({
      from: place[from],
      to: place[to],
      set,
    }));
    const scenario = this.search(networkOf(calculus, drawable.nodes, moved));
    if (typeof scenario !== 'object') return undefined;
    const setOfPair = relationLookup(scenario);
    return (from, to) => {
      const [a, b] = [place[from], place[to]];
      return a < b ? setOfPair(a, b) : calculus.converse(setOfPair(b, a));
    };
  }

  /** Every other round follows a scenario, which keeps the choices from contradicting each other. */
  private choose(): DrawnPair[] {
    const { relations } = this.calculus;
    const inScenario = this.round++ % 2 === 1 ? this.anyScenario() : undefined;
    const freedomOf = (relation: number): number => {
      const [first, second] = relations.sectorsOf[relation];
      return (first === SAME ? 0 : isRay(first) ? 1 : 2) + (isRay(second) ? 0 : 1);
    };
    return Array.from(constraintsOf(this.given), ({ from, to, set: given }) => {
      const closed = this.closedSetOf(from, to);
      const choices = members((inScenario?.(from, to) ?? closed) & closed || closed);
      const most = Math.max(...choices.map(freedomOf));
      const chosen = this.random.pick(choices.filter((relation) => freedomOf(relation) === most));
      const alternatives = singleton(chosen) & this.open ? closed & this.open : 0n;
      return { from, to, given, sectors: relations.sectorsOf[chosen], alternatives };
    });
  }
}

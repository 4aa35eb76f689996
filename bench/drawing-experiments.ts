// The two experiments of docs/consistency.md. Both take random scenarios that closure accepts. One counts how many of
// them can be drawn, and the other how many of those in dra-f are refuted by closure in dra-fp.
import type { Calculus } from '../src/algebra/calculus.ts';
import { type Constraint, type Network, networkOf } from '../src/algebra/network.ts';
import { members, type RelationSet, setOf, singleton } from '../src/algebra/relation-set.ts';
import { Budget } from '../src/base/budget.ts';
import { Random } from '../src/base/random.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { Catalog } from '../src/calculi/catalog.ts';
import { asDipoleCalculus } from '../src/calculi/dipole-calculus.ts';
import { decideConsistency } from '../src/realization/consistency.ts';
import { z3Prover } from '../src/runtime/z3-prover.ts';
import { closeNetwork } from '../src/solver/closure.ts';
import { Propagator } from '../src/solver/propagator.ts';

export interface TrialOptions {
  /** The number of networks for each row of the table. */
  count?: number;
  seed?: number;
  /** The time limit for each network. */
  timeoutMs?: number;
}

/** The names of dra-fp's relations between parallel and antiparallel dipoles have a P or an A. */
const PARALLEL_RELATION = /[PA]/;

const withoutTimeLimit = { limits: DEFAULT_LIMITS, budget: new Budget() };

function percent(part: number, whole: number, places = 1): string {
  return `${((100 * part) / whole).toFixed(places)}%`;
}

/**
 * Makes a closed scenario without any geometry. It visits the pairs in random order, and gives each a relation drawn
 * uniformly from those in `allowed` that closure accepts. If a pair has none, it starts again from the beginning.
 */
function randomScenario(
  calculus: Calculus,
  size: number,
  random: Random,
  allowed: RelationSet = calculus.universal,
): Network {
  const nodes = Array.from({ length: size }, (_, node) => `n${node}`);
  const pairs = nodes.flatMap((_, to) => nodes.slice(0, to).map((_, from) => ({ from, to, set: allowed })));
  const startingNetwork = networkOf(calculus, nodes, pairs);
  for (;;) {
    const scenario = Propagator.with(startingNetwork, DEFAULT_LIMITS, (propagator) => {
      propagator.add(startingNetwork);
      propagator.close(withoutTimeLimit.budget);
      propagator.record(true);
      const tryConstraint = (constraint: Constraint): boolean => {
        const mark = propagator.trailLength;
        propagator.add(networkOf(calculus, nodes, [constraint]));
        if (propagator.close(withoutTimeLimit.budget) === 'closed') return true;
        propagator.rollBack(mark);
        return false;
      };
      const assignRelation = ({ from, to }: Constraint): boolean => {
        const candidates = random.shuffled(members(propagator.relations(from, to)));
        return candidates.some((relation) => tryConstraint({ from, to, set: singleton(relation) }));
      };
      return random.shuffled(pairs).every(assignRelation) ? propagator.derived(nodes).network : null;
    });
    if (scenario) return scenario;
  }
}

/** Prints, for each size, the shares of closed dra-fp scenarios that are drawn, refuted and left undecided. */
export function runDrawability({ count = 200, seed = 1000, timeoutMs = 10_000 }: TrialOptions): void {
  const catalog = new Catalog();
  const { fine } = catalog;
  // dra-lr covers just the relations in which no three end points are collinear.
  const nonCollinear = members(asDipoleCalculus(catalog.get('dra-lr')).fromFine.domain);
  const generalPosition = nonCollinear.filter((relation) => !PARALLEL_RELATION.test(fine.names[relation]));
  const families = { 'all 80': fine.universal, 'general position': setOf(generalPosition) };
  console.log('| Relations | Dipoles | Scenarios | Drawable | Impossible | Unknown |\n|---|---|---|---|---|---|');
  for (const [family, allowed] of Object.entries(families)) {
    for (let size = 4; size <= 8; size++) {
      const random = new Random(seed + size);
      const counts = { consistent: 0, inconsistent: 0, unknown: 0 };
      for (let index = 0; index < count; index++) {
        const scenario = randomScenario(fine, size, random, allowed);
        const context = { catalog, limits: DEFAULT_LIMITS, budget: new Budget(timeoutMs), prover: z3Prover };
        const { status } = decideConsistency(scenario, { seed: index }, context);
        counts[status]++;
      }
      const shares = Object.values(counts).map((part) => percent(part, count));
      console.log(`| ${family} | ${size} | ${count} | ${shares.join(' | ')} |`);
    }
  }
}

/** Prints, for each size, how many closed dra-f scenarios are refuted by closure in dra-fp. */
export function runRefinement({ count = 4000, seed = 1000 }: TrialOptions): void {
  const catalog = new Catalog();
  const coarse = asDipoleCalculus(catalog.get('dra-f'));
  console.log('| Dipoles | Closed in `dra-f` | Refuted by closure in `dra-fp` |\n|---|---|---|');
  for (const size of [3, 4, 5, 6, 7, 8, 10, 12]) {
    const random = new Random(seed + size);
    let refuted = 0;
    for (let index = 0; index < count; index++) {
      const scenario = randomScenario(coarse, size, random);
      const inFineCalculus = {
        ...scenario,
        calculus: catalog.fine,
        distinctSets: scenario.distinctSets.map((set) => coarse.fromFine.preimage(set)),
      };
      if (closeNetwork(inFineCalculus, withoutTimeLimit, 0).status === 'inconsistent') refuted++;
    }
    console.log(`| ${size} | ${count} | ${refuted} (${percent(refuted, count, 2)}) |`);
  }
}

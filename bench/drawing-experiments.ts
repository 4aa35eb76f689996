// Two questions about closed scenarios: how many can be drawn, and how many of dra-f's does dra-fp refute?

import type { Calculus } from '../src/algebra/calculus.ts';
import { type Constraint, type Network, networkOf } from '../src/algebra/network.ts';
import { members, type RelationSet, singleton } from '../src/algebra/relation-set.ts';
import { Budget } from '../src/base/budget.ts';
import { Random } from '../src/base/random.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { Catalog } from '../src/calculi/catalog.ts';
import { decideConsistency } from '../src/realization/consistency.ts';
import { z3Prover } from '../src/runtime/z3-prover.ts';
import { closeNetwork } from '../src/solver/closure.ts';
import { Propagator } from '../src/solver/propagator.ts';

export interface Trial {
  /** Networks for each row of the table. */
  count?: number;
  seed?: number;
  timeoutMs?: number;
}

const unhurried = { limits: DEFAULT_LIMITS, budget: new Budget() };
const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;

/**
 * Visits the pairs in random order and gives each a relation drawn evenly from those of `allowed` that closure
 * accepts. A dead end starts it afresh. No geometry is involved.
 */
export function randomScenario(
  calculus: Calculus,
  size: number,
  random: Random,
  allowed: RelationSet = calculus.universal,
): Network {
  const nodes = Array.from({ length: size }, (_, node) => `n${node}`);
  const pairs = nodes.flatMap((_, to) => nodes.slice(0, to).map((_, from) => ({ from, to, set: allowed })));
  const open = networkOf(calculus, nodes, pairs);
  for (;;) {
    const scenario = Propagator.with(open, DEFAULT_LIMITS, (propagator) => {
      propagator.add(open);
      propagator.close(unhurried.budget);
      propagator.record(true);
      const accepts = (constraint: Constraint): boolean => {
        const mark = propagator.trailLength;
        propagator.add(networkOf(calculus, nodes, [constraint]));
        if (propagator.close(unhurried.budget) === 'closed') return true;
        propagator.rollBack(mark);
        return false;
      };
      const fix = ({ from, to }: Constraint): boolean =>
        random.shuffled(members(propagator.relations(from, to))).some((r) => accepts({ from, to, set: singleton(r) }));
      return random.shuffled(pairs).every(fix) ? propagator.derived(nodes).network : null;
    });
    if (scenario) return scenario;
  }
}

export function runDrawability({ count = 200, seed = 1000, timeoutMs = 10_000 }: Trial = {}): void {
  const catalog = Catalog.derive();
  const { fine } = catalog;
  const general = catalog.get('dra-lr');
  const turning = members(general.fromFine.domain).filter((r) => !/[PA]/.test(fine.names[r]));
  const families = { 'all 80': fine.universal, 'general position': turning.reduce((set, r) => set | singleton(r), 0n) };
  console.log('| Relations | Dipoles | Scenarios | Drawable | Impossible | Unknown |\n|---|---|---|---|---|---|');
  for (const [family, allowed] of Object.entries(families)) {
    for (let size = 4; size <= 8; size++) {
      const random = new Random(seed + size);
      const counts = { consistent: 0, inconsistent: 0, unknown: 0 };
      for (let index = 0; index < count; index++) {
        const scenario = randomScenario(fine, size, random, allowed);
        const context = { catalog, limits: DEFAULT_LIMITS, budget: new Budget(timeoutMs), prover: z3Prover };
        counts[decideConsistency(scenario, { seed: index }, context).status]++;
      }
      const shares = Object.values(counts).map((part) => percent(part, count));
      console.log(`| ${family} | ${size} | ${count} | ${shares.join(' | ')} |`);
    }
  }
}

export function runRefinement({ count = 4000, seed = 1000 }: Trial = {}): void {
  const catalog = Catalog.derive();
  const coarse = catalog.get('dra-f');
  console.log('| Dipoles | Closed in `dra-f` | Refuted by closure in `dra-fp` |\n|---|---|---|');
  for (const size of [3, 4, 5, 6, 7, 8, 10, 12]) {
    const random = new Random(seed + size);
    let refuted = 0;
    for (let index = 0; index < count; index++) {
      const scenario = randomScenario(coarse, size, random);
      const lifted = {
        ...scenario,
        calculus: catalog.fine,
        palette: scenario.palette.map((set) => coarse.fromFine.preimage(set)),
      };
      if (closeNetwork(lifted, unhurried, 0).status === 'inconsistent') refuted++;
    }
    console.log(`| ${size} | ${count} | ${refuted} (${((100 * refuted) / count).toFixed(2)}%) |`);
  }
}

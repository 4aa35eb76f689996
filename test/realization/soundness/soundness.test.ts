// `inconsistent` means proved, so no step on the way to a refutation may lose a solution.
// For a long run: SOUNDNESS_NETWORKS=112000 npm test -- test/realization/soundness
import { describe, expect, test } from 'vitest';
import { networkOf } from '../../../src/algebra/network.ts';
import { singleton } from '../../../src/algebra/relation-set.ts';
import { Random } from '../../../src/base/random.ts';
import { relationExample } from '../../../src/calculi/examples.ts';
import { directFormula } from '../../../src/realization/refute/direct-formula.ts';
import { Formula } from '../../../src/realization/refute/formula.ts';
import { MaskTable } from '../../../src/realization/relaxation.ts';
import { catalog } from '../../support/catalog.ts';
import { networkAsJson } from '../../support/networks.ts';
import { satisfiesDirectFormula, satisfiesFormula } from './evaluate.ts';
import { noisyNetwork, randomGeometry } from './random-networks.ts';
import { steps } from './steps.ts';

const NETWORKS_PER_CALCULUS = Number(process.env.SOUNDNESS_NETWORKS ?? 500);

describe.each(catalog.dipoleCalculi.map((calculus) => [calculus.id, calculus]))('%s', (id, calculus) => {
  test('the true coordinates satisfy every form of a noisy network', { timeout: 100 * NETWORKS_PER_CALCULUS }, () => {
    const seen = new Set();
    for (let seed = 0; seed < NETWORKS_PER_CALCULUS; seed++) {
      const random = new Random(seed);
      const geometry = randomGeometry(calculus, random);
      const network = noisyNetwork(calculus, geometry, random);
      for (const [step, kept] of steps(network, geometry, random)) {
        seen.add(step);
        if (!kept)
          expect.fail(`"${step}" lost a solution: ${JSON.stringify({ seed, geometry, ...networkAsJson(network) })}`);
      }
    }
    expect(seen).toContain(id === 'allen' ? 'relaxation' : 'direct formula');
  });
});

describe.each(['dra-fp', 'dra-opp'])('%s', (id) => {
  const calculus = catalog.get(id);
  const masks = new MaskTable(calculus);
  const relations = [...calculus.names.keys()];
  const satisfying = (holds) => relations.filter((relation) => holds(relationExample(calculus, relation)));

  test('the direct formula of a relation is true of that relation and of no other', () => {
    for (const relation of relations) {
      const network = networkOf(calculus, ['a', 'b'], [{ from: 0, to: 1, set: singleton(relation) }]);
      const script = directFormula(network, relation % 2);
      expect(satisfying((pair) => satisfiesDirectFormula(script, pair, relation % 2))).toEqual([relation]);
    }
  });

  test('the formula of the relaxation of any two relations is true of both', () => {
    const random = new Random(1);
    for (const first of relations) {
      for (const second of relations) {
        const clause = { from: 0, to: 1, mask: masks.relaxation(singleton(first) | singleton(second)) };
        const formula = new Formula(2, masks.hasEnds, [clause], random);
        const kept = satisfiesFormula(formula, relationExample(calculus, first), masks.hasEnds);
        expect(kept, `${calculus.names[first]} beside ${calculus.names[second]}`).toBe(true);
      }
    }
  });
});

// The algebra and the solver on calculi that have nothing to do with dipoles.
import { describe, expect, it } from 'vitest';
import { randomNetwork } from '../../bench/networks.ts';
import { Calculus } from '../../src/algebra/calculus.ts';
import { CompositionTable } from '../../src/algebra/composition-table.ts';
import { checkLaws } from '../../src/algebra/laws.ts';
import { networkOf } from '../../src/algebra/network.ts';
import { parseRelations } from '../../src/algebra/parse-relations.ts';
import { Random } from '../../src/base/random.ts';
import { asDipoleCalculus } from '../../src/calculi/dipole-calculus.ts';
import { closeNetwork } from '../../src/solver/closure.ts';
import { explainNetwork } from '../../src/solver/explanation.ts';
import { findScenarios } from '../../src/solver/scenarios.ts';
import { naiveClosure, naiveScenarios } from '../support/naive.ts';
import { naiveCalculusOf, networkAsJson, seeds, solverContext } from '../support/networks.ts';

/** The objects are the places on a dial, and `A r005 B` says that B is five steps on from A. */
function dial(size) {
  const steps = [...Array(size).keys()];
  const table = new CompositionTable(size);
  for (const r of steps) for (const s of steps) table.add(r, s, (r + s) % size);
  const names = steps.map((step) => `r${String(step).padStart(3, '0')}`);
  return new Calculus({
    id: `dial-${size}`,
    names,
    identity: 0,
    converseOf: steps.map((r) => (size - r) % size),
    table,
  });
}

const countScenarios = (network) =>
  findScenarios(network, { limit: Number.POSITIVE_INFINITY, countOnly: true }, solverContext()).next().value.count;

describe.each([2, 3, 16, 17, 32, 33, 64, 65, 79, 80])('a calculus of %i relations', (size) => {
  const calculus = dial(size);
  const naive = naiveCalculusOf(calculus);

  it('is closed and searched as by the naive checker', () => {
    const statuses = new Set();
    for (const seed of seeds(30)) {
      const network = randomNetwork(
        calculus,
        4,
        3,
        seed % 2 ? 1 : Math.min(size - 0.5, 1.3 * Math.sqrt(size)),
        new Random(seed),
      );
      const { status, network: closed } = closeNetwork(network, solverContext());
      statuses.add(status);
      expect(status === 'closed' ? networkAsJson(closed).constraints : null).toEqual(
        naiveClosure(naive, networkAsJson(network)),
      );
      expect(countScenarios(network)).toBe(naiveScenarios(naive, networkAsJson(network)).length);
    }
    expect(statuses).toEqual(new Set(['closed', 'inconsistent']));
  });
});

describe.each([81, 90, 130])('a calculus of %i relations', (size) => {
  const calculus = dial(size);
  const last = calculus.names.at(-1);

  it('has its sets, its composition and its laws', () => {
    const set = parseRelations(calculus, [last, 'R002']);
    expect(calculus.namesOf(calculus.converse(set))).toEqual(['r001', calculus.names.at(-2)]);
    expect(calculus.namesOf(calculus.compose(set, set))).toEqual(['r001', 'r004', calculus.names.at(-2)]);
    expect(calculus.canonicalText()).toContain(`compose r000 ${last} = ${last}\n`);
    expect(checkLaws(calculus).laws.filter(({ holds }) => !holds)).toEqual([]);
  });
});

it('refuses to solve in a calculus of more than 512 relations', () => {
  const network = networkOf(dial(513), ['a', 'b'], [{ from: 0, to: 1, set: 1n }]);
  const refusal = expect.objectContaining({
    code: 'too-large',
    message: expect.stringContaining('513 base relations'),
  });
  expect(() => closeNetwork(network, solverContext())).toThrow(refusal);
  expect(() => countScenarios(network)).toThrow(refusal);
  expect(() => explainNetwork(network, undefined, solverContext())).toThrow(refusal);
});

it('relates a node to itself by the identity or, if there is none, by any relation', () => {
  const statuses = (identity) =>
    [0n, 1n, 2n].map((set) => {
      const network = networkOf(new Calculus({ ...dial(3), identity }), ['a'], [{ from: 0, to: 0, set }]);
      return closeNetwork(network, solverContext()).status;
    });
  expect(statuses(0)).toEqual(['inconsistent', 'closed', 'inconsistent']);
  expect(statuses(null)).toEqual(['inconsistent', 'closed', 'closed']);
});

it('finds a broken law among relations past the 128th', () => {
  const calculus = dial(130);
  calculus.table.add(129, 129, 129);
  const { laws } = checkLaws(calculus);
  expect(laws.find(({ name }) => name === 'triangle-rotation').counterexample).toEqual(['r129', 'r129']);
  expect(laws.find(({ name }) => name === 'associativity').holds).toBe(false);
});

it.each([
  [{ table: new CompositionTable(4) }, /3 names, and a table for 4/],
  [{ converseOf: [0, 2] }, /converse/],
  [{ converseOf: [0, 3, 1] }, /converse/],
  [{ converseOf: [1, 2, 0] }, /converse of the converse of r000/],
  [{ weights: [1, 2] }, /weight/],
  [{ weights: [1, 0, 1] }, /weight/],
  [{ splitSet: [8n] }, /split set/],
  [{ identity: -1 }, /identity/],
  [{ names: ['a', 'b', 'A'] }, /letter case/],
])('refuses data that does not fit together: %#', (fault, message) => {
  expect(() => new Calculus({ ...dial(3), ...fault })).toThrow(message);
});

it('refuses geometry in a calculus that is only a table', () => {
  expect(() => asDipoleCalculus(dial(3))).toThrow(expect.objectContaining({ code: 'no-projection' }));
});

// A wrong refutation is the worst fault, so the encoding is checked both ways against geometry. Z3 needs a build.
import { describe, expect, test } from 'vitest';
import { randomScene } from '../../bench/geometries.ts';
import { observe, withFalseRelations } from '../../bench/networks.ts';
import { constraintsOf, networkOf } from '../../src/algebra/network.ts';
import { has, singleton } from '../../src/algebra/relation-set.ts';
import { Budget } from '../../src/base/budget.ts';
import { Random } from '../../src/base/random.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { satisfies } from '../../src/realization/drawing.ts';
import { clausesOf } from '../../src/realization/refute/clauses.ts';
import { Formula } from '../../src/realization/refute/formula.ts';
import { MaskTable } from '../../src/realization/relaxation.ts';
import { z3Prover } from '../../src/runtime/z3-prover.ts';
import { closeNetwork } from '../../src/solver/closure.ts';
import { catalog } from '../support/catalog.ts';

const budget = new Budget();

describe.each(['dra-fp', 'dra-opp'])('%s', (id) => {
  const calculus = catalog.get(id);
  const masks = new MaskTable(calculus);

  /** Returns Z3's verdict, and expects any rational model to pass the exact predicates. */
  function solve(given, closed, random) {
    const { nodeCount, clauses } = clausesOf({ given, closed, masks });
    const formula = new Formula(nodeCount, masks.hasEnds, clauses, random);
    const answer = z3Prover.check(formula.script, 300, budget);
    const drawing = answer.status === 'sat' ? formula.drawing(answer.model) : null;
    if (drawing) expect(satisfies(given, drawing, budget), formula.script).toBe(true);
    return answer.status;
  }

  test('the mask of a relation matches that relation and no other', () => {
    for (const relation of calculus.names.keys()) {
      expect(masks.relationsMatching(masks.relaxation(singleton(relation)))).toBe(singleton(relation));
    }
  });

  test('a triple has a solution exactly if the composition table lists it', () => {
    const random = new Random(1);
    const seen = { sat: 0, unsat: 0, unknown: 0 };
    for (let trial = 0; trial < 50; trial++) {
      const [r, s] = [random.below(calculus.size), random.below(calculus.size)];
      const listed = trial % 2 === 0;
      const thirds = [...calculus.names.keys()].filter((t) => has(calculus.cell(r, s), t) === listed);
      if (thirds.length === 0) continue;
      const constraints = [
        { from: 0, to: 1, set: singleton(r) },
        { from: 1, to: 2, set: singleton(s) },
        { from: 0, to: 2, set: singleton(random.pick(thirds)) },
      ];
      const network = networkOf(calculus, ['a', 'b', 'c'], constraints);
      const status = solve(network, network, random);
      expect(status).not.toBe(listed ? 'unsat' : 'sat');
      seen[status]++;
    }
    expect(Math.min(seen.sat, seen.unsat)).toBeGreaterThan(12);
  });

  test('no network of real geometry is refuted, in any frame', () => {
    let solved = 0;
    for (let seed = 0; seed < 24; seed++) {
      const random = new Random(seed);
      const exact = observe(calculus, randomScene(4, 3 + (seed % 3), random));
      const given = seed % 2 === 0 ? exact : withFalseRelations(exact, 0.9, 2, random);
      const closed = closeNetwork(given, { limits: DEFAULT_LIMITS, budget }).network;
      const status = solve(given, closed, random);
      expect(status, JSON.stringify([...constraintsOf(given)].map(({ set }) => calculus.namesOf(set)))).not.toBe(
        'unsat',
      );
      if (status === 'sat') solved++;
    }
    expect(solved).toBeGreaterThan(12);
  });
});

test('a model with an irrational number gives no drawing', () => {
  const formula = new Formula(2, true, [], new Random(1));
  expect(formula.drawing(new Map([['x2', '(root-obj (+ (^ x 2) (- 2)) 1)']]))).toBeNull();
});

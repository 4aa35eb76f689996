// These start Z3 from dist, so they need a build.
import { readdirSync } from 'node:fs';
import { Piscina } from 'piscina';
import { describe, expect, test } from 'vitest';
import { gridTown, randomScene } from '../../bench/geometries.ts';
import { observe, withFalseRelations } from '../../bench/networks.ts';
import { constraintsOf } from '../../src/algebra/network.ts';
import { Budget } from '../../src/base/budget.ts';
import { Random } from '../../src/base/random.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { tightenEquations } from '../../src/realization/approximate/refine.ts';
import { CaseSplitting } from '../../src/realization/refute/case-splitting.ts';
import { checkRefutation } from '../../src/realization/refute/check-refutation.ts';
import { Refuter } from '../../src/realization/refute/refuter.ts';
import { MaskTable } from '../../src/realization/relaxation.ts';
import { z3Prover as prover } from '../../src/runtime/z3-prover.ts';
import { closeNetwork, normalizeNetwork } from '../../src/solver/closure.ts';
import { catalog } from '../support/catalog.ts';
import { describeShared, readSharedJson, sharedPath } from '../support/shared.ts';
import { decide, networkFrom, TWO_CROSSINGS } from './support.ts';

const BY_GEOMETRY = { status: 'inconsistent', provedBy: 'geometry', checked: true };
const NEGATIVE_SQUARE = '(declare-const x Real) (assert (< (* x x) 0.0))';

describeShared('the reference cases', () => {
  test('each gets its verdict', () => {
    const files = readdirSync(sharedPath('reference/cases'));
    expect(files.length).toBeGreaterThan(0);
    for (const file of files) {
      const { network, expect: expected } = readSharedJson(`reference/cases/${file}`);
      const rows = network.constraints.map(({ from, relations, to }) => `${from} ${relations} ${to}`);
      const decision = decide(networkFrom(network.calculus, rows), { prover });
      expect(decision.status, file).toBe(expected.consistency);
      if (decision.provedBy === 'geometry') expect(decision, file).toEqual(BY_GEOMETRY);
    }
  });
});

describe('refutation by geometry', () => {
  test('of a closed scenario', () => {
    expect(decide(networkFrom('dra-fp', TWO_CROSSINGS), { prover })).toEqual(BY_GEOMETRY);
  });

  test('of every case of a disjunction, and not if one case can be drawn', () => {
    const others = TWO_CROSSINGS.slice(0, -1);
    expect(decide(networkFrom('dra-fp', [...others, 'C rlll,lrrr D']), { prover })).toEqual(BY_GEOMETRY);
    expect(decide(networkFrom('dra-fp', [...others, 'C rlll,slsr D']), { prover }).status).toBe('consistent');
  });

  test('case splitting refutes a network that has no realization, and none that has one', () => {
    const splitCases = (network) => {
      const context = { limits: DEFAULT_LIMITS, budget: new Budget(40_000) };
      const [random, masks] = [new Random(1), new MaskTable(catalog.fine)];
      const given = normalizeNetwork(network, DEFAULT_LIMITS);
      const part = { given, closed: closeNetwork(network, context).network, masks };
      const refuter = new Refuter(prover, masks, random, context.budget);
      const makeExact = (approximation) =>
        tightenEquations(approximation, context.budget).length === 0 ? 'drawn' : null;
      const splitting = new CaseSplitting(part, refuter, makeExact, random, context);
      const { drawing, refutation } = splitting.run(context.budget, { attempts: 4, timeoutMs: 5000 });
      return drawing ?? checkRefutation(part.closed, refutation, prover, context);
    };
    const withLastPair = (cases) => networkFrom('dra-fp', [...TWO_CROSSINGS.slice(0, -1), `C ${cases} D`]);
    expect(splitCases(withLastPair('rlll,lrrr'))).toEqual({ outcome: 'confirmed' });
    expect(splitCases(withLastPair('rlll,lrrr,slsr'))).toBe('drawn');
    for (let seed = 0; seed < 6; seed++) {
      const random = new Random(seed);
      expect(splitCases(withFalseRelations(observe(catalog.fine, randomScene(6, 30, random)), 1, 8, random))).toBe(
        'drawn',
      );
    }
  });

  test.each(['dra-op', 'dra-opp', 'opra-1', 'opra-star-1'])(
    'does not refute oriented points that may coincide, in %s',
    (id) => {
      const sameOrBack = networkFrom('dra-opp', [
        'A RIGHTleft+ B',
        'A FRONTfront,FRONTleft,FRONTback,FRONTright C',
        'B FRONTfront,FRONTleft,FRONTback,FRONTright C',
        'A FRONTright D',
        'B FRONTright D',
        'C SAMEright,BACKleft D',
      ]);
      const calculus = catalog.get(id);
      const distinctSets = sameOrBack.distinctSets.map((set) =>
        calculus.fromFine.image(sameOrBack.calculus.fromFine.preimage(set)),
      );
      expect(decide({ ...sameOrBack, calculus, distinctSets }, { prover }).status).toBe('consistent');
    },
  );

  test('of a few nodes that are attached to a town too large for the prover', () => {
    const town = observe(catalog.fine, gridTown(7, new Random(1)), 'local');
    const rows = [...constraintsOf(town)].map(({ from, to, set }) => `s${from} ${catalog.fine.namesOf(set)} s${to}`);
    expect(decide(networkFrom('dra-fp', [...rows, ...TWO_CROSSINGS, 's0 errs A']), { prover })).toEqual(BY_GEOMETRY);
  });
});

describe('z3Prover', () => {
  const unknowns = Array.from({ length: 12 }, (_, index) => `x${index}`);
  const x = (index) => unknowns[index % 12];
  const hardScript = [
    ...unknowns.map((name) => `(declare-const ${name} Real)`),
    ...unknowns.map(
      (_, i) => `(assert (= (+ (* ${x(i)} ${x(i + 1)} ${x(i + 5)}) (* ${x(i + 2)} ${x(i + 7)})) ${i + 2}))`,
    ),
  ].join('');
  const check = (script, timeoutMs = 20_000, budget = new Budget()) => prover.check(script, timeoutMs, budget);

  test('gives a model, and forgets one script before the next', () => {
    expect(check(NEGATIVE_SQUARE)).toEqual({ status: 'unsat' });
    const { status, model } = check('(declare-const x Real) (assert (= (* 2.0 x) 6.0))');
    expect([status, model]).toEqual(['sat', new Map([['x', '3.0']])]);
  });

  test('still works after a time-out, a cancellation and a faulty script', () => {
    expect(check(hardScript, 50)).toEqual({ status: 'unknown' });
    let polls = 0;
    expect(check(hardScript, 1e6, new Budget(1e6, { cancelled: () => polls++ > 10 }))).toEqual({ status: 'unknown' });
    expect(check('(assert false) (assert undeclared)')).toEqual({ status: 'unknown' });
    expect(check(NEGATIVE_SQUARE)).toEqual({ status: 'unsat' });
  });

  test('works inside a pool', async () => {
    const pool = new Piscina({ filename: new URL('./pooled-prover.js', import.meta.url).href, maxThreads: 1 });
    try {
      expect(await pool.run(NEGATIVE_SQUARE)).toEqual({ status: 'unsat' });
    } finally {
      await pool.destroy();
    }
  });
});

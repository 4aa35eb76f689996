// These start Z3 from dist, so they need a build.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { constraintsOf } from '../../src/algebra/network.ts';
import { parseRelations } from '../../src/algebra/parse-relations.ts';
import { Budget } from '../../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { operationNamed } from '../../src/operations/index.ts';
import { execute, newContext } from '../../src/operations/operation.ts';
import { checkRefutation } from '../../src/realization/refute/check-refutation.ts';
import { z3Prover } from '../../src/runtime/z3-prover.ts';
import { closeNetwork } from '../../src/solver/closure.ts';
import { catalog } from '../support/catalog.ts';
import { networkAsJson, runOperation } from '../support/networks.ts';
import { networkFrom, TWO_CROSSINGS } from './support.ts';

describe('checkRefutation', () => {
  const withLastPair = (relations) => [...TWO_CROSSINGS.slice(0, -1), `C ${relations} D`];
  const allPairs = { kind: 'conflict', pairs: [...constraintsOf(networkFrom('dra-fp', TWO_CROSSINGS))] };
  const split = (cases) => ({
    kind: 'split',
    pair: { from: 2, to: 3 },
    cases: Object.entries(cases).map(([name, refutation]) => ({
      set: parseRelations(catalog.fine, [name]),
      refutation,
    })),
  });

  function check(rows, refutation, allowedMs = 180_000) {
    const context = { limits: DEFAULT_LIMITS, budget: new Budget(allowedMs) };
    const closed = closeNetwork(networkFrom('dra-fp', rows), context).network;
    return checkRefutation(closed, refutation, z3Prover, context).outcome;
  }

  test('confirms a conflict, and a split whose cases are all refuted', () => {
    expect(check(TWO_CROSSINGS, allPairs)).toBe('confirmed');
    const cases = { rlll: allPairs, lrrr: allPairs, sese: { kind: 'closure' } };
    expect(check(withLastPair('rlll,lrrr'), split(cases))).toBe('confirmed');
  });

  test.each([
    ['a network that can be drawn', withLastPair('slsr'), allPairs],
    ['too few pairs', TWO_CROSSINGS, { kind: 'conflict', pairs: allPairs.pairs.slice(0, 3) }],
    ['no pairs', TWO_CROSSINGS, { kind: 'conflict', pairs: [] }],
    ['a case that was left out', withLastPair('rlll,slsr'), split({ rlll: allPairs })],
    ['a case with no refutation', withLastPair('rlll,slsr'), split({ rlll: allPairs, slsr: undefined })],
    ['a case that closure accepts', withLastPair('rlll,slsr'), split({ rlll: allPairs, slsr: { kind: 'closure' } })],
    ["another case's conflict", withLastPair('rlll,slsr'), split({ rlll: allPairs, slsr: allPairs })],
  ])('disputes %s', (_, rows, refutation) => {
    expect(check(rows, refutation)).toBe('disputed');
  });

  test('leaves most of the time to the networks after it, if the prover stalls', () => {
    const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
    onTestFinished(() => clock.mockRestore());
    const stalling = {
      check(_script, timeoutMs) {
        clock.mockReturnValue(performance.now() + timeoutMs);
        return { status: 'unknown' };
      },
    };
    const context = { limits: DEFAULT_LIMITS, budget: new Budget(30_000) };
    const closed = closeNetwork(networkFrom('dra-fp', TWO_CROSSINGS), context).network;
    expect(checkRefutation(closed, allPairs, stalling, context)).toEqual({ outcome: 'out-of-time' });
    expect(context.budget.remainingMs()).toBeCloseTo(25_000);
  });

  test('confirms nothing without time', () => {
    expect(check(TWO_CROSSINGS, allPairs, 0)).toBe('out-of-time');
  });
});

describe('the reply', () => {
  /** `second` stands in for Z3 in the second check, whose scripts are the only ones that define terms. */
  function decide(second) {
    const logged = [];
    const state = { cancelled: false };
    const check = (script, timeoutMs, budget) =>
      script.includes('define-fun') ? second(state) : z3Prover.check(script, timeoutMs, budget);
    const context = {
      ...newContext(catalog, DEFAULT_LIMITS, { cancelled: () => state.cancelled }),
      prover: { check },
      logError: (message, details) => logged.push({ message, ...details }),
    };
    const body = { value: networkAsJson(networkFrom('dra-fp', TWO_CROSSINGS)) };
    const reply = JSON.parse([...execute(operationNamed('consistency'), { body }, context).chunks].join(''));
    return { reply, logged };
  }

  test('is unknown if the check disagrees, and the log has the part', () => {
    const { reply, logged } = decide(() => ({ status: 'sat', model: new Map() }));
    expect(Object.keys(reply)).toEqual(['status', 'stats', 'calculus', 'nodes', 'constraints', 'warnings']);
    expect(reply).toMatchObject({ status: 'unknown', warnings: [{ code: 'disputed-refutation' }] });
    expect(logged).toMatchObject([{ message: 'a refutation failed its second check', calculus: 'dra-fp' }]);
    expect(logged[0].constraints).toContainEqual({ from: 2, to: 3, relations: ['rlll'] });
  });

  test('keeps the verdict if the check runs out of time, says so, and can be posted again', () => {
    const { reply, logged } = decide((state) => {
      state.cancelled = true;
      return { status: 'unknown' };
    });
    expect(reply).toMatchObject({ status: 'inconsistent', provedBy: 'geometry', checked: false });
    expect(logged).toEqual([]);
    expect(runOperation('closure', reply).status).toBe('closed');
  });
});

import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { randomScene } from '../../bench/geometries.ts';
import { observe, randomNetwork, withFalseRelations } from '../../bench/networks.ts';
import { Random } from '../../src/base/random.ts';
import { catalog } from '../support/catalog.ts';
import { naiveClosure, naiveScenarios } from '../support/naive.ts';
import {
  endless,
  naiveCalculusOf,
  networkAsJson,
  networkFrom,
  runOperation,
  seeds,
  streets,
} from '../support/networks.ts';
import { describeShared, readSharedJson, sharedPath } from '../support/shared.ts';

const sorted = (scenarios) => scenarios.map((constraints) => JSON.stringify(constraints)).sort();
const count = (network) => runOperation('scenarios', network, { countOnly: true });

it.each(catalog.dipoleCalculi)('enumeration in $id misses and repeats none', (calculus) => {
  let total = 0;
  for (const seed of seeds(12)) {
    const network = networkAsJson(randomNetwork(calculus, 4, 2.5, 3 + calculus.size / 16, new Random(seed)));
    const { scenarios, complete } = runOperation('scenarios', network, { limit: 'all' });
    expect(complete).toBe(true);
    expect(sorted(scenarios.map(({ constraints }) => constraints))).toEqual(
      sorted(naiveScenarios(naiveCalculusOf(calculus), network)),
    );
    total += scenarios.length;
  }
  expect(total).toBeGreaterThan(10);
});

it('counts the arrangements of intervals, which are known', () => {
  const counts = seeds(5).map((size) => count({ calculus: 'allen', nodes: seeds(size), constraints: [] }).count);
  expect(counts).toEqual([1, 13, 409, 23_917, 2_244_361]);
});

// These are hard enough for the search to restart and to use its nogoods.
describe.each(seeds(6))('a hard network (seed %i)', (seed) => {
  const random = new Random(seed);

  it('has a scenario if one was hidden in it, and that scenario is closed and fits', () => {
    const network = networkAsJson(
      withFalseRelations(observe(catalog.fine, randomScene(16, 4, random), 'all'), 0.6, 10, random),
    );
    const [scenario] = runOperation('scenarios', network, { limit: 1 }).scenarios;
    expect(scenario.constraints.map(({ relations }) => relations.length)).toEqual(Array(120).fill(1));
    const together = { ...network, constraints: [...network.constraints, ...scenario.constraints] };
    expect(naiveClosure(naiveCalculusOf(catalog.fine), together)).toEqual(scenario.constraints);
  });
});

it.each([1, 2, 6])('counts as many scenarios as the cases of one constraint have together (seed %i)', (seed) => {
  const network = networkAsJson(randomNetwork(catalog.fine, 11, 10, 15, new Random(seed)));
  const [first, ...rest] = network.constraints;
  const cases = first.relations.map((name) =>
    count({ ...network, constraints: [{ ...first, relations: [name] }, ...rest] }),
  );
  expect(count(network)).toMatchObject({ complete: true, count: cases.reduce((sum, part) => sum + part.count, 0) });
});

describe('the reply', () => {
  it("has the paper's three scenarios, which differ in the turn of four pairs", () => {
    const { scenarios, ...summary } = runOperation('scenarios', streets);
    expect(summary).toMatchObject({ status: 'found', count: 3, complete: true });
    const turns = scenarios.map(({ constraints }) =>
      constraints
        .filter(({ from, to }) => /^s[12]$/.test(from) && /^s[56]$/.test(to))
        .flatMap(({ relations }) => relations),
    );
    expect(turns.sort()).toEqual(['rrll+', 'rrll-', 'rrllP'].map((name) => Array(4).fill(name)));
  });

  it('is complete exactly when no further scenario exists', () => {
    expect(runOperation('scenarios', streets, { limit: 2 })).toMatchObject({ count: 2, complete: false });
    expect(runOperation('scenarios', streets, { limit: 3 })).toMatchObject({ count: 3, complete: true });
    expect(runOperation('scenarios', endless)).toMatchObject({ count: 10, complete: false });
    expect(runOperation('scenarios', endless, { countOnly: true, timeoutMs: 30 })).toMatchObject({
      complete: false,
      scenarios: [],
    });
    expect(count(networkFrom('allen'))).toMatchObject({ status: 'found', count: 1, complete: true });
  });

  it('is unknown when time runs out before the first', () => {
    const wide = { ...endless, nodes: seeds(200) };
    expect(runOperation('scenarios', wide, { timeoutMs: 0 })).toMatchObject({
      status: 'unknown',
      count: 0,
      complete: false,
    });
  });

  it('has limits on its length and on the nodes', () => {
    expect(() => runOperation('scenarios', endless, { limit: 10_001 })).toThrow(/at most 10,000/);
    expect(runOperation('scenarios', streets, {}, { maxSearchNodes: 12 }).count).toBe(3);
    expect(() => runOperation('scenarios', streets, {}, { maxSearchNodes: 11 })).toThrow(/DIPOLAR_MAX_SEARCH_NODES/);
  });
});

describeShared('the reference cases', () => {
  it.each(readdirSync(sharedPath('reference/cases')))('%s has its closure and its number of scenarios', (file) => {
    const { network, expect: expected } = readSharedJson(`reference/cases/${file}`);
    const closed = runOperation('closure', network);
    expect(closed.status).toBe(expected.closure);
    if (expected.closed) expect(closed.constraints).toEqual(expected.closed);
    expect(count(network)).toMatchObject({ count: expected.scenarios, complete: true });
  });
});

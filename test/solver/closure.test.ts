import { describe, expect, it } from 'vitest';
import { crookedStreets, downtown, gridTown, randomScene } from '../../bench/geometries.ts';
import { disjointCopies, observe, randomNetwork, withFalseRelations } from '../../bench/networks.ts';
import { constraintsOf, networkOf, pickConstraints, restrictNodes } from '../../src/algebra/network.ts';
import { isSubset, singleton } from '../../src/algebra/relation-set.ts';
import { Budget } from '../../src/base/budget.ts';
import { Random } from '../../src/base/random.ts';
import { readNetworks } from '../../src/formats/read-networks.ts';
import { newContext } from '../../src/operations/operation.ts';
import { closeNetwork } from '../../src/solver/closure.ts';
import { Propagator } from '../../src/solver/propagator.ts';
import { catalog } from '../support/catalog.ts';
import { naiveClosure } from '../support/naive.ts';
import {
  naiveCalculusOf,
  networkAsJson,
  networkFrom,
  runOperation,
  seeds,
  solverContext,
  streets,
} from '../support/networks.ts';
import { describeShared, readShared } from '../support/shared.ts';

const { fine } = catalog;
/** Closes the whole network in one propagator, even if it has several components. */
const close = (network) =>
  Propagator.with(network, solverContext().limits, (propagator) => {
    propagator.add(network);
    return {
      status: propagator.close(new Budget()),
      pairs: propagator.knownPairs,
      ...propagator.derived(network.nodes),
    };
  });
/** Nodes that no constraint mentions keep the rows sparse, so one network can be sent through both layouts. */
const padded = (network, count) => ({
  ...network,
  nodes: [...network.nodes, ...seeds(count).map((index) => `unused${index}`)],
});

describe.each(catalog.dipoleCalculi)('closure in $id', (calculus) => {
  const naive = naiveCalculusOf(calculus);

  it('equals the naive one, in a small matrix, a large one and sparse rows', () => {
    const verdicts = new Set();
    for (const seed of seeds(30)) {
      const random = new Random(seed);
      const network = randomNetwork(
        calculus,
        7,
        random.between(2, 6),
        random.between(1, 2 + calculus.size / 10),
        random,
      );
      const expected = naiveClosure(naive, networkAsJson(network));
      verdicts.add(expected === null);
      for (const unused of [0, 50, 200]) {
        const closed = close(padded(network, unused));
        expect(closed.status === 'closed' ? networkAsJson(closed.network).constraints : null, `seed ${seed}`).toEqual(
          expected,
        );
      }
    }
    expect(verdicts.size).toBe(2);
  });
});

describe.each([
  ['a grid town', (random) => gridTown(7, random)],
  ['crooked streets', (random) => crookedStreets(7, random)],
  ['a downtown', (random) => downtown(8, random)],
  ['a random scene', (random) => randomScene(70, 8, random)],
])('local observations of %s', (_kind, make) => {
  it.each(seeds(3))('keep their true relations, close once and in any order (seed %i)', (seed) => {
    const random = new Random(seed);
    const dipoles = make(random);
    const given = observe(fine, dipoles, 'local');
    const { status, network } = close(given);
    expect(status).toBe('closed');
    const truth = new Map(
      [...constraintsOf(observe(fine, dipoles, 'all'))].map(({ from, to, set }) => [`${from} ${to}`, set]),
    );
    expect(
      [...constraintsOf(network)].filter(({ from, to, set }) => !isSubset(truth.get(`${from} ${to}`), set)),
    ).toEqual([]);

    const flipped = random
      .shuffled([...constraintsOf(given)])
      .map((c) => (random.next() < 0.5 ? c : { from: c.to, to: c.from, set: fine.converse(c.set) }));
    for (const again of [network, networkOf(fine, given.nodes, flipped), padded(given, 3000)]) {
      expect([...constraintsOf(close(again).network)]).toEqual([...constraintsOf(network)]);
    }
  });
});

it.each([0, 60, 2000])('adds and rolls back to the same closure as from scratch, with %i unused nodes', (unused) => {
  const random = new Random(unused);
  const network = padded(withFalseRelations(observe(fine, randomScene(50, 9, random), 'all'), 0.25, 1, random), unused);
  const wrong = randomNetwork(fine, 50, 3, 2, random);
  const order = random.shuffled([...network.from.keys()]);
  Propagator.with(network, solverContext().limits, (propagator) => {
    propagator.record(true);
    for (let count = 30; count < order.length; count += 30) {
      const mark = propagator.trailLength;
      propagator.add(wrong);
      propagator.close(new Budget());
      propagator.rollBack(mark);
      propagator.add(pickConstraints(network, order.slice(count - 30, count)));
      expect(propagator.close(new Budget())).toBe('closed');
      const expected = close(pickConstraints(network, order.slice(0, count)));
      expect(propagator.knownPairs).toBe(expected.pairs);
      expect([...constraintsOf(propagator.derived(network.nodes).network)]).toEqual([
        ...constraintsOf(expected.network),
      ]);
    }
  });
});

describe('a network of many parts, with their nodes mixed', () => {
  const random = new Random(1);
  const parts = disjointCopies(observe(fine, crookedStreets(3, random), 'local'), 20);
  const network = networkAsJson(
    restrictNodes(padded(parts, 100), random.shuffled(seeds(parts.nodes.length + 100).map((n) => n - 1))),
  );
  const whole = () =>
    close(readNetworks({ value: network }, {}, newContext(catalog, solverContext().limits))[0].network);

  it('closes part by part as it does whole', () => {
    const { pairs, decided, network: closed } = whole();
    expect(runOperation('closure', network)).toMatchObject({
      status: 'closed',
      stats: { pairs, decided },
      constraints: networkAsJson(closed).constraints,
    });
    expect(runOperation('closure', network, {}, { maxKnownPairs: pairs }).status).toBe('closed');
    expect(() => runOperation('closure', network, {}, { maxKnownPairs: pairs - 1 })).toThrow(/DIPOLAR_MAX_KNOWN_PAIRS/);
  });

  it('keeps the parts that time did not reach', () => {
    const partial = runOperation('closure', network, { timeoutMs: 0 });
    expect(partial.status).toBe('unknown');
    expect(runOperation('closure', partial).constraints).toEqual(networkAsJson(whole().network).constraints);
  });

  it('names the pair that ran empty in any part', () => {
    const { from, to } = network.constraints.at(-1);
    const reply = runOperation('closure', {
      ...network,
      constraints: [...network.constraints, { from, to, relations: [] }],
    });
    expect([reply.status, [reply.constraints[0].from, reply.constraints[0].to].sort()]).toEqual([
      'inconsistent',
      [from, to].sort(),
    ]);
  });
});

it('needs memory by the known pairs, not by the square of the nodes', () => {
  const set = singleton(fine.names.indexOf('errs'));
  const many = networkOf(
    fine,
    seeds(30_000).map(String),
    seeds(29_999).map((to) => ({ from: to - 1, to, set })),
  );
  expect(closeNetwork(many, solverContext({ workerMemoryMb: 128 })).status).toBe('closed');
});

describe('the reply', () => {
  it("has the paper's appendix: all 66 pairs, four of them open", () => {
    const { status, stats, constraints } = runOperation('closure', streets);
    expect({ status, ...stats }).toMatchObject({ status: 'closed', pairs: 66, decided: 62 });
    const relations = ['rrll+', 'rrll-', 'rrllP'];
    const open = ['s1', 's2'].flatMap((from) => ['s5', 's6'].map((to) => ({ from, to, relations })));
    expect(constraints.filter((c) => c.relations.length > 1)).toEqual(open);
  });

  it('filters the list but not the counts', () => {
    expect(runOperation('closure', streets, { maxRelations: 0 })).toMatchObject({
      constraints: [],
      stats: { pairs: 66, decided: 62 },
    });
    expect(runOperation('closure', streets, { maxRelations: 1 }).constraints).toHaveLength(62);
    expect(runOperation('closure', streets, { nodes: ['s9', 's7'] }).constraints).toEqual([
      { from: 's7', to: 's9', relations: ['rrllP'] },
    ]);
    expect(() => runOperation('closure', streets, { nodes: ['s99'] })).toThrow(/"s99", which is no node/);
  });

  it.each([
    ['a pair given twice', ['b errs c', 'c errs b'], 'b', 'c'],
    ['a node unequal to itself', ['c errs c'], 'c', 'c'],
  ])('holds only the empty pair for %s, whatever the filters', (_what, lines, from, to) => {
    const reply = runOperation('closure', networkFrom('dra-fp', 'a errs b', ...lines), {
      maxRelations: 0,
      nodes: ['a'],
    });
    expect(reply).toMatchObject({ status: 'inconsistent', constraints: [{ from, to, relations: [] }] });
    expect(runOperation('closure', reply).status).toBe('inconsistent');
  });

  it('takes a network without nodes, and leaves out what says nothing', () => {
    expect(runOperation('closure', networkFrom('allen'))).toMatchObject({
      status: 'closed',
      nodes: [],
      constraints: [],
    });
    expect(runOperation('closure', networkFrom('allen', 'a * b', 'a eq a'))).toMatchObject({
      constraints: [],
      stats: { pairs: 0 },
    });
  });

  const town = observe(fine, gridTown(9, new Random(1)), 'local');

  it('is unknown when time runs out, and what it holds then is sound', () => {
    const partial = runOperation('closure', networkAsJson(town), { timeoutMs: 0 });
    expect(partial.status).toBe('unknown');
    expect(runOperation('closure', partial).constraints).toEqual(networkAsJson(close(town).network).constraints);
  });

  it('is refused one pair past the limit on known pairs', () => {
    expect(runOperation('closure', streets, {}, { maxKnownPairs: 66 }).status).toBe('closed');
    expect(() => runOperation('closure', streets, {}, { maxKnownPairs: 65 })).toThrow(/DIPOLAR_MAX_KNOWN_PAIRS/);
  });

  it("is refused when the solver's arrays pass the memory cap, and the next one works", () => {
    const nodes = seeds(20_000).map(String);
    const before = singleton(fine.names.indexOf('ffbb'));
    const star = networkOf(
      fine,
      nodes,
      seeds(19_999).map((to) => ({ from: 0, to, set: before })),
    );
    expect(() => closeNetwork(star, solverContext({ workerMemoryMb: 128 }))).toThrow(/DIPOLAR_WORKER_MEMORY_MB/);
    expect(closeNetwork(town, solverContext({ workerMemoryMb: 128 })).status).toBe('closed');
  });
});

describeShared('the benchmark networks', () => {
  it.each([
    ['cambridge', 2051, 602],
    ['edinburgh', 46_647, 11_807],
    ['town-318', 50_403, 30_968],
    ['town-673', 226_128, 124_776],
    ['scene-300', 44_850, 44_850],
    ['noisy-200', 19_900, 3377],
  ])('%s closes to %i pairs, %i decided', (name, pairs, decided) => {
    const source = { content: readShared(`bench/${name}.csp`) };
    const [{ network }] = readNetworks(source, { calculus: 'dra-fp' }, newContext(catalog, solverContext().limits));
    expect(closeNetwork(network, solverContext())).toMatchObject({ status: 'closed', pairs, decided });
  });
});

import { expect, it } from 'vitest';
import { gridTown } from '../../bench/geometries.ts';
import { observe, randomNetwork } from '../../bench/networks.ts';
import { Random } from '../../src/base/random.ts';
import { catalog } from '../support/catalog.ts';
import { naiveClosure } from '../support/naive.ts';
import { naiveCalculusOf, networkAsJson, networkFrom, runOperation, seeds, streets } from '../support/networks.ts';

const withIds = (network) => ({
  ...network,
  constraints: network.constraints.map((c, index) => ({ ...c, id: `c${index}` })),
});

/** Follows the steps in the table, as a reader would, and gives what they leave of the derived pair. */
function follow(naive, { constraints, steps, derived }) {
  const known = new Map();
  const read = (from, to) => known.get(`${from} ${to}`) ?? naive.names;
  const narrow = (from, to, allowed) => {
    const kept = read(from, to).filter((name) => allowed.includes(name));
    known.set(`${from} ${to}`, kept).set(`${to} ${from}`, kept.map((name) => naive.converse.get(name)).sort());
  };
  for (const { from, to, relations } of constraints) narrow(from, to, relations);
  for (const { from, via, to, left, right, result } of steps) {
    expect([left, right]).toEqual([read(from, via), read(via, to)]);
    narrow(
      from,
      to,
      left.flatMap((r) => right.flatMap((s) => naive.composition.get(`${r} ${s}`))),
    );
    expect(result).toEqual(read(from, to));
  }
  return read(derived.from, derived.to);
}

function expectSound(naive, given, reply) {
  const { nodes, constraints, derived } = reply;
  const derives = (some) => {
    const closed = naiveClosure(naive, { nodes, constraints: some });
    if (!closed) return [];
    return follow(naive, { constraints: closed, steps: [], derived });
  };
  expect(given.constraints).toEqual(expect.arrayContaining(constraints));
  expect(follow(naive, reply)).toEqual(derived.relations);
  for (const index of constraints.keys())
    expect(derives(constraints.toSpliced(index, 1))).not.toEqual(derived.relations);
}

it.each(catalog.dipoleCalculi)(
  'explains refutations and pairs in $id by irreducible sets and steps that hold',
  (calculus) => {
    const naive = naiveCalculusOf(calculus);
    const statuses = new Set();
    for (const seed of seeds(16)) {
      const given = withIds(
        networkAsJson(randomNetwork(calculus, 7, 2 + (seed % 4), 2 + calculus.size / 30, new Random(seed))),
      );
      const reply = runOperation('explanation', given, { from: '5', to: '2' });
      const closed = naiveClosure(naive, given);
      expect(reply.status).toBe(closed ? 'closed' : 'inconsistent');
      const relations = closed
        ? follow(naive, { constraints: closed, steps: [], derived: { from: '5', to: '2' } })
        : [];
      expect(reply.derived).toMatchObject(closed ? { from: '5', to: '2', relations } : { relations });
      expectSound(naive, given, reply);
      statuses.add(reply.status);
    }
    expect(statuses.size).toBe(2);
  },
);

it('finds one wrong observation in a town', () => {
  const given = withIds(networkAsJson(observe(catalog.fine, gridTown(10, new Random(2)), 'local')));
  const wrong = given.constraints.findLast(({ relations }) => relations[0] === 'rrllP');
  wrong.relations = ['rrll+'];
  const reply = runOperation('explanation', given);
  expect(reply.constraints).toContainEqual(wrong);
  expectSound(naiveCalculusOf(catalog.fine), given, reply);
});

it('has nothing to explain where closure finds no fault, and no steps where constraints clash directly', () => {
  expect(runOperation('explanation', streets)).toMatchObject({
    status: 'closed',
    constraints: [],
    derived: null,
    steps: [],
  });
  const twice = runOperation('explanation', networkFrom('dra-fp', 'x ells a', 'a errs b', 'b errs a'));
  expect(twice).toMatchObject({ status: 'inconsistent', nodes: ['a', 'b'], steps: [], constraints: { length: 2 } });
  expect(runOperation('explanation', networkFrom('allen', 'a m b', 'b m b')).constraints).toEqual([
    { from: 'b', to: 'b', relations: ['m'] },
  ]);
});

it('wants two different nodes or none', () => {
  expect(() => runOperation('explanation', streets, { from: 's1' })).toThrow(/two different nodes/);
});

// The shortcut for associative calculi, which only begins once a closure has done some work. It needs an identity, so
// the same table without one gives the closure to compare with.
import { describe, expect, it } from 'vitest';
import { rcc8 } from '../../bench/calculi/rcc8.ts';
import { Calculus } from '../../src/algebra/calculus.ts';
import { CompositionTable } from '../../src/algebra/composition-table.ts';
import { checkLaws } from '../../src/algebra/laws.ts';
import { networkOf, pickConstraints } from '../../src/algebra/network.ts';
import { members, setOf } from '../../src/algebra/relation-set.ts';
import { Budget } from '../../src/base/budget.ts';
import { Random } from '../../src/base/random.ts';
import { closeNetwork } from '../../src/solver/closure.ts';
import { Propagator } from '../../src/solver/propagator.ts';
import { catalog } from '../support/catalog.ts';
import { seeds, solverContext } from '../support/networks.ts';
import { matrixOf, plainClosure } from './plain.ts';
import { KINDS, randomCalculus } from './random-tables.ts';

/** RANDOM_TABLE_RUNS makes the test longer. */
const NETWORKS = 40 * Number(process.env.RANDOM_TABLE_RUNS ?? 1);

/** Points in space, compared along each of the three axes. */
function spacePoints() {
  const relationOf = (a, b) => a.reduce((relation, x, axis) => 3 * relation + 1 + Math.sign(x - b[axis]), 0);
  const points = [...Array(27).keys()].map((point) => [...point.toString(3).padStart(3, '0')].map(Number));
  const table = new CompositionTable(27);
  for (const a of points) {
    for (const b of points) for (const c of points) table.add(relationOf(a, b), relationOf(b, c), relationOf(a, c));
  }
  const names = points.map((point) => point.join(''));
  return new Calculus({ id: 'space', names, identity: 13, converseOf: names.map((_, r) => 26 - r), table });
}

/** A random table with the triangle law and a neutral identity, which lacks only associativity. */
function almostAssociative(size) {
  const { table, names, converseOf } = randomCalculus(size, KINDS[0], new Random(size));
  const neutral = new CompositionTable(size);
  for (const r of names.keys()) {
    for (const s of names.keys()) {
      for (const t of table.members(r, s)) if (r * s * t > 0 || t === (r + s) % size) neutral.add(r, s, t);
    }
  }
  return new Calculus({ id: `almost-${size}`, names, identity: 0, converseOf, table: neutral });
}

/**
 * A chain of tight constraints, from which much is derived, with some chords. A chord keeps one relation or a few that
 * closure has left for it, or now and then gets any, so that networks fail late and in all sorts of triangles.
 */
function chainWithChords(calculus, nodeCount, random) {
  const nodes = seeds(nodeCount).map(String);
  const favourites = [
    calculus.converseOf.findIndex((converse, r) => calculus.table.count(r, converse) === 1),
    random.below(calculus.size),
    random.below(calculus.size),
  ];
  const link = () => setOf(seeds(random.next() < 0.85 ? 1 : 2).map(() => random.pick(favourites)));
  const constraints = seeds(nodeCount - 1).map((to) => ({
    from: Math.max(0, to - 1 - random.below(2)),
    to,
    set: link(),
  }));
  const implied = matrixOf(closeNetwork(networkOf(calculus, nodes, constraints), solverContext()).network);
  for (let chords = random.below(12); chords > 0; chords--) {
    const [from, to] = random.shuffled([...nodes.keys()]);
    const options = members(random.next() < 0.05 ? calculus.universal : implied[from][to]);
    constraints.push({ from, to, set: setOf(seeds(1 + random.below(3)).map(() => random.pick(options))) });
  }
  return networkOf(calculus, nodes, constraints);
}

/** Takes the last constraints in one by one, each once in vain. */
function closeStepwise(network) {
  return Propagator.with(network, solverContext().limits, (propagator) => {
    const all = [...network.from.keys()];
    propagator.add(pickConstraints(network, all.slice(0, -4)));
    propagator.record(true);
    for (const c of all.slice(-4)) {
      if (propagator.close(new Budget()) !== 'closed') break;
      const mark = propagator.trailLength;
      propagator.add(pickConstraints(network, all.slice(c)));
      propagator.close(new Budget());
      propagator.rollBack(mark);
      propagator.add(pickConstraints(network, [c]));
    }
    return { status: propagator.close(new Budget()), ...propagator.derived(network.nodes) };
  });
}

const asText = ({ status, network: { from, to, set, distinctSets } }) =>
  status === 'closed' ? [from, to, Array.from(set, (index) => distinctSets[index])].join() : status;

describe.each(
  [
    [rcc8(), true],
    [catalog.get('allen'), true],
    [spacePoints(), true],
    [catalog.get('dra-opp'), true],
    [catalog.get('dra-op'), false],
    [almostAssociative(12), false],
    [almostAssociative(18), false],
  ].map(([calculus, associative]) => ({ id: calculus.id, calculus, associative })),
)('closure in $id', ({ calculus, associative }) => {
  const withoutIdentity = new Calculus({ ...calculus, identity: null });

  it('has the laws that the test counts on', () => {
    const broken = checkLaws(calculus).laws.filter(({ holds }) => !holds);
    expect(broken.map(({ name }) => name)).toEqual(associative ? [] : ['associativity']);
  });

  it('is the same as without the shortcut, in a matrix and in sparse rows', () => {
    const statuses = new Set();
    for (const seed of seeds(NETWORKS)) {
      const chain = chainWithChords(withoutIdentity, 50, new Random(seed));
      const expected = closeNetwork(chain, solverContext());
      statuses.add(expected.status);
      for (const nodes of [chain.nodes, seeds(100), seeds(400)]) {
        const network = { ...chain, calculus, nodes };
        expect(asText(closeNetwork(network, solverContext())), `seed ${seed}`).toBe(asText(expected));
        expect(asText(closeStepwise(network)), `seed ${seed}`).toBe(asText(expected));
      }
    }
    expect(statuses.size).toBe(2);
  });

  it('is the same as the plain one', () => {
    const network = chainWithChords(calculus, 33, new Random(1));
    const closure = closeNetwork(network, solverContext());
    expect(closure.status === 'closed' ? matrixOf(closure.network) : null).toEqual(plainClosure(network));
  });
});

/** Composing gives the larger of two relations. That is associative and has an identity, but breaks the triangle law. */
function largerOfTwo() {
  const table = new CompositionTable(3);
  for (const r of [0, 1, 2]) for (const s of [0, 1, 2]) table.add(r, s, Math.max(r, s));
  return new Calculus({ id: 'larger', names: ['0', '1', '2'], identity: 0, converseOf: [0, 1, 2], table });
}

it.each([
  ['all laws', rcc8(), true],
  ['all laws, and over 16 relations', spacePoints(), true],
  ['no associativity', almostAssociative(12), false],
  ['no triangle law', largerOfTwo(), false],
  ['an identity that is not neutral', new Calculus({ ...rcc8(), identity: rcc8().names.indexOf('PO') }), false],
])('the shortcut is taken or not in a calculus with %s', (_, calculus, taken) => {
  const set = setOf([calculus.converseOf.findIndex((converse, r) => calculus.table.count(r, converse) === 1)]);
  const chain = seeds(99).map((to) => ({ from: to - 1, to, set }));
  const network = networkOf(calculus, seeds(100).map(String), chain);
  Propagator.with(network, solverContext().limits, (propagator) => {
    propagator.add(network);
    expect(propagator.close(new Budget())).toBe('closed');
    expect(Boolean(propagator.kernel.call.marking.value)).toBe(taken);
  });
});

it('a calculus in which all pairs take part is refused too many of them at once', () => {
  const limits = { ...solverContext().limits, maxKnownPairs: 44 };
  expect(() => new Propagator(largerOfTwo(), 10, limits)).toThrow(/every pair takes part/);
});

import { describe, expect, test } from 'vitest';
import { FINE_GRID, gridTown, randomScene } from '../../bench/geometries.ts';
import { observe, withFalseRelations } from '../../bench/networks.ts';
import { constraintsOf, networkOf } from '../../src/algebra/network.ts';
import { singleton } from '../../src/algebra/relation-set.ts';
import { Budget } from '../../src/base/budget.ts';
import { Random } from '../../src/base/random.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { classify } from '../../src/calculi/classifiers.ts';
import { catalog } from '../support/catalog.ts';
import { decide, networkFrom, TWO_CROSSINGS } from './support.ts';

const coordinatesOf = ({ start, end }) => [...start, ...end];
const largestCoordinate = (dipoles) => Math.max(...dipoles.flatMap(coordinatesOf));

/** Checks with the classifier that derives the tables, which shares no code with the solver's own check. */
function expectDrawn(network, options) {
  const { status, dipoles } = decide(network, options);
  expect(status).toBe('consistent');
  expect(dipoles.map(({ id }) => id)).toEqual(network.nodes);
  expect(dipoles.flatMap(coordinatesOf).every(Number.isInteger)).toBe(true);
  expect(largestCoordinate(dipoles)).toBeLessThan(2 ** 26);
  const { calculus } = network;
  const relation = (a, b) =>
    calculus.definition.imageOf(classify(coordinatesOf(dipoles[a]), coordinatesOf(dipoles[b])));
  for (const { from, to, set } of constraintsOf(network)) expect(calculus.namesOf(set)).toContain(relation(from, to));
  expect(dipoles.flatMap((_, b) => dipoles.slice(0, b).map((_, a) => relation(a, b)))).not.toContain(null);
  return dipoles;
}

/**
 * Random objects of the calculus. Those of dra-lr and dra-c are in general position, and the others on a small grid.
 */
function randomObjects(calculus, count, random) {
  if (calculus.id !== 'allen') return randomScene(count, /^dra-(lr|c)$/.test(calculus.id) ? FINE_GRID : 5, random);
  return Array.from({ length: count }, (_, node) => {
    const start = random.below(8);
    return { id: `i${node}`, start: [start, 0], end: [start + 1 + random.below(4), 0] };
  });
}

describe.each(catalog.dipoleCalculi.map((calculus) => [calculus.id, calculus]))('%s', (id, calculus) => {
  test('every base relation is drawn in small integers', () => {
    for (const relation of calculus.names.keys()) {
      const network = networkOf(calculus, ['a', 'b'], [{ from: 0, to: 1, set: singleton(relation) }]);
      expect(largestCoordinate(expectDrawn(network))).toBeLessThan(30);
    }
  });

  test('networks observed from random geometry are drawn, with and without disjunctions', () => {
    for (let seed = 0; seed < 6; seed++) {
      const random = new Random(seed);
      const network = observe(calculus, randomObjects(calculus, 6, random));
      expectDrawn(network);
      expectDrawn(withFalseRelations(network, 0.7, 3, random));
    }
  });

  test('an empty network, lone nodes and separate parts are drawn', () => {
    expect(decide(networkFrom(id, []))).toEqual({ status: 'consistent', dipoles: [] });
    const [first, last] = [calculus.names[0], calculus.names.at(-1)];
    const lone = Array.from({ length: 12 }, (_, node) => `lone${node}`);
    expectDrawn(networkFrom(id, [`a ${first} b`, `c ${first} d`, `f ${last} e`, 'a * c'], lone));
  });

  test('an empty set, and a node unequal to itself, are refuted', () => {
    const other = calculus.names.find((_, relation) => relation !== calculus.identity);
    for (const row of ['a  b', `a ${other} a`]) {
      expect(decide(networkFrom(id, [row]))).toEqual({ status: 'inconsistent', provedBy: 'closure' });
    }
  });
});

test.each([
  ['10 dipoles on a grid', (random) => observe(catalog.fine, randomScene(10, 30, random))],
  ['20 dipoles in general position', (random) => observe(catalog.fine, randomScene(20, FINE_GRID, random))],
  ['a grid town', (random) => observe(catalog.fine, gridTown(5, random), 'local')],
])('draws %s without the prover', (_, make) => {
  const prover = { check: () => expect.unreachable('the prover was asked') };
  for (let seed = 0; seed < 3; seed++) expectDrawn(make(new Random(seed)), { prover });
});

test("draws Pappus's configuration, whose last incidence holds only by the theorem", () => {
  const [a, b, c] = [0, 60, 120].map((x) => [x, 0]);
  const [d, e, f] = [0, 60, 120].map((x) => [x, 60]);
  const [p, q, r] = [30, 60, 90].map((x) => [x, 30]);
  const halves = [
    [a, b],
    [b, c],
    [d, e],
    [e, f],
    [p, q],
    [q, r],
    [a, p],
    [p, e],
    [b, p],
    [p, d],
    [a, q],
    [q, f],
    [c, q],
    [q, d],
    [b, r],
    [r, f],
    [c, r],
    [r, e],
  ];
  const dipoles = halves.map(([start, end], node) => ({ id: `h${node}`, start, end }));
  expect(decide(observe(catalog.get('dra-f'), dipoles)).status).toBe('consistent');
});

test('points that no constraint keeps apart are drawn apart', () => {
  const star = Array.from({ length: 8 }, (_, node) => `hub slsr spoke${node}`);
  const ends = expectDrawn(networkFrom('dra-fp', star)).map(({ end }) => String(end));
  expect(new Set(ends).size).toBe(9);
});

test('a seed repeats its drawing', () => {
  const network = observe(catalog.fine, randomScene(8, 30, new Random(1)));
  expect(decide(network, { seed: 7 })).toEqual(decide(network, { seed: 7 }));
  expect(decide(network, { seed: 7 })).not.toEqual(decide(network, { seed: 8 }));
});

test('a long chain of intervals needs no closure', () => {
  const chain = Array.from({ length: 3000 }, (_, node) => `i${node} m i${node + 1}`);
  const { dipoles } = decide(networkFrom('allen', chain), { limits: { ...DEFAULT_LIMITS, maxKnownPairs: 10 } });
  expect(dipoles.at(-1)).toEqual({ id: 'i3000', start: [3000, 0], end: [3001, 0] });
});

describe('unknown', () => {
  test('without a prover, failing to draw proves nothing', () => {
    expect(decide(networkFrom('dra-fp', TWO_CROSSINGS), { budget: new Budget(300) })).toEqual({ status: 'unknown' });
  });

  test("a prover's model is not trusted", () => {
    let asked = 0;
    const prover = { check: () => ({ status: 'sat', model: new Map([['x1', `${++asked}.0`]]) }) };
    const budget = new Budget(40_000, { cancelled: () => asked > 8 });
    expect(decide(networkFrom('dra-fp', TWO_CROSSINGS), { prover, budget })).toEqual({ status: 'unknown' });
  });

  test('stopping at any moment gives no wrong verdict', () => {
    const random = new Random(3);
    const network = withFalseRelations(observe(catalog.fine, randomScene(7, 8, random)), 0.8, 4, random);
    const statuses = new Set();
    for (let polls = 1; !statuses.has('consistent'); polls = Math.ceil(polls * 1.2)) {
      let left = polls;
      statuses.add(decide(network, { budget: new Budget(40_000, { cancelled: () => left-- <= 0 }) }).status);
    }
    expect([...statuses]).toEqual(['unknown', 'consistent']);
  });

  test('is the answer if closure would pass the limits', () => {
    const network = observe(catalog.fine, gridTown(5, new Random(1)), 'local');
    expect(decide(network, { limits: { ...DEFAULT_LIMITS, maxKnownPairs: 10 } })).toEqual({ status: 'unknown' });
  });
});

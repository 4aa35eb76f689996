import { expect, it } from 'vitest';
import { randomScene } from '../../bench/geometries.ts';
import { observe, withFalseRelations } from '../../bench/networks.ts';
import { Random } from '../../src/base/random.ts';
import { catalog } from '../support/catalog.ts';
import { networkAsJson, networkFrom, runOperation, seeds, streets } from '../support/networks.ts';

const project = (network, to, nodes = undefined) => runOperation('projection', network, { to, nodes });

/** Geometry that the calculus covers. */
function sceneWithin({ id }, random) {
  if (id !== 'allen') return randomScene(6, id === 'dra-lr' || id === 'dra-c' ? 1e6 : 4, random);
  return randomScene(6, 5, random).map(({ start: [x, length] }, index) => ({
    id: String(index),
    start: [x, 0],
    end: [x + length + 1, 0],
  }));
}

it.each(catalog.dipoleCalculi)('loses no solution from $id into any calculus', (source) => {
  let projected = 0;
  for (const [target, seed] of catalog.dipoleCalculi.flatMap((calculus) => seeds(4).map((seed) => [calculus, seed]))) {
    const random = new Random(seed);
    const dipoles = sceneWithin(source, random);
    const given = networkAsJson(withFalseRelations(observe(source, dipoles, 'all'), (seed + 1) / 5, seed % 2, random));
    let reply = null;
    try {
      reply = project(given, target.id, seed === 3 ? ['4', '1', '2'] : undefined);
    } catch (error) {
      expect([error.code, ['allen', 'dra-c', 'dra-lr'].includes(target.id)]).toEqual(['no-projection', true]);
      continue;
    }
    const kept = dipoles.filter(({ id }) => reply.nodes.includes(id));
    const truth = networkAsJson(observe(target, kept, 'all')).constraints;
    expect(runOperation('closure', { ...reply, constraints: [...reply.constraints, ...truth] }).status).toBe('closed');
    projected++;
  }
  expect(projected).toBeGreaterThanOrEqual(24);
});

it.each([
  ['dra-f', 'rrll', 'dra-fp', ['rrll+', 'rrll-', 'rrllP'], true],
  ['dra-fp', 'rrllP', 'dra-f', ['rrll'], false],
  ['dra-fp', 'llll-', 'dra-opp', ['LEFTleft-'], false],
  ['dra-opp', 'LEFTright+', 'opra-star-1', ['+_1_3'], true],
  ['dra-op', 'SAMEleft', 'opra-1', ['s_1'], true],
  ['allen', 'm,o', 'dra-fp', ['efbs', 'ifbi'], true],
  ['dra-f', 'ffbb', 'allen', ['b'], true],
])('takes %s %s into %s as %j', (from, set, to, relations, lossless) => {
  const constraints = [{ from: 'a', to: 'b', relations }];
  expect(project(networkFrom(from, `a ${set} b`), to)).toEqual({
    calculus: to,
    nodes: ['a', 'b'],
    constraints,
    lossless,
  });
});

it('writes out the pairs that a partial calculus leaves open, and gets the same network back', () => {
  const intervals = networkFrom('allen', 'a b b', 'b bi c');
  const embedded = project(intervals, 'dra-fp');
  expect(embedded.constraints.map(({ relations }) => relations.length)).toEqual([1, 13, 1]);
  expect(project(embedded, 'allen').constraints).toEqual(intervals.constraints);
});

it('projects into a partial calculus if the closed network lies within it, and else names a pair', () => {
  expect(project(networkFrom('dra-fp', 'a efbs b', 'b efbs c'), 'allen').constraints).toContainEqual({
    from: 'a',
    to: 'c',
    relations: ['b'],
  });
  expect(() => project(networkFrom('dra-fp', 'a efbs b', 'b errs c'), 'allen')).toThrow(
    /The pair "a", "c" may be frrr/,
  );
  expect(() => project({ ...networkFrom('dra-f', 'a errs b'), nodes: [...'abc'] }, 'dra-c')).toThrow(/"a", "c"/);
});

it('closes before it drops nodes', () => {
  expect(project(streets, undefined, ['s9', 's7'])).toEqual({
    status: 'closed',
    calculus: 'dra-fp',
    nodes: ['s7', 's9'],
    constraints: [{ from: 's7', to: 's9', relations: ['rrllP'] }],
    lossless: false,
  });
});

it('keeps a refutation, whichever nodes are kept', () => {
  const reply = project(networkFrom('dra-fp', 'a errs b', 'c errs d', 'd errs c'), 'allen', ['a']);
  expect(reply).toMatchObject({ status: 'inconsistent', constraints: [{ from: 'c', to: 'd', relations: [] }] });
  expect(runOperation('closure', reply).status).toBe('inconsistent');
});

it('needs a target or nodes', () => {
  expect(() => project(streets)).toThrow(/needs the option to/);
});

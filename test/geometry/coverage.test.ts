import { expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.ts';
import { Random } from '../../src/base/random.ts';
import { contextOf, gridRows, intervalsOf, qualified, sceneOf } from './scenes.ts';

/** The first and the last segment do not touch, and the last ends on the line of the first. */
const COLLINEAR_ENDS = [
  [0, 0, 0, 1],
  [0, 1, 1, 1],
  [1, 1, 0, 2],
];
/** No three points of a parabola are collinear. */
const parabola = (count) => Array.from({ length: count }, (_, k) => [2 * k, (2 * k) ** 2, 2 * k + 1, (2 * k + 1) ** 2]);
const warningsOf = (...given) => qualified(...given).warnings.map(({ code, message }) => `${code} ${message}`);

test('an unlisted pair outside the calculus is named, and the network is still returned', () => {
  const { relations, network, warnings } = qualified(sceneOf(COLLINEAR_ENDS), {
    calculus: 'dra-c',
    pairs: 'connected',
  });
  expect(relations).toEqual({ '0 1': ['errs'], '1 2': ['ells'] });
  expect(network.distinctSets).toHaveLength(2);
  expect(warnings).toEqual([
    { code: 'outside-calculus', message: expect.stringMatching(/^"0" stands to "2" in rfll/) },
  ]);
});

test('the geometry is checked after snapping', () => {
  const scene = sceneOf([
    [0, 0, 4, 0],
    [2, 0.01, 3, 5],
  ]);
  const options = { calculus: 'dra-c', pairs: 'connected' };
  expect(qualified(scene, options).codes).toEqual([]);
  expect(qualified(scene, { ...options, snap: 0.1 }).codes).toEqual(['outside-calculus']);
});

test.each(['dra-c', 'dra-lr', 'allen', 'dra-f', 'dra-op'])(
  '%s warns exactly where pairs=all is refused',
  (calculus) => {
    const random = new Random(7);
    const refused = Symbol();
    const codesOf = (scene, options) => {
      try {
        return qualified(scene, { calculus, ...options }).codes;
      } catch (error) {
        if (error.code !== 'no-projection') throw error;
        return refused;
      }
    };
    const seen = new Set();
    for (let round = 0; round < 300; round++) {
      const count = 2 + random.below(3);
      const spans = Array.from({ length: count }, () => random.below(12)).map((x) => [x, x + 1 + random.below(3)]);
      const nearlyLevel = spans.map(([from, to]) => [from, random.below(3) / 20, to, random.below(2) / 20]);
      const scene = [sceneOf(gridRows(random, count, 7)), sceneOf(nearlyLevel), intervalsOf(spans)][round % 3];
      const noise = [{}, {}, { tolerance: 0.01 }, { tolerance: 1e-12 }][random.below(4)];
      const expected = codesOf(scene, noise) === refused ? ['outside-calculus'] : [];
      for (const pairs of ['connected', 'local', 'intersecting', 'within']) {
        const codes = codesOf(scene, { ...noise, pairs, distance: pairs === 'within' ? 1 : undefined });
        if (codes === refused) continue;
        expect(codes).toEqual(expected);
        seen.add(codes.length);
      }
    }
    expect([...seen].sort()).toEqual(['dra-f', 'dra-op'].includes(calculus) ? [0] : [0, 1]);
  },
);

test('geometry that is too large to check says so, unless a pair is found first', () => {
  const options = { calculus: 'dra-lr', pairs: 'connected' };
  expect(warningsOf(sceneOf(parabola(4473)), options)).toEqual([
    expect.stringMatching(/^outside-calculus The geometry is too large to check every pair: 10,000,000 of 10,001,628/),
  ]);
  const farApart = [
    [-1, -5, -2, -5],
    [-3, -5, -4, -5],
  ];
  expect(warningsOf(sceneOf([...parabola(5000), ...farApart]), options)).toEqual([
    expect.stringMatching(/^outside-calculus "5000" stands to "5001" in ffbb/),
  ]);
});

test('size alone brings no warning where few pairs or none need checking', () => {
  const spans = Array.from({ length: 5000 }, (_, k) => [k, k + 1]);
  const pairs = 'connected';
  expect(warningsOf(intervalsOf(spans), { pairs })).toEqual([]);
  expect(warningsOf(intervalsOf(spans), { pairs, tolerance: 0.1 })).toEqual([]);
  expect(warningsOf(sceneOf(parabola(5000)), { pairs })).toEqual([]);
  expect(warningsOf(sceneOf(parabola(5000)), { pairs, calculus: 'dra-c', tolerance: 0.1 })).toEqual([]);
});

test('if time runs out during the check, the network is returned with a warning', () => {
  const budget = new Budget(0);
  // The steps before the check call `demand`, and must get through although the budget is spent.
  budget.throwIfSpent = () => {};
  const { network, warnings } = qualified(
    sceneOf(parabola(100)),
    { calculus: 'dra-c', pairs: 'local' },
    contextOf({}, budget),
  );
  expect(network.nodes).toHaveLength(100);
  expect(warnings).toEqual([{ code: 'outside-calculus', message: expect.stringMatching(/^Time ran out/) }]);
});

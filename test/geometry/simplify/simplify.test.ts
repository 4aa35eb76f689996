import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../../../src/base/settings.ts';
import { faultsOf } from './checker.ts';
import { contextOf, sceneOfLines, simplified } from './support.ts';

/** Each dipole of the result as a text such as "0 0, 4 0". The contract is checked on the way. */
function shapes(lines, limit) {
  const scene = sceneOfLines(lines);
  const result = simplified(scene, limit);
  expect(faultsOf(scene.dipoles, result, limit)).toEqual([]);
  return result.map(({ start, end }) => `${start.join(' ')}, ${end.join(' ')}`);
}

const BEND = '0 0, 5 2, 10 0';
const UNCHANGED_BEND = ['0 0, 5 2', '5 2, 10 0'];

describe('distance', () => {
  test('a vertex goes if it is closer than the limit', () => {
    expect(shapes({ a: BEND }, 2.01)).toEqual(['0 0, 10 0']);
    expect(shapes({ a: BEND }, 2)).toEqual(UNCHANGED_BEND);
  });

  test('a zigzag goes as a whole, although none of its vertices could go alone', () => {
    expect(shapes({ a: '0 0, 2 0.9, 4 -0.9, 6 0.9, 8 -0.9, 10 0' }, 1)).toEqual(['0 0, 10 0']);
  });

  test('with 0, only vertices that are exactly in line go', () => {
    expect(shapes({ a: '0 0, 0.1 0.3, 0.3 0.9, 0.4 1.2000001' }, 0)).toEqual([
      '0 0, 0.3 0.9',
      '0.3 0.9, 0.4 1.2000001',
    ]);
  });

  test('a street that doubles back keeps its turns', () => {
    expect(shapes({ a: '0 0, 5 0.1, 10 0, 5 0.5' }, 1)).toEqual(['0 0, 10 0', '10 0, 5 0.5']);
    expect(shapes({ a: '0 0, 10 0, 2 0.5, 12 0.6' }, 1)).toHaveLength(3);
    expect(shapes({ a: '0 0, 10 0, 5 0' }, 100)).toEqual(['0 0, 10 0', '10 0, 5 0']);
  });

  test('under lonlat it is in metres, at any latitude', () => {
    const count = (latitude) =>
      simplified(sceneOfLines({ a: `0 ${latitude}, 0.0001 ${latitude + 0.5}, 0 ${latitude + 1}` }, 'lonlat'), 8).length;
    expect([count(0), count(60)]).toEqual([2, 1]);
  });

  test('a long edge is measured between its ends too', () => {
    // The vertex is 19 m from the shortcut, and at the equator the edge is 56 m from it.
    const scene = sceneOfLines({ a: '0 -80, 0.001 80, 0 81' }, 'lonlat');
    expect([simplified(scene, 30).length, simplified(scene, 90).length]).toEqual([2, 1]);
  });

  test('nothing is joined or cut short across the antimeridian', () => {
    const cut = { west: '179.998 0, 179.999 0.00001, 180 0', east: '-180 0, -179.999 0.00001, -179.998 0' };
    expect(simplified(sceneOfLines(cut, 'lonlat'), 5).map(({ id }) => id)).toEqual([
      'west:0..west:1',
      'east:0..east:1',
    ]);
    const roundTheWorld = sceneOfLines({ a: '179.99999 0, -179.99999 0.0001, 179.99999 0.0002' }, 'lonlat');
    expect(simplified(roundTheWorld, 50)).toHaveLength(2);
  });
});

describe('topology', () => {
  test('junctions stay, even in a straight street', () => {
    expect(shapes({ a: '0 0, 2 0, 5 0, 10 0', b: '5 0, 5 4' }, 9)).toEqual(['0 0, 5 0', '5 0, 10 0', '5 0, 5 4']);
  });

  test('an end inside a segment still touches it', () => {
    const side = '5 1, 5 9';
    expect(shapes({ a: '0 0, 2 0.5, 4 1, 6 1, 8 0.4, 10 0', side }, 3)).toEqual([
      '0 0, 4 1',
      '4 1, 6 1',
      '6 1, 10 0',
      side,
    ]);
    expect(shapes({ a: '0 1, 4 1, 6 1, 10 1', side }, 3)).toEqual(['0 1, 10 1', side]);
  });

  test('a crossing at a vertex of one line stays there', () => {
    expect(shapes({ a: BEND, b: '5 -5, 5 5' }, 9)).toEqual([...UNCHANGED_BEND, '5 -5, 5 5']);
  });

  test('two streets that cross with no vertex are both simplified', () => {
    expect(shapes({ a: '0 0, 3 1, 7 -1, 10 0', b: '5 -5, 6 -2, 4 2, 5 5' }, 2)).toEqual(['0 0, 10 0', '5 -5, 5 5']);
  });

  test.each([
    ['an island', { b: '4 1, 6 1' }],
    ['a dead end', { b: '0 0, 5 1' }],
    ['an end on the shortcut', { b: '5 0, 5 -3' }],
    ['a line that crosses twice', { b: '-1 1, 11 1' }],
    ['a line that would be crossed', { b: '5 1, 5 -3' }],
    ['a street between the same junctions', { b: '10 0, 0 0' }],
    ['a segment that it leaves and returns to', { b: '-5 0, 15 0' }],
    ['two lines that would be crossed in another order', { b: '1 5, 7 -3', c: '7 5, 1 -3' }],
  ])('a shortcut is blocked by %s', (_, others) => {
    expect(shapes({ a: BEND, ...others }, 3).slice(0, 2)).toEqual(UNCHANGED_BEND);
  });

  test('a shortcut is taken once the vertex in its way has gone', () => {
    expect(shapes({ a: BEND, b: '0 -1, 5 1, 10 -1' }, 3)).toEqual(['0 0, 10 0', '0 -1, 10 -1']);
  });

  test('a ring keeps its corners wherever it begins, and never has fewer than three', () => {
    const ring = '2 0, 4 0, 4 2, 4 4, 0 4, 0 0, 2 0';
    expect(shapes({ ring }, 0).sort()).toEqual(['0 0, 4 0', '0 4, 0 0', '4 0, 4 4', '4 4, 0 4']);
    expect(shapes({ ring }, 100)).toHaveLength(3);
    expect(shapes({ ring, stem: '2 0, 2 -5' }, 100)).toHaveLength(4);
  });

  test('a street that crosses itself keeps its loop', () => {
    expect(shapes({ a: '0 0, 6 0, 6 1, 5 1, 5 -1, 12 0' }, 100).length).toBeGreaterThanOrEqual(3);
  });

  test('a street that is stored twice is simplified twice, in the same way', () => {
    expect(shapes({ a: BEND, b: '10 0, 5 2, 0 0' }, 3)).toEqual(['0 0, 10 0', '10 0, 0 0']);
    expect(shapes({ a: BEND, b: BEND }, 3)).toEqual(['0 0, 10 0', '0 0, 10 0']);
    expect(shapes({ a: BEND, b: '5 2, 0 0' }, 3)).toEqual([...UNCHANGED_BEND, '5 2, 0 0']);
  });
});

describe('the result', () => {
  test('is named by its sources, and points the way of the earliest', () => {
    const result = simplified(sceneOfLines({ b: '6 0, 3 0', a: '0 0, 1 0, 3 0', c: '6 0, 9 0', d: '9 5, 9 0' }), 1);
    expect(result).toMatchObject([
      { id: 'c..a:0', start: [9, 0], end: [0, 0], sources: ['c', 'b', 'a:1', 'a:0'] },
      { id: 'd', start: [9, 5], end: [9, 0], sources: ['d'] },
    ]);
  });

  test('takes no name that is in use', () => {
    const result = simplified(sceneOfLines({ a: '0 0, 1 0', b: '1 0, 2 0', 'a..b': '0 5, 1 5' }), 1);
    expect(result.map(({ id }) => id)).toEqual(['a..b~2', 'a..b']);
  });

  test('has only the properties on which its sources agree', () => {
    const scene = sceneOfLines({ a: '0 0, 1 0', b: '1 0, 2 0' });
    const joined = (...texts) => {
      const dipoles = scene.dipoles.map((dipole, at) => ({ ...dipole, properties: JSON.parse(texts[at]) }));
      return JSON.stringify(simplified({ ...scene, dipoles }, 1)[0].properties);
    };
    expect(joined('{"__proto__":[1],"name":"A","lit":null}', '{"name":"B","__proto__":[1]}')).toBe('{"__proto__":[1]}');
    expect(joined('{"name":"A"}', 'null')).toBeUndefined();
  });

  test('of no lines is empty', () => {
    expect(simplified(sceneOfLines({}), 1)).toEqual([]);
  });
});

describe('limits', () => {
  /** The budget is asked after a fixed number of steps, so its calls measure the work with no clock. */
  function workFor(line, limit) {
    let calls = 0;
    const budget = new Budget(Number.POSITIVE_INFINITY, { cancelled: () => ++calls < 0 });
    simplified(sceneOfLines({ line }), limit, contextOf({ budget }));
    return calls;
  }

  test.each([
    ['a spiral', (k) => [(20 + k) * Math.cos(k / 5), (20 + k) * Math.sin(k / 5)], 50],
    ['a spiral with long slanted sides', (k) => [[k, 0, -k, 0][k % 4], [0, k, 0, -k][k % 4]], 10],
    ['a zigzag', (k) => [k, (k % 2) * (10 + k / 1000)], 1],
  ])('the work on %s is far from quadratic', (_, positionAt, limit) => {
    const [small, large] = [500, 4000].map((length) =>
      workFor(
        Array.from({ length }, (_, k) => positionAt(k)),
        limit,
      ),
    );
    expect(large / small).toBeLessThan(20);
  });

  test('it ends with the budget', () => {
    const scene = sceneOfLines({ a: Array.from({ length: 1000 }, (_, k) => [k, k % 3]) });
    expect(() => simplified(scene, 1, contextOf({ budget: new Budget(0) }))).toThrow(/Time ran out while simplifying/);
  });

  test('crossings count against the limit on pairs', () => {
    const grid = sceneOfLines([1, 2, 3].flatMap((k) => [`${k} 0, ${k} 4`, `0 ${k}, 4 ${k}`]));
    const within = (maxConstraints) =>
      simplified(grid, 1, contextOf({ limits: { ...DEFAULT_LIMITS, maxConstraints } }));
    expect(within(9)).toHaveLength(6);
    expect(() => within(8)).toThrow(/cross or touch at least 9 times/);
  });
});

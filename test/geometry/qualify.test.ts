import { expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.ts';
import { Random } from '../../src/base/random.ts';
import { prepareScene } from '../../src/geometry/prepare.ts';
import { catalog } from '../support/catalog.ts';
import { describeShared, readShared, readSharedJson } from '../support/shared.ts';
import { trueRelation } from './oracle.ts';
import { contextOf, exact, gridRows, intervalsOf, posesOf, qualified, sceneOf } from './scenes.ts';

const CORNER = sceneOf([
  [0, 0, 4, 0],
  [4, 0, 4, 3],
]);
const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

test.each(['dra-fp', 'dra-f', 'dra-op', 'dra-opp', 'opra-1', 'opra-star-1'])(
  'every pair gets its true relation in %s',
  (calculus) => {
    const scene = sceneOf(gridRows(new Random(1), 40, 4));
    const { imageOf } = catalog.get(calculus).definition;
    const expected = scene.dipoles.flatMap((a, index) =>
      scene.dipoles.slice(index + 1).map((b) => [`${a.id} ${b.id}`, [imageOf(trueRelation(a, b))]]),
    );
    expect(Object.entries(qualified(scene, { calculus }).relations)).toEqual(expected);
  },
);

test('poses and intervals have their own default calculus', () => {
  expect(
    qualified(
      posesOf([
        [0, 0, 0],
        [0, 2, Math.PI],
      ]),
    ).relations,
  ).toEqual({ '0 1': ['LEFTleftA'] });
  expect(
    qualified(
      intervalsOf([
        [0, 2],
        [2, 3],
      ]),
    ).relations,
  ).toEqual({ '0 1': ['m'] });
});

test.each([
  {},
  { pairs: 'local' },
  { pairs: 'intersecting' },
  { pairs: 'within', distance: 1 },
  { snap: 1, tolerance: 1 },
])('an empty scene gives an empty network with %j', (options) => {
  expect(qualified(sceneOf([]), options)).toMatchObject({ dipoles: [], pairs: [] });
});

test.each([
  [CORNER, { pairs: 'within' }, /needs a distance/],
  [CORNER, { distance: 1 }, /needs pairs=within/],
  [CORNER, { pairs: 'near' }, /Use one of all, connected/],
  [CORNER, { angleTolerance: 0.1 }, /heading of poses/],
  [CORNER, { snap: -1 }, /snap is -1/],
  [CORNER, { tolerance: Number.NaN }, /tolerance is NaN/],
  [posesOf([[0, 0, 0]]), { calculus: 'dra-fp' }, /Poses have no length/],
  [posesOf([[0, 0, 0]]), { calculus: 'allen' }, /Poses have no length/],
  [sceneOf([[0, 0, 0, 100]], 'lonlat'), { snap: 1 }, /out of the range/],
])('bad options are refused: %#', (scene, options, message) => {
  expect(() => qualified(scene, options)).toThrow(refusal('invalid-input', message));
});

test('a pair outside the calculus is refused by name and place', () => {
  const scene = sceneOf([
    [0, 0, 1, 0],
    [0, 1, 1, 3],
    [2, 0, 3, 0],
  ]);
  scene.dipoles[2].place = { line: 7 };
  expect(() => qualified(scene, { calculus: 'dra-c' })).toThrow(
    refusal('no-projection', /"0" stands to "2" \(line 7\) in ffbb/),
  );
  expect(() => qualified(CORNER, { calculus: 'allen' })).toThrow(refusal('no-projection', /allen has no relation/));
});

test.each([
  {},
  { pairs: 'connected' },
  { pairs: 'local' },
  { pairs: 'intersecting' },
  { pairs: 'within', distance: 1 },
])('the limit on pairs is exact with %j', (options) => {
  const star = sceneOf(Array.from({ length: 10 }, (_, index) => [0, 0, index, 1]));
  expect(qualified(star, options, contextOf({ maxConstraints: 45 })).pairs).toHaveLength(45);
  expect(() => qualified(star, options, contextOf({ maxConstraints: 44 }))).toThrow(refusal('too-large', /45 pairs/));
});

test('a spent budget stops the work', () => {
  for (const options of [{}, { snap: 1 }]) {
    expect(() => qualified(CORNER, options, contextOf({}, new Budget(0)))).toThrow(
      refusal('out-of-time', /Time ran out/),
    );
  }
});

test('a distance under a guessed crs names its unit, once', () => {
  const guessed = { ...CORNER, crs: 'lonlat', crsGuessed: true };
  expect(qualified(guessed, { snap: 1, tolerance: 1 }).warnings).toEqual([
    { code: 'guessed-crs', message: expect.stringContaining('snap and tolerance are in metres') },
  ]);
  expect(qualified(guessed).warnings).toEqual([]);
  expect(qualified({ ...guessed, crsGuessed: false }, { snap: 1 }).warnings).toEqual([]);
  const context = contextOf();
  prepareScene({ ...CORNER, crsGuessed: true }, { snap: 1 }, context);
  expect(context.warnings.list()[0].message).toContain('snap is in the units of the coordinates');
});

test('only a span of more than 180° gets a warning', () => {
  const rows = [
    [179, 0, -179, 0],
    [-90, 1, 90, 1],
    [-90, 2, exact('90.00000000000000000001'), 2],
  ];
  expect(qualified(sceneOf(rows, 'lonlat')).warnings.map(({ message }) => message.slice(0, 9))).toEqual([
    '"0" spans',
    '"2" spans',
  ]);
  expect(qualified(sceneOf(rows)).warnings).toEqual([]);
});

describeShared('Edinburgh', () => {
  test('its local pairs give the network of the benchmark', () => {
    const rows = readSharedJson('data/edinburgh.geojson').features.flatMap(({ geometry: { coordinates } }) =>
      coordinates.slice(1).map((end, index) => [...coordinates[index], ...end]),
    );
    const { network, relations } = qualified(sceneOf(rows, 'lonlat'), { pairs: 'local' });
    const lines = Object.entries(relations).map(([pair, [name]]) => `${pair} ( ${name} )`.toLowerCase());
    expect([network.nodes.length, lines.length]).toEqual([4402, 9975]);
    expect(lines.sort()).toEqual(
      readShared('bench/edinburgh.csp')
        .toString()
        .toLowerCase()
        .match(/^\d+ \d+ \(.*\)/gm)
        .sort(),
    );
  });
});

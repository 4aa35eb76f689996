import { expect, test } from 'vitest';
import { Budget } from '../../../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../../../src/base/settings.ts';
import { Warnings } from '../../../src/base/warnings.ts';
import { layOutFigure } from '../../../src/formats/svg/layout.ts';
import { toCoordinate } from '../../../src/geometry/exact/coordinate.ts';
import { backdropOf } from '../../../src/operations/geometry/backdrop.ts';
import { execute, newContext } from '../../../src/operations/operation.ts';
import { matches } from '../../../src/operations/searches.ts';
import { packMap, unpackMap } from '../../../src/operations/stored/packed-map.ts';
import { locations } from '../../../src/operations/streets/locations.ts';
import { warnOfOtherWays } from '../../../src/operations/streets/other-ways.ts';
import { SearchableMap } from '../../../src/operations/streets/searchable-map.ts';
import { catalog } from '../../support/catalog.ts';
import { TRACK, townPlan } from '../../support/town.ts';

const sceneOf = (dipoles) => ({ kind: 'dipoles', crs: 'planar', dipoles });
const packed = (scene, limits = DEFAULT_LIMITS) => unpackMap(packMap(scene, limits));
const textOf = (search, map, value, options) =>
  [...execute(search, { body: { value }, options }, { ...newContext(catalog, DEFAULT_LIMITS), map }).chunks]
    .join('')
    .replace(/"solveMs":[\d.]+/, '');
const TURN = { calculus: 'dra-fp', constraints: [{ from: 'a', to: 'b', relations: ['errs', 'rrllP'] }] };

test('a packed map gives back every name, property, source and coordinate', () => {
  const shared = JSON.parse('{"__proto__":1,"name":"東 \\ud800","tags":[null,{}]}');
  const third = { n: 1n, d: 3n };
  const dipoles = [
    { id: '', start: [0.1, 1e-320], end: [third, 2], properties: shared },
    { id: '"\n\udc00🙂', start: [third, 2], end: [{ n: 10n ** 400n, d: 1n }, third], properties: shared, sources: [] },
    { id: 'null', start: [0, 0], end: [0.1, 1e-320], properties: null, sources: ['a', 'b'] },
    { id: '7', start: [0.3333333333333333, 2], end: [0, 0] },
    { id: 'again', start: [5, 5], end: [0, 0], properties: shared },
  ];
  const { scene } = packed({ ...sceneOf(dipoles), srs: 'LOCAL_CS["ü"]' });
  expect({ ...scene, dipoles: [...scene.dipoles] }).toEqual({ ...sceneOf(dipoles), srs: 'LOCAL_CS["ü"]' });
  expect([...packed(sceneOf([])).scene.dipoles]).toEqual([]);
});

test.each([
  {},
  { format: 'geojson', undirected: true },
  { format: 'svg', limit: 1 },
  { angleTolerance: 0.05, bbox: [-300, -300, 300, 300] },
])('a packed map has the matches of its scene, with %j', (options) => {
  const scene = sceneOf(townPlan.dipoles);
  const expected = textOf(matches, new SearchableMap(scene), TURN, options);
  expect(expected).toMatch(/"count":[1-9]|At least 1 match/);
  expect(textOf(matches, packed(scene), TURN, options)).toBe(expected);
});

test('properties that would fill the memory once written out are refused', () => {
  const [one, other] = ['a', 'b'].map((letter) => ({ note: letter.repeat(2 ** 20) }));
  const dipoles = Array.from({ length: 140 }, (_, x) => ({ id: `${x}`, start: [x, 0], end: [x, 1] }));
  const limits = { ...DEFAULT_LIMITS, workerMemoryMb: 128 };
  const withProperties = (choose) => sceneOf(dipoles.map((dipole, at) => ({ ...dipole, properties: choose(at) })));
  expect(
    packMap(
      withProperties(() => one),
      limits,
    ).byteLength,
  ).toBeLessThan(2 * 2 ** 20);
  expect(() =>
    packMap(
      withProperties((at) => (at % 2 ? one : other)),
      limits,
    ),
  ).toThrow(/WORKER_MEMORY_MB/);
});

test('only the ways that are searched get the warning that they are no streets', () => {
  const tagged = (properties, x) => ({ id: `${x}`, start: [x, 0], end: [x, 1], properties });
  const map = packed(sceneOf([{ highway: 'yes' }, { building: 'yes' }].map(tagged)));
  const codesFor = (box) => {
    const warnings = new Warnings();
    warnOfOtherWays(map.streets(box, new Budget()), map.scene.dipoles, warnings);
    return warnings.list().map(({ code }) => code);
  };
  expect([undefined, [0, 0, 0.5, 1]].map(codesFor)).toEqual([['not-streets'], []]);
});

test('a search of a large map that runs out of time names the cure, and its picture holds only a sample', () => {
  const map = packed(sceneOf(Array.from({ length: 120_000 }, (_, x) => ({ id: `${x}`, start: [x, 0], end: [x, 1] }))));
  expect(textOf(locations, map, TRACK, { timeoutMs: 0 })).toMatch(
    /"unknown".*large-map.*120,000 segments. Give a bbox/,
  );
  expect(textOf(locations, map, TRACK, { timeoutMs: 0, bbox: [0, 0, 9, 9] })).not.toMatch(/large-map/);
  const backdrop = backdropOf(map.index());
  expect([backdrop().length, backdrop().at(-1).id, backdrop([0, 0, 9, 9]).length]).toEqual([100_000, '119998', 10]);
});

test.each([1n, 10n ** 400n])('a picture shows all the lines around a match, at any scale (%#)', (unit) => {
  const at = (...steps) => steps.map((step) => toCoordinate({ n: BigInt(step) * unit, d: 1n }));
  const segment = (x, y, dx, dy) => ({ id: `${x} ${y} ${dx}`, start: at(x, y), end: at(x + dx, y + dy) });
  const corners = Array.from({ length: 400 }, (_, index) => [index % 20, Math.floor(index / 20)]);
  const dipoles = corners.flatMap(([x, y]) => [segment(x, y, 1, 0), segment(x, y, 0, 1)]);
  const figure = { dipoles: [dipoles[420], dipoles[467]], crs: 'planar', objects: 'dipoles' };
  const { backdrop } = layOutFigure({ ...figure, backdrop: backdropOf(packed(sceneOf(dipoles)).index()) });
  expect(backdrop.length).toBeGreaterThan(20);
  expect(backdrop).toEqual(layOutFigure({ ...figure, backdrop: () => dipoles }).backdrop);
});

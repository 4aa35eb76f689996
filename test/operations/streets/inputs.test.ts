// Tests what happens to a track, a sketch and anchors between reading and searching.
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/base/budget.ts';
import { systemOfName } from '../../../src/formats/crs/systems.ts';
import { readAnchors } from '../../../src/operations/streets/anchors.ts';
import { conformalSketch, trackInMetres } from '../../../src/operations/streets/ground-units.ts';
import { SearchableMap } from '../../../src/operations/streets/searchable-map.ts';
import { townPlan } from '../../support/town.ts';

describe('a track is brought into metres', () => {
  // At 60° north a degree is 55,800 m to the east and 111,412 m to the north, and Web Mercator doubles lengths.
  test.each([
    ['EPSG:4326', [10, 60], [0.001, 0.001], [55.8, 111.4]],
    ['EPSG:3857', [1_000_000, 8_399_738], [100, 200], [50.1, 100.1]],
    ['EPSG:2249', [656_167, 2_950_000], [100, 200], [30.5, 61]],
  ])('from %s', (srs, [east, north], [dx, dy], expected) => {
    const { x, y, theta } = trackInMetres({
      ...systemOfName(srs),
      x: [east, east + dx],
      y: [north, north + dy],
      theta: [1, -2],
    });
    expect([x[1] - x[0], y[1] - y[0]]).toEqual(expected.map((metres) => expect.closeTo(metres, 0.5)));
    expect(theta).toEqual([expect.closeTo(1), expect.closeTo(-2)]);
  });

  test('across the antimeridian', () => {
    const { x } = trackInMetres({ crs: 'lonlat', x: [179.9995, -179.9995], y: [0, 0] });
    expect(x[1] - x[0]).toBeCloseTo(111.3, 1);
  });
});

test('a sketch in degrees gets the angles that it has on the ground', () => {
  const stroke = [
    [10, 60],
    [10.002, 60.001],
  ];
  const [[, [east, north]]] = conformalSketch({ crs: 'lonlat', lines: [{ name: 'a', strokes: [stroke] }] })[0].strokes;
  expect(Math.atan2(north, east)).toBeCloseTo(Math.PI / 4, 2);
});

describe('an anchor', () => {
  const objects = [
    ['w:0'],
    ['w:1'],
    ['a=b,c'],
    ['b,c'],
    ['v:0..v:1', ['v:0', 'v:1']],
    ['v:2..u', ['v:2', 'u']],
    ['x:1:0'],
  ];
  const dipoles = objects.map(([id, sources], at) => ({ id, sources, start: [at, 0], end: [at, 1] }));
  const lines = ['high', 'k=v', 'p', 'p=a'].map((name) => ({ name }));
  const map = new SearchableMap({ kind: 'dipoles', dipoles });
  const anchorOf = (text, box = undefined) => readAnchors([text], lines, map, box)[0];

  test.each([
    ['high=w:1', 0, [1]],
    ['high=w', 0, [0, 1]],
    ['k=v=a=b,c', 1, [2]],
    ['high=v:0..v:1', 0, [4]],
    ['high=v:1', 0, [4]],
    ['high=v', 0, [4, 5]],
    ['high=u', 0, [5]],
    ['high=x:1', 0, [6]],
  ])('%s is understood', (text, line, objects) => {
    expect(anchorOf(text)).toEqual({ line, objects });
  });

  test.each([
    ['high', /must be line=object/],
    ['hihg=w', /"hihg".*no line.*Nearest: "high"/],
    ['high=w:2', /"w:2".*no object/],
    ['p=a=b,c', /more than one/],
  ])('%s is refused', (text, message) => {
    expect(() => anchorOf(text)).toThrow(message);
  });

  test('points to idProperty if the lines have only numbers', () => {
    expect(() => readAnchors(['High=w'], [{ name: '0' }], map, undefined)).toThrow(/give idProperty/);
  });

  test('keeps to the box', () => {
    expect(anchorOf('high=w', [1, 0, 3, 1]).objects).toEqual([1]);
    expect(() => anchorOf('high=u', [1, 0, 3, 1])).toThrow(/outside bbox/);
  });
});

test('a map keeps its graph and that of the last box, but none that ran out of time', () => {
  const map = new SearchableMap({ kind: 'dipoles', crs: 'planar', dipoles: townPlan.dipoles });
  expect(() => map.streets(undefined, new Budget(0))).toThrow(/Time ran out/);
  expect(map.derivedBytes).toBe(0);
  const [x, y] = townPlan.dipoles[0].start;
  const boxes = [undefined, [x - 100, y - 100, x + 100, y + 100]];
  const [whole, part] = boxes.map((box) => map.streets(box, new Budget()));
  expect(part.edgeCount).toBeLessThan(whole.edgeCount);
  expect(map.streets(boxes[0], new Budget(0))).toBe(whole);
  expect(map.streets([...boxes[1]], new Budget(0))).toBe(part);
  expect(map.derivedBytes).toBeGreaterThan(100 * (whole.edgeCount + part.edgeCount));
});

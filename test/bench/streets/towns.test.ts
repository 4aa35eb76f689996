import { describe, expect, it } from 'vitest';
import { mapOfScene, townMap } from '../../../bench/streets/maps.ts';
import { crossingShares, distance } from '../../../bench/streets/plane.ts';
import { Roads } from '../../../bench/streets/roads.ts';
import { seededTown, TOWN_KINDS } from '../../../bench/streets/towns.ts';

const verticesOf = (roads) => [...new Set(roads.segments.flatMap(({ from, to }) => [from, to]))];

describe.each(TOWN_KINDS)('a seeded %s town', (kind) => {
  const roads = new Roads(townMap(kind, 1000, 1));

  it('is the same for the same seed', () => {
    expect(seededTown(kind, 300, 5)).toEqual(seededTown(kind, 300, 5));
    expect(seededTown(kind, 300, 5)).not.toEqual(seededTown(kind, 300, 6));
  });

  it.each([1000, 10_000])('has about %i segments when asked to', (segments) => {
    expect(Math.abs(townMap(kind, segments, 2).dipoles.length / segments - 1)).toBeLessThan(0.2);
  });

  it('is nearly all connected', () => {
    const reached = new Set([roads.segments[0].from]);
    for (const vertex of reached) for (const { to } of vertex.arcs) reached.add(to);
    expect(reached.size / verticesOf(roads).length).toBeGreaterThan(0.95);
  });

  it('has a junction wherever two streets cross', () => {
    const cross = (a, b) =>
      crossingShares(a.from.point, a.to.point, b.from.point, b.to.point).every((at) => at > 0.001 && at < 0.999);
    const near = (a) => roads.segments.filter((b) => Math.abs(a.from.point[0] - b.from.point[0]) < 100);
    expect(roads.segments.filter((a) => near(a).some((b) => cross(a, b))).map(({ id }) => id)).toEqual([]);
  });
});

describe('the kinds of town', () => {
  it('gives an old town dead ends, T-junctions and crossroads', () => {
    const degrees = verticesOf(new Roads(townMap('old', 2000, 1))).map(({ arcs }) => arcs.length);
    for (const degree of [1, 3, 4]) expect(degrees.filter((each) => each === degree).length).toBeGreaterThan(10);
  });

  it('repeats no street in a large old town', () => {
    const shapes = seededTown('old', 10_000, 1).map(({ points }) => points.map((at) => distance(points[0], at)).join());
    expect(new Set(shapes).size / shapes.length).toBeGreaterThan(0.99);
  });

  it('makes every block of a perfect grid the same', () => {
    expect(new Set(new Roads(townMap('grid', 500, 1)).segments.map(({ length }) => length))).toEqual(new Set([100]));
  });
});

it('measures a map in degrees in metres, with y to the north', () => {
  const { toMetres } = mapOfScene('test', { crs: 'lonlat', dipoles: [{ id: 'a', start: [10, 60], end: [10, 61] }] });
  // At 60° north, a degree is 55,800 m to the east and 111,412 m to the north.
  expect(toMetres([10.01, 60])[0]).toBeCloseTo(558, 1);
  expect(toMetres([10, 60.01])[1]).toBeCloseTo(1114.12, 1);
});

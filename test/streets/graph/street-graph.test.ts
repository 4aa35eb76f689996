import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/base/budget.ts';
import { systemOfCode } from '../../../src/formats/crs/systems.ts';
import { geodesicDistance } from '../../../src/geometry/geodesy/ellipsoid.ts';
import { buildStreetGraph } from '../../../src/streets/graph/street-graph.ts';

const dipolesOf = (rows) => rows.map(([id, x1, y1, x2, y2]) => ({ id, start: [x1, y1], end: [x2, y2] }));
const graphOf = (rows, system = {}, objects = undefined) =>
  buildStreetGraph({ crs: 'planar', dipoles: dipolesOf(rows), ...system }, new Budget(), objects);

/** The nodes where three or more edges meet, as [x, y, degree, isCrossing]. */
const junctionsOf = (graph) =>
  [...graph.x.keys()]
    .filter((node) => graph.degree(node) > 2)
    .map((node) => [graph.x[node], graph.y[node], graph.degree(node), graph.isCrossing[node]]);

const MAIN = ['main', 0, 0, 100, 0];

describe('junctions', () => {
  test('the arcs of a node are in counter-clockwise order', () => {
    const graph = graphOf([
      ['north', 0, 0, 0, 10],
      ['east', 10, 0, 0, 0],
      ['south', 0, 0, 0, -10],
    ]);
    const arcs = graph.outArcs.subarray(graph.firstOut[0], graph.firstOut[1]);
    expect(graph.idsOf(arcs)).toEqual(['south', 'east', 'north']);
    expect([...arcs].map((arc) => graph.tail(arc))).toEqual([0, 0, 0]);
  });

  test.each([
    ['ends on it', 0],
    ['stops just short of it', 1],
    ['runs just past it', -1],
  ])('a side street that %s joins the street, which keeps its shape', (_, y) => {
    const graph = graphOf([MAIN, ['side', 50, y, 50, 100]]);
    expect(junctionsOf(graph)).toEqual([[50, 0, 3, 0]]);
    expect(graph.arcsOf(0).map((arc) => graph.length[arc >> 1])).toEqual([50, 50]);
    expect(graph.idsOf(graph.arcsOf(0))).toEqual(['main']);
  });

  test('a dead end that is clearly apart stays apart', () => {
    expect(junctionsOf(graphOf([MAIN, ['side', 50, 8, 50, 100]]))).toEqual([]);
  });

  test('four ends that nearly meet are one junction', () => {
    const arms = [
      ['a', 0.1, 0, 100, 0],
      ['b', 0.2, 0.1, 0, 100],
      ['c', -1, 0, -100, 0],
      ['d', -1, -0.1, 0, -100],
    ];
    expect(junctionsOf(graphOf(arms))).toEqual([[0.1, 0, 4, 0]]);
  });

  test('lines through one point get one node, marked as a crossing', () => {
    const graph = graphOf([MAIN, ['b', 50, -50, 50, 50], ['c', 0, -50, 100, 50]]);
    expect(junctionsOf(graph)).toEqual([[50, 0, 6, 1]]);
  });

  test('a street with an object for each direction is one edge, and a walk names its own', () => {
    const graph = graphOf([MAIN, ['back', 100, 0, 0, 0]]);
    expect([graph.edgeCount, graph.idsOf([0]), graph.idsOf([1]), graph.arcsOf(1)]).toEqual([
      1,
      ['main'],
      ['back'],
      [1],
    ]);
  });

  test('lines that overlap share the edge where they do', () => {
    const graph = graphOf([MAIN, ['on', 60, 0, 160, 0]]);
    expect([...graph.length]).toEqual([60, 40, 60]);
  });

  test('a graph of some objects has only those, and one of none is empty', () => {
    const graph = graphOf([MAIN, ['far', 0, 50, 100, 50]], {}, [1]);
    expect([[...graph.object], graph.arcsOf(0), graph.edgesNear(50, 40, 11), graph.edgesNear(50, 40, 9)]).toEqual([
      [1],
      [],
      [0],
      [],
    ]);
    expect(graphOf([], { crs: 'lonlat' }).edgesNear(0, 0, 1)).toEqual([]);
  });
});

describe('the plane', () => {
  const towns = [
    ['edinburgh', -3.19, 55.95, -3.188, 55.951],
    ['vegas', -115.17, 36.11, -115.171, 36.112],
    ['fiji', 179.999, -16.8, -179.999, -16.801],
    ['svalbard', 15.6, 78.22, 15.61, 78.221],
  ];

  test('towns that are far apart each have their lengths on the ground', () => {
    const graph = graphOf(towns, { crs: 'lonlat' });
    towns.forEach(([, ...ends], edge) => {
      expect(graph.length[edge] / geodesicDistance(...ends)).toBeCloseTo(1, 4);
      const node = graph.tail(2 * edge);
      expect(graph.toMap(graph.x[node], graph.y[node])).toEqual(ends.slice(0, 2));
      const [lon, lat] = graph.toMap(graph.x[node] - 30, graph.y[node] - 40);
      expect(geodesicDistance(ends[0], ends[1], lon, lat)).toBeCloseTo(50, 2);
      expect(lat).toBeLessThan(ends[1]);
      expect(graph.thetaOnMap(graph.x[node], graph.y[node], 1)).toBeCloseTo(1, 3);
    });
  });

  test.each([
    ['Web Mercator at 60° north', 3857, 1_000_000, 8_399_738, 501.3],
    ['US feet', 2249, 760_000, 2_960_000, 304.8],
  ])('%s is measured in metres', (_, code, x, y, metres) => {
    const graph = graphOf([['a', x, y, x + 1000, y]], { ground: systemOfCode(code).ground });
    expect(graph.length[0]).toBeCloseTo(metres, 1);
    const middle = [(graph.x[0] + graph.x[1]) / 2, (graph.y[0] + graph.y[1]) / 2];
    expect(graph.toMap(...middle)[0]).toBeCloseTo(x + 500, 2);
    expect(graph.thetaOnMap(...middle, graph.heading[0])).toBeCloseTo(0, 3);
  });

  test.each([
    ['lonlat', 95],
    ['planar', 1e200],
  ])('a %s object that is nowhere is refused by name', (crs, y) => {
    expect(() =>
      graphOf(
        [
          ['a', 0, 0, 1, 1],
          ['stray', 1, 1, 2, y],
        ],
        { crs },
      ),
    ).toThrow(/"stray" is at no place/);
  });

  test('a point beyond the antimeridian comes back within range', () => {
    const graph = graphOf([towns[2]], { crs: 'lonlat' });
    const [lon] = graph.toMap(0.25 * graph.x[0] + 0.75 * graph.x[1], 0.25 * graph.y[0] + 0.75 * graph.y[1]);
    expect(lon).toBeCloseTo(-179.9995, 6);
  });

  test('building stops when time is up after the junctions have been found', () => {
    const lines = [...Array(60).keys()].flatMap((at) => [
      [`row ${at}`, -1, at, 60, at],
      [`column ${at}`, at, -1, at, 60],
    ]);
    const stages = new Set();
    const budget = Object.assign(new Budget(), { throwIfSpent: (doing) => stages.add(doing.split(' ')[0]) });
    buildStreetGraph({ crs: 'planar', dipoles: dipolesOf(lines) }, budget);
    expect([...stages]).toEqual(['reading', 'finding', 'joining', 'indexing']);
  });

  test('building stops when time is up', () => {
    expect(() => buildStreetGraph({ crs: 'planar', dipoles: dipolesOf([MAIN]) }, new Budget(0))).toThrow(
      /Time ran out/,
    );
  });
});

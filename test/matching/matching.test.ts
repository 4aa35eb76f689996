import { describe, expect, test } from 'vitest';
import { constraintsOf, networkOf } from '../../src/algebra/network.ts';
import { parseRelation } from '../../src/algebra/parse-relations.ts';
import { has, singleton } from '../../src/algebra/relation-set.ts';
import { Budget } from '../../src/base/budget.ts';
import { Random } from '../../src/base/random.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { ExactDipoles } from '../../src/geometry/exact/predicates.ts';
import { objectsIn } from '../../src/matching/box.ts';
import { MapIndex } from '../../src/matching/map-index.ts';
import { findMatches } from '../../src/matching/matches.ts';
import { catalog } from '../support/catalog.ts';

const sceneOf = (segments, kind = 'dipoles') => ({
  kind,
  crs: 'planar',
  dipoles: segments.map(([x1, y1, x2, y2], id) => ({ id: String(id), start: [x1, y1], end: [x2, y2] })),
});

/** Runs a search to its end. `found` has each match as its placements joined by commas, in sorted order. */
function match(pattern, map, options = {}, budget = new Budget()) {
  const context = { limits: DEFAULT_LIMITS, budget, fine: catalog.fine };
  const search = findMatches(pattern, map, { limit: Number.POSITIVE_INFINITY, ...options }, context);
  const found = [];
  for (let next = search.next(); ; next = search.next()) {
    if (next.done) return { ...next.value, found: found.sort() };
    found.push(next.value.join());
  }
}

/** Nine segments on a small grid, which is full of shared ends, collinear points and parallels. */
function randomScene(random, onOneLine) {
  const segments = [];
  while (segments.length < 9) {
    const [x1, y1, x2, y2] = [0, 1, 0, 1].map((axis) => (onOneLine && axis ? 0 : random.below(4) / 10));
    if (x1 !== x2 || y1 !== y2) segments.push([x1, y1, x2, y2]);
  }
  return sceneOf(segments);
}

/** Each dipole followed by its reverse, so that a placement is an index here and the reverse is really drawn. */
const withReverses = ({ dipoles }) =>
  new ExactDipoles(dipoles.flatMap((dipole) => [dipole, { ...dipole, start: dipole.end, end: dipole.start }]));

/** Tries every tuple of placements that uses no object twice and has a relation in the calculus for every pair. */
function bruteForce(pattern, scene, undirected) {
  const geometry = withReverses(scene);
  const relation = (a, b) => pattern.calculus.fromFine.imageOf[geometry.relation(a, b)];
  const constraints = [...constraintsOf(pattern)];
  const placements = [...geometry.dipoles.keys()].filter((placement) => undirected || placement % 2 === 0);
  let tuples = [[]];
  for (const _ of pattern.nodes) {
    tuples = tuples.flatMap((tuple) =>
      placements.filter((b) => tuple.every((a) => a >> 1 !== b >> 1 && relation(a, b) >= 0)).map((b) => [...tuple, b]),
    );
  }
  const fits = (tuple) => constraints.every(({ from, to, set }) => has(set, relation(tuple[from], tuple[to])));
  return tuples.filter(fits).map(String).sort();
}

/** Some true relations among a few objects, with random ones added, and now and then the true one left out. */
function randomPattern(random, calculus, scene, undirected) {
  const geometry = withReverses(scene);
  const objects = random.shuffled([...scene.dipoles.keys()]).slice(0, 1 + random.below(4));
  const placed = objects.map((object) => 2 * object + (undirected ? random.below(2) : 0));
  const constraints = placed.flatMap((a, from) =>
    placed.flatMap((b, to) => {
      if (from === to || random.next() > 0.35) return [];
      const truth = calculus.fromFine.imageOf[geometry.relation(a, b)];
      let set = truth < 0 || random.next() < 0.05 ? 0n : singleton(truth);
      for (let more = random.pick([0, 0, 0, 1, 2, 10]); more > 0; more--) set |= singleton(random.below(calculus.size));
      return [{ from, to, set }];
    }),
  );
  return networkOf(calculus, objects.map(String), constraints);
}

/** A pattern in dra-fp. Each character of `nodes` names a node, and a constraint is [from, relation, to]. */
const patternOf = (nodes, ...constraints) =>
  networkOf(
    catalog.fine,
    [...nodes],
    constraints.map(([from, name, to]) => ({ from, to, set: parseRelation(catalog.fine, name) })),
  );

describe('matching', () => {
  test.each(catalog.dipoleCalculi.map(({ id }) => id))('equals brute force in %s', (id) => {
    const random = new Random(id.length + catalog.get(id).size);
    let matches = 0;
    for (let round = 0; round < 60; round++) {
      const undirected = round % 4 === 0;
      const scene = randomScene(random, id === 'allen' && round % 3 > 0);
      const pattern = randomPattern(random, catalog.get(id), scene, undirected);
      const found = bruteForce(pattern, scene, undirected);
      expect(match(pattern, new MapIndex(scene), { undirected })).toEqual({
        count: found.length,
        complete: true,
        found,
      });
      matches += found.length;
    }
    expect(matches).toBeGreaterThan(100);
  });

  test('finds every relation through its index, either way round', () => {
    const random = new Random(5);
    const seen = new Set();
    for (let round = 0; round < 24; round++) {
      const scene = randomScene(random, round % 4 === 0);
      const map = new MapIndex(scene);
      for (const name of catalog.fine.names) {
        const pattern = patternOf('ab', [0, name, 1]);
        const { found } = match(pattern, map, { undirected: true });
        expect(found).toEqual(bruteForce(pattern, scene, true));
        if (found.length > 0) seen.add(name);
      }
    }
    expect(seen.size).toBe(80);
  });

  const straightRoad = (length) => new MapIndex(sceneOf(Array.from({ length }, (_, x) => [x, 0, x + 1, 0])));

  test('is complete at the limit only if nothing follows', () => {
    const pattern = patternOf('ab', [0, 'efbs', 1]);
    expect(match(pattern, straightRoad(4), { limit: 3 })).toMatchObject({ count: 3, complete: true });
    expect(match(pattern, straightRoad(4), { limit: 2 })).toMatchObject({ count: 2, complete: false });
    expect(match(pattern, straightRoad(4), { countOnly: true })).toEqual({ count: 3, complete: true, found: [] });
  });

  test('stops at the time limit, and counts the matches found until then', () => {
    const { count, complete } = match(patternOf('abcdef'), straightRoad(200), { countOnly: true }, new Budget(20));
    expect(count).toBeGreaterThan(0);
    expect(complete).toBe(false);
  });

  test('tests a number of pairs that is linear in the map, also if the parts of a pattern need not touch', () => {
    const pairsTested = (pattern, length) => {
      const map = straightRoad(length);
      const relation = map.relation.bind(map);
      let calls = 0;
      map.relation = (a, b) => ++calls && relation(a, b);
      expect(match(pattern, map, { countOnly: true }).complete).toBe(true);
      return calls;
    };
    const chain = patternOf('abcd', [0, 'efbs', 1], [2, 'efbs', 3], [1, 'efbs', 2]);
    const apart = patternOf('abcd', [0, 'efbs', 1], [2, 'errs', 3]);
    for (const pattern of [chain, apart])
      expect(pairsTested(pattern, 2000)).toBeLessThan(11 * pairsTested(pattern, 200));
  });

  test('handles an empty map, an empty pattern and an inconsistent pattern', () => {
    expect(match(patternOf('a'), straightRoad(0))).toEqual({ count: 0, complete: true, found: [] });
    expect(match(patternOf(''), straightRoad(2))).toEqual({ count: 1, complete: true, found: [''] });
    expect(match(patternOf('a', [0, 'efbs', 0]), straightRoad(2))).toEqual({ count: 0, complete: true, found: [] });
  });

  test('keeps exactly the objects that share a point with a box', () => {
    const inBox = (scene, box) => [...objectsIn(new MapIndex(scene), box)];
    const third = { n: 1n, d: 3n };
    const segments = [
      [0.1, 0.1, 0.2, 0.2],
      [-1, 0.1, 1, 0.1],
      [0.6, 0, 0, 0.6],
      [0.6, 0.0001, 0, 0.6],
      [third, 0, third, 1],
    ];
    expect(inBox(sceneOf(segments), [0, 0, 0.3, 0.3])).toEqual([0, 1, 2]);
    expect(inBox(sceneOf(segments, 'poses'), [0, 0, 0.3, 0.3])).toEqual([0]);
    expect(inBox(sceneOf(segments.slice(4)), [0, 0, 0.3333333333333333, 1])).toEqual([]);
  });
});

import { describe, expect, test } from 'vitest';
import { networkOf } from '../../src/algebra/network.ts';
import { setOf } from '../../src/algebra/relation-set.ts';
import { Budget } from '../../src/base/budget.ts';
import { Random } from '../../src/base/random.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { MapIndex } from '../../src/matching/map-index.ts';
import { findMatches } from '../../src/matching/matches.ts';
import { catalog } from '../support/catalog.ts';
import { bruteForce, permittedRelations, REAL_WORDS } from './brute-force.ts';

/** Set this higher for a long run. */
const ROUNDS = Number(process.env.FUZZ_RUNS ?? 15);
/** No angle on a small grid is one of these, so rounding decides nothing. */
const TOLERANCES = [0, 0.03, 0.17, 0.35, 0.6, 1.1, 1.55];

const mapOf = (segments, { kind = 'dipoles', crs = 'planar', place = (point) => point } = {}) =>
  new MapIndex({ kind, crs, dipoles: segments.map(([s, e], id) => ({ id: `${id}`, start: place(s), end: place(e) })) });

function search({ calculus, nodeCount, constraints }, map, options, budget = new Budget()) {
  const sets = constraints.map((c) => ({ ...c, set: setOf(c.relations.map((name) => calculus.names.indexOf(name))) }));
  const pattern = networkOf(calculus, [...Array(nodeCount).keys()].map(String), sets);
  const context = { limits: DEFAULT_LIMITS, budget, fine: catalog.fine };
  const matches = findMatches(pattern, map, { limit: Number.POSITIVE_INFINITY, ...options }, context);
  const found = [];
  for (let next = matches.next(); ; next = matches.next()) {
    if (next.done) return { ...next.value, found };
    found.push(`${next.value.slice(0, nodeCount)}|${next.value.slice(nodeCount)}`);
  }
}

/** Segments among few points, so that many share an end. In a flat scene many are nearly in line too. */
function randomSegments(random, count) {
  const height = random.pick([1, 3, 3, 12]);
  const points = Array.from({ length: 10 }, (_, at) => [at < 2 ? at : random.below(14), random.below(height)]);
  const segments = [];
  while (segments.length < count) {
    const [start, end] = [random.pick(points), random.pick(points)];
    if (`${start}` !== `${end}`) segments.push([start, end]);
  }
  return segments;
}

/** Relations that some segments may count as having, and some wrong ones. Pairs repeat, and a node may meet itself. */
function randomPattern(random, calculus, segments, options) {
  const chosen = random.shuffled(segments).slice(0, 2 + random.below(options.undirected ? 2 : 3));
  const constraints = chosen.flatMap((a, from) =>
    chosen.flatMap((b, to) => {
      if (random.next() > (from === to ? 0.03 : 0.5) || (from === to && calculus.identity === null)) return [];
      const name = calculus.definition.imageOf(random.pick(permittedRelations(a, b, options)));
      const others = Array.from({ length: random.pick([0, 0, 0, 0, 1, 8]) }, () => random.pick(calculus.names));
      return [{ from, to, relations: name === null || random.next() < 0.08 ? others : [name, ...others] }];
    }),
  );
  return { calculus, nodeCount: chosen.length, constraints };
}

const violationsIn = (match) => match.split('|')[1].split(',').filter(Boolean).length;

/** Compares many random searches with brute force, and gives the number of matches that only the allowances found. */
function compareWithBruteForce(seed, calculus, mapOptions = {}, rules = {}, rounds = ROUNDS) {
  const random = new Random(seed);
  let gained = 0;
  for (let round = 0; round < rounds; round++) {
    const segments = randomSegments(random, 8);
    const options = {
      ...rules,
      undirected: !rules.ofPoses && random.below(3) === 0,
      bbox: random.below(4) === 0 && !mapOptions.place ? [0, 0, 4 + random.below(8), 1 + random.below(8)] : undefined,
      angleTolerance: random.pick(TOLERANCES),
      maxViolations: random.pick([0, 0, 1, 1, 2, 3, 50]),
    };
    const pattern = randomPattern(random, calculus, segments, options);
    const map = mapOf(segments, mapOptions);
    const expected = bruteForce(pattern, segments, options);
    const { count, complete, found } = search(pattern, map, options);
    expect({ count, complete }).toEqual({ count: expected.length, complete: true });
    expect(found.toSorted().join(' ')).toBe(expected.toSorted().join(' '));
    const fewestFirst = expected.map(violationsIn).sort((a, b) => a - b);
    expect(found.map(violationsIn).join()).toBe(fewestFirst.join());
    const limit = 1 + random.below(6);
    const limited = { count: Math.min(limit, count), complete: count <= limit, found: found.slice(0, limit) };
    expect(search(pattern, map, { ...options, limit })).toEqual(limited);
    gained += count - search(pattern, map, { ...options, angleTolerance: 0, maxViolations: 0, countOnly: true }).count;
  }
  return gained;
}

const finePattern = (nodeCount, ...constraints) => ({
  calculus: catalog.fine,
  nodeCount,
  constraints: constraints.map(([from, name, to]) => ({ from, to, relations: [name] })),
});

describe('matching with a tolerance and violations', () => {
  test.each(catalog.dipoleCalculi.map(({ id }, seed) => [id, seed]))('equals brute force in %s', (id, seed) => {
    expect(compareWithBruteForce(seed, catalog.get(id))).toBeGreaterThan(100);
  });

  test.each(['dra-op', 'dra-opp'])('equals brute force for poses in %s, whatever their tips', (id) => {
    expect(compareWithBruteForce(20, catalog.get(id), { kind: 'poses' }, { ofPoses: true })).toBeGreaterThan(100);
  });

  test('measures angles on the ground under lonlat', () => {
    // On WGS 84 at 60° north, a degree of longitude is 55,800 m and one of latitude 111,412 m.
    const place = ([x, y]) => [Number((10 + x / 1e5).toFixed(5)), Number((60 + y / 1e5).toFixed(5))];
    const gained = compareWithBruteForce(21, catalog.fine, { crs: 'lonlat', place }, { stretch: 55_800 / 111_412 });
    expect(gained).toBeGreaterThan(100);
  });

  test.each([
    ['past the digits of a double', ([x, y]) => [x, y].map((value) => ({ n: 10n ** 30n + BigInt(value), d: 1n }))],
    ['huge', (point) => point.map((value) => Number(`${value}e307`))],
    ['tiny', (point) => point.map((value) => Number(`${value}e-310`))],
  ])('equals brute force on coordinates that are %s', (_, place) => {
    // Every angle takes exact arithmetic here, so there are few rounds.
    expect(compareWithBruteForce(22, catalog.fine, { place }, {}, 4)).toBeGreaterThan(10);
  });

  test('finds every relation through its tolerant index', () => {
    expect(REAL_WORDS).toHaveLength(80);
    const random = new Random(23);
    for (const angleTolerance of [0.03, 0.35, 0.6, 1.55]) {
      const segments = randomSegments(random, 7);
      const [map, options] = [mapOf(segments), { angleTolerance, undirected: true }];
      for (const name of catalog.fine.names) {
        const pattern = finePattern(2, [0, name, 1]);
        expect(search(pattern, map, options).found.sort()).toEqual(bruteForce(pattern, segments, options).sort());
      }
    }
  });

  const line = (...points) => points.slice(1).map((end, at) => [points[at], end]);

  test('counts an angle of exactly the tolerance as within it', () => {
    const map = mapOf(line([1000.1, 0], [1000.2, 0], [1000.3, 0.1]));
    const count = (angleTolerance) => search(finePattern(2, [0, 'efbs', 1]), map, { angleTolerance }).count;
    expect([count(Math.PI / 4), count(Math.PI / 4 - 1e-12)]).toEqual([1, 0]);
  });

  // biome-ignore format: a line for each pair
  test.each([
    ['planar', [[0, 0], [100, -9]], [[10_100, -9], [10_200, 0]], 0.1],
    // The step between these two has another direction at the latitude of each.
    ['lonlat', [[0, 0], [1, 1]], [[60, 60], [61, 61]], 0.01],
  ])('counts segments as on one line by their ends alone, under %s', (crs, a, b, angleTolerance) => {
    const map = mapOf([a, b], { crs });
    expect(search(finePattern(2, [0, 'ffbb', 1]), map, { angleTolerance }).found).toEqual(['0,2|']);
  });

  test('matches an inconsistent pattern where its constraints hold one by one', () => {
    const map = mapOf(line([0, 0], [10, 0], [20, 1], [30, 3]));
    const straightYetBent = finePattern(3, [0, 'efbs', 1], [1, 'efbs', 2], [0, 'llll+', 2]);
    expect(search(straightYetBent, map, {}).found).toEqual([]);
    expect(search(straightYetBent, map, { angleTolerance: 0.11 }).found).toEqual(['0,2,4|']);
    expect(search(straightYetBent, map, { maxViolations: 2 }).found).toContain('0,2,4|0,1');
  });

  /** A row of separate blocks, each slightly out of square, with a path that stops just short of one side. */
  const blocks = (count) =>
    Array.from({ length: count }, (_, at) => 30 * at).flatMap((x) => [
      ...line([x, 0], [x + 20, 0], [x + 20, 20], [x, 21], [x, 0]),
      ...line([x + 10, 9], [x + 10, 1]),
    ]);
  const ring = finePattern(4, [0, 'ells', 1], [1, 'ells', 2], [2, 'ells', 3], [3, 'errs', 0]);

  test.each([
    ['a ring with one violation', ring, { maxViolations: 1 }],
    ['an end that counts as on a segment', finePattern(2, [0, 'lirl', 1]), { angleTolerance: 0.2 }],
  ])('tests a number of pairs that is linear in the map for %s', (_, pattern, options) => {
    const pairsTested = (count) => {
      const map = mapOf(blocks(count));
      const relation = map.relation.bind(map);
      let calls = 0;
      map.relation = (a, b) => ++calls && relation(a, b);
      expect(search(pattern, map, { ...options, countOnly: true }).count).toBeGreaterThanOrEqual(count);
      return calls;
    };
    expect(pairsTested(300)).toBeLessThan(11 * pairsTested(30));
  });

  test('says that it is not complete when it is cancelled between cases', () => {
    const cancelled = new Budget(Number.POSITIVE_INFINITY, { cancelled: () => true });
    expect(search(ring, mapOf(blocks(2)), { maxViolations: 2 }, cancelled).complete).toBe(false);
  });
});

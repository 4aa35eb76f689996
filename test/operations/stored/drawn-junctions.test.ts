// Drawn junctions and blocks on a real map, against counts that are made from the streets' compass directions alone.
import { beforeAll, expect, test } from 'vitest';
import { useServer } from '../../support/server.ts';
import { describeShared, readShared } from '../../support/shared.ts';

const server = useServer({ DIPOLAR_WORKERS: '1' });

const TOLERANCE = 0.2;
const ECCENTRICITY_SQUARED = 0.00669438;

function headingOf(from, to) {
  const latitude = ((from[1] + to[1]) * Math.PI) / 360;
  const flattening = (1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2) / (1 - ECCENTRICITY_SQUARED);
  return Math.atan2(to[1] - from[1], (to[0] - from[0]) * Math.cos(latitude) * flattening);
}

/** Each street once from either end, with the arms that leave its two ends. */
function armsOf(dipoles) {
  const leaving = new Map();
  const armsAt = (point) => leaving.get(`${point}`) ?? leaving.set(`${point}`, []).get(`${point}`);
  const arm = (from, to, isForward) => {
    const made = { heading: headingOf(from, to), isForward, siblings: armsAt(from), next: armsAt(to) };
    made.siblings.push(made);
    return made;
  };
  return dipoles.flatMap(({ start, end }) => [arm(start, end, true), arm(end, start, false)]);
}

/** The margin keeps rounding from turning a street that is given twice to the left of itself. */
const isLeftOf = (b, a) => Math.sin(b.heading - a.heading) > 1e-9;
const isOpposite = (a, b) => Math.cos(b.heading - a.heading) <= -Math.cos(TOLERANCE);

/** Every run of arms in which each is to the left of the one before, at one junction or one after the other. */
function leftTurns(arms, length, link) {
  let runs = arms.map((arm) => [arm]);
  for (let step = 1; step < length; step++) {
    runs = runs.flatMap((run) =>
      run
        .at(-1)
        [link].filter((arm) => isLeftOf(arm, run.at(-1)))
        .map((arm) => [...run, arm]),
    );
  }
  return runs;
}

const closesSquarely = ([a, b, c, d]) => isLeftOf(a, d) && isOpposite(a, c) && isOpposite(b, d);
const SHAPES = {
  T: (arms) => leftTurns(arms, 3, 'siblings').filter(([a, , c]) => isOpposite(a, c)),
  crossroads: (arms) => leftTurns(arms, 4, 'siblings').filter(closesSquarely),
  block: (arms) => leftTurns(arms, 4, 'next').filter((run) => closesSquarely(run) && run[3].next === run[0].siblings),
};

describeShared('drawn patterns in Edinburgh', () => {
  let arms = [];
  const matches = async (query, drawing) => {
    const path = `/v1/maps/edinburgh/matches?angleTolerance=${TOLERANCE}&countOnly&${query}`;
    return (await server.http.post(path).type('text/plain').send(drawing).expect(200)).body;
  };

  beforeAll(async () => {
    const file = readShared('data/edinburgh.geojson');
    await server.http.put('/v1/maps/edinburgh?simplify=5').type('application/octet-stream').send(file).expect(201);
    arms = armsOf((await server.http.get('/v1/maps/edinburgh')).body.dipoles);
  });

  test.each([
    ['T', 'three arms', '', 'MULTILINESTRING ((0 0, 1 0), (0 0, 0 1), (0 0, -1 0))'],
    ['T', 'a slanted stem', '', 'MULTILINESTRING ((-4 -1, 0 0, 8 2), (-2 5, 0 0))'],
    ['T', 'two lines', 'split=true', 'MULTILINESTRING ((-1 0, 1 0), (0 0, 0 1))'],
    ['T', 'two lines that nearly meet', 'split=true&snap=0.5', 'MULTILINESTRING ((0 0, 9 1), (4 0.6, 3.7 6))'],
    ['crossroads', 'four arms', '', 'MULTILINESTRING ((0 0, 1 0), (0 0, 0 1), (0 0, -1 0), (0 0, 0 -1))'],
    ['crossroads', 'two slanted lines', 'split=true', 'MULTILINESTRING ((0 0, 7 1), (3 -3, 4 4))'],
    ['block', 'a square', '', 'POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))'],
    ['block', 'a clockwise parallelogram', '', 'LINESTRING (0 0, 1 5, 9 5, 8 0, 0 0)'],
  ])('finds every %s, drawn as %s', async (shape, _, query, drawing) => {
    const expected = SHAPES[shape](arms).length;
    expect(expected).toBeGreaterThan(20);
    expect(await matches(`undirected&${query}`, drawing)).toMatchObject({ count: expected, complete: true });
  });

  test('keeps to the direction of the lines without undirected', async () => {
    const expected = SHAPES.T(arms).filter(([east, stem, west]) => east.isForward && stem.isForward && !west.isForward);
    expect(expected.length).toBeGreaterThan(20);
    const { count } = await matches('split=true', 'MULTILINESTRING ((-1 0, 1 0), (0 0, 0 1))');
    expect(count).toBe(expected.length);
  });
});

import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/base/budget.ts';
import { Random } from '../../../src/base/random.ts';
import { densified, distance, find, graphOfLines, pointsOf, trackOf, turned } from './support.ts';

const VILLAGE = {
  high: pointsOf('0,0 150,0 260,30 400,30 520,-20'),
  mill: pointsOf('150,0 170,120 120,230'),
  church: pointsOf('120,230 250,280 330,200 400,30'),
  school: pointsOf('330,200 460,250 560,200 600,310'),
  well: pointsOf('170,120 260,130'),
  farm: pointsOf('260,30 240,-110 90,-150 0,0'),
};
const village = graphOfLines(VILLAGE);
const DRIVE = pointsOf('30,0 150,0 170,120 120,230 250,280 330,200 460,250 560,200 580,255');
const END = DRIVE.at(-1);
const END_HEADING = Math.atan2(110, 40);
const TURN = 2;

/** The track that odometry gives for a line: dense, and turned. */
const odometry = (points) => turned(densified(points, 1), TURN);
const withHeadings = (points, heading) => ({
  ...trackOf(points),
  theta: Float64Array.from(points, (_, index) => {
    const [from, to] = index === 0 ? points : [points[index - 1], points[index]];
    return heading(Math.atan2(to[1] - from[1], to[0] - from[0]), index);
  }),
});

function expectLocated(answer, position, within = 3) {
  expect(answer.status).toBe('located');
  expect(distance(answer.locations[0].position, position)).toBeLessThan(within);
  return answer.locations[0];
}

describe('a drive through a village', () => {
  test('ends at its last point, with its heading, route and path', () => {
    const location = expectLocated(find(village, trackOf(odometry(DRIVE))), END, 1);
    expect(location.theta).toBeCloseTo(END_HEADING, 1);
    expect(location.confidence).toBeGreaterThan(0.99);
    expect(location.confidence).toBeLessThan(1);
    expect(location.route.join(' ')).toBe('high:0 mill:0 mill:1 church:0 church:1 school:0 school:1 school:2');
    expect(location.path.slice(1, -1)).toEqual(DRIVE.slice(1, -1));
  });

  test('may be only a waypoint at each corner', () => {
    expectLocated(find(village, trackOf(turned(DRIVE, TURN))), END);
  });

  test.each([0.9, 1.1])('may have a scale of %s', (scale) => {
    expectLocated(find(village, trackOf(odometry(DRIVE).map(([x, y]) => [x * scale, y * scale]))), END, 5);
  });

  test.each([1e-4, 700])('may have a unit of %s if the scale is unknown', (unit) => {
    const track = trackOf(odometry(DRIVE).map(([x, y]) => [x / unit, y / unit]));
    expectLocated(find(village, track, { scale: 'unknown' }), END);
  });

  test('may turn round in the middle of a street', () => {
    const line = [...DRIVE.slice(0, 7), ...pointsOf('520,220 460,250 330,200 365,115')];
    const { route } = expectLocated(find(village, trackOf(odometry(line))), [365, 115]);
    expect(route.slice(-4)).toEqual(['school:0', 'school:1', 'school:0', 'church:2']);
  });

  test('may turn round at a dead end', () => {
    const line = [...DRIVE.slice(0, 3), [255, 129.5], ...DRIVE.slice(2)];
    expect(expectLocated(find(village, trackOf(odometry(line))), END).route).toContain('well:0');
  });

  test('may cross a car park that the map lacks', () => {
    const line = [...DRIVE.slice(0, 3), ...pointsOf('260,130 250,190 290,240'), ...DRIVE.slice(5)];
    const { route } = expectLocated(find(village, trackOf(odometry(line))), END);
    expect(route.slice(0, 3)).toEqual(['high:0', 'mill:0', 'well:0']);
  });

  test('may start outside the map', () => {
    const line = [...pointsOf('-900,500 -700,450 -650,100 -300,200 -200,-40 0,0'), ...DRIVE];
    expect(expectLocated(find(village, trackOf(odometry(line))), END).route[0]).toBe('high:0');
  });

  test('may end off the streets', () => {
    expectLocated(find(village, trackOf(odometry([...DRIVE, [640, 230], [650, 190]]))), [650, 190], 6);
  });

  test('may stand still with jitter', () => {
    const random = new Random(1);
    const points = odometry(DRIVE);
    const waiting = (point) =>
      Array.from({ length: 20_000 }, () => point.map((value) => value + random.between(-0.3, 0.3)));
    const line = [...points.slice(0, 300), ...waiting(points[300]), ...points.slice(300), ...waiting(points.at(-1))];
    expect(expectLocated(find(village, trackOf(line)), END).theta).toBeCloseTo(END_HEADING, 0);
  });

  test('may jump sideways', () => {
    const line = densified(DRIVE, 1).map(([x, y], index) => [x, index > 700 ? y + 45 : y]);
    expectLocated(find(village, trackOf(line)), END);
  });

  test('may jump in its heading', () => {
    const points = densified(DRIVE, 1);
    const line = [...points.slice(0, 690), ...turned(points.slice(690), 0.5, points[690])];
    expectLocated(find(village, trackOf(line)), END, 5);
  });

  test('may be on a map of very short segments', () => {
    const lines = Object.fromEntries(Object.entries(VILLAGE).map(([name, points]) => [name, densified(points, 0.7)]));
    expectLocated(find(graphOfLines(lines), trackOf(odometry(DRIVE))), END);
  });

  test("may be a robot's, on a route graph of 30 m", () => {
    const shrunk = (points) => points.map(([x, y]) => [x / 20, y / 20]);
    const lines = Object.fromEntries(Object.entries(VILLAGE).map(([name, points]) => [name, shrunk(points)]));
    expectLocated(find(graphOfLines(lines), trackOf(shrunk(odometry(DRIVE)))), shrunk([END])[0], 0.3);
  });
});

test('a map in kilometres will do if the scale is unknown', () => {
  const inKilometres = (points) => points.map(([x, y]) => [x / 1000, y / 1000]);
  const lines = Object.fromEntries(Object.entries(VILLAGE).map(([name, points]) => [name, inKilometres(points)]));
  const answer = find(graphOfLines(lines), trackOf(odometry(DRIVE)), { scale: 'unknown' });
  expectLocated(answer, inKilometres([END])[0], 0.003);
});

test('a map with more streets than can be searched is refused', () => {
  const graph = graphOfLines({ endless: pointsOf('0,0 1e12,0') });
  expect(() => find(graph, trackOf(DRIVE))).toThrow(/1000000000 km long in all.*reference system/);
});

describe('theta', () => {
  test('is the way that a reversing vehicle faces', () => {
    const points = odometry([...DRIVE, [577, 246.75]]);
    const track = withHeadings(points, (travel, index) => (index >= points.length - 9 ? travel + Math.PI : travel));
    expect(find(village, track).locations[0].theta).toBeCloseTo(END_HEADING, 1);
  });

  test.each(['poses', 'a line'])('is not that of the last move of %s with a metre of jitter', (form) => {
    const random = new Random(2);
    const points = odometry(DRIVE);
    for (let round = 0; round < 3; round++) {
      const shaken = trackOf(points.map((point) => point.map((value) => value + random.between(-1.7, 1.7))));
      const track = form === 'poses' ? { ...withHeadings(points, (travel) => travel), ...shaken } : shaken;
      const error = Math.abs(find(village, track).locations[0].theta - END_HEADING);
      expect(error).toBeLessThan(form === 'poses' ? 0.1 : 0.25);
    }
  });

  test('is the direction of travel if the poses all have the same heading', () => {
    const track = withHeadings(odometry(DRIVE), () => 0);
    expect(find(village, track).locations[0].theta).toBeCloseTo(END_HEADING, 1);
  });
});

describe('a track that retraces itself', () => {
  const LAP = pointsOf('150,0 170,120 120,230 250,280 330,200 400,30 260,30');
  const laps = (lap, count) => [...Array(count).fill(lap).flat(), ...lap.slice(0, 3)];

  test('has every lap in its route', () => {
    const { route } = expectLocated(find(village, trackOf(odometry(laps(LAP, 4)))), LAP[2]);
    expect(route.filter((id) => id === 'church:1')).toHaveLength(4);
  });

  test('may shuttle to and fro', () => {
    const trip = [...DRIVE, ...DRIVE.toReversed().slice(1, -1)];
    const { route } = expectLocated(find(village, trackOf(odometry([...trip, ...trip, ...DRIVE]))), END);
    expect(route.filter((id) => id === 'church:1')).toHaveLength(5);
  });

  test('may leave the streets on every lap', () => {
    const lap = [...LAP.slice(0, 5), ...pointsOf('300,150 340,100 280,70'), LAP[6]];
    const [{ position, confidence }] = find(village, trackOf(odometry(laps(lap, 6)))).locations;
    expect(distance(position, LAP[2])).toBeLessThan(3);
    expect(confidence).toBeGreaterThan(0.9);
  });

  test('tells two similar places apart no better than its first lap does', () => {
    const similar = LAP.map(([x, y], index) => [x + 1000, y + (index === 3 ? 3 : 0)]);
    const graph = graphOfLines({ here: [...LAP, LAP[0]], there: [...similar, similar[0]] });
    const [once, often] = [1, 8].map((count) => find(graph, trackOf(odometry(laps(LAP, count)))));
    expect([once.status, often.status]).toEqual(['ambiguous', 'ambiguous']);
    expect(often.locations[0].confidence).toBeCloseTo(once.locations[0].confidence, 1);
  });
});

const twin = (points) => turned(points, 1.5, [-1000, 0]);
const twins = Object.entries(VILLAGE).map(([name, points]) => [`other-${name}`, twin(points)]);
const twinVillages = graphOfLines({ ...VILLAGE, ...Object.fromEntries(twins) });

describe('two villages of the same plan', () => {
  test('share the confidence', () => {
    const { status, locations } = find(twinVillages, trackOf(odometry(DRIVE)));
    expect(status).toBe('ambiguous');
    for (const end of [END, twin([END])[0]]) {
      expect(locations.find(({ position }) => distance(position, end) < 3).confidence).toBeCloseTo(0.5, 1);
    }
  });

  test('are told apart by a compass that is 10° off', () => {
    expectLocated(find(twinVillages, trackOf(turned(twin(DRIVE), 0.17)), { heading: 'known' }), twin([END])[0]);
  });
});

describe('no place is claimed', () => {
  test('for a straight road, even where only one street is so long', () => {
    const graph = graphOfLines({ ...VILLAGE, long: pointsOf('0,0 -820,0') });
    expect(find(graph, trackOf(pointsOf('0,0 800,0')), { heading: 'known' }).status).toBe('ambiguous');
  });

  test('for a vehicle that has hardly moved', () => {
    expect(find(village, trackOf(pointsOf('0,0 0.5,0')))).toEqual({ status: 'ambiguous', locations: [] });
  });

  test('for the mirror image of a drive', () => {
    expect(find(village, trackOf(DRIVE.map(([x, y]) => [x, -y])))).toEqual({ status: 'none', locations: [] });
  });

  test('for a drive that left the map long ago', () => {
    const line = [...DRIVE, ...pointsOf('900,900 2000,1000 2500,3000 6000,3500')];
    expect(find(village, trackOf(line)).status).toBe('none');
  });

  test('for 100 m with one corner, whose candidates are distinct and in order', () => {
    const { status, locations } = find(village, trackOf(pointsOf('0,0 50,0 90,30')), { limit: 5 });
    expect([status, locations.length]).toEqual(['ambiguous', 5]);
    for (const [index, { confidence, position }] of locations.entries()) {
      for (const earlier of locations.slice(0, index)) {
        expect(earlier.confidence).toBeGreaterThanOrEqual(confidence);
        expect(distance(earlier.position, position)).toBeGreaterThan(30);
      }
    }
  });
});

describe('when time runs out', () => {
  /** A budget that is spent once it has been asked so many times. */
  const endingAfter = (asks) => new Budget(Number.POSITIVE_INFINITY, { cancelled: () => asks-- <= 0 });

  test('at once, there is no candidate', () => {
    expect(find(village, trackOf(DRIVE), {}, endingAfter(0))).toEqual({ status: 'unknown', locations: [] });
  });

  test('just before the end, the candidates so far are given', () => {
    const track = trackOf(DRIVE);
    let asks = 0;
    find(twinVillages, track, {}, new Budget(Number.POSITIVE_INFINITY, { cancelled: () => asks++ < 0 }));
    const { status, locations } = find(twinVillages, track, {}, endingAfter(asks - 1));
    expect(status).toBe('unknown');
    expect(locations.some(({ position }) => distance(position, END) < 3)).toBe(true);
  });
});

import { describe, expect, it } from 'vitest';
import { quantile } from '../../../bench/report.ts';
import { driveAlong, simulateDrive } from '../../../bench/streets/drives.ts';
import { townMap } from '../../../bench/streets/maps.ts';
import {
  bearing,
  DEGREE,
  distance,
  distanceToSegment,
  lastOf,
  lengthOf,
  turnBetween,
} from '../../../bench/streets/plane.ts';
import { readDrives } from '../../../bench/streets/real-data.ts';
import { Roads } from '../../../bench/streets/roads.ts';
import { randomRoute } from '../../../bench/streets/routes.ts';
import { driveCase } from '../../../bench/streets/variants.ts';
import { Random } from '../../../src/base/random.ts';
import { describeShared, sharedPath } from '../../support/shared.ts';

const roads = new Roads(townMap('old', 600, 1));
const drives = (changes, count = 30) =>
  Array.from({ length: count }, (_, seed) => simulateDrive(roads, new Random(seed), changes));

const pointsOf = ({ x, y }) => Array.from(x, (each, index) => [each, y[index]]);
const scaleOf = ({ track, truth }) => lengthOf(pointsOf(track)) / lengthOf(truth);
const offRoad = (point) =>
  Math.min(...roads.segments.map(({ from, to }) => distanceToSegment(point, from.point, to.point)));

/** The error in the direction of the step to a point of the track. */
function headingError({ track, truth }, index) {
  const points = pointsOf(track);
  return turnBetween(bearing(truth.at(index - 1), truth.at(index)), bearing(points.at(index - 1), points.at(index)));
}
const degreesOfDrift = (drive) => turnBetween(headingError(drive, 1), headingError(drive, -1)) / DEGREE;

describe('a simulated drive', () => {
  const standard = drives({});

  it('is the same for the same seed and number', () => {
    expect(driveCase(roads, 1, 2)).toEqual(driveCase(roads, 1, 2));
    expect(driveCase(roads, 1, 2).truth[0]).not.toEqual(driveCase(roads, 1, 3).truth[0]);
  });

  it('runs for a kilometre, a few metres off the centre line', () => {
    for (const { truth } of standard) expect(Math.abs(lengthOf(truth) - 1000)).toBeLessThan(100);
    const offsets = standard.flatMap(({ truth }) => [truth[50], truth[250], lastOf(truth)].map(offRoad));
    expect(quantile(offsets, 0.5)).toBeGreaterThan(1.5);
    expect(Math.max(...offsets)).toBeLessThan(8);
  });

  it('cuts corners', () => {
    const { truth } = driveAlong(
      [
        [-100, 0],
        [0, 0],
        [0, 100],
      ],
      new Random(1),
      { laneOffset: 0 },
    );
    expect(Math.min(...truth.map((point) => distance(point, [0, 0])))).toBeGreaterThan(3);
  });

  it('is 3% too long or too short', () => {
    expect(new Set(standard.map((drive) => scaleOf(drive).toFixed(4)))).toEqual(new Set(['0.9700', '1.0300']));
  });

  it('has a heading that drifts steadily by about a degree in 100 m', () => {
    const drifts = drives({ headingWalk: 0 }).map(degreesOfDrift);
    for (const drift of drifts) expect(Math.abs(Math.abs(drift) - 10)).toBeLessThan(5.5);
    expect(new Set(drifts.map(Math.sign)).size).toBe(2);
  });

  it('has a heading that also wanders by a degree in 100 m, and so by √10 degrees in all', () => {
    const drifts = drives({ headingBias: 0 }).map(degreesOfDrift);
    expect(Math.abs(Math.hypot(...drifts) / Math.sqrt(drifts.length) - Math.sqrt(10))).toBeLessThan(1);
  });

  it('has poses that face the way that it goes', () => {
    const { track } = standard[0];
    const points = pointsOf(track);
    const errors = points
      .slice(2)
      .map((next, at) => Math.abs(turnBetween(track.theta[at + 1], bearing(points[at], next))));
    expect(Math.max(...errors)).toBeLessThan(DEGREE);
  });

  it('starts with any heading, unless that is known', () => {
    const largestError = (some) => Math.max(...some.map((drive) => Math.abs(headingError(drive, 1)))) / DEGREE;
    expect(largestError(standard)).toBeGreaterThan(150);
    expect(largestError(drives({ heading: 'known' }, 10))).toBeLessThan(15);
  });

  it('has any unit if its scale is unknown', () => {
    const scales = drives({ scale: 'unknown' }, 10).map(scaleOf);
    expect(Math.max(...scales) / Math.min(...scales)).toBeGreaterThan(100);
  });

  it.each([0, 1, 2])('turns round %i times when asked to', (uTurns) => {
    const route = randomRoute(roads, { length: 1000, uTurns, offMap: 0 }, new Random(1));
    const points = route.filter((point, at) => at === 0 || distance(route[at - 1], point) > 1e-6);
    const turns = points
      .slice(2)
      .map((next, at) => turnBetween(bearing(points[at], points[at + 1]), bearing(points[at + 1], next)));
    expect(turns.filter((turn) => Math.abs(turn) > 179 * DEGREE)).toHaveLength(uTurns);
    expect(lengthOf(route)).toBeCloseTo(1000);
  });

  it('leaves the streets when asked to, and ends on one', () => {
    const route = randomRoute(roads, { length: 1000, uTurns: 0, offMap: 150 }, new Random(1));
    expect(route.filter((point) => offRoad(point) > 0.01)).toHaveLength(1);
    expect(offRoad(lastOf(route))).toBeCloseTo(0);
    expect(lengthOf(route)).toBeCloseTo(1000);
  });
});

describeShared('the windows of real drives', () => {
  it('are 800 m long, and have odometry of the same shape as their truth', () => {
    const windows = readDrives(sharedPath('data/drives')).map(({ input }) => input);
    expect(windows).toHaveLength(40);
    for (const { track, truth } of windows) {
      const points = pointsOf(track);
      const middle = points.length >> 1;
      const bend = (line) => turnBetween(bearing(line[0], line[middle]), bearing(line[middle], lastOf(line)));
      expect(Math.abs(lengthOf(truth) - 800)).toBeLessThan(3);
      expect(Math.abs(scaleOf({ track, truth }) - 1)).toBeLessThan(0.1);
      expect(Math.abs(turnBetween(bend(points), bend(truth)))).toBeLessThan(10 * DEGREE);
    }
  });
});

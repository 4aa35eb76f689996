import { describe, expect, test } from 'vitest';
import { positionError } from '../../../bench/streets/drives.ts';
import { townMap } from '../../../bench/streets/maps.ts';
import { readDrives } from '../../../bench/streets/real-data.ts';
import { Roads } from '../../../bench/streets/roads.ts';
import { driveCase } from '../../../bench/streets/variants.ts';
import { Random } from '../../../src/base/random.ts';
import { describeShared, sharedPath } from '../../support/shared.ts';
import { distance, find, graphOf, pointsOfTrack, trackOf, turned } from './support.ts';

const town = townMap('old', 1500, 11);
const [graph, roads] = [graphOf(town), new Roads(town)];
const drives = (count, variant = 'standard', on = roads) =>
  Array.from({ length: count }, (_, index) => driveCase(on, 21, index, variant));

describe('in a seeded town', () => {
  test.each(['standard', 'sparse', 'u-turn', 'off-map', 'noisy', 'known-heading', 'drifting-scale'])(
    '%s drives are found',
    (variant) => {
      for (const drive of drives(2, variant)) {
        const { locations } = find(graph, drive.track, drive.options);
        expect(positionError(drive, locations[0].position)).toBeLessThan(30);
      }
    },
  );

  test('the same drive gets the same answer', () => {
    const [{ track }] = drives(1, 'tiny');
    expect(find(graphOf(town), track)).toEqual(find(graph, track));
  });

  test("an hour's drive at 100 Hz is followed from its start", () => {
    const [drive] = drives(1, 'hour');
    const { status, locations } = find(graph, drive.track);
    expect(status).toBe('located');
    expect(positionError(drive, locations[0].position)).toBeLessThan(15);
    expect(distance(locations[0].path[0], drive.truth[0])).toBeLessThan(30);
  });

  test('the route has the part before a break in the odometry', () => {
    const [before, after] = drives(2, 'long');
    const [first, second] = [before, after].map(({ track }) => pointsOfTrack(track));
    const joined = second.map((point) => point.map((value, axis) => value - second[0][axis] + first.at(-1)[axis]));
    const [location] = find(graph, trackOf([...first, ...turned(joined, 2, joined[0])])).locations;
    expect(positionError(after, location.position)).toBeLessThan(15);
    expect(distance(location.path[0], before.truth[0])).toBeLessThan(30);
  });

  test('a vehicle that shuttles in another town is not located', () => {
    for (const { truth } of drives(3, 'tiny', new Roads(townMap('old', 1000, 12)))) {
      const trip = [...truth, ...truth.toReversed()];
      expect(find(graph, trackOf([...trip, ...trip, ...truth])).status).not.toBe('located');
    }
  });

  test('a robot that wanders in a yard is not located', () => {
    const random = new Random(7);
    for (let round = 0; round < 3; round++) {
      const points = Array.from({ length: 20 }, () => [random.between(0, 60), random.between(0, 60)]);
      expect(find(graph, trackOf(points)).status).not.toBe('located');
    }
  });

  test.each(['old', 'planned'])('drives from another %s town are not located', (kind) => {
    const elsewhere = new Roads(townMap(kind, 1000, 12));
    for (const { track } of drives(2, 'standard', elsewhere)) expect(find(graph, track).status).not.toBe('located');
  });
});

test('drives in a perfect grid are ambiguous', () => {
  const grid = townMap('grid', 300, 1);
  for (const { track } of drives(2, 'standard', new Roads(grid))) {
    const { status, locations } = find(graphOf(grid), track);
    expect(status).toBe('ambiguous');
    expect(locations[0].confidence).toBeLessThan(0.1);
  }
});

describeShared('recorded drives', () => {
  test('every eighth window of 800 m ends within 15 m', () => {
    const windows = readDrives(sharedPath('data/drives')).filter((_, index) => index % 8 === 0);
    const streets = graphOf(windows[0].map);
    for (const { map, input } of windows) {
      const [first] = find(streets, input.track).locations;
      expect(positionError(input, map.toMetres(first.position))).toBeLessThan(15);
    }
  });
});

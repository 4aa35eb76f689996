import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/base/budget.ts';
import { linksOf } from '../../../src/streets/locations/links.ts';
import { removeJumps } from '../../../src/streets/locations/track/jumps.ts';
import { USUAL_NOISE } from '../../../src/streets/locations/track/noise.ts';
import { findRetracing, NEW_GROUND } from '../../../src/streets/locations/track/retracing.ts';
import { sampleTrack } from '../../../src/streets/locations/track/samples.ts';
import { stepsOf } from '../../../src/streets/locations/track/steps.ts';
import { densified, distance, graphOfLines, pointsOf, pointsOfTrack, trackOf } from './support.ts';

const cleaned = (points) => removeJumps(trackOf(points), new Budget());
const samplesOf = (points) => sampleTrack(cleaned(points), 1, 15, new Budget());

describe('jumps', () => {
  const line = densified(pointsOf('0,0 60,0'), 1);

  test('one to the side is taken out', () => {
    const track = cleaned(line.map(([x, y]) => [x, x > 30 ? y + 40 : y]));
    expect(pointsOfTrack(track).at(-1)).toEqual([59, 0]);
    expect([...track.jumps.keys()]).toEqual([31]);
  });

  test('a single wild point is taken out', () => {
    expect(Math.max(...cleaned(line.with(30, [30, 5000])).y)).toBe(0);
  });

  test('a gap in the record stays', () => {
    const points = line.filter(([x]) => x < 20 || x > 45);
    expect(pointsOfTrack(cleaned(points))).toEqual(points);
  });

  test('poses that are repeated until the next arrives have none', () => {
    expect(cleaned(line.flatMap((point) => Array(20).fill(point))).jumps.size).toBe(0);
  });
});

describe('samples', () => {
  test('lie a step apart, from the last point back', () => {
    const samples = samplesOf(pointsOf('0,0 100,0 100,70')).map(({ x, y }) => [x, y]);
    expect([samples[0], samples.at(-1)]).toEqual([
      [-100, -70],
      [0, 0],
    ]);
    for (let index = 2; index < samples.length; index++) {
      expect(distance(samples[index - 1], samples[index])).toBeCloseTo(15, 9);
    }
  });

  test('do not see a short reversal', () => {
    expect(samplesOf(pointsOf('0,0 55,0 49,0 90,0'))).toEqual(samplesOf(pointsOf('0,0 90,0')));
  });

  test('cover only the end of a track round the world', () => {
    expect(samplesOf(pointsOf('0,0 4e7,0'))).toHaveLength(50_000);
  });
});

describe('retracing', () => {
  const retracedLength = (text) =>
    15 * findRetracing(samplesOf(pointsOf(text)), 15).filter((step) => step !== NEW_GROUND).length;

  test.each([
    ['a second lap', '0,0 150,0 150,90 0,90 0,5 155,5 155,95', 245],
    ['a way back that drifts off by 45 m', '0,0 600,0 400,5 200,20 0,45', 600],
    ['a crossing', '0,0 300,0 300,150 150,150 150,-150', 0],
    ['a way back along the next street', '0,0 300,0 300,50 0,50', 0],
  ])('is measured for %s', (_, text, length) => {
    expect(Math.abs(retracedLength(text) - length)).toBeLessThan(30);
  });
});

test('a road that is not on the map more often goes straight than turns', () => {
  const links = linksOf(graphOfLines({ street: pointsOf('0,0 500,0') }), 0, new Budget());
  const setting = { links, noise: USUAL_NOISE, knowsNorth: false, budget: new Budget() };
  const likelihood = (text) =>
    stepsOf(samplesOf(pointsOf(text)), setting).reduce((sum, step) => sum + step.genericLikelihood, 0);
  expect(likelihood('0,0 300,0')).toBeGreaterThan(likelihood('0,0 150,0 150,150') + 3);
});

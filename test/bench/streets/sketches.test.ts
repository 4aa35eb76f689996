import { describe, expect, it } from 'vitest';
import { quantile } from '../../../bench/report.ts';
import { mapOfLines, townMap } from '../../../bench/streets/maps.ts';
import { bearing, distance, extentOf, lastOf, lengthOf, turnBetween } from '../../../bench/streets/plane.ts';
import { readSketches } from '../../../bench/streets/real-data.ts';
import { Roads } from '../../../bench/streets/roads.ts';
import { isMostlyRight, scoreLines, segmentsById } from '../../../bench/streets/scoring.ts';
import { simulateSketch } from '../../../bench/streets/sketches.ts';
import { calibrationBins, expectedCalibrationError } from '../../../bench/streets/summary.ts';
import { SKETCH_VARIANTS, sketchCase } from '../../../bench/streets/variants.ts';
import { Random } from '../../../src/base/random.ts';
import { describeShared, sharedPath } from '../../support/shared.ts';

const map = townMap('old', 1000, 1);
const roads = new Roads(map);

/** Sketches with no noise but the given one. The radius holds the whole town, so that no street is cut short. */
const sketches = (changes) =>
  Array.from({ length: 20 }, (_, seed) =>
    simulateSketch(roads, new Random(seed), { ...SKETCH_VARIANTS.exact, radius: 5000, ...changes }),
  );

const trueLength = (ids) => [...segmentsById(map, ids).values()].reduce((total, line) => total + lengthOf(line), 0);
const endsOf = ({ lines }) => lines.flatMap(({ strokes: [points] }) => [points[0], lastOf(points)]);
const distinctEnds = (sketch) => new Set(endsOf(sketch).map((end) => end.map((x) => x.toPrecision(8)).join())).size;

/** The greatest scale of any of a sketch's lines, over the least. */
function unevenness({ lines, truth }) {
  const scales = lines.map(({ name, strokes }) => lengthOf(strokes[0]) / trueLength(truth.get(name)));
  return Math.max(...scales) / Math.min(...scales);
}

describe('a simulated sketch', () => {
  it('is the same for the same seed and number', () => {
    expect(sketchCase(roads, 1, 2)).toEqual(sketchCase(roads, 1, 2));
    expect(sketchCase(roads, 1, 0).truth).not.toEqual(sketchCase(roads, 1, 1).truth);
  });

  it('has ten streets that share no segment, and every third has an invented one', () => {
    const cases = Array.from({ length: 6 }, (_, index) => sketchCase(roads, 1, index));
    expect(cases.map(({ lines }) => lines.length)).toEqual([10, 10, 11, 10, 10, 11]);
    for (const { truth } of cases) {
      const ids = [...truth.values()].flat();
      expect([truth.size, new Set(ids).size]).toEqual([10, ids.length]);
    }
  });

  it('is, without noise, its true streets at one scale', () => {
    for (const sketch of sketches({})) expect(unevenness(sketch)).toBeCloseTo(1, 6);
  });

  it('is never mirrored', () => {
    const centroids = (lines) =>
      lines.map((segments) => {
        const weighted = (axis) => segments.reduce((sum, [a, b]) => sum + (a[axis] + b[axis]) * distance(a, b), 0);
        const length = segments.reduce((sum, [a, b]) => sum + distance(a, b), 0);
        return [weighted(0) / length, weighted(1) / length];
      });
    const turn = ([a, b, c]) => turnBetween(bearing(a, b), bearing(b, c));
    for (const { lines, truth } of sketches({})) {
      const drawn = lines.map(({ strokes: [points] }) => points.slice(1).map((end, at) => [points[at], end]));
      const mapped = lines.map(({ name }) => [...segmentsById(map, truth.get(name)).values()]);
      expect(turn(centroids(drawn))).toBeCloseTo(turn(centroids(mapped)), 5);
    }
  });

  it('has any scale', () => {
    const radii = sketches({}).map((sketch) => extentOf(endsOf(sketch)).radius);
    expect(Math.max(...radii) / Math.min(...radii)).toBeGreaterThan(100);
  });

  it.each([
    ['warp', 0.15, 1.2, 1.7],
    ['looseEnds', 0.4, 1.3, 2.3],
    ['slightBend', 10, 1.001, 1.1],
    ['shake', 0.005, 1.005, 1.1],
  ])('has lengths that %s = %d changes', (option, value, least, most) => {
    const median = quantile(sketches({ [option]: value }).map(unevenness), 0.5);
    expect(median).toBeGreaterThan(least);
    expect(median).toBeLessThan(most);
  });

  it('has strokes that meet only if it has no gaps', () => {
    for (const sketch of sketches({ strokes: 'between' })) expect(distinctEnds(sketch)).toBeLessThanOrEqual(11);
    for (const sketch of sketches({ strokes: 'between', gap: 0.02 })) expect(distinctEnds(sketch)).toBe(20);
  });

  it('may have strokes that run through junctions', () => {
    expect(Math.max(...sketches({ strokes: 'through' }).map(distinctEnds))).toBeGreaterThan(11);
  });
});

describe('the score of an alignment', () => {
  const points = [0, 100, 300].map((x) => [x, 0]);
  const road = mapOfLines('road', [{ name: 'a', points }]);
  const sketch = { lines: [], truth: new Map([['L', ['a:0']]]) };
  const upTo = (x) =>
    scoreLines(road, sketch, { streets: new Map([['L', { ids: ['a:0', 'a:1'], path: [points[0], [x, 0]] }]]) });

  it('counts a line as right if most of its path is on its true street', () => {
    expect(upTo(190)).toEqual({ lines: 1, right: ['L'], overlapping: 1 });
    expect(upTo(210)).toEqual({ lines: 1, right: [], overlapping: 1 });
  });

  it('counts an unmatched line as wrong, and half of the lines as too few', () => {
    expect(scoreLines(road, sketch, { streets: new Map() })).toEqual({ lines: 1, right: [], overlapping: 0 });
    expect([2, 3].map((lines) => isMostlyRight({ lines: lines + 1, right: ['a', 'b'] }))).toEqual([true, false]);
  });
});

it('weights the calibration error of each bin by its count', () => {
  const sure = [true, true, false].map((right) => ({ confidence: 1, right }));
  const bins = calibrationBins([...sure, { confidence: 0.2, right: false }]);
  expect(expectedCalibrationError(bins)).toBeCloseTo((3 * (1 / 3) + 0.2) / 4);
});

describeShared("people's sketches", () => {
  it('have a drawn line and segments of the map for each entry of their truth', () => {
    const cases = readSketches(sharedPath('data/sketches'));
    expect(cases).toHaveLength(10);
    for (const { lines, truth } of cases.map(({ input }) => input)) {
      const isWhole = ([line, ids]) => ids.length > 0 && lines.some(({ name }) => name === line);
      expect([...truth].filter((entry) => !isWhole(entry))).toEqual([]);
    }
  });
});

import { describe, expect, it } from 'vitest';
import { townMap } from '../../../bench/streets/maps.ts';
import { readSketches } from '../../../bench/streets/real-data.ts';
import { Roads } from '../../../bench/streets/roads.ts';
import { isMostlyRight, scoreLines } from '../../../bench/streets/scoring.ts';
import { simulateSketch } from '../../../bench/streets/sketches.ts';
import { sketchCase } from '../../../bench/streets/variants.ts';
import { Random } from '../../../src/base/random.ts';
import { describeShared, sharedPath } from '../../support/shared.ts';
import { alignOn, turned } from './drawings.ts';

const TIMEOUT_MS = 60_000;

describe('simulated sketches', { timeout: TIMEOUT_MS }, () => {
  const town = townMap('old', 1500, 1);
  const roads = new Roads(town);

  it('are found, and none is located wrongly', () => {
    const verdicts = Array.from({ length: 6 }, (_, index) => {
      const sketch = sketchCase(roads, 1, index);
      const { status, alignments } = alignOn(town, sketch.lines);
      return `${status} ${isMostlyRight(scoreLines(town, sketch, alignments[0])) ? 'right' : 'wrong'}`;
    });
    expect(verdicts).not.toContain('located wrong');
    expect(verdicts.filter((verdict) => verdict === 'located right').length).toBeGreaterThanOrEqual(4);
  });

  it('of another town are not located', () => {
    const elsewhere = new Roads(townMap('old', 1500, 2));
    for (const index of [0, 1]) {
      expect(alignOn(town, sketchCase(elsewhere, 1, index).lines).status).toMatch(/ambiguous|none/);
    }
  });

  it('give the same answer at any scale and turn, and in any order and direction of the lines', () => {
    const { lines } = sketchCase(roads, 2, 2);
    const backwards = turned(new Random(1).shuffled(lines), 1, 37).map(({ name, strokes }) => ({
      name,
      strokes: strokes.map((points) => [...points].reverse()),
    }));
    const [first, second] = [lines, backwards].map((each) => alignOn(town, each).alignments[0]);
    expect(second.confidence).toBeCloseTo(first.confidence, 2);
    expect(second.unmatched.sort()).toEqual(first.unmatched.sort());
    for (const [name, { ids }] of first.streets) expect(second.streets.get(name)?.ids.reverse()).toEqual(ids);
  });

  it('of a whole district are found', () => {
    const sketch = simulateSketch(roads, new Random(1), { streets: 100, radius: 700, invented: 3 });
    const { status, alignments } = alignOn(town, sketch.lines);
    expect(status).toBe('located');
    expect(scoreLines(town, sketch, alignments[0]).right.length).toBeGreaterThan(85);
  });
});

describeShared("people's sketches", () => {
  it('have over 70% of their lines on the true street', { timeout: TIMEOUT_MS }, () => {
    const scores = readSketches(sharedPath('data/sketches')).map(({ map, input }) =>
      scoreLines(map, input, alignOn(map, input.lines).alignments[0]),
    );
    const right = scores.flatMap((score) => score.right).length;
    expect(right / scores.reduce((sum, { lines }) => sum + lines, 0)).toBeGreaterThan(0.7);
  });
});

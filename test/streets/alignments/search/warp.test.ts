import { describe, expect, it } from 'vitest';
import { Budget } from '../../../../src/base/budget.ts';
import { NONE } from '../../../../src/streets/alignments/search/hypothesis.ts';
import { STYLES } from '../../../../src/streets/alignments/search/styles.ts';
import { Predictor } from '../../../../src/streets/alignments/search/warp.ts';
import { sketchGraphOf } from '../../../../src/streets/alignments/sketch/sketch-graph.ts';
import { sketchOf, VILLAGE } from '../drawings.ts';

describe.each(STYLES)('the prediction of a node, in style %#', (style) => {
  const sketch = sketchGraphOf(sketchOf(VILLAGE), new Budget());
  // This turns by the angle of (3, 4), scales by 5, and shifts.
  const placements = sketch.points.map(([x, y], node) => ({
    node,
    place: { x: 3 * x - 4 * y + 70, y: 4 * x + 3 * y - 20, node, arc: NONE, share: 0 },
    expectedCosts: [],
  }));
  const predictor = new Predictor(sketch, 2, [1, 3, 5, 7], style);

  it('is exact under a similarity', () => {
    const { x, y, turnX, turnY, scale } = predictor.predict(placements);
    const expected = [placements[2].place.x, placements[2].place.y, 0.6, 0.8, 5];
    expect([x, y, turnX, turnY, scale]).toEqual(expected.map((value) => expect.closeTo(value, 6)));
  });

  it('is less certain when neighbours have no place', () => {
    const fewer = predictor.predict(placements.map((placement, node) => (node < 5 ? undefined : placement)));
    expect(fewer.x).toBeCloseTo(placements[2].place.x, 6);
    expect(fewer.variance).toBeGreaterThan(predictor.predict(placements).variance);
  });
});

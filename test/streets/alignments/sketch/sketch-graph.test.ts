import { describe, expect, it } from 'vitest';
import { Budget } from '../../../../src/base/budget.ts';
import { Random } from '../../../../src/base/random.ts';
import { continuationCount, sketchGraphOf } from '../../../../src/streets/alignments/sketch/sketch-graph.ts';
import type { SketchLine } from '../../../../src/streets/alignments/types.ts';
import type { XY } from '../../../../src/streets/estimate.ts';
import { gridOf, sketchOf } from '../drawings.ts';

/** The number of edges at each node, in rising order. */
function degreesOf(lines: readonly SketchLine[]): string {
  const { arcsAt } = sketchGraphOf(lines, new Budget());
  const degrees = arcsAt.map((arcs) => arcs.length);
  return degrees.sort().join('');
}

describe('the graph of a sketch', () => {
  it.each([
    ['an end that stops short of a line', { a: '0,0 100,0', b: '50,2 50,60' }, '1113'],
    ['an end that overshoots a line', { a: '0,0 100,0', b: '50,-2 50,60' }, '1113'],
    ['three ends that nearly meet', { a: '0,0 49,1', b: '51,0 100,0', c: '50,2 50,60' }, '1113'],
    ['two strokes that cross', { a: '0,0 100,0', b: '50,-50 50,50' }, '11114'],
    ['three strokes that cross at one point', { a: '0,0 100,0', b: '50,-50 50,50', c: '11,-40 90,40' }, '1111116'],
    ['a gap that is meant', { a: '0,0 100,0', b: '50,20 50,60' }, '1111'],
    ['a corner', { a: '0,0 50,0 50,50' }, '112'],
    ['a slight bend', { a: '0,0 50,3 100,0' }, '11'],
    ['a block in one stroke that does not quite close', { a: '0,1 0,50 50,50 50,0 1,0' }, '2222'],
    ['a stroke that ends on itself', { a: '0,0 100,0 100,50 50,50 50,1' }, '12223'],
    [
      'a short street between junctions',
      { a: '0,0 50,0', b: '50,0 51,0', c: '51,0 99,0', d: '50,0 50,40', e: '51,0 51,-40' },
      '111133',
    ],
  ])('reads %s', (_, drawing, degrees) => {
    expect(degreesOf(sketchOf(drawing))).toBe(degrees);
  });

  it('takes the shaking out of a freehand stroke', () => {
    const random = new Random(1);
    const shaky = (x: number, y: number): XY => [x + random.between(-3, 3), y + random.between(-3, 3)];
    const points = Array.from({ length: 800 }, (_, step) => shaky(Math.min(step, 400), Math.max(0, step - 400)));
    expect(degreesOf([{ name: 'a', strokes: [points] }])).toBe('112');
  });

  it('keeps the coordinates of ends that it does not move', () => {
    const { drawnPoints } = sketchGraphOf(sketchOf({ a: '0.1,0.3 0.7,0.9', b: '0.7,0.9 1.3,0.2' }), new Budget());
    expect(drawnPoints.join(' ')).toBe('0.1,0.3 0.7,0.9 1.3,0.2');
  });

  it('leaves out a speck, unless it is anchored or snapped to a street', () => {
    const lines = sketchOf({ a: '0,0 100,0', loose: '20,30 22,30', snapped: '100,0 100,2', b: '100,2 200,2' });
    const hasEdges = (anchored: number[]): boolean[] =>
      sketchGraphOf(lines, new Budget(), anchored).lines.map((arcs) => arcs.length > 0);
    expect(hasEdges([])).toEqual([true, false, true, true]);
    expect(hasEdges([1])).toEqual([true, true, true, true]);
  });

  it('tells a line that continues another from a corner and a junction', () => {
    const lines = sketchOf({ a: '0,0 50,0', b: '50,0 100,5', c: '100,5 100,60', d: '25,0 25,40' });
    expect(continuationCount(sketchGraphOf(lines, new Budget()))).toBe(1);
  });

  it('refuses hatching', () => {
    const hatching = sketchOf(gridOf(200)).map(({ name, strokes: [points] }) => ({
      name,
      strokes: [[points[0], points[points.length - 1]]],
    }));
    expect(() => degreesOf(hatching)).toThrow(/cross too often/);
  });
});

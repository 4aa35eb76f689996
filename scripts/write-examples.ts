// Writes the town, the drive and the sketch that the manual's examples use. They come from the benchmark's simulators.

import { writeFileSync } from 'node:fs';
import { rcc8 } from '../bench/calculi/rcc8.ts';
import { mapOfLines } from '../bench/streets/maps.ts';
import { Roads } from '../bench/streets/roads.ts';
import { type NamedLine, seededTown } from '../bench/streets/towns.ts';
import { driveCase, sketchCase } from '../bench/streets/variants.ts';
import type { XY } from '../src/streets/estimate.ts';

const SEED = 1;
const TOWN_SEGMENTS = 1000;
/** Of the simulated odometry, every so many points are kept, so that the file stays small. */
const TRACK_STRIDE = 5;
const SKETCH_WIDTH = 500;

const rounded = (value: number): number => Number(value.toFixed(1));

function linesCsv(lines: readonly NamedLine[]): string {
  const wkt = (points: readonly XY[]): string => points.map((point) => point.map(rounded).join(' ')).join(', ');
  return `id,wkt\n${lines.map(({ name, points }) => `${name},"LINESTRING (${wkt(points)})"\n`).join('')}`;
}

/** The simulator draws at any scale, and rounding needs a known one. */
function onSheet(lines: readonly NamedLine[]): NamedLine[] {
  const [xs, ys] = [0, 1].map((axis) => lines.flatMap(({ points }) => points.map((point) => point[axis])));
  const [left, bottom] = [Math.min(...xs), Math.min(...ys)];
  const scale = SKETCH_WIDTH / (Math.max(...xs) - left);
  const placed = ([x, y]: XY): XY => [(x - left) * scale, (y - bottom) * scale];
  return lines.map(({ name, points }) => ({ name, points: points.map(placed) }));
}

const town = seededTown('old', TOWN_SEGMENTS, SEED);
const roads = new Roads(mapOfLines('town', town));
const { x, y } = driveCase(roads, SEED, 0).track;
const rows = [...x.keys()].flatMap((k) => (k % TRACK_STRIDE === 0 ? `${rounded(x[k])},${rounded(y[k])}\n` : []));
// The third case of a series is one with an invented street.
const sketch = sketchCase(roads, SEED, 2).lines.map(({ name, strokes }) => ({ name, points: strokes[0] }));

function rcc8Json(): string {
  const calculus = rcc8();
  const { names, converseOf, splitSet } = calculus;
  const byName = (value: (r: number) => unknown): object =>
    Object.fromEntries(names.map((name, r) => [name, value(r)]));
  const table = {
    name: 'RCC-8: how two regions touch or overlap',
    converse: byName((r) => names[converseOf[r]]),
    composition: byName((r) => byName((s) => calculus.namesOf(calculus.cell(r, s)))),
    splitSet: splitSet.map((set) => calculus.namesOf(set)),
  };
  // Each set of names goes on one line.
  const onOneLine = (_: string, items: string): string => `[${items.trim().replace(/\s+/g, ' ')}]`;
  return `${JSON.stringify(table, null, 2).replace(/\[([^[\]]*)\]/g, onOneLine)}\n`;
}

const files = {
  'rcc8.json': rcc8Json(),
  'town.csv': linesCsv(town),
  'drive.csv': `x,y\n${rows.join('')}`,
  'sketch.csv': linesCsv(onSheet(sketch)),
};
for (const [name, text] of Object.entries(files)) writeFileSync(new URL(`../examples/${name}`, import.meta.url), text);

// Relations are exact, so two walls whose ends are a hair apart do not meet. Where that is common in a scene it is
// rarely meant, and a warning suggests a value for `snap`. A sample of the ends decides, which keeps the cost linear.
import type { Warnings } from '../../base/warnings.ts';
import { toDouble } from '../exact/coordinate.ts';
import { type Metric, measured } from '../metric.ts';
import type { Scene } from '../scene.ts';

/** An end nearly meets another if the gap is below this share of the length of both their segments. */
const NEAR_SHARE_OF_LENGTH = 0.01;
/**
 * Segments that leave a spot in nearly one direction, closer than the angle with this cosine, form no junction. They are
 * rather one thing that was recorded again and again.
 */
const COSINE_OF_NARROWEST_JUNCTION = 0.9;
const MIN_NEAR_MISSES = 6;
const MIN_SHARE_OF_ENDS = 0.15;
/** If the small sample has no near miss, the large one is not taken. */
const [SMALL_SAMPLE, LARGE_SAMPLE] = [24, 200];
/** The suggested value closes this share of the gaps. The widest few may be meant. */
const SHARE_TO_CLOSE = 0.9;
/** Multiples of this number, modulo 1, spread evenly and follow no period that a file may have. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The start of dipole d has the index 2d and its end 2d + 1, so `end ^ 1` is the other end of the same dipole. */
interface Ends {
  x: Float64Array;
  y: Float64Array;
}

function endsOf({ dipoles }: Scene): Ends {
  const [x, y] = [new Float64Array(2 * dipoles.length), new Float64Array(2 * dipoles.length)];
  for (let dipole = 0; dipole < dipoles.length; dipole++) {
    const { start, end } = dipoles[dipole];
    x[2 * dipole] = toDouble(start[0]);
    y[2 * dipole] = toDouble(start[1]);
    x[2 * dipole + 1] = toDouble(end[0]);
    y[2 * dipole + 1] = toDouble(end[1]);
  }
  return { x, y };
}

/** The ends at which a line stops. Its inner vertices meet by construction, and would only dilute the sample. */
function outerEnds({ x, y }: Ends): number[] {
  const outer: number[] = [];
  for (let end = 0; end < x.length; end++) {
    const neighbour = end % 2 === 0 ? end - 1 : end + 1;
    if (x[end] !== x[neighbour] || y[end] !== y[neighbour]) outer.push(end);
  }
  return outer;
}

/** The gap from an end to the nearest one that it nearly meets. It is undefined if there is none, or one meets it. */
function nearMissAt(end: number, { x, y }: Ends, metric: Metric): number | undefined {
  const units = metric.unitLengths({ x: x[end], y: y[end] });
  const [xUnit, yUnit, shear] = units;
  const step = (from: number, to: number): [number, number] => measured(units, x[to] - x[from], y[to] - y[from]);
  const distance = (a: number, b: number): number => Math.hypot(...step(a, b));
  const reachOf = (at: number): number => NEAR_SHARE_OF_LENGTH * distance(at, at ^ 1);
  const reach = reachOf(end);
  const xReach = (reach / xUnit) * Math.hypot(1, shear / yUnit);
  const [minX, maxX] = [x[end] - xReach, x[end] + xReach];
  const cosineTo = (other: number): number => {
    const [u, v] = [step(end, end ^ 1), step(other, other ^ 1)];
    return (u[0] * v[0] + u[1] * v[1]) / (Math.hypot(...u) * Math.hypot(...v));
  };
  let nearest: number | undefined;
  for (let other = 0; other < x.length; other++) {
    if (x[other] < minX || x[other] > maxX || other === end || Math.abs(y[other] - y[end]) * yUnit > reach) continue;
    const gap = distance(end, other);
    if (gap === 0) return undefined;
    const isNear = gap < Math.min(nearest ?? reach, reachOf(other));
    if (isNear && cosineTo(other) < COSINE_OF_NARROWEST_JUNCTION) nearest = gap;
  }
  return nearest;
}

function sampleOf(items: readonly number[], size: number): readonly number[] {
  if (items.length <= size) return items;
  return Array.from({ length: size }, (_, at) => items[Math.floor(((at * GOLDEN_RATIO) % 1) * items.length)]);
}

/** The next number of the series 1, 2, 5, 10, 20 and so on, or of its tenths, that is clearly above the value. */
export function roundUp(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  const candidates = [2, 5, 10, 20].map((digits) => Number(`${digits}e${exponent}`));
  return candidates.find((candidate) => candidate > 1.1 * value) as number;
}

/** The value is in the unit of the metric, which is the one that `snap` would have in this request. */
export function suggestSnap(scene: Scene, metric: Metric, warnings: Warnings): void {
  if (scene.kind !== 'dipoles' || 2 * scene.dipoles.length < MIN_NEAR_MISSES) return;
  const ends = endsOf(scene);
  const outer = outerEnds(ends);
  const gapsIn = (sample: readonly number[]): number[] => sample.flatMap((end) => nearMissAt(end, ends, metric) ?? []);
  if (gapsIn(sampleOf(outer, SMALL_SAMPLE)).length === 0) return;
  const sample = sampleOf(outer, LARGE_SAMPLE);
  const gaps = gapsIn(sample).sort((a, b) => a - b);
  if (gaps.length < Math.max(MIN_NEAR_MISSES, MIN_SHARE_OF_ENDS * sample.length)) return;
  const snap = roundUp(gaps[Math.ceil(SHARE_TO_CLOSE * gaps.length) - 1]);
  const found = `About ${Math.round((100 * gaps.length) / sample.length)}% of the lines' ends nearly meet another end`;
  const unit = metric.kind === 'planar' ? 'the units of the coordinates' : 'metres';
  const cure = `If they should meet, give snap=${snap}; if not, snap=0. Here snap is in ${unit}.`;
  warnings.add('near-misses', `${found}. Relations are exact, so these count as apart. ${cure}`);
}

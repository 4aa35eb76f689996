// Simulates a sketch from memory of some streets of a map. Lengths are in metres until the sketch gets its own scale.
import type { Random } from '../../src/base/random.ts';
import type { SketchLine } from '../../src/streets/alignments/types.ts';
import type { XY } from '../../src/streets/estimate.ts';
import {
  add,
  anyAngle,
  distance,
  distanceToSegment,
  extentOf,
  lastOf,
  lengthOf,
  mix,
  moved,
  type Polyline,
  resampled,
  rotated,
  slowNoise,
  withLength,
  withoutBends,
} from './plane.ts';
import { type Memory, type MemoryOptions, rememberStreets } from './remembered-streets.ts';
import type { Arc, Roads } from './roads.ts';

export interface SketchOptions extends MemoryOptions {
  /** `between` has a stroke from each junction to the next, `through` has long strokes, and `either` tosses a coin. */
  readonly strokes: 'between' | 'through' | 'either';
  /** Bends that stray less than this from a straight line are left out. */
  readonly slightBend: number;
  /** The sheet is stretched one way by this share, and waves move it along each axis by this share of its radius. */
  readonly warp: number;
  /** The stretch from a junction to a loose end is too long or too short by up to this share. */
  readonly looseEnds: number;
  /** The standard deviation of the hand's shaking, as a share of the sheet's radius. */
  readonly shake: number;
  /** Each end of a stroke misses its place by up to this share of the sheet's radius. */
  readonly gap: number;
  /** How many streets are drawn beside the real ones, that are not on the map. */
  readonly invented: number;
}

export const STANDARD_SKETCH: SketchOptions = {
  streets: 10,
  radius: 300,
  goesOn: 0.5,
  strokes: 'either',
  slightBend: 10,
  warp: 0.15,
  looseEnds: 0.4,
  shake: 0.005,
  gap: 0.02,
  invented: 0,
};

export interface Sketch {
  readonly lines: readonly SketchLine[];
  /** The ids of the map's segments for each line that has a true street. An invented line has no entry. */
  readonly truth: ReadonlyMap<string, readonly string[]>;
}

/** A larger area is drawn on a larger sheet, so the hand's errors do not grow beyond those for this radius. */
const LARGEST_SHEET_RADIUS = 300;
/** The pen's positions are this share of the sheet's radius apart. */
const PEN_STEP = 0.03;
const INVENTED_LENGTH = [50, 120];
const INVENTED_CANDIDATES = 12;

/** A line without its slight bends, and with its loose ends too long or too short. Its junctions stay in place. */
function outline(arcs: readonly Arc[], { degrees, centre }: Memory, options: SketchOptions, random: Random): XY[] {
  const vertices = [arcs[0].from, ...arcs.map(({ to }) => to)];
  const stops = [...vertices.keys()].filter((at) => at % arcs.length === 0 || degrees.get(vertices[at]) !== 2);
  const loosened = (line: Polyline): XY[] => {
    // A long segment may reach far out of the area, and is drawn only to about its edge.
    const outside = Math.max(0, distance(lastOf(line), centre) - options.radius);
    const length = Math.max(lengthOf(line) - outside, Math.min(lengthOf(line), options.radius / 10));
    return withLength(line, length * (1 + random.between(-1, 1) * options.looseEnds));
  };
  return stops.slice(1).flatMap((stop, index) => {
    const stretch = vertices.slice(stops[index], stop + 1);
    let line = withoutBends(
      stretch.map(({ point }) => point),
      options.slightBend,
    );
    if (degrees.get(lastOf(stretch)) === 1) line = loosened(line);
    if (degrees.get(stretch[0]) === 1) line = loosened(line.reverse()).reverse();
    return index === 0 ? line : line.slice(1);
  });
}

/** A side street of a drawn line. Of several, it is the one that keeps furthest from any real street. */
function inventedStreet(roads: Roads, drawn: readonly Polyline[], random: Random): XY[] {
  const candidates = Array.from({ length: INVENTED_CANDIDATES }, () => {
    const start = random.pick(resampled(random.pick(drawn), 10));
    const end = moved(start, anyAngle(random), random.between(INVENTED_LENGTH[0], INVENTED_LENGTH[1]));
    const middle = mix(start, end, 0.5);
    const nearer = (least: number, { from, to }: Arc): number =>
      Math.min(least, distanceToSegment(middle, from.point, to.point));
    return { line: [start, end], clearance: roads.segments.reduce(nearer, Infinity) };
  });
  return candidates.reduce((best, other) => (other.clearance > best.clearance ? other : best)).line;
}

/** A smooth distortion of a sheet around the origin. Each wave is one and a half to two and a half sheets long. */
function randomWarp(radius: number, warp: number, random: Random): (point: XY) => XY {
  const [waveX, waveY] = [0, 1].map(() => {
    const [direction, phase, length] = [anyAngle(random), anyAngle(random), random.between(3, 5) * radius];
    return (point: XY): number =>
      warp * radius * Math.sin((2 * Math.PI * rotated(point, direction)[0]) / length + phase);
  });
  const axis = anyAngle(random);
  return (point) => {
    const [x, y] = rotated(point, axis);
    return rotated([x * (1 + warp) + waveX(point), y + waveY(point)], -axis);
  };
}

/** Draws a line with a shaking hand, which also misses both of the line's ends. */
function stroke(line: Polyline, sheetRadius: number, { shake, gap }: SketchOptions, random: Random): XY[] {
  const points = line.slice(1).flatMap((end, at) => resampled([line[at], end], PEN_STEP * sheetRadius).slice(at && 1));
  const [first, last] = [0, 1].map(() => moved([0, 0], anyAngle(random), gap * sheetRadius * Math.sqrt(random.next())));
  const [shakeX, shakeY] = [0, 1].map(() => slowNoise(points.length, 2, random));
  return points.map((point, index) => {
    const miss = mix(first, last, index / (points.length - 1));
    return add(add(point, miss), [shake * sheetRadius * shakeX[index], shake * sheetRadius * shakeY[index]]);
  });
}

/** The order of the lines, their names and their directions tell nothing about the map. */
export function simulateSketch(roads: Roads, random: Random, changes: Partial<SketchOptions> = {}): Sketch {
  const options = { ...STANDARD_SKETCH, ...changes };
  const runsThrough = options.strokes === 'either' ? random.next() < 0.5 : options.strokes === 'through';
  const memory = rememberStreets(roads, options, runsThrough, random);
  const real = memory.lines.map((arcs) => outline(arcs, memory, options, random));
  const outlines = [...real, ...Array.from({ length: options.invented }, () => inventedStreet(roads, real, random))];
  const { centre, radius } = extentOf(outlines.flat());
  const warp = randomWarp(radius, options.warp, random);
  const [turn, scale] = [anyAngle(random), 100 ** random.between(-1, 1)];
  const origin = moved([0, 0], anyAngle(random), 3 * radius * scale);
  const onSheet = ([x, y]: XY): XY => add(origin, rotated(warp([x - centre[0], y - centre[1]]), turn, scale));
  const truth = new Map<string, string[]>();
  const lines = random.shuffled([...outlines.keys()]).map((index, order): SketchLine => {
    const name = `L${order}`;
    const ids = memory.lines[index]?.map(({ id }) => id);
    if (ids) truth.set(name, ids);
    const points = stroke(outlines[index], Math.min(radius, LARGEST_SHEET_RADIUS), options, random).map(onSheet);
    return { name, strokes: [random.next() < 0.5 ? points : points.reverse()] };
  });
  return { lines, truth };
}

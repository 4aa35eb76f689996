// Lays a figure out in pixels, with y downwards. Differences of coordinates are taken exactly and scaled before they
// become doubles, so a figure may have any size and lie anywhere.
import type { Definition } from '../../calculi/definitions.ts';
import { type Rational, toDouble } from '../../geometry/exact/coordinate.ts';
import { compare, divide, maxNorm, ONE, type Vector, vectorBetween } from '../../geometry/exact/rational.ts';
import { roundingError } from '../../geometry/exact/rounding.ts';
import type { Box } from '../../geometry/geodesy/map-scale.ts';
import type { Crs, Dipole, Position } from '../../geometry/scene.ts';
import { type Arrow, along, distance, type Pixel, type Size } from './marks.ts';

/** Gives the objects of a map that meet a box, or all. A city has too many to place each and then see where it falls. */
export type Backdrop = (box?: Box) => readonly Dipole[];

export interface Figure {
  dipoles: readonly Dipole[];
  crs: Crs;
  objects: Definition['objects'];
  /** The rest of a map, which is shown faintly as far as it falls within the frame. */
  backdrop?: Backdrop;
}

export interface Layout extends Size {
  arrows: Arrow[];
  /** Dashed lines that make the relations of a small figure easier to read. */
  guides: [Pixel, Pixel][];
  backdrop: [Pixel, Pixel][];
}

/** More objects than this get thin lines, and their names only as tooltips. */
export const MAX_LABELLED = 150;
/** Up to this many objects get a small canvas that is never cropped, so that such pictures line up in a gallery. */
const MAX_SMALL_FIGURE = 3;
/** Up to this many objects get a canvas of medium size, and intervals get a guide at each end point. */
const MAX_MEDIUM_FIGURE = 30;
/** Up to this many dipoles, or oriented points, have their carrier lines drawn. */
const MAX_WITH_CARRIERS = { dipoles: 4, points: 8 };
/** A figure with a backdrop gets the canvas of one with this many times its objects, so that there is room for both. */
const BACKDROP_ROOM_FACTOR = 4;
/** Keeps the scale of longitude above zero at the poles. */
const MIN_LONGITUDE_SCALE = 1e-9;

// The lengths from here on are in pixels.
const MARGIN = 28;
/**
 * A wider margin shows more of a backdrop, and holds the arrows of oriented points, since only their starts are fitted.
 */
const EXTRA_MARGIN = { backdrop: 50, points: 20 };
const SMALL_CANVAS: Size = { width: 240, height: 180 };
const MEDIUM_CANVAS: Size = { width: 560, height: 420 };
const LARGE_CANVAS: Size = { width: 1100, height: 850 };
const MIN_CROPPED_CANVAS: Size = { width: 240, height: 120 };
/** The length of a unit in a figure that is a single position, and so has no size to fit. */
const DEFAULT_SCALE = 40;
/** A point this close to a line counts as on it. */
const ON_LINE_DISTANCE = 0.1;
/** The length of an oriented point's arrow: the bounds where there are labels, and the length where there are none. */
const POINT_ARROW = { min: 22, max: 42, unlabelled: 9, inBackdrop: 6 };
/** The height of an interval's row. Rows without labels share `total`, but get at least `min` each. */
const INTERVAL_ROW = { labelled: 36, min: 3, total: 1000 };
/** Intervals are moved down by this much, to leave room for the label above the first. */
const INTERVAL_OFFSET = 6;
/** The guides of intervals end this far from the top and the bottom. */
const GUIDE_INSET = 10;

function canvasSize(count: number): Size {
  if (count <= MAX_SMALL_FIGURE) return SMALL_CANVAS;
  return count <= MAX_MEDIUM_FIGURE ? MEDIUM_CANVAS : LARGE_CANVAS;
}

/** Divides a vector exactly by `size`, and then turns it into doubles, with x scaled and y pointing down. */
function scaleDown(vector: Vector, size: Rational, xScale: number): Pixel {
  return [xScale * toDouble(divide(vector[0], size)), -toDouble(divide(vector[1], size))];
}

type ToPixel = (position: Position) => Pixel;

/** Returns a function that measures from the first position, in a unit that puts all of them within 1 of it. */
function normaliser(positions: readonly Position[], xScale: number): [normalise: ToPixel, unit: Rational] {
  const [origin] = positions;
  const extents = positions.map((position) => maxNorm(vectorBetween(origin, position)));
  const largest = extents.reduce((a, b) => (compare(a, b) < 0 ? b : a));
  const size = largest.n === 0n ? ONE : largest;
  return [(position) => scaleDown(vectorBetween(origin, position), size, xScale), size];
}

/** A box that reaches this far from a position to the left, down, right and up. Undefined if doubles cannot hold it. */
export function boxAround(centre: Position, reach: readonly number[]): Box | undefined {
  const [minX, minY, maxX, maxY] = reach.map((distance, side) => {
    const value = toDouble(centre[side % 2]);
    return value + (side < 2 ? -1 : 1) * (distance + roundingError(Math.abs(value)));
  });
  const box: Box = [minX, minY, maxX, maxY];
  return box.every(Number.isFinite) ? box : undefined;
}

/** A dipole's direction on the canvas, as a unit vector. */
function headingOf({ start, end }: Dipole, xScale: number): Pixel {
  const vector = vectorBetween(start, end);
  const [x, y] = scaleDown(vector, maxNorm(vector), xScale);
  const length = Math.hypot(x, y);
  return length > 0 ? [x / length, y / length] : [1, 0];
}

function minAndSpan(values: readonly number[]): [low: number, span: number] {
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  return [low, values.reduce((a, b) => Math.max(a, b), -Infinity) - low];
}

/** The length of a degree of longitude in degrees of latitude, in the middle of the figure. */
function longitudeScale(positions: readonly Position[]): number {
  const [south, span] = minAndSpan(positions.map(([, latitude]) => toDouble(latitude)));
  const middle = south + span / 2;
  return Math.max(MIN_LONGITUDE_SCALE, Math.cos((middle * Math.PI) / 180));
}

/** Chooses the canvas for `count` objects, and the function that centres these positions on it as large as fits. */
function fitToCanvas(
  positions: readonly Position[],
  xScale: number,
  count: number,
  margin: number,
): Size & { place: ToPixel; surroundings?: Box } {
  const [normalise, unit] = normaliser(positions, xScale);
  const points = positions.map(normalise);
  const [[left, spanX], [top, spanY]] = [0, 1].map((axis) => minAndSpan(points.map((point) => point[axis])));
  const canvas = canvasSize(count);
  const fitting = Math.min((canvas.width - 2 * margin) / spanX, (canvas.height - 2 * margin) / spanY);
  const scale = Number.isFinite(fitting) ? fitting : DEFAULT_SCALE;
  const cropped = (span: number, minimum: number): number => Math.max(minimum, Math.round(span * scale + 2 * margin));
  const { width, height } =
    count <= MAX_SMALL_FIGURE
      ? canvas
      : { width: cropped(spanX, MIN_CROPPED_CANVAS.width), height: cropped(spanY, MIN_CROPPED_CANVAS.height) };
  const place = (position: Position): Pixel => {
    const [x, y] = normalise(position);
    return [width / 2 + (x - left - spanX / 2) * scale, height / 2 + (y - top - spanY / 2) * scale];
  };
  // A pose just outside the canvas may have its arrow inside.
  const reach = (pixels: number): number => ((pixels + POINT_ARROW.inBackdrop) / scale) * toDouble(unit);
  const [x, y] = place(positions[0]);
  const surroundings = boxAround(positions[0], [
    reach(x) / xScale,
    reach(height - y),
    reach(width - x) / xScale,
    reach(y),
  ]);
  return { width, height, place, surroundings };
}

/** The infinite line through each arrow, to which left and right refer. A line that arrows share is listed once. */
function carrierLines(arrows: readonly Arrow[], { width, height }: Size): Layout['guides'] {
  const onLine = ({ start, heading }: Arrow, [x, y]: Pixel): boolean =>
    Math.abs((x - start[0]) * heading[1] - (y - start[1]) * heading[0]) < ON_LINE_DISTANCE;
  const isFirstOnItsLine = ({ start, end }: Arrow, index: number): boolean =>
    !arrows.slice(0, index).some((other) => onLine(other, start) && onLine(other, end));
  // Width plus height exceeds the diagonal, so each line crosses the whole canvas.
  return arrows
    .filter(isFirstOnItsLine)
    .map(({ start, heading }) => [along(start, heading, -width - height), along(start, heading, width + height)]);
}

/** An oriented point has no length, so all get the same arrow, which stops short of other points if there is room. */
function pointArrowLength(points: readonly Pixel[]): number {
  if (points.length > MAX_LABELLED) return POINT_ARROW.unlabelled;
  const [nearest] = minAndSpan(points.flatMap((a) => points.map((b) => distance(a, b) || Infinity)));
  // With just under half of the smallest gap, two arrows that face each other do not touch.
  return Math.max(POINT_ARROW.min, Math.min(POINT_ARROW.max, 0.45 * nearest));
}

/** `framed` are the objects that the canvas is fitted to. There must be some. */
function layOutPlane({ dipoles, crs, objects, backdrop }: Figure, framed: readonly Dipole[]): Layout {
  const asPoints = objects === 'points';
  const positions = framed.flatMap(({ start, end }) => (asPoints ? [start] : [start, end]));
  const xScale = crs === 'lonlat' ? longitudeScale(positions) : 1;
  const hasBackdrop = backdrop !== undefined;
  const count = hasBackdrop ? BACKDROP_ROOM_FACTOR * framed.length : framed.length;
  const marginForArrows = asPoints ? EXTRA_MARGIN.points : 0;
  const margin = MARGIN + (hasBackdrop ? EXTRA_MARGIN.backdrop : marginForArrows);
  const { place, surroundings, ...size } = fitToCanvas(positions, xScale, count, margin);
  const starts = dipoles.map(({ start }) => place(start));
  const length = asPoints ? pointArrowLength(starts) : 0;
  const arrows = dipoles.map((dipole, index) => {
    const [start, heading] = [starts[index], headingOf(dipole, xScale)];
    return { name: dipole.id, start, end: asPoints ? along(start, heading, length) : place(dipole.end), heading };
  });
  const behind = dipoles.length > 0 ? (backdrop?.(surroundings) ?? []) : framed;
  const lines = behind.map((dipole): [Pixel, Pixel] => {
    const start = place(dipole.start);
    return [start, asPoints ? along(start, headingOf(dipole, xScale), POINT_ARROW.inBackdrop) : place(dipole.end)];
  });
  // A line is kept if its bounding box meets the canvas, and its ends stay finite when the writer rounds them.
  const inFrame = ([a, b]: [Pixel, Pixel]): boolean =>
    [size.width, size.height].every(
      (limit, axis) =>
        Number.isFinite(100 * (a[axis] - b[axis])) &&
        Math.max(a[axis], b[axis]) >= 0 &&
        Math.min(a[axis], b[axis]) <= limit,
    );
  const hasGuides = !hasBackdrop && arrows.length <= MAX_WITH_CARRIERS[asPoints ? 'points' : 'dipoles'];
  return { ...size, arrows, guides: hasGuides ? carrierLines(arrows, size) : [], backdrop: lines.filter(inFrame) };
}

/**
 * Gives each interval its own row. Allen's relations also hold between dipoles on a slanted line, so the time axis is
 * the direction of the first dipole.
 */
function layOutIntervals({ dipoles }: Figure): Layout {
  const [dx, dy] = headingOf(dipoles[0], 1);
  const ends = dipoles.flatMap(({ start, end }) => [start, end]);
  const times = ends.map(normaliser(ends, 1)[0]).map(([x, y]) => x * dx + y * dy);
  const [first, span] = minAndSpan(times);
  const count = dipoles.length;
  const { width } = canvasSize(count);
  const rowHeight =
    count <= MAX_LABELLED ? INTERVAL_ROW.labelled : Math.max(INTERVAL_ROW.min, INTERVAL_ROW.total / count);
  const height = count <= MAX_SMALL_FIGURE ? canvasSize(count).height : Math.round(count * rowHeight + MARGIN);
  const xs = times.map((time) => MARGIN + ((time - first) / (span || 1)) * (width - 2 * MARGIN));
  const arrows = dipoles.map(({ id }, index): Arrow => {
    const y = height / 2 + INTERVAL_OFFSET + (index - (count - 1) / 2) * rowHeight;
    const [from, to] = [xs[2 * index], xs[2 * index + 1]];
    return { name: id, start: [from, y], end: [to, y], heading: [to < from ? -1 : 1, 0] };
  });
  const guides = (count <= MAX_MEDIUM_FIGURE ? [...new Set(xs)] : []).map((x): [Pixel, Pixel] => [
    [x, GUIDE_INSET],
    [x, height - GUIDE_INSET],
  ]);
  return { width, height, arrows, guides, backdrop: [] };
}

export function layOutFigure(figure: Figure): Layout {
  const { dipoles, objects, backdrop } = figure;
  const framed = dipoles.length > 0 || objects === 'intervals' ? dipoles : (backdrop?.() ?? []);
  if (framed.length === 0) return { ...canvasSize(0), arrows: [], guides: [], backdrop: [] };
  return objects === 'intervals' ? layOutIntervals(figure) : layOutPlane(figure, framed);
}

// From exact coordinates to pixels. Differences are taken exactly, so a figure may have any size and lie anywhere.
import type { Definition } from '../../calculi/definitions.ts';
import { type Rational, toDouble } from '../../geometry/exact/coordinate.ts';
import { between, compare, divide, extent, ONE, type Vector } from '../../geometry/exact/rational.ts';
import type { Crs, Dipole, Position } from '../../geometry/scene.ts';
import { type Arrow, along, distance, type Pixel, type Size } from './marks.ts';

export interface Figure {
  dipoles: readonly Dipole[];
  crs: Crs;
  objects: Definition['objects'];
  /** Surroundings, shown faintly as far as they fall within the frame. */
  backdrop?: readonly Dipole[];
}

export interface Layout extends Size {
  arrows: Arrow[];
  /** Dashed lines that make the relations of a small figure easier to read. */
  guides: [Pixel, Pixel][];
  backdrop: [Pixel, Pixel][];
}

/** More objects than this get thin lines, and their names only as tooltips. */
export const MAX_LABELLED = 150;
/** Up to so many objects get a picture of one size, for galleries. */
const FEW = 3;
const MARGIN = 28;

function room(count: number): Size {
  if (count <= FEW) return { width: 240, height: 180 };
  return count <= 30 ? { width: 560, height: 420 } : { width: 1100, height: 850 };
}

function shrink(vector: Vector, size: Rational, squeeze: number): Pixel {
  return [squeeze * toDouble(divide(vector[0], size)), -toDouble(divide(vector[1], size))];
}

type Placing = (position: Position) => Pixel;

/** Sees a position from the first of these, at a scale that brings them all within 1 of it. */
function normaliser(positions: readonly Position[], squeeze: number): Placing {
  const size = positions.map((at) => extent(between(positions[0], at))).reduce((a, b) => (compare(a, b) < 0 ? b : a));
  return (position) => shrink(between(positions[0], position), size.n === 0n ? ONE : size, squeeze);
}

function headingOf({ start, end }: Dipole, squeeze: number): Pixel {
  const vector = between(start, end);
  const [x, y] = shrink(vector, extent(vector), squeeze);
  const length = Math.hypot(x, y);
  return length > 0 ? [x / length, y / length] : [1, 0];
}

function range(values: readonly number[]): [low: number, span: number] {
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  return [low, values.reduce((a, b) => Math.max(a, b), -Infinity) - low];
}

/** The length of a degree of longitude in degrees of latitude, in the middle of the figure. */
function squeezeOf(positions: readonly Position[]): number {
  const [south, span] = range(positions.map(([, latitude]) => toDouble(latitude)));
  return Math.max(1e-9, Math.cos(((south + span / 2) * Math.PI) / 180));
}

function fit(
  positions: readonly Position[],
  squeeze: number,
  count: number,
  margin: number,
): Size & { place: Placing } {
  const normalise = normaliser(positions, squeeze);
  const points = positions.map(normalise);
  const [[left, spanX], [top, spanY]] = [0, 1].map((axis) => range(points.map((point) => point[axis])));
  const most = room(count);
  const fitting = Math.min((most.width - 2 * margin) / spanX, (most.height - 2 * margin) / spanY);
  const scale = Number.isFinite(fitting) ? fitting : 40;
  const cropped = (span: number, least: number): number => Math.max(least, Math.round(span * scale + 2 * margin));
  const { width, height } = count <= FEW ? most : { width: cropped(spanX, 240), height: cropped(spanY, 120) };
  const place = (position: Position): Pixel => {
    const [x, y] = normalise(position);
    return [width / 2 + (x - left - spanX / 2) * scale, height / 2 + (y - top - spanY / 2) * scale];
  };
  return { width, height, place };
}

/** The whole line of each arrow, once, against which left and right are meant. */
function carriers(arrows: readonly Arrow[], { width, height }: Size): Layout['guides'] {
  const onLine = ({ start, heading }: Arrow, [x, y]: Pixel): boolean =>
    Math.abs((x - start[0]) * heading[1] - (y - start[1]) * heading[0]) < 0.1;
  return arrows
    .filter(
      ({ start, end }, index) => !arrows.slice(0, index).some((other) => onLine(other, start) && onLine(other, end)),
    )
    .map(({ start, heading }) => [along(start, heading, -width - height), along(start, heading, width + height)]);
}

/** A point has no length, so all get the same one: short of their neighbours, where there is room. */
function pointLength(points: readonly Pixel[]): number {
  if (points.length > MAX_LABELLED) return 9;
  const [nearest] = range(points.flatMap((a) => points.map((b) => distance(a, b) || Infinity)));
  return Math.max(22, Math.min(42, 0.45 * nearest));
}

function layOutPlane({ dipoles, crs, objects, backdrop = [] }: Figure): Layout {
  const asPoints = objects === 'points';
  const framed = dipoles.length > 0 ? dipoles : backdrop;
  const positions = framed.flatMap(({ start, end }) => (asPoints ? [start] : [start, end]));
  const squeeze = crs === 'lonlat' ? squeezeOf(positions) : 1;
  const surrounded = backdrop.length > 0;
  // Surroundings need room too.
  const count = surrounded ? 4 * framed.length : framed.length;
  const { place, ...size } = fit(positions, squeeze, count, MARGIN + (surrounded ? 50 : asPoints ? 20 : 0));
  const starts = dipoles.map(({ start }) => place(start));
  const length = asPoints ? pointLength(starts) : 0;
  const arrows = dipoles.map((dipole, index) => {
    const [start, heading] = [starts[index], headingOf(dipole, squeeze)];
    return { name: dipole.id, start, end: asPoints ? along(start, heading, length) : place(dipole.end), heading };
  });
  const lines = backdrop.map((dipole): [Pixel, Pixel] => {
    const start = place(dipole.start);
    return [start, asPoints ? along(start, headingOf(dipole, squeeze), 6) : place(dipole.end)];
  });
  const inFrame = ([a, b]: [Pixel, Pixel]): boolean =>
    [size.width, size.height].every(
      (limit, axis) =>
        Number.isFinite(100 * (a[axis] - b[axis])) &&
        Math.max(a[axis], b[axis]) >= 0 &&
        Math.min(a[axis], b[axis]) <= limit,
    );
  const guided = !surrounded && arrows.length <= (asPoints ? 8 : 4);
  return { ...size, arrows, guides: guided ? carriers(arrows, size) : [], backdrop: lines.filter(inFrame) };
}

/** A row for each. Allen's relations also hold along a slanted line, so time runs the way the first one points. */
function layOutIntervals({ dipoles }: Figure): Layout {
  const [dx, dy] = headingOf(dipoles[0], 1);
  const ends = dipoles.flatMap(({ start, end }) => [start, end]);
  const times = ends.map(normaliser(ends, 1)).map(([x, y]) => x * dx + y * dy);
  const [first, span] = range(times);
  const count = dipoles.length;
  const { width } = room(count);
  const row = count <= MAX_LABELLED ? 36 : Math.max(3, 1000 / count);
  const height = count <= FEW ? room(count).height : Math.round(count * row + MARGIN);
  const xs = times.map((time) => MARGIN + ((time - first) / (span || 1)) * (width - 2 * MARGIN));
  const arrows = dipoles.map(({ id }, index): Arrow => {
    const y = height / 2 + 6 + (index - (count - 1) / 2) * row;
    const [from, to] = [xs[2 * index], xs[2 * index + 1]];
    return { name: id, start: [from, y], end: [to, y], heading: [to < from ? -1 : 1, 0] };
  });
  const guides = (count <= 30 ? [...new Set(xs)] : []).map((x): [Pixel, Pixel] => [
    [x, 10],
    [x, height - 10],
  ]);
  return { width, height, arrows, guides, backdrop: [] };
}

export function layOutFigure(figure: Figure): Layout {
  const { dipoles, objects, backdrop = [] } = figure;
  if (objects !== 'intervals' && dipoles.length + backdrop.length > 0) return layOutPlane(figure);
  return dipoles.length > 0 ? layOutIntervals(figure) : { ...room(0), arrows: [], guides: [], backdrop: [] };
}

// From exact coordinates to pixels. Differences are taken exactly, so a figure may have any size and lie anywhere.
import type { Definition } from '../calculus/definitions.ts';
import { type Rational, toDouble } from '../geometry/coordinate.ts';
import { between, compare, divide, extent, type Vector, ZERO } from '../geometry/rational.ts';
import type { Crs, Dipole, Position } from '../geometry/scene.ts';
import { type Arrow, along, distance, type Pixel, type Size } from './picture-marks.ts';

export interface Figure {
  dipoles: readonly Dipole[];
  crs: Crs;
  objects: Definition['objects'];
}

export interface Layout extends Size {
  arrows: Arrow[];
  /** Dashed lines that make the relations of a small figure easier to read. */
  guides: [Pixel, Pixel][];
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
  if (size.n === 0n) return [0, 0];
  return [squeeze * toDouble(divide(vector[0], size)), -toDouble(divide(vector[1], size))];
}

/** The positions as seen from the first, scaled to lie within 1 of it. */
function normalise(positions: readonly Position[], squeeze: number): Pixel[] {
  const offsets = positions.map((position) => between(positions[0], position));
  const size = offsets.map(extent).reduce((a, b) => (compare(a, b) < 0 ? b : a), ZERO);
  return offsets.map((offset) => shrink(offset, size, squeeze));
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
function squeezeOf({ dipoles, crs }: Figure): number {
  if (crs === 'planar') return 1;
  const [south, span] = range(dipoles.flatMap(({ start, end }) => [toDouble(start[1]), toDouble(end[1])]));
  return Math.max(1e-9, Math.cos(((south + span / 2) * Math.PI) / 180));
}

function fit(points: readonly Pixel[], count: number, margin: number): Size & { pixels: Pixel[] } {
  const [[left, spanX], [top, spanY]] = [0, 1].map((axis) => range(points.map((point) => point[axis])));
  const most = room(count);
  const fitting = Math.min((most.width - 2 * margin) / spanX, (most.height - 2 * margin) / spanY);
  const scale = Number.isFinite(fitting) ? fitting : 0;
  const cropped = (span: number, least: number): number => Math.max(least, Math.round(span * scale + 2 * margin));
  const { width, height } = count <= FEW ? most : { width: cropped(spanX, 240), height: cropped(spanY, 120) };
  const pixels = points.map(
    ([x, y]): Pixel => [width / 2 + (x - left - spanX / 2) * scale, height / 2 + (y - top - spanY / 2) * scale],
  );
  return { width, height, pixels };
}

/** The whole line of each arrow, once, against which left and right are meant. */
function carriers(arrows: readonly Arrow[], { width, height }: Size): Layout['guides'] {
  if (arrows.length > FEW + 1) return [];
  const onLine = ({ start, heading }: Arrow, [x, y]: Pixel): boolean =>
    Math.abs((x - start[0]) * heading[1] - (y - start[1]) * heading[0]) < 0.1;
  return arrows
    .filter(
      ({ start, end }, index) => !arrows.slice(0, index).some((other) => onLine(other, start) && onLine(other, end)),
    )
    .map(({ start, heading }) => [along(start, heading, -width - height), along(start, heading, width + height)]);
}

function layOutDipoles({ dipoles }: Figure, squeeze: number): Layout {
  const ends = dipoles.flatMap(({ start, end }) => [start, end]);
  const { pixels, ...size } = fit(normalise(ends, squeeze), dipoles.length, MARGIN);
  const arrows = dipoles.map((dipole, index) => ({
    name: dipole.id,
    start: pixels[2 * index],
    end: pixels[2 * index + 1],
    heading: headingOf(dipole, squeeze),
  }));
  return { ...size, arrows, guides: carriers(arrows, size) };
}

/** A point has no length, so all get the same one: short of their neighbours, where there is room. */
function layOutPoints({ dipoles }: Figure, squeeze: number): Layout {
  const starts = dipoles.map(({ start }) => start);
  const { pixels, ...size } = fit(normalise(starts, squeeze), dipoles.length, MARGIN + 20);
  const gaps =
    pixels.length > MAX_LABELLED ? null : pixels.flatMap((a) => pixels.map((b) => distance(a, b) || Infinity));
  const length = gaps ? Math.max(22, Math.min(42, 0.45 * range(gaps)[0])) : 9;
  const arrows = dipoles.map((dipole, index) => {
    const heading = headingOf(dipole, squeeze);
    return { name: dipole.id, start: pixels[index], end: along(pixels[index], heading, length), heading };
  });
  return { ...size, arrows, guides: carriers(arrows, size) };
}

/** A row for each. Allen's relations also hold along a slanted line, so time runs the way the first one points. */
function layOutIntervals({ dipoles }: Figure): Layout {
  const [dx, dy] = headingOf(dipoles[0], 1);
  const ends = dipoles.flatMap(({ start, end }) => [start, end]);
  const times = normalise(ends, 1).map(([x, y]) => x * dx + y * dy);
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
  return { width, height, arrows, guides };
}

export function layOutFigure(figure: Figure): Layout {
  if (figure.dipoles.length === 0) return { ...room(0), arrows: [], guides: [] };
  if (figure.objects === 'intervals') return layOutIntervals(figure);
  return (figure.objects === 'points' ? layOutPoints : layOutDipoles)(figure, squeezeOf(figure));
}

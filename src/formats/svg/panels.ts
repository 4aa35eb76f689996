// Writes a picture of several panels, each with coloured lines over the part of a map that lies around them.
import { toDouble } from '../../geometry/exact/coordinate.ts';
import { degreeAspectRatio, longitudeNear } from '../../geometry/geodesy/ellipsoid.ts';
import type { Crs, Dipole } from '../../geometry/scene.ts';
import { joinInChunks } from '../text/chunks.ts';
import { type Backdrop, boxAround } from './layout.ts';
import { type Arrow, along, distance, FONT_SIZE, GREY, type Pixel, placeLabels } from './marks.ts';
import { BASELINE_OFFSET, escapeXml, svgOpening } from './write.ts';

type Point = readonly [x: number, y: number];

export interface Trace {
  points: readonly Point[];
  colour: string;
  label?: string;
  isDashed?: boolean;
  /** Whether it gets a dot at its start and an arrowhead at its end. */
  isDirected?: boolean;
}

export interface Panel {
  caption: string;
  crs: Crs;
  traces: readonly Trace[];
  /** A map, which is shown faintly as far as it falls within the panel. */
  backdrop?: Backdrop;
  /** Whether the panel is fitted to the backdrop, and not to the traces alone. */
  showsAllBackdrop?: boolean;
}

const COLUMNS = 3;
/** More labels than this would hide the lines of a panel, so the names are then only tooltips. */
const MAX_LABELS = 40;

// The lengths from here on are in pixels.
const SIDE = 320;
const GAP = 10;
const TEXT_ROW = 26;
/** The room around the traces, in which their surroundings show. */
const MARGIN = { traces: 36, backdrop: 8 };
const LINE_WEIGHT = 3;
const DOT_RADIUS = 4.5;
const HEAD = { length: 14, halfWidth: 6 };
/** A point this close to the one before it is not drawn, which keeps the picture of a long track small. */
const MIN_STEP = 0.75;

const pointText = ([x, y]: Pixel): string => `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;

function endsOf({ start, end }: Dipole): Point[] {
  return [start, end].map(([x, y]) => [toDouble(x), toDouble(y)]);
}

/** Gives the function that centres the panel's content in it, as large as fits, with y downwards, and the map behind. */
function fit({ traces, backdrop, showsAllBackdrop, crs }: Panel): [(point: Point) => Pixel, readonly Dipole[]] {
  const wholeMap = showsAllBackdrop ? backdrop?.() : undefined;
  const given = wholeMap ? wholeMap.flatMap(endsOf) : traces.flatMap(({ points }) => points);
  // A town across the antimeridian stays in one piece.
  const unwrapped = (x: number): number => (crs === 'lonlat' && given.length > 0 ? longitudeNear(x, given[0][0]) : x);
  const points = given.map(([x, y]) => [unwrapped(x), y]);
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => [
    points.reduce((least, point) => Math.min(least, point[axis]), Infinity),
    points.reduce((most, point) => Math.max(most, point[axis]), -Infinity),
  ]);
  const [middleX, middleY] = [(left + right) / 2, (bottom + top) / 2];
  const xScale = crs === 'lonlat' ? 1 / degreeAspectRatio(middleY) : 1;
  const room = SIDE - 2 * (showsAllBackdrop ? MARGIN.backdrop : MARGIN.traces);
  const scale = room / (Math.max((right - left) * xScale, top - bottom) || 1);
  const place = ([x, y]: Point): Pixel => [
    SIDE / 2 + (unwrapped(x) - middleX) * xScale * scale,
    SIDE / 2 - (y - middleY) * scale,
  ];
  // Ends are rounded to the pixel, so the box is one wider.
  const reach = [xScale, 1, xScale, 1].map((stretch) => (SIDE / 2 + 1) / (scale * stretch));
  const turns = crs === 'lonlat' ? [0, -360, 360] : [0];
  return [place, wholeMap ?? turns.flatMap((turn) => backdrop?.(boxAround([middleX + turn, middleY], reach)) ?? [])];
}

function thinned(pixels: readonly Pixel[]): Pixel[] {
  const kept: Pixel[] = [];
  for (const [at, pixel] of pixels.entries()) {
    if (at === 0 || at === pixels.length - 1 || distance(pixel, kept[kept.length - 1]) >= MIN_STEP) kept.push(pixel);
  }
  return kept;
}

function arrowBetween(start: Pixel, end: Pixel, name = ''): Arrow {
  const length = distance(start, end);
  const heading: Pixel = length > 0 ? [(end[0] - start[0]) / length, (end[1] - start[1]) / length] : [1, 0];
  return { name, start, end, heading };
}

/** Ends are rounded to half pixels, so that the many tiny segments of a large map fall together and are left out. */
function* backdropPath(backdrop: readonly Dipole[], place: (point: Point) => Pixel): Generator<string> {
  const steps = new Set<string>();
  for (const dipole of backdrop) {
    const [a, b] = endsOf(dipole).map((end) => place(end).map((value) => Math.round(2 * value) / 2));
    const isInPanel = [0, 1].every(
      (axis) =>
        Number.isFinite(a[axis] - b[axis]) && Math.max(a[axis], b[axis]) >= 0 && Math.min(a[axis], b[axis]) <= SIDE,
    );
    if (isInPanel && (a[0] !== b[0] || a[1] !== b[1])) steps.add(`M${a.join(' ')}L${b.join(' ')}`);
  }
  const listed = [...steps];
  yield `<path fill="none" stroke="${GREY}" stroke-opacity="0.55" d="`;
  yield* joinInChunks(listed.length, (index) => listed[index]);
  yield '"/>\n';
}

function directionMarks(pixels: readonly Pixel[]): string {
  const [[startX, startY], end] = [pixels[0], pixels[pixels.length - 1]];
  const { heading } = arrowBetween(
    pixels.findLast((pixel) => distance(pixel, end) > HEAD.length / 2) ?? pixels[0],
    end,
  );
  const [tip, back] = [HEAD.length / 2, -HEAD.length / 2];
  const corners = [
    along(end, heading, tip),
    ...[1, -1].map((side) => along(end, heading, back, side * HEAD.halfWidth)),
  ];
  const dot = `<circle cx="${startX.toFixed(1)}" cy="${startY.toFixed(1)}" r="${DOT_RADIUS}"/>`;
  return `${dot}<polygon points="${corners.map(pointText).join(' ')}"/>`;
}

function* traceGroup({ colour, label, isDashed, isDirected }: Trace, pixels: readonly Pixel[]): Generator<string> {
  yield `<g fill="${colour}">${label === undefined ? '' : `<title>${escapeXml(label)}</title>`}`;
  yield `<path fill="none" stroke="${colour}" stroke-width="${LINE_WEIGHT}"${isDashed ? ' stroke-dasharray="2 6"' : ''} d="M`;
  yield* joinInChunks(pixels.length, (index) => pointText(pixels[index]), ' ');
  yield `"/>${isDirected ? directionMarks(pixels) : ''}</g>\n`;
}

/** A label stands beside the middle third of its trace, which is taken as straight. */
function* labelTexts(traces: readonly Trace[], lines: readonly Pixel[][]): Generator<string> {
  const labelled = [...traces.keys()].filter((index) => traces[index].label !== undefined);
  if (labelled.length > MAX_LABELS) return;
  const arrows = labelled.map((index) => {
    const pixels = lines[index];
    const third = Math.floor(pixels.length / 3);
    return arrowBetween(pixels[third], pixels[pixels.length - 1 - third], traces[index].label);
  });
  const depths = arrows.map(() => 0);
  for (const [at, { text, centre }] of placeLabels(arrows, depths, { width: SIDE, height: SIDE })) {
    const place = `x="${centre[0].toFixed(1)}" y="${(centre[1] + BASELINE_OFFSET).toFixed(1)}"`;
    yield `<text ${place} fill="${traces[labelled[at]].colour}">${escapeXml(text)}</text>\n`;
  }
}

function captionText(text: string, x: number, top: number): string {
  return `<text x="${x}" y="${top + FONT_SIZE + 4}" fill="${GREY}">${escapeXml(text)}</text>\n`;
}

function* panelGroup(panel: Panel, left: number, top: number): Generator<string> {
  const [place, behind] = fit(panel);
  const traces = panel.traces.filter(({ points }) => points.length > 0);
  const lines = traces.map(({ points }) => thinned(points.map(place)));
  const size = `width="${SIDE}" height="${SIDE}"`;
  yield captionText(panel.caption, left + SIDE / 2, top);
  // A nested picture cuts off whatever reaches beyond it.
  yield `<svg x="${left}" y="${top + TEXT_ROW}" ${size} stroke-linecap="round" stroke-linejoin="round">\n`;
  yield `<title>${escapeXml(panel.caption)}</title>\n`;
  if (panel.backdrop) yield* backdropPath(behind, place);
  for (const [index, trace] of traces.entries()) yield* traceGroup(trace, lines[index]);
  yield* labelTexts(traces, lines);
  yield `<rect ${size} fill="none" stroke="${GREY}"/></svg>\n`;
}

export function* writePanels(title: string, panels: readonly Panel[]): Generator<string> {
  // Four panels make a square, in place of a row and one left over.
  const columns = panels.length === 4 ? 2 : Math.min(COLUMNS, panels.length);
  const [across, down] = [SIDE + GAP, SIDE + TEXT_ROW + GAP];
  const [width, height] = [GAP + columns * across, TEXT_ROW + Math.ceil(panels.length / columns) * down];
  yield svgOpening({ width, height }, title);
  yield captionText(title, width / 2, 0);
  for (const [index, panel] of panels.entries()) {
    yield* panelGroup(panel, GAP + (index % columns) * across, TEXT_ROW + Math.floor(index / columns) * down);
  }
  yield '</svg>\n';
}

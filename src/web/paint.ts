// Paints a board's grid and arrows on a canvas. The arrows' shapes and labels come from the code that makes the
// service's SVG pictures, so the two look alike. All lengths are in CSS pixels.
import {
  type Arrow,
  along,
  distance,
  FONT_SIZE,
  GREY,
  overlapDepths,
  type Pixel,
  placeLabels,
  shapeOf,
} from '../formats/svg/marks.ts';
import type { Viewport } from './viewport.ts';

type Context = CanvasRenderingContext2D;

export interface LabelledArrow extends Arrow {
  colour: string;
  selected: boolean;
}

const GRID = { opacity: 0.16, minSpacing: 5 };
/** The open arrowhead of an unlabelled arrow. An arrow no longer than `minArrowLength` has no room for one. */
const OPEN_HEAD = { length: 5, halfWidth: 2.5, minArrowLength: 11 };
const LABELLED_LINE_WIDTH = 2.4;
/** The selected arrow has a ring around each end, where it can be dragged, and a pale band along it. */
const SELECTION = { ringRadius: 10, ringWidth: 1.5, bandExtraWidth: 9, bandOpacity: 0.2 };
/** A label is outlined in the background colour, so that it stays legible where it crosses a line. */
const LABEL_HALO_WIDTH = 4;

function addPolyline(context: Context, first: Pixel, ...rest: Pixel[]): void {
  context.moveTo(...first);
  for (const pixel of rest) context.lineTo(...pixel);
}

function addCircle(context: Context, centre: Pixel, radius: number): void {
  context.arc(...centre, radius, 0, 2 * Math.PI);
}

/** Strokes the current path, and starts a new one. */
function strokePath(context: Context, colour: string, width: number, opacity = 1): void {
  Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
  context.stroke();
  context.beginPath();
}

export function paintGrid(context: Context, viewport: Viewport): void {
  const { width, height, gridStep } = viewport;
  const corner = viewport.nearestGridPoint(viewport.toPlane([0, 0]));
  const [left, top] = viewport.toPixel(corner);
  const [right, bottom] = viewport.toPixel([corner[0] + gridStep, corner[1] - gridStep]);
  const [cellWidth, cellHeight] = [right - left, bottom - top];
  // Beyond the precision of doubles a cell's size is zero or NaN, and there is no grid to show.
  if (!(cellWidth > GRID.minSpacing && cellHeight > GRID.minSpacing)) return;
  for (let x = left % cellWidth; x < width; x += cellWidth) addPolyline(context, [x, 0], [x, height]);
  for (let y = top % cellHeight; y < height; y += cellHeight) addPolyline(context, [0, y], [width, y]);
  strokePath(context, GREY, 1, GRID.opacity);
}

/** Paints thin arrows of one colour as a single path, which is quick enough for the bulk of a large map. */
export function paintUnlabelled(context: Context, arrows: readonly Arrow[], colour: string, width: number): void {
  const { length, halfWidth, minArrowLength } = OPEN_HEAD;
  for (const { start, end, heading } of arrows) {
    addPolyline(context, start, end);
    if (distance(start, end) > minArrowLength) {
      addPolyline(context, along(end, heading, -length, halfWidth), end, along(end, heading, -length, -halfWidth));
    }
  }
  strokePath(context, colour, width);
}

function paintSelection(context: Context, { start, end, colour }: LabelledArrow, lineWidth: number): void {
  for (const handle of [start, end]) {
    addCircle(context, handle, SELECTION.ringRadius);
    strokePath(context, colour, SELECTION.ringWidth);
  }
  addPolyline(context, start, end);
  strokePath(context, colour, lineWidth + SELECTION.bandExtraWidth, SELECTION.bandOpacity);
}

function paintArrow(context: Context, arrow: LabelledArrow, overlapDepth: number): void {
  const { width, opacity, dot, neck, head } = shapeOf(arrow, overlapDepth, LABELLED_LINE_WIDTH);
  if (arrow.selected) paintSelection(context, arrow, width);
  addPolyline(context, arrow.start, neck);
  strokePath(context, arrow.colour, width, opacity);
  context.fillStyle = arrow.colour;
  addCircle(context, arrow.start, dot);
  addPolyline(context, ...head);
  context.fill();
  context.beginPath();
}

/** Paints each arrow in its own colour, and then the labels on top of them all. */
export function paintLabelled(
  context: Context,
  arrows: readonly LabelledArrow[],
  viewport: Viewport,
  background: string,
): void {
  const depths = overlapDepths(arrows);
  for (const [index, arrow] of arrows.entries()) paintArrow(context, arrow, depths[index]);
  Object.assign(context, {
    font: `600 ${FONT_SIZE}px system-ui, sans-serif`,
    textAlign: 'center',
    textBaseline: 'middle',
    strokeStyle: background,
    lineWidth: LABEL_HALO_WIDTH,
    lineJoin: 'round',
    globalAlpha: 1,
  });
  for (const [index, { text, centre }] of placeLabels(arrows, depths, viewport)) {
    context.fillStyle = arrows[index].colour;
    context.strokeText(text, ...centre);
    context.fillText(text, ...centre);
  }
}

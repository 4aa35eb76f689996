// Paints arrows on a canvas, in the look of the service's pictures.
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

type Pen = CanvasRenderingContext2D;

export interface Marked extends Arrow {
  colour: string;
  selected: boolean;
}

function trace(pen: Pen, first: Pixel, ...rest: Pixel[]): void {
  pen.moveTo(...first);
  for (const pixel of rest) pen.lineTo(...pixel);
}

function stroke(pen: Pen, colour: string, width: number, opacity: number): void {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
  pen.stroke();
  pen.beginPath();
}

export function paintGrid(pen: Pen, view: Viewport): void {
  const { width, height, gridStep } = view;
  const corner = view.onGrid(view.toPlane([0, 0]));
  const [left, top] = view.toPixel(corner);
  const [right, bottom] = view.toPixel([corner[0] + gridStep, corner[1] - gridStep]);
  // Past the precision of doubles there is no grid to show.
  if (!(right - left > 5 && bottom - top > 5)) return;
  for (let x = left % (right - left); x < width; x += right - left) trace(pen, [x, 0], [x, height]);
  for (let y = top % (bottom - top); y < height; y += bottom - top) trace(pen, [0, y], [width, y]);
  stroke(pen, GREY, 1, 0.16);
}

/** The bulk of a map, in one stroke. */
export function paintPlain(pen: Pen, arrows: readonly Arrow[], colour: string, width: number): void {
  for (const { start, end, heading } of arrows) {
    trace(pen, start, end);
    if (distance(start, end) > 11) trace(pen, along(end, heading, -5, 2.5), end, along(end, heading, -5, -2.5));
  }
  stroke(pen, colour, width, 1);
}

export function paintMarked(pen: Pen, arrows: readonly Marked[], view: Viewport, paper: string): void {
  const depths = overlapDepths(arrows);
  for (const [index, arrow] of arrows.entries()) {
    const { width, opacity, dot, neck, head } = shapeOf(arrow, depths[index], 2.4);
    if (arrow.selected) {
      for (const end of [arrow.start, arrow.end]) {
        pen.arc(...end, 10, 0, 2 * Math.PI);
        stroke(pen, arrow.colour, 1.5, 1);
      }
      trace(pen, arrow.start, arrow.end);
      stroke(pen, arrow.colour, width + 9, 0.2);
    }
    trace(pen, arrow.start, neck);
    stroke(pen, arrow.colour, width, opacity);
    pen.fillStyle = arrow.colour;
    pen.arc(...arrow.start, dot, 0, 2 * Math.PI);
    trace(pen, ...head);
    pen.fill();
    pen.beginPath();
  }
  Object.assign(pen, { font: `600 ${FONT_SIZE}px system-ui, sans-serif`, textAlign: 'center', textBaseline: 'middle' });
  Object.assign(pen, { strokeStyle: paper, lineWidth: 4, lineJoin: 'round', globalAlpha: 1 });
  for (const [index, { text, centre }] of placeLabels(arrows, depths, view)) {
    pen.fillStyle = arrows[index].colour;
    pen.strokeText(text, ...centre);
    pen.fillText(text, ...centre);
  }
}

// A canvas that shows a sheet, and knows what lies under a pixel.
import { type Arrow, along, COLOURS, distance, distanceTo, GREY, type Pixel } from '../formats/svg/marks.ts';
import { element } from './dom.ts';
import { type Sheet, toPoint } from './editable-scene.ts';
import { type Marked, paintGrid, paintMarked, paintPlain } from './paint.ts';
import type { Dipole, Position } from './replies.ts';
import { Viewport } from './viewport.ts';

export type Part = 'start' | 'end' | 'whole';

/** A sheet with more dipoles names only those that are marked. */
const MAX_NAMED = 40;
const REACH = 11;

export class Board {
  readonly canvas = element('canvas', { tabIndex: 0, role: 'application' });
  readonly view = new Viewport();
  tool: 'move' | 'draw' = 'move';
  snapping = { grid: true, ends: true };
  /** The dipoles to name and colour, by id. Without it, all of a small sheet. */
  marks?: ReadonlyMap<string, { name: string; colour: string }>;
  /** Dipoles that stand out from the plain ones. */
  tinted: ReadonlySet<string> = new Set();
  private frame = 0;
  private fitted = false;

  constructor(
    readonly sheet: Sheet,
    readonly editable: boolean,
  ) {
    new ResizeObserver(() => this.repaint()).observe(this.canvas);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.repaint());
    sheet.listen((change) => {
      if (change === 'replaced') this.fitted = false;
      this.repaint();
    });
  }

  get small(): boolean {
    return this.sheet.dipoles.length <= MAX_NAMED;
  }

  fit(dipoles: readonly Dipole[] = this.sheet.dipoles): void {
    this.view.fit(dipoles, this.sheet.content.crs, this.sheet.asPoints);
    this.repaint();
  }

  zoom(factor: number, about?: Pixel): void {
    this.view.zoom(factor, about);
    this.repaint();
  }

  pan(right: number, down: number): void {
    this.view.pan(right, down);
    this.repaint();
  }

  arrowOf(dipole: Dipole): Arrow {
    const [start, end] = [this.view.toPixel(toPoint(dipole.start)), this.view.toPixel(toPoint(dipole.end))];
    const length = distance(start, end);
    const heading: Pixel = length > 0 ? [(end[0] - start[0]) / length, (end[1] - start[1]) / length] : [1, 0];
    const tip = this.sheet.asPoints ? along(start, heading, this.small ? 40 : 14) : end;
    return { name: dipole.id, start, end: tip, heading };
  }

  /** The nearest dipole within reach; where several meet, the selected one. */
  find(pixel: Pixel): { dipole: Dipole; part: Part } | undefined {
    let [found, least] = [undefined as Dipole | undefined, REACH];
    for (const dipole of this.sheet.dipoles) {
      const gap = distanceTo(this.arrowOf(dipole), pixel) - (dipole === this.sheet.selected ? 4 : 0);
      if (gap <= least) [found, least] = [dipole, gap];
    }
    if (!found) return undefined;
    const arrow = this.arrowOf(found);
    const [toStart, toEnd] = [distance(arrow.start, pixel), distance(arrow.end, pixel)];
    return { dipole: found, part: Math.min(toStart, toEnd) > REACH ? 'whole' : toStart < toEnd ? 'start' : 'end' };
  }

  /** Where a point at this pixel goes: exactly onto another dipole's end point, or else onto the grid. */
  snap(pixel: Pixel, moving: string): Position {
    let [found, least] = [undefined as Position | undefined, REACH];
    for (const { id, start, end } of this.snapping.ends ? this.sheet.dipoles : []) {
      for (const position of this.sheet.asPoints ? [start] : [start, end]) {
        const gap = distance(this.view.toPixel(toPoint(position)), pixel);
        if (gap < least && id !== moving) [found, least] = [position, gap];
      }
    }
    const point = this.view.toPlane(pixel);
    return (
      found ??
      (this.snapping.grid ? this.view.onGrid(point) : [this.view.tidy(point[0], 2), this.view.tidy(point[1], 2)])
    );
  }

  /** Puts a part of a dipole at a position. The whole is placed by its start. */
  move(dipole: Dipole, part: Part, to: Position): void {
    const [start, end, target] = [dipole.start, dipole.end, to].map(toPoint);
    const carried = (axis: number): number => this.view.tidy(end[axis] - start[axis] + target[axis], 8);
    if (part === 'end') this.sheet.put({ ...dipole, end: to });
    else if (part === 'start' && !this.sheet.asPoints) this.sheet.put({ ...dipole, start: to });
    else this.sheet.put({ ...dipole, start: to, end: [carried(0), carried(1)] });
  }

  /** At most once a frame, however many events ask for it. */
  repaint(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (this.canvas.clientWidth > 0) this.paint();
    });
  }

  private markOf(dipole: Dipole, index: number): { name: string; colour: string } | undefined {
    if (this.marks) return this.marks.get(dipole.id);
    return this.small ? { name: dipole.id, colour: COLOURS[index % COLOURS.length] } : undefined;
  }

  private paint(): void {
    const { canvas, view, sheet } = this;
    [view.width, view.height] = [canvas.clientWidth, canvas.clientHeight];
    if (!this.fitted) this.fit();
    this.fitted = true;
    [canvas.width, canvas.height] = [view.width * devicePixelRatio, view.height * devicePixelRatio];
    const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
    pen.scale(devicePixelRatio, devicePixelRatio);
    if (this.editable && this.snapping.grid) paintGrid(pen, view);
    const [plain, tinted, marked]: [Arrow[], Arrow[], Marked[]] = [[], [], []];
    const outside = (a: number, b: number, size: number): boolean => Math.max(a, b) < 0 || Math.min(a, b) > size;
    for (const [index, dipole] of sheet.dipoles.entries()) {
      const arrow = this.arrowOf(dipole);
      const { start, end } = arrow;
      if (outside(start[0], end[0], view.width) || outside(start[1], end[1], view.height)) continue;
      const mark = this.markOf(dipole, index);
      if (mark) marked.push({ ...arrow, ...mark, selected: this.editable && dipole === sheet.selected });
      else (this.tinted.has(dipole.id) ? tinted : plain).push(arrow);
    }
    const { color, backgroundColor } = getComputedStyle(canvas);
    paintPlain(pen, plain, this.tinted.size > 0 ? `${GREY}99` : color, 1);
    paintPlain(pen, tinted, COLOURS[6], 1.6);
    paintMarked(pen, marked, view, backgroundColor);
  }
}

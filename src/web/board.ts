// A board is a canvas that shows a scene of dipoles. It connects the scene with the screen: it paints, finds the dipole
// under a pixel, and snaps a pixel to a position. Its toolbar, pointer and keyboard handling are in board-*.ts.
import { type Arrow, along, COLOURS, distance, distanceTo, GREY, type Pixel } from '../formats/svg/marks.ts';
import { element } from './dom.ts';
import { type EditableScene, toPoint } from './editable-scene.ts';
import { type LabelledArrow, paintGrid, paintLabelled, paintUnlabelled } from './paint.ts';
import type { Dipole, Position } from './replies.ts';
import { Viewport } from './viewport.ts';

export type DipolePart = 'start' | 'end' | 'whole';

export interface DipoleLabel {
  name: string;
  colour: string;
}

/** A scene of up to this many dipoles is small: there is room to label them all. */
const MAX_SMALL_SCENE = 40;
/** A pointer hits a dipole, or snaps to an end point, from this many pixels away. */
const HIT_RADIUS = 11;
/** The selected dipole counts as this many pixels nearer, so that it is the one hit where several meet. */
const SELECTED_HIT_BONUS = 4;
/** The length in pixels of the arrow that shows an oriented point. */
const ORIENTED_POINT_LENGTH = { smallScene: 40, largeScene: 14 };
/** A point placed off the grid has this many more decimal places than the grid step, which resolves a pixel. */
const FREEHAND_EXTRA_PLACES = 2;
/** Translating a dipole rounds its end only to remove binary noise, so it keeps many more places. */
const TRANSLATION_EXTRA_PLACES = 8;
const HIGHLIGHT = { colour: COLOURS[6], lineWidth: 1.6 };
const TRANSLUCENT_GREY = `${GREY}99`;

export function paletteColour(index: number): string {
  return COLOURS[index % COLOURS.length];
}

export class Board {
  readonly canvas = element('canvas', { tabIndex: 0, role: 'application' });
  readonly viewport = new Viewport();
  tool: 'move' | 'draw' = 'move';
  snapTo = { grid: true, ends: true };
  /** The dipoles to label, by id. If this is unset, all of a small scene are labelled, and none of a large one. */
  labels?: ReadonlyMap<string, DipoleLabel>;
  /** The ids of the dipoles to paint red, unless they have a label. While there are any, the rest is faded. */
  highlighted: ReadonlySet<string> = new Set();
  private pendingFrame = 0;
  /** New content is fitted at the next paint, because a hidden canvas has no size to fit it to. */
  private needsFit = true;

  constructor(
    readonly scene: EditableScene,
    readonly editable: boolean,
  ) {
    new ResizeObserver(() => this.repaint()).observe(this.canvas);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.repaint());
    scene.onChange((change) => {
      if (change === 'replaced') this.needsFit = true;
      this.repaint();
    });
  }

  get hasSmallScene(): boolean {
    return this.scene.dipoles.length <= MAX_SMALL_SCENE;
  }

  fit(dipoles: readonly Dipole[] = this.scene.dipoles): void {
    this.viewport.fit(dipoles, this.scene.content.crs, this.scene.asOrientedPoints);
    this.repaint();
  }

  zoom(factor: number, anchor?: Pixel): void {
    this.viewport.zoom(factor, anchor);
    this.repaint();
  }

  pan(right: number, down: number): void {
    this.viewport.pan(right, down);
    this.repaint();
  }

  /** The arrow that shows a dipole on the screen. */
  arrowOf(dipole: Dipole): Arrow {
    const start = this.viewport.toPixel(toPoint(dipole.start));
    const end = this.viewport.toPixel(toPoint(dipole.end));
    const length = distance(start, end);
    const heading: Pixel = length > 0 ? [(end[0] - start[0]) / length, (end[1] - start[1]) / length] : [1, 0];
    if (!this.scene.asOrientedPoints) return { name: dipole.id, start, end, heading };
    const shownLength = this.hasSmallScene ? ORIENTED_POINT_LENGTH.smallScene : ORIENTED_POINT_LENGTH.largeScene;
    return { name: dipole.id, start, end: along(start, heading, shownLength), heading };
  }

  /** The nearest dipole within `HIT_RADIUS` of a pixel, and the part of it that a drag from there would move. */
  hitTest(pixel: Pixel): { dipole: Dipole; part: DipolePart } | undefined {
    let nearest: Dipole | undefined;
    let leastGap = HIT_RADIUS;
    for (const dipole of this.scene.dipoles) {
      const bonus = dipole === this.scene.selected ? SELECTED_HIT_BONUS : 0;
      const gap = distanceTo(this.arrowOf(dipole), pixel) - bonus;
      if (gap <= leastGap) [nearest, leastGap] = [dipole, gap];
    }
    if (!nearest) return undefined;
    const { start, end } = this.arrowOf(nearest);
    const [toStart, toEnd] = [distance(start, pixel), distance(end, pixel)];
    if (Math.min(toStart, toEnd) > HIT_RADIUS) return { dipole: nearest, part: 'whole' };
    return { dipole: nearest, part: toStart < toEnd ? 'start' : 'end' };
  }

  /**
   * The position for a point that is dragged to this pixel: exactly another dipole's end point if one is near, or else
   * the nearest grid point. The user can turn off either kind of snapping.
   */
  snap(pixel: Pixel, draggedId: string): Position {
    const { viewport } = this;
    const endPoint = this.snapTo.ends ? this.nearestEndPoint(pixel, draggedId) : undefined;
    if (endPoint) return endPoint;
    const [x, y] = viewport.toPlane(pixel);
    if (this.snapTo.grid) return viewport.nearestGridPoint([x, y]);
    return [viewport.roundCoordinate(x, FREEHAND_EXTRA_PLACES), viewport.roundCoordinate(y, FREEHAND_EXTRA_PLACES)];
  }

  /**
   * Moves one end of a dipole to `target`, or translates the whole so that it starts there. Moving the start of an
   * oriented point also translates it, so that it keeps its heading.
   */
  move(dipole: Dipole, part: DipolePart, target: Position): void {
    if (part === 'end') this.scene.put({ ...dipole, end: target });
    else if (part === 'start' && !this.scene.asOrientedPoints) this.scene.put({ ...dipole, start: target });
    else this.scene.put(this.translated(dipole, target));
  }

  /** Schedules a paint. However many events ask for one, there is at most one in each animation frame. */
  repaint(): void {
    this.pendingFrame ||= requestAnimationFrame(() => {
      this.pendingFrame = 0;
      const isVisible = this.canvas.clientWidth > 0;
      if (isVisible) this.paint();
    });
  }

  private nearestEndPoint(pixel: Pixel, excludedId: string): Position | undefined {
    let nearest: Position | undefined;
    let leastGap = HIT_RADIUS;
    for (const { id, start, end } of this.scene.dipoles) {
      if (id === excludedId) continue;
      for (const position of this.scene.asOrientedPoints ? [start] : [start, end]) {
        const gap = distance(this.viewport.toPixel(toPoint(position)), pixel);
        if (gap < leastGap) [nearest, leastGap] = [position, gap];
      }
    }
    return nearest;
  }

  private translated(dipole: Dipole, newStart: Position): Dipole {
    const [start, end, target] = [dipole.start, dipole.end, newStart].map(toPoint);
    const newEnd = (axis: 0 | 1): number =>
      this.viewport.roundCoordinate(end[axis] - start[axis] + target[axis], TRANSLATION_EXTRA_PLACES);
    return { ...dipole, start: newStart, end: [newEnd(0), newEnd(1)] };
  }

  private labelOf(dipole: Dipole, index: number): DipoleLabel | undefined {
    if (this.labels) return this.labels.get(dipole.id);
    return this.hasSmallScene ? { name: dipole.id, colour: paletteColour(index) } : undefined;
  }

  private isOffScreen({ start, end }: Arrow): boolean {
    const isOutside = (axis: 0 | 1, size: number): boolean =>
      Math.max(start[axis], end[axis]) < 0 || Math.min(start[axis], end[axis]) > size;
    return isOutside(0, this.viewport.width) || isOutside(1, this.viewport.height);
  }

  /** The arrows that are on the screen, grouped by how they are painted. */
  private visibleArrows(): { plain: Arrow[]; highlighted: Arrow[]; labelled: LabelledArrow[] } {
    const plain: Arrow[] = [];
    const highlighted: Arrow[] = [];
    const labelled: LabelledArrow[] = [];
    for (const [index, dipole] of this.scene.dipoles.entries()) {
      const arrow = this.arrowOf(dipole);
      if (this.isOffScreen(arrow)) continue;
      const label = this.labelOf(dipole, index);
      if (label) labelled.push({ ...arrow, ...label, selected: this.editable && dipole === this.scene.selected });
      else if (this.highlighted.has(dipole.id)) highlighted.push(arrow);
      else plain.push(arrow);
    }
    return { plain, highlighted, labelled };
  }

  private paint(): void {
    const { canvas, viewport } = this;
    viewport.width = canvas.clientWidth;
    viewport.height = canvas.clientHeight;
    if (this.needsFit) this.fit();
    this.needsFit = false;

    // Setting the size of a canvas also clears it.
    canvas.width = viewport.width * devicePixelRatio;
    canvas.height = viewport.height * devicePixelRatio;
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.scale(devicePixelRatio, devicePixelRatio);

    if (this.editable && this.snapTo.grid) paintGrid(context, viewport);
    const { plain, highlighted, labelled } = this.visibleArrows();
    const { color, backgroundColor } = getComputedStyle(canvas);
    paintUnlabelled(context, plain, this.highlighted.size > 0 ? TRANSLUCENT_GREY : color, 1);
    paintUnlabelled(context, highlighted, HIGHLIGHT.colour, HIGHLIGHT.lineWidth);
    paintLabelled(context, labelled, viewport, backgroundColor);
  }
}

// Which part of the plane a board shows, and its grid.
import type { Pixel } from '../formats/svg/marks.ts';
import { type Point, toPoint } from './editable-scene.ts';
import type { Dipole, Qualified } from './replies.ts';

const MIN_GRID_PIXELS = 20;
const MARGIN = 44;

export class Viewport {
  width = 0;
  height = 0;
  private centre: Point = [0, 0];
  /** Pixels to a unit of y. */
  private scale = 40;
  /** A unit of x in units of y: less than 1 for longitude. */
  private squeeze = 1;

  toPixel([x, y]: Point): Pixel {
    const { width, height, centre, scale, squeeze } = this;
    return [width / 2 + (x - centre[0]) * scale * squeeze, height / 2 - (y - centre[1]) * scale];
  }

  toPlane([x, y]: Pixel): Point {
    const { width, height, centre, scale, squeeze } = this;
    return [centre[0] + (x - width / 2) / scale / squeeze, centre[1] - (y - height / 2) / scale];
  }

  pan(right: number, down: number): void {
    this.centre = this.toPlane([this.width / 2 - right, this.height / 2 - down]);
  }

  zoom(factor: number, about: Pixel = [this.width / 2, this.height / 2]): void {
    const fixed = this.toPlane(about);
    // Further in, doubles could no longer tell one pixel from the next.
    const finest = 1e13 / Math.max(1e-280, ...fixed.map(Math.abs));
    this.scale = Math.max(1e-290, Math.min(this.scale * factor, Math.max(finest, this.scale)));
    const [x, y] = this.toPixel(fixed);
    this.pan(about[0] - x, about[1] - y);
  }

  fit(dipoles: readonly Dipole[], crs: Qualified['crs'], startsOnly: boolean): void {
    const points = dipoles.flatMap(({ start, end }) => (startsOnly ? [start] : [start, end])).map(toPoint);
    const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
      points.reduce(
        ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
        [points[0]?.[axis] ?? 0, points[0]?.[axis] ?? 0],
      ),
    );
    this.centre = [left / 2 + right / 2, bottom / 2 + top / 2];
    this.squeeze = crs === 'lonlat' ? Math.max(1e-6, Math.cos((this.centre[1] * Math.PI) / 180)) : 1;
    const inner = (size: number): number => Math.max(size / 2, size - 2 * MARGIN);
    const scale = Math.min(inner(this.width) / (right - left) / this.squeeze, inner(this.height) / (top - bottom));
    this.scale = Number.isFinite(scale) && scale > 0 ? scale : 40;
  }

  /** 1, 2 or 5 times a power of ten. */
  get gridStep(): number {
    const least = MIN_GRID_PIXELS / this.scale / this.squeeze;
    const power = Math.floor(Math.log10(least));
    return [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`)).find((step) => step >= least) ?? least;
  }

  /** Drops the noise of binary arithmetic: the service takes decimals at their word, so 0.1 + 0.2 must be 0.3. */
  tidy(value: number, extraPlaces: number): number {
    const places = extraPlaces - Math.floor(Math.log10(this.gridStep));
    return Number((places >= 0 && places <= 100 ? Number(value.toFixed(places)) : value).toPrecision(15));
  }

  onGrid([x, y]: Point): Point {
    const step = this.gridStep;
    return [this.tidy(Math.round(x / step) * step, 0), this.tidy(Math.round(y / step) * step, 0)];
  }
}

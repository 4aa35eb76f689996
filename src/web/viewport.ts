// The part of the plane that a board shows: the mapping between coordinates (y up) and pixels (y down), and the grid.
import type { Pixel } from '../formats/svg/marks.ts';
import { type Point, toPoint } from './editable-scene.ts';
import type { Dipole, Qualified } from './replies.ts';

const MIN_GRID_PIXELS = 20;
const FIT_MARGIN_PIXELS = 44;
/** The scale of a scene that is empty or a single point, and so has no extent to fit. */
const DEFAULT_SCALE = 40;
/** A pixel spans at least this fraction of the coordinates around it, so that doubles can tell it from the next. */
const MIN_RELATIVE_PIXEL_SIZE = 1e-13;
/** These two bounds keep the scale finite and above zero, however far the user zooms. */
const MIN_SCALE = 1e-290;
const MIN_MAGNITUDE = 1e-280;
/** At a pole a degree of longitude has no length, and the aspect is a divisor. */
const MIN_ASPECT = 1e-6;
/** `Number.prototype.toFixed` takes no more places than this. */
const MAX_DECIMAL_PLACES = 100;
/** A decimal of this many significant digits survives a round trip through a double. */
const SAFE_DIGITS = 15;

/** The least and the greatest of the values, or zeros if there are none. */
function extentOf(values: readonly number[]): [min: number, max: number] {
  if (values.length === 0) return [0, 0];
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

export class Viewport {
  width = 0;
  height = 0;
  private centre: Point = [0, 0];
  /** Pixels per unit of y. */
  private scale = DEFAULT_SCALE;
  /** The length of a unit of x in units of y. For longitude it is the cosine of the latitude, and otherwise 1. */
  private aspect = 1;

  get centrePixel(): Pixel {
    return [this.width / 2, this.height / 2];
  }

  toPixel([x, y]: Point): Pixel {
    const { width, height, centre, scale, aspect } = this;
    return [width / 2 + (x - centre[0]) * scale * aspect, height / 2 - (y - centre[1]) * scale];
  }

  toPlane([x, y]: Pixel): Point {
    const { width, height, centre, scale, aspect } = this;
    return [centre[0] + (x - width / 2) / scale / aspect, centre[1] - (y - height / 2) / scale];
  }

  /** Moves the picture by so many pixels. */
  pan(right: number, down: number): void {
    this.centre = this.toPlane([this.width / 2 - right, this.height / 2 - down]);
  }

  /** Magnifies the picture by `factor`. The point under the pixel `anchor` stays where it is. */
  zoom(factor: number, anchor: Pixel = this.centrePixel): void {
    const fixedPoint = this.toPlane(anchor);
    const magnitude = Math.max(MIN_MAGNITUDE, ...fixedPoint.map(Math.abs));
    // Fitting may already have passed the limit of precision, and zooming in must not then zoom out.
    const maxScale = Math.max(1 / (MIN_RELATIVE_PIXEL_SIZE * magnitude), this.scale);
    this.scale = Math.max(MIN_SCALE, Math.min(this.scale * factor, maxScale));
    const [x, y] = this.toPixel(fixedPoint);
    this.pan(anchor[0] - x, anchor[1] - y);
  }

  /** Centres the dipoles and shows them as large as they fit. Of oriented points, only the starts are positions. */
  fit(dipoles: readonly Dipole[], crs: Qualified['crs'], startsOnly: boolean): void {
    const points = dipoles.flatMap(({ start, end }) => (startsOnly ? [start] : [start, end])).map(toPoint);
    const [left, right] = extentOf(points.map(([x]) => x));
    const [bottom, top] = extentOf(points.map(([, y]) => y));
    // Halving before adding cannot overflow.
    this.centre = [left / 2 + right / 2, bottom / 2 + top / 2];
    this.aspect = crs === 'lonlat' ? Math.max(MIN_ASPECT, Math.cos((this.centre[1] * Math.PI) / 180)) : 1;
    const withinMargins = (pixels: number): number => Math.max(pixels / 2, pixels - 2 * FIT_MARGIN_PIXELS);
    const scaleForWidth = withinMargins(this.width) / (right - left) / this.aspect;
    const scaleForHeight = withinMargins(this.height) / (top - bottom);
    const scale = Math.min(scaleForWidth, scaleForHeight);
    this.scale = Number.isFinite(scale) && scale > 0 ? scale : DEFAULT_SCALE;
  }

  /** The spacing of the grid: the least of 1, 2 or 5 times a power of ten that spans `MIN_GRID_PIXELS`. */
  get gridStep(): number {
    const minStep = MIN_GRID_PIXELS / this.scale / this.aspect;
    const exponent = Math.floor(Math.log10(minStep));
    const candidates = [1, 2, 5, 10].map((mantissa) => Number(`${mantissa}e${exponent}`));
    return candidates.find((step) => step >= minStep) ?? minStep;
  }

  /**
   * Rounds a coordinate to `extraPlaces` more decimal places than the grid step has. The service reads decimals exactly,
   * so a sum such as 0.1 + 0.2 must be sent as 0.3, or points that look collinear would not be.
   */
  roundCoordinate(value: number, extraPlaces: number): number {
    const places = extraPlaces - Math.floor(Math.log10(this.gridStep));
    const rounded = places >= 0 && places <= MAX_DECIMAL_PLACES ? Number(value.toFixed(places)) : value;
    return Number(rounded.toPrecision(SAFE_DIGITS));
  }

  nearestGridPoint([x, y]: Point): Point {
    const step = this.gridStep;
    const nearestLine = (value: number): number => this.roundCoordinate(Math.round(value / step) * step, 0);
    return [nearestLine(x), nearestLine(y)];
  }
}

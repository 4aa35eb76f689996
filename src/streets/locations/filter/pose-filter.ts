// A Kalman filter for the way in which a track lies on the map. Its state is the position (x, y) on the map, the vector
// (a, b) = scale * (cos turn, sin turn) that takes a step of the track to a step on the map, and the distance l by which
// the vehicle's lane lies to the left of the mapped line. In these terms both the motion and the distance from a street
// are linear, so the filter is exact and needs no trigonometry.
import type { Step } from '../track/steps.ts';

/** How many numbers `store` writes. */
export const FILTER_SIZE = 20;

export class PoseFilter {
  x = 0.5;
  y = 0.5;
  a = 0.5;
  b = 0.5;
  l = 0.5;
  // The covariances are named after their pairs. They start as fractions so that V8 keeps them as doubles.
  xx = 0.5;
  xy = 0.5;
  xa = 0.5;
  xb = 0.5;
  yy = 0.5;
  ya = 0.5;
  yb = 0.5;
  aa = 0.5;
  ab = 0.5;
  bb = 0.5;
  xl = 0.5;
  yl = 0.5;
  al = 0.5;
  bl = 0.5;
  ll = 0.5;

  /** Starts at a point, with nothing uncertain yet. */
  reset(x: number, y: number, turn: number, scale: number): void {
    this.x = x;
    this.y = y;
    this.a = scale * Math.cos(turn);
    this.b = scale * Math.sin(turn);
    this.xx = this.xy = this.xa = this.xb = this.yy = this.ya = this.yb = this.aa = this.ab = this.bb = 0;
    this.l = this.xl = this.yl = this.al = this.bl = this.ll = 0;
  }

  squaredScale(): number {
    return this.a * this.a + this.b * this.b;
  }

  /** The variance of the position in the direction of a unit vector. */
  varianceAlong(ux: number, uy: number): number {
    return ux * ux * this.xx + 2 * ux * uy * this.xy + uy * uy * this.yy;
  }

  /** Adds variance to the position, along and across a vector, in units of its length. */
  blurPosition(ux: number, uy: number, along: number, across: number): void {
    this.xx += along * ux * ux + across * uy * uy;
    this.xy += (along - across) * ux * uy;
    this.yy += along * uy * uy + across * ux * ux;
  }

  /** Adds variance to the relative scale, and to the turn in radians. */
  blurFrame(scale: number, turn: number): void {
    const { a, b } = this;
    this.aa += scale * a * a + turn * b * b;
    this.ab += (scale - turn) * a * b;
    this.bb += scale * b * b + turn * a * a;
  }

  /** Turns the rest of the track by an angle. The covariances stay, so the caller should blur the frame. */
  rotate(angle: number): void {
    const { a, b } = this;
    this.a = a * Math.cos(angle) - b * Math.sin(angle);
    this.b = a * Math.sin(angle) + b * Math.cos(angle);
  }

  predict(step: Step): void {
    this.blurFrame(step.scaleVariance, step.turnVariance);
    const { dx, dy } = step;
    const { a, b, xa, xb, ya, yb, aa, ab, bb } = this;
    this.x += a * dx - b * dy;
    this.y += b * dx + a * dy;
    this.xa += dx * aa - dy * ab;
    this.xb += dx * ab - dy * bb;
    this.ya += dy * aa + dx * ab;
    this.yb += dy * ab + dx * bb;
    this.xx += dx * (xa + this.xa) - dy * (xb + this.xb);
    this.xy += dx * ya - dy * yb + dy * this.xa + dx * this.xb;
    this.yy += dy * (ya + this.ya) + dx * (yb + this.yb);
    this.xl += dx * this.al - dy * this.bl;
    this.yl += dy * this.al + dx * this.bl;
    this.ll += step.laneVariance;
    const { inX, inY } = step;
    this.blurPosition(a * inX - b * inY, b * inX + a * inY, step.alongVariance, step.acrossVariance);
  }

  /** Takes in that the position lies `offset` to the left of its lane, give or take `noise`. (nx, ny) points left. */
  observe(nx: number, ny: number, offset: number, noise: number): void {
    const kx = this.xx * nx + this.xy * ny - this.xl;
    const ky = this.xy * nx + this.yy * ny - this.yl;
    const ka = this.xa * nx + this.ya * ny - this.al;
    const kb = this.xb * nx + this.yb * ny - this.bl;
    const kl = this.xl * nx + this.yl * ny - this.ll;
    const precision = 1 / (kx * nx + ky * ny - kl + noise);
    this.x -= kx * precision * offset;
    this.y -= ky * precision * offset;
    this.a -= ka * precision * offset;
    this.b -= kb * precision * offset;
    this.l -= kl * precision * offset;
    this.xx -= kx * kx * precision;
    this.xy -= kx * ky * precision;
    this.xa -= kx * ka * precision;
    this.xb -= kx * kb * precision;
    this.yy -= ky * ky * precision;
    this.ya -= ky * ka * precision;
    this.yb -= ky * kb * precision;
    this.aa -= ka * ka * precision;
    this.ab -= ka * kb * precision;
    this.bb -= kb * kb * precision;
    this.xl -= kx * kl * precision;
    this.yl -= ky * kl * precision;
    this.al -= ka * kl * precision;
    this.bl -= kb * kl * precision;
    this.ll -= kl * kl * precision;
  }

  load(from: Float64Array, at: number): void {
    this.x = from[at];
    this.y = from[at + 1];
    this.a = from[at + 2];
    this.b = from[at + 3];
    this.xx = from[at + 4];
    this.xy = from[at + 5];
    this.xa = from[at + 6];
    this.xb = from[at + 7];
    this.yy = from[at + 8];
    this.ya = from[at + 9];
    this.yb = from[at + 10];
    this.aa = from[at + 11];
    this.ab = from[at + 12];
    this.bb = from[at + 13];
    this.l = from[at + 14];
    this.xl = from[at + 15];
    this.yl = from[at + 16];
    this.al = from[at + 17];
    this.bl = from[at + 18];
    this.ll = from[at + 19];
  }

  store(to: Float64Array, at: number): void {
    to[at] = this.x;
    to[at + 1] = this.y;
    to[at + 2] = this.a;
    to[at + 3] = this.b;
    to[at + 4] = this.xx;
    to[at + 5] = this.xy;
    to[at + 6] = this.xa;
    to[at + 7] = this.xb;
    to[at + 8] = this.yy;
    to[at + 9] = this.ya;
    to[at + 10] = this.yb;
    to[at + 11] = this.aa;
    to[at + 12] = this.ab;
    to[at + 13] = this.bb;
    to[at + 14] = this.l;
    to[at + 15] = this.xl;
    to[at + 16] = this.yl;
    to[at + 17] = this.al;
    to[at + 18] = this.bl;
    to[at + 19] = this.ll;
  }
}

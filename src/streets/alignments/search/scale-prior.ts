// How likely a sketch is to cover as much of the map as a match says, before its shape is looked at.
import type { XY } from '../../estimate.ts';
import type { Links } from '../links.ts';
import { centroid, distance } from '../polyline.ts';
import type { Task } from './context.ts';
import type { Routes } from './hypothesis.ts';

/**
 * A map has far more small patches than large ones, yet a sketch is about as likely to be of either size. So each large
 * patch is likelier than each small one, by this power of its radius. It is below 2, as few sketches span a whole city.
 */
const SIZE_EXPONENT = 1.5;
/** A small map has often been cut out to fit the sketch. A match that fills it is this many times likelier. */
const FILLING_ODDS = 30;
/** The spread of the logarithm of the share of the map's radius that such a sketch has. */
const FILLING_SPREAD = 0.2;

/** The root mean square of the distances from the centroid. */
function radiusOf(points: readonly XY[]): number {
  const centre = centroid(points);
  return Math.sqrt(points.reduce((sum, point) => sum + distance(point, centre) ** 2, 0) / points.length);
}

const mapRadii = new WeakMap<Links, number>();

export class ScalePrior {
  private readonly mapRadius: number;
  /** The radius of a match whose edges are as long as the map's links are. */
  private readonly plainRadius: number;

  constructor(private readonly task: Task) {
    const { links, sketch } = task;
    this.mapRadius = mapRadii.get(links) ?? radiusOf(Array.from(links.x, (_, node) => pointOf(links, node)));
    mapRadii.set(links, this.mapRadius);
    this.plainRadius =
      (radiusOf(sketch.points) * links.length.reduce((sum, length) => sum + length, 0)) / links.length.length;
  }

  gainOf(routes: Routes): number {
    const { links, anchors } = this.task;
    const ends = routes.flatMap((route) => (route ? [route.arcs[0] ^ 1, route.arcs[route.arcs.length - 1]] : []));
    const radius = radiusOf([...new Set(ends.map((arc) => links.head[arc]))].map((node) => pointOf(links, node)));
    const shortfall = Math.min(0, Math.log(radius / this.mapRadius)) / FILLING_SPREAD;
    const filling = Math.log(1 + FILLING_ODDS * Math.exp(-(shortfall ** 2) / 2));
    // An anchor has already chosen the patch. The more of its line it covers, the likelier it was to be named.
    if (anchors.length > 0) return anchors.reduce((sum, anchor) => sum + Math.log(anchor.shareOf(routes)), filling);
    return SIZE_EXPONENT * Math.log(radius / this.plainRadius) + filling;
  }
}

function pointOf({ x, y }: Links, node: number): XY {
  return [x[node], y[node]];
}

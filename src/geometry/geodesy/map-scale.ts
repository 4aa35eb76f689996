// How long a step on a map is on the ground. That depends on the place, and in a projection that is not conformal on
// the direction too: a small circle on the map is an ellipse on the ground. The scale is found by unprojecting short
// steps, so it needs no formula of its own for each projection.
//
// Bounds for an area come from a grid of square cells, whose side is a power of two to suit the area. Each cell is
// sampled once, so a town costs a few cells however many segments it has.
import type { Budget } from '../../base/budget.ts';
import { type Cartesian, toCartesian } from './ellipsoid.ts';
import type { Unprojection } from './ground.ts';

export type Box = readonly [minX: number, minY: number, maxX: number, maxY: number];

/** A step (dx, dy) is as long as the vector (dx · x + dy · shear, dy · y). */
export type UnitLengths = readonly [x: number, y: number, shear: number];

/** The metres on the ground that one unit of the coordinates can be, in any direction. */
export interface ScaleRange {
  least: number;
  most: number;
}

const UNBOUNDED: ScaleRange = { least: 0, most: Number.POSITIVE_INFINITY };

// These lengths are shares of the ellipsoid's radius. On the earth they are about 13 m, 6 km and 2,000 km.
const STEP = 2e-6;
const SMALLEST_CELL = 1e-3;
const LARGEST_CELL = 1 / 3;

/** This bounds the memory for data that is scattered over the world. */
const MAX_CELLS = 200_000;
/** A cell is sampled at these shares of its width and of its height. */
const SAMPLES = [0, 0.5, 1];
/** If the samples of a cell differ by more than this factor, a pole or an edge is near, and no bound is safe. */
const MAX_SPREAD = 1.5;
/** This covers the error of measuring the scale over a step of finite length. */
const SAMPLING_MARGIN = 1.0001;
/** Each attempt to find a reach looks this much further than the last one needed. */
const REACH_GROWTH = 1.25;

/** The half-axes of the ellipse, which are the singular values of the matrix that the unit lengths stand for. */
export function rangeOf([x, y, shear]: UnitLengths): ScaleRange {
  const [sum, difference] = [Math.hypot(x + y, shear), Math.hypot(x - y, shear)];
  return { least: (sum - difference) / 2, most: (sum + difference) / 2 };
}

function padded([minX, minY, maxX, maxY]: Box, by: number): Box {
  return [minX - by, minY - by, maxX + by, maxY + by];
}

export class MapScale {
  /** The ellipsoid's radius, in the units of the coordinates. */
  private readonly radius: number;
  private readonly cells = new Map<string, ScaleRange>();
  /** Successive questions mostly concern the same cells. */
  private last = { cells: [Number.NaN], range: UNBOUNDED };

  constructor(
    private readonly map: Unprojection,
    private readonly budget: Budget,
  ) {
    this.radius = map.ellipsoid.radius / map.nominalUnit;
  }

  /** Undefined off the map. */
  at(x: number, y: number): UnitLengths | undefined {
    const here = this.inSpace(x, y);
    const [u, v] = here ? [this.derivative(here, x, y, 1, 0), this.derivative(here, x, y, 0, 1)] : [];
    if (!u || !v) return undefined;
    const xLength = Math.hypot(...u);
    const shear = (u[0] * v[0] + u[1] * v[1] + u[2] * v[2]) / xLength;
    const yLength = Math.sqrt(Math.hypot(...v) ** 2 - shear ** 2);
    return yLength > 0 ? [xLength, yLength, shear] : undefined;
  }

  /** Bounds that hold throughout the box. They are 0 and infinity if it is huge, or close to the edge of the map. */
  within([minX, minY, maxX, maxY]: Box): ScaleRange {
    const side = 2 ** Math.ceil(Math.log2(Math.max(maxX - minX, maxY - minY, SMALLEST_CELL * this.radius)));
    if (!(side <= LARGEST_CELL * this.radius)) return UNBOUNDED;
    const { floor } = Math;
    const cells = [side, floor(minX / side), floor(minY / side), floor(maxX / side), floor(maxY / side)];
    if (cells.every((value, at) => value === this.last.cells[at])) return this.last.range;
    // The box is no larger than a cell, so its corners lie in all the cells that it touches.
    const [, left, bottom, right, top] = cells;
    const ranges = [left, right].flatMap((column) => [bottom, top].map((row) => this.cell(side, column, row)));
    const range = {
      least: Math.min(...ranges.map(({ least }) => least)),
      most: Math.max(...ranges.map(({ most }) => most)),
    };
    this.last = { cells, range };
    return range;
  }

  /** Bounds that hold along every way over the ground that starts in the box and is at most this long. */
  around(box: Box, metres: number): ScaleRange {
    // A way cannot leave a margin in which even the least scale makes it too short to get across.
    for (let margin = (REACH_GROWTH * metres) / this.map.nominalUnit; ; ) {
      const range = this.within(padded(box, margin));
      if (range.least === 0 || metres <= margin * range.least) return range;
      margin = Math.max(Number.MIN_VALUE, 2 * margin, (REACH_GROWTH * metres) / range.least);
    }
  }

  /** The change in x that leads once round the world, if the map is cylindrical. */
  fullTurn(): number | undefined {
    const step = SMALLEST_CELL * this.radius;
    const [west, east] = this.map.isCylindrical ? [0, step].map((x) => this.map.toLonLat(x, 0)) : [];
    return west && east && east.x > west.x ? (360 * step) / (east.x - west.x) : undefined;
  }

  private inSpace(x: number, y: number): Cartesian | undefined {
    const place = this.map.toLonLat(x, y);
    return place && toCartesian(place.x, place.y, this.map.ellipsoid);
  }

  /** The step in space for one unit along (dx, dy). At the edge of the map it is measured backwards. */
  private derivative(here: Cartesian, x: number, y: number, dx: number, dy: number): Cartesian | undefined {
    for (const step of [STEP * this.radius, -STEP * this.radius]) {
      const there = this.inSpace(x + step * dx, y + step * dy);
      if (there) return [(there[0] - here[0]) / step, (there[1] - here[1]) / step, (there[2] - here[2]) / step];
    }
    return undefined;
  }

  private cell(side: number, column: number, row: number): ScaleRange {
    const key = `${side} ${column} ${row}`;
    const known = this.cells.get(key);
    if (known) return known;
    this.budget.throwIfSpent('measuring the scale of the map');
    if (this.cells.size >= MAX_CELLS) this.cells.clear();
    const range = this.sampleCell(side, column, row);
    this.cells.set(key, range);
    return range;
  }

  private sampleCell(side: number, column: number, row: number): ScaleRange {
    const samples = SAMPLES.flatMap((across) =>
      SAMPLES.map((up) => this.at((column + across) * side, (row + up) * side)),
    );
    if (!samples.every((sample) => sample !== undefined)) return UNBOUNDED;
    const ranges = samples.map(rangeOf);
    const [leasts, mosts] = [ranges.map(({ least }) => least), ranges.map(({ most }) => most)];
    const spread = Math.max(...[leasts, mosts].map((values) => Math.max(...values) / Math.min(...values)));
    if (!(spread < MAX_SPREAD)) return UNBOUNDED;
    // Between the samples a smooth scale passes their extremes by much less than half of their spread.
    const margin = Math.sqrt(spread) * SAMPLING_MARGIN;
    return { least: Math.min(...leasts) / margin, most: Math.max(...mosts) * margin };
  }
}

// The simulators' own view of a map: segments in metres, joined where their ends are the same to the centimetre.
import type { Random } from '../../src/base/random.ts';
import type { Dipole } from '../../src/geometry/scene.ts';
import type { XY } from '../../src/streets/estimate.ts';
import { type BenchMap, toXY } from './maps.ts';
import { bearing, distance, lastOf } from './plane.ts';

export interface Vertex {
  readonly point: XY;
  readonly arcs: Arc[];
}

/** A segment of the map, in one of its two directions. */
export class Arc {
  readonly length: number;
  readonly heading: number;
  readonly reverse: Arc;

  constructor(
    readonly id: string,
    readonly from: Vertex,
    readonly to: Vertex,
    reverse?: Arc,
  ) {
    this.length = distance(from.point, to.point);
    this.heading = bearing(from.point, to.point);
    this.reverse = reverse ?? new Arc(id, to, from, this);
    from.arcs.push(this);
  }
}

/** Values of OpenStreetMap's tag `highway` for ways that stay on the map, but are neither driven nor sketched. */
const NOT_FOR_CARS = new Set([
  'footway',
  'path',
  'steps',
  'cycleway',
  'pedestrian',
  'platform',
  'bridleway',
  'corridor',
]);

const isForCars = ({ properties }: Dipole): boolean => !NOT_FOR_CARS.has(String(properties?.highway));

export class Roads {
  /** One arc of each segment. */
  readonly segments: Arc[] = [];
  /** For each segment, its length and that of all before it. */
  private readonly totals: number[] = [];

  constructor(readonly map: BenchMap) {
    const vertices = new Map<string, Vertex>();
    const vertexAt = (point: XY): Vertex => {
      const key = `${Math.round(point[0] * 100)},${Math.round(point[1] * 100)}`;
      if (!vertices.has(key)) vertices.set(key, { point, arcs: [] });
      return vertices.get(key) as Vertex;
    };
    for (const { id, start, end } of map.dipoles.filter(isForCars)) {
      const [from, to] = [start, end].map((position) => vertexAt(map.toMetres(toXY(position))));
      if (from === to || from.arcs.some((arc) => arc.to === to)) continue;
      this.segments.push(new Arc(id, from, to));
      this.totals.push((lastOf(this.totals) ?? 0) + lastOf(this.segments).length);
    }
  }

  /** Every metre of road is as likely to be picked as any other, and so is either direction. */
  randomArc(random: Random): Arc {
    const target = random.next() * lastOf(this.totals);
    const arc = this.segments[this.totals.findIndex((total) => total >= target)];
    return random.pick([arc, arc.reverse]);
  }
}

const MAX_ATTEMPTS = 2000;

/** Repeats a random attempt until it has room on the map. A start may lie in a yard or on an island, for instance. */
export function firstThatFits<T>(what: string, attempt: () => T | undefined): T {
  for (let count = 0; count < MAX_ATTEMPTS; count++) {
    const result = attempt();
    if (result) return result;
  }
  throw new Error(`The map has no room for ${what}. Is it in metres or degrees, and do its lines share their ends?`);
}

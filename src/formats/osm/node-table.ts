// The positions of a map's nodes, by id. A city has millions, so they are kept in typed arrays and found by bisection.
// Files are nearly always sorted by id already.
import { countBelow } from '../../base/bisect.ts';
import { tooLarge } from '../../base/limits.ts';
import { formatCount, Problem } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Position } from '../../geometry/scene.ts';

const INITIAL_CAPACITY = 1024;
const BYTES_PER_NODE = 3 * Float64Array.BYTES_PER_ELEMENT;
/** This stands in for the longitude of a node that the file puts in two places. */
const CONFLICTING = Number.POSITIVE_INFINITY;

export const HISTORY_CURE = 'Keep one version of each object, for example with osmium time-filter.';

function resized(values: Float64Array, length: number): Float64Array {
  const larger = new Float64Array(length);
  larger.set(values);
  return larger;
}

export class NodeTable {
  size = 0;
  private ids: Float64Array = new Float64Array(INITIAL_CAPACITY);
  private lons: Float64Array = new Float64Array(INITIAL_CAPACITY);
  private lats: Float64Array = new Float64Array(INITIAL_CAPACITY);
  private isSorted = true;
  private lastFound = 0;

  constructor(private readonly limits: Limits) {}

  add(id: number, lon: number, lat: number): void {
    if (this.size === this.ids.length) this.grow();
    if (this.size > 0 && id <= this.ids[this.size - 1]) this.isSorted = false;
    this.ids[this.size] = id;
    this.lons[this.size] = lon;
    this.lats[this.size++] = lat;
  }

  /** Call this only after the last node has been added, since the first call may sort the table. */
  positionOf(id: number): Position | undefined {
    if (!this.isSorted) this.sort();
    // A way's nodes were mostly drawn in a row, so the next node in the table is tried first.
    const next = this.lastFound + 1;
    const isNext = next < this.size && this.ids[next] === id && this.ids[next - 1] !== id;
    const at = isNext ? next : countBelow(this.ids, id, this.size);
    this.lastFound = at;
    if (at >= this.size || this.ids[at] !== id) return undefined;
    if (this.lons[at] !== CONFLICTING) return [this.lons[at], this.lats[at]];
    const cause = 'a node of this OpenStreetMap way is in the file twice, in different places';
    throw new Problem('invalid-input', `${cause}, as in a history file. ${HISTORY_CURE}`);
  }

  private grow(): void {
    const capacity = 2 * this.size;
    // Growing and sorting each make a copy, so the table must fit twice.
    if (2 * capacity * BYTES_PER_NODE > this.limits.workerMemoryMb * 2 ** 20) {
      const what = `The OpenStreetMap file has over ${formatCount(this.size)} nodes, too many for the memory`;
      throw tooLarge(this.limits, 'workerMemoryMb', what, 'Clip it, for example with osmium extract.');
    }
    this.ids = resized(this.ids, capacity);
    this.lons = resized(this.lons, capacity);
    this.lats = resized(this.lats, capacity);
  }

  /** The copies of a repeated node, which Overpass often sends, all go to the first of their slots. */
  private sort(): void {
    const ids = this.ids.slice(0, this.size).sort();
    const lons = new Float64Array(this.size);
    const lats = new Float64Array(this.size);
    const isFilled = new Uint8Array(this.size);
    for (let from = 0; from < this.size; from++) {
      const to = countBelow(ids, this.ids[from]);
      const agrees = !isFilled[to] || (lons[to] === this.lons[from] && lats[to] === this.lats[from]);
      lons[to] = agrees ? this.lons[from] : CONFLICTING;
      lats[to] = this.lats[from];
      isFilled[to] = 1;
    }
    [this.ids, this.lons, this.lats, this.isSorted] = [ids, lons, lats, true];
  }
}

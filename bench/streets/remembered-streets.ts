// Chooses the streets that a simulated person remembers, and how they are divided into strokes. Lengths are in metres.
import type { Random } from '../../src/base/random.ts';
import type { XY } from '../../src/streets/estimate.ts';
import { DEGREE, distance, lastOf, turnBetween } from './plane.ts';
import { type Arc, firstThatFits, type Roads, type Vertex } from './roads.ts';

export interface MemoryOptions {
  readonly streets: number;
  /** Every junction of the sketch is within this distance of the first one. */
  readonly radius: number;
  /** The chance that a street goes on at a junction where it could go straight on. Its side streets are left out. */
  readonly goesOn: number;
}

export interface Memory {
  readonly centre: XY;
  /** The arcs of each line, in order. */
  readonly lines: readonly (readonly Arc[])[];
  /** How many remembered segments meet at each vertex: 1 at a loose end, and more than 2 at a junction. */
  readonly degrees: ReadonlyMap<Vertex, number>;
}

/** Nobody draws a shorter piece as a street of its own. */
const SHORTEST_LINE = 20;
const STRAIGHT_ON = 30 * DEGREE;
const ATTEMPTS_PER_STREET = 30;

const lengthOfArcs = (arcs: readonly Arc[]): number => arcs.reduce((total, { length }) => total + length, 0);

/** Grows a connected set of streets, one street at a time. */
class GrowingMemory implements Memory {
  lines: Arc[][] = [];
  readonly degrees = new Map<Vertex, number>();
  private readonly used = new Set<string>();
  private readonly junctions: Vertex[];
  readonly centre: XY;

  constructor(
    first: Vertex,
    private readonly options: MemoryOptions,
    private readonly runsThrough: boolean,
    private readonly random: Random,
  ) {
    this.centre = first.point;
    this.junctions = [first];
  }

  /** Adds a street at one of the junctions so far, unless that makes too many lines, or one that is too short. */
  tryStreet(): void {
    const ways = this.random.pick(this.junctions).arcs.filter(({ id }) => !this.used.has(id));
    if (ways.length === 0) return;
    const street = this.follow(this.random.pick(ways));
    const ends = [street[0].from, lastOf(street).to];
    if (ends[0] === ends[1]) return;
    const before = this.runsThrough ? this.lines : ends.reduce(cutAt, this.lines);
    const lines = [...before, street];
    if (lines.length > this.options.streets || lines.some((line) => lengthOfArcs(line) < SHORTEST_LINE)) return;
    this.lines = lines;
    for (const { id, from, to } of street) {
      this.used.add(id);
      if (to.arcs.length > 2 && this.isInside(to) && !this.degrees.has(to)) this.junctions.push(to);
      for (const vertex of [from, to]) this.degrees.set(vertex, (this.degrees.get(vertex) ?? 0) + 1);
    }
  }

  private isInside({ point }: Vertex): boolean {
    return distance(point, this.centre) <= this.options.radius;
  }

  /** Follows a street until it ends, leaves the area, or the person stops at a junction. */
  private follow(first: Arc): Arc[] {
    const street = [first];
    for (let arc = first; this.isInside(arc.to) && (this.runsThrough || !this.degrees.has(arc.to)); ) {
      const { heading, reverse, to } = arc;
      const turnTo = (next: Arc): number => Math.abs(turnBetween(heading, next.heading));
      const [next] = to.arcs.filter((way) => way !== reverse).sort((a, b) => turnTo(a) - turnTo(b));
      if (!next || this.used.has(next.id) || street.some(({ from }) => from === next.to)) break;
      const wantsMore = lengthOfArcs(street) < SHORTEST_LINE || this.random.next() < this.options.goesOn;
      if (to.arcs.length > 2 && !(turnTo(next) < STRAIGHT_ON && wantsMore)) break;
      street.push(next);
      arc = next;
    }
    return street;
  }
}

/** Cuts in two any line that runs through a vertex. */
function cutAt(lines: Arc[][], vertex: Vertex): Arc[][] {
  return lines.flatMap((line) => {
    const index = line.findIndex(({ from }) => from === vertex);
    return index > 0 ? [line.slice(0, index), line.slice(index)] : [line];
  });
}

/**
 * Connected streets around a random junction. With `runsThrough`, a line may pass the junctions at which other lines
 * begin or cross. Without it, there is one line from each junction of the sketch to the next.
 */
export function rememberStreets(roads: Roads, options: MemoryOptions, runsThrough: boolean, random: Random): Memory {
  return firstThatFits(`a sketch of ${options.streets} streets`, () => {
    const first = random.pick(roads.segments).from;
    if (first.arcs.length < 3) return undefined;
    const memory = new GrowingMemory(first, options, runsThrough, random);
    for (let attempt = 0; attempt < options.streets * ATTEMPTS_PER_STREET; attempt++) {
      memory.tryStreet();
      if (memory.lines.length === options.streets) return memory;
    }
    return undefined;
  });
}

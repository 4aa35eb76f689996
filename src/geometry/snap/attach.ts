// The second step of snapping: an end point near a segment, its host, moves exactly onto it. The host's own ends may
// move too, so they go first. Points can depend on each other in a cycle, as where two walls overlap:
//
//   a ------------- p              p lies on q→b,
//            q ------------- b     and q on a→p

import type { Spot } from '../exact/points.ts';
import type { ExactDipoles } from '../exact/predicates.ts';
import { type Segment, squaredGap } from '../metric.ts';
import type { Position } from '../scene.ts';
import type { Snapping } from './context.ts';
import { type Contact, type Ends, endsOf, findContacts, visitJunctions } from './nearby-segments.ts';
import {
  crossingOf,
  digitsOf,
  footOn,
  isAxisParallel,
  landingOn,
  liesInside,
  shortened,
  solveTies,
  type Tie,
} from './point-on-segment.ts';
import { components } from './strong-components.ts';

/** Elimination takes cubic time, and the digits grow with every point. */
const MAX_SOLVED_CYCLE = 24;
/** A cycle magnifies the rounding of t, so t gets more digits. */
const CYCLE_PRECISION = 1e-4;
const AXIS_SWEEPS = 3;

class Attachment {
  readonly spots: Spot[];
  /** For each point no host, one, or two that cross near it. */
  private readonly hosts: Ends[][];

  constructor(
    geometry: ExactDipoles,
    mergedInto: Int32Array,
    private readonly snapping: Snapping,
  ) {
    this.spots = geometry.points.spots();
    const ends = endsOf(geometry, mergedInto);
    const contactsOf = findContacts(geometry, snapping, ends);
    const contacts = this.spots.map((_, point) => (mergedInto[point] === point ? contactsOf(point) : []));
    if (mergedInto.some((kept, point) => kept !== point)) {
      // A point that was on a segment stays on it, however far merging took either.
      visitJunctions(geometry, snapping, (point, dipole) => contacts[mergedInto[point]].push({ dipole, isOn: true }));
    }
    this.hosts = contacts.map((candidates, point) => this.chooseHosts(point, candidates, ends));
  }

  run(): void {
    for (const component of components(this.hosts.map((hosts) => hosts.flat()))) {
      this.snapping.budget.demand('putting end points on segments');
      if (component.length === 1) this.place(component[0]);
      else if (!this.slideAlongAxes(component) && !this.solveCycle(component)) this.breakCycle(component);
    }
  }

  private segment([from, to]: Ends): Segment {
    return [this.spots[from], this.spots[to]];
  }

  private near(a: Spot | undefined, b: Spot, times = 1): a is Spot {
    const { ruler, distance } = this.snapping;
    return a !== undefined && ruler.pointCloser(a, [b, b], Math.min(Number.MAX_VALUE, times * distance));
  }

  private fits(spot: Spot | undefined): spot is Spot {
    return spot !== undefined && digitsOf(spot.position) <= this.snapping.limits.maxDigits;
  }

  private chooseHosts(point: number, contacts: readonly Contact[], ends: readonly Ends[]): Ends[] {
    const spot = this.spots[point];
    const [east, north] = this.snapping.ruler.units(spot.y);
    const gap = (host: Ends): number => {
      const [a, b] = this.segment(host);
      return squaredGap((spot.x - a.x) * east, (spot.y - a.y) * north, (b.x - a.x) * east, (b.y - a.y) * north);
    };
    const [first, ...others] = contacts
      .filter(({ dipole }) => ends[dipole][0] !== ends[dipole][1] && !ends[dipole].includes(point))
      .map(({ dipole, isOn }) => ({ dipole, gap: isOn ? -1 : gap(ends[dipole]) }))
      .sort((a, b) => a.gap - b.gap || a.dipole - b.dipole)
      .map(({ dipole }) => ends[dipole]);
    if (!first) return [];
    const second = others.find((other) => this.near(crossingOf(this.segment(first), this.segment(other)), spot));
    return second ? [first, second] : [first];
  }

  private isOnFirstHost(point: number): boolean {
    return liesInside(this.spots[point], this.segment(this.hosts[point][0]));
  }

  private place(point: number): void {
    const [first, second] = this.hosts[point].map((host) => this.segment(host));
    if (!first) return;
    const spot = this.spots[point];
    const crossing = second && crossingOf(first, second);
    if (this.fits(crossing) && this.near(crossing, spot, 2)) this.spots[point] = crossing;
    else if (!liesInside(spot, first)) {
      const landing = landingOn(spot, first, this.snapping);
      if (this.fits(landing)) this.spots[point] = landing;
    }
  }

  /** Floor plans settle this way, and keep their right angles. So does a cycle that is already exact. */
  private slideAlongAxes(cycle: readonly number[]): boolean {
    const before = cycle.map((point) => this.spots[point]);
    for (let sweep = 0; sweep < AXIS_SWEEPS; sweep++) {
      for (const point of cycle) {
        if (this.hosts[point].every((host) => isAxisParallel(this.segment(host)))) this.place(point);
      }
      if (cycle.every((point) => this.isOnFirstHost(point))) return true;
    }
    for (const [index, point] of cycle.entries()) this.spots[point] = before[index];
    return false;
  }

  /** With each t fixed, the points solve a linear system. */
  private solveCycle(cycle: readonly number[]): boolean {
    if (cycle.length > MAX_SOLVED_CYCLE) return false;
    const ties: Tie[] = [];
    for (const point of cycle) {
      const [host] = this.hosts[point];
      const foot = footOn(this.spots[point], this.segment(host), this.snapping.ruler);
      const t = foot && shortened(foot, this.segment(host), CYCLE_PRECISION, this.snapping);
      if (!t) return false;
      ties.push({ t, ends: host.map((end) => (cycle.includes(end) ? cycle.indexOf(end) : this.spots[end])) });
    }
    const solved = solveTies(ties, this.snapping);
    if (!solved?.every((spot, index) => this.fits(spot) && this.near(spot, this.spots[cycle[index]], 2))) return false;
    for (const [index, point] of cycle.entries()) this.spots[point] = solved[index];
    return true;
  }

  /** Places what it can: once a point is on a host, that host's ends stay where they are. */
  private breakCycle(cycle: readonly number[]): void {
    const pinned = new Set<number>();
    for (const point of cycle) {
      this.snapping.budget.demand('putting end points on segments');
      if (!pinned.has(point)) this.place(point);
      if (this.isOnFirstHost(point)) for (const end of this.hosts[point].flat()) pinned.add(end);
    }
  }
}

/** The new position of each point that merging has kept. */
export function attachPoints(geometry: ExactDipoles, mergedInto: Int32Array, snapping: Snapping): Position[] {
  const attachment = new Attachment(geometry, mergedInto, snapping);
  attachment.run();
  return attachment.spots.map(({ position }) => position);
}

// Finds where the strokes of a sketch meet: end to end, an end on another stroke, or by crossing. A hand stops short or
// overshoots, so strokes meet if they come within a reach that suits how carefully the sketch is drawn.
import type { Budget } from '../../../base/budget.ts';
import { Problem } from '../../../base/problem.ts';
import type { XY } from '../../estimate.ts';
import { centroid, distance, median } from '../polyline.ts';
import { type Mark, markOn, type Segment, type Strokes } from './strokes.ts';

/** The reach is this many times the median gap, which covers the worst gaps of the same hand. */
const REACH_IN_GAPS = 6;
/** A stroke that is shorter than this many reaches is a short street and no ring, so its ends stay apart. */
const MIN_RING = 3;
/** Ends that are closer than this share of the widest gap were snapped together by a drawing program. */
const SNAPPED = 0.01;
/** Streets meet a few others each. Many more meetings than this are a scribble, which would fill the memory. */
const MAX_MARKS = 40_000;
const MAX_NEAR_ENDS = 16;
const DOING = 'joining the lines of the sketch';

/** Marks that stand for one point of the sketch. */
export interface Meeting {
  readonly marks: Mark[];
}

class Meetings {
  readonly meetingOf = new Map<Mark, Meeting>();
  /** The marks on each stroke. The first two are its ends, until `inOrder` sorts them. */
  private readonly marksOn: Mark[][];
  private readonly ends: Mark[];
  private readonly snapped = new Set<Mark>();
  /** The median distance by which an end misses the nearest other stroke. */
  readonly gap: number;
  private readonly reach: number;

  constructor(
    private readonly strokes: Strokes,
    private readonly budget: Budget,
  ) {
    this.marksOn = strokes.all.map(() => []);
    this.ends = strokes.all.flatMap(({ path }, stroke) =>
      [0, path.length].map((along) => this.add({ stroke, along, point: path.pointAt(along) })),
    );
    this.gap = this.medianGap();
    this.reach = Math.min(strokes.maxGap, Math.max(strokes.shake, REACH_IN_GAPS * this.gap));
  }

  joinEnds(): void {
    const pairs = this.ends.flatMap((end) => this.endsNear(end).map((other) => [end, other]));
    const gapOf = ([a, b]: Mark[]): number => distance(a.point, b.point);
    for (const pair of pairs.sort((first, second) => gapOf(first) - gapOf(second))) {
      this.budget.throwIfSpent(DOING);
      if (gapOf(pair) <= SNAPPED * this.strokes.maxGap) for (const end of pair) this.snapped.add(end);
      else if (pair.every((end) => this.snapped.has(end))) continue;
      this.join(pair[0], pair[1]);
    }
  }

  /** Joins each group of ends to the nearest stroke that passes it. */
  attachEnds(): void {
    const groups = [...new Set(this.meetingOf.values())].map(({ marks }) => [...marks]);
    for (const ends of groups) {
      this.budget.throwIfSpent(DOING);
      const reach = ends.some((end) => this.snapped.has(end)) ? this.strokes.shake : this.reach;
      const isElsewhere = (mark: Mark): boolean => ends.every((end) => !this.isCloseAlong(end, mark, MIN_RING));
      const foot = this.strokes.nearest(centroid(ends.map(({ point }) => point)), reach, isElsewhere);
      if (!foot) continue;
      const end = this.endBeside(foot);
      if (!end) this.join(ends[0], this.add(foot));
      else if (!this.snapped.has(ends[0])) this.join(ends[0], end);
    }
  }

  addCrossings(): void {
    const { segments } = this.strokes;
    for (const [index, segment] of segments.entries()) {
      this.budget.throwIfSpent(DOING);
      for (const other of this.strokes.segmentsNear(segment.from, segment.to, 0)) {
        const marks = other > index ? crossingOf(segment, segments[other]) : undefined;
        if (marks && !this.meetAlready(...marks)) this.join(this.add(marks[0]), this.add(marks[1]));
      }
    }
  }

  /** Joins neighbours along each stroke, which also takes off an overshoot. Returns each stroke's marks in order. */
  inOrder(): Mark[][] {
    const sorted = this.marksOn.map((marks) => marks.sort((a, b) => a.along - b.along));
    const pairs = sorted.flatMap((marks) => marks.slice(1).map((mark, at) => [marks[at], mark]));
    const gapOf = ([a, b]: Mark[]): number => b.along - a.along;
    const close = pairs.filter((pair) => gapOf(pair) <= this.reach);
    for (const [a, b] of close.sort((first, second) => gapOf(first) - gapOf(second))) {
      this.budget.throwIfSpent(DOING);
      this.join(a, b);
    }
    return sorted;
  }

  /** A stroke that passes through a meeting shows its position better than one that ends there. */
  positionOf({ marks }: Meeting): XY {
    const inner = marks.filter((mark) => !this.isEnd(mark));
    return centroid((inner.length > 0 ? inner : marks).map(({ point }) => point));
  }

  private medianGap(): number {
    const gaps = this.ends.flatMap((end) => {
      this.budget.throwIfSpent(DOING);
      const foot = this.strokes.nearest(end.point, this.strokes.maxGap, ({ stroke }) => stroke !== end.stroke);
      return foot ? [distance(foot.point, end.point)] : [];
    });
    return gaps.length > 0 ? median(gaps) : this.strokes.maxGap / REACH_IN_GAPS;
  }

  /** The nearest few ends within reach. A few are enough, as they are joined to their own neighbours in turn. */
  private endsNear({ point, stroke, along }: Mark): Mark[] {
    this.budget.throwIfSpent(DOING);
    const near = this.strokes.segmentsNear(point, point, this.reach).map((at) => this.strokes.segments[at].stroke);
    return [...new Set(near)]
      .flatMap((other) => this.marksOn[other])
      .filter((end) => (end.stroke !== stroke || end.along !== along) && distance(end.point, point) <= this.reach)
      .sort((a, b) => distance(a.point, point) - distance(b.point, point))
      .slice(0, MAX_NEAR_ENDS);
  }

  private isEnd({ stroke, along }: Mark): boolean {
    return along === 0 || along === this.strokes.all[stroke].path.length;
  }

  private isCloseAlong(a: Mark, b: Mark, reaches: number): boolean {
    return a.stroke === b.stroke && Math.abs(a.along - b.along) <= reaches * this.reach;
  }

  private endBeside(mark: Mark): Mark | undefined {
    const [start, end] = this.marksOn[mark.stroke];
    const nearer = 2 * mark.along < end.along ? start : end;
    return this.isCloseAlong(nearer, mark, 1) ? nearer : undefined;
  }

  /** Whether a crossing is only the overshoot of strokes whose meeting is already settled. */
  private meetAlready(a: Mark, b: Mark): boolean {
    if (this.isCloseAlong(a, b, MIN_RING) || (this.endBeside(a) && this.endBeside(b))) return true;
    const near = this.marksOn[a.stroke].filter((mark) => this.isCloseAlong(mark, a, 2));
    return near.some((mark) => this.meetingOf.get(mark)?.marks.some((other) => this.isCloseAlong(other, b, 2)));
  }

  private add(mark: Mark): Mark {
    if (this.meetingOf.size >= MAX_MARKS) {
      const cure = 'Draw each street once, and leave out hatching and lettering.';
      throw new Problem('too-large', `The lines of the sketch end or cross too often to be streets. ${cure}`);
    }
    this.marksOn[mark.stroke].push(mark);
    this.meetingOf.set(mark, { marks: [mark] });
    return mark;
  }

  /** Merges the meetings of two marks, unless that would shrink a short street to a point. */
  private join(a: Mark, b: Mark): void {
    const meetings = [a, b].map((mark) => this.meetingOf.get(mark) as Meeting);
    const [small, large] = meetings.sort((first, second) => first.marks.length - second.marks.length);
    if (small === large || small.marks.some((mark) => this.isShortStreetTo(mark, large))) return;
    for (const mark of small.marks) {
      large.marks.push(mark);
      this.meetingOf.set(mark, large);
    }
  }

  private isShortStreetTo(mark: Mark, meeting: Meeting): boolean {
    if (!this.isEnd(mark)) return false;
    const otherEnd = this.ends[2 * mark.stroke + (mark.along === 0 ? 1 : 0)];
    return this.isCloseAlong(mark, otherEnd, MIN_RING) && this.meetingOf.get(otherEnd) === meeting;
  }
}

function crossingOf(first: Segment, second: Segment): [Mark, Mark] | undefined {
  const [ux, uy] = [first.to[0] - first.from[0], first.to[1] - first.from[1]];
  const [vx, vy] = [second.to[0] - second.from[0], second.to[1] - second.from[1]];
  const [wx, wy] = [second.from[0] - first.from[0], second.from[1] - first.from[1]];
  const cross = ux * vy - uy * vx;
  const [s, t] = [(wx * vy - wy * vx) / cross, (wx * uy - wy * ux) / cross];
  return s >= 0 && s <= 1 && t >= 0 && t <= 1 ? [markOn(first, s), markOn(second, t)] : undefined;
}

/** A point where a stroke ends or meets another. All the stops of one meeting have the very same `point`. */
export interface Stop {
  readonly along: number;
  readonly point: XY;
}

/** For each stroke, its stops from start to end, and the median gap that was closed. */
export function stopsOf(strokes: Strokes, budget: Budget): { stops: Stop[][]; gap: number } {
  const meetings = new Meetings(strokes, budget);
  meetings.joinEnds();
  meetings.attachEnds();
  meetings.addCrossings();
  const marks = meetings.inOrder();
  const positions = new Map([...new Set(meetings.meetingOf.values())].map((each) => [each, meetings.positionOf(each)]));
  const stopAt = (mark: Mark): Stop => ({
    along: mark.along,
    point: positions.get(meetings.meetingOf.get(mark) as Meeting) as XY,
  });
  return { stops: marks.map((along) => along.map(stopAt)), gap: meetings.gap };
}

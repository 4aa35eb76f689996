// Chooses the pairs of objects that get a constraint. Those that go by position find an object's partners through an index.
//
// `connected` and `local` follow the local observations of the paper's street network (section 5). At a crossing an
// agent sees the streets that meet there, and from the middle of a street it sees those that leave its two crossings.
//
//     a |       | c      connected: (a, b) and (b, c)
//       +---b---+        local:     those, and (a, c)
import type { ExactDipoles } from './exact/predicates.ts';
import { RankIndex } from './exact/rank-index.ts';
import type { Metric, Segment } from './metric.ts';
import type { Scene } from './scene.ts';
import { SegmentIndex } from './segment-index.ts';

export const PAIR_MODES = ['all', 'connected', 'local', 'intersecting', 'within', 'consecutive'] as const;
export type PairMode = (typeof PAIR_MODES)[number];

/** Gives the partners of a dipole that have a higher index, in rising order. Each pair is thus found once. */
type PartnerFinder = (dipole: number) => Int32Array;

/** The shapes by which objects are paired. A dipole counts as its segment, and a pose only as its position. */
interface Shapes {
  geometry: ExactDipoles;
  /** The ends of each shape, as ids in `geometry.points`. For a pose both are the same. */
  start: Int32Array;
  end: Int32Array;
  intersect: (a: number, b: number) => boolean;
}

/** Longitudes lie within ±360, so two of them may name the same meridian and be up to two full turns apart. */
const FULL_TURNS = [0, -1, 1, -2, 2];

/**
 * Returns a function that joins lists of integers below `bound` and drops the repeats. It marks each integer with the
 * number of the call that last saw it, so a call neither allocates a set nor clears one.
 */
function unionFunction(bound: number): (lists: readonly (readonly number[])[]) => number[] {
  const lastSeenIn = new Int32Array(bound);
  let call = 0;
  return (lists) => {
    const union: number[] = [];
    call++;
    for (const list of lists) {
      for (const item of list) {
        if (lastSeenIn[item] !== call) union.push(item);
        lastSeenIn[item] = call;
      }
    }
    return union;
  };
}

/** The candidates that come after the dipole and pass the test, in rising order. */
function partnersAmong(
  dipole: number,
  candidates: number[],
  isPartner: (other: number) => boolean = () => true,
): Int32Array {
  return new Int32Array(candidates.filter((other) => other > dipole && isPartner(other))).sort();
}

function everyPair(count: number): PartnerFinder {
  const all = new Int32Array(count).map((_, dipole) => dipole);
  return (dipole) => all.subarray(dipole + 1);
}

/** The objects of a track need not lie side by side: a log of several vehicles is usually in the order of time. */
export function consecutivePairs({ dipoles, consecutive }: Scene): readonly (readonly [number, number])[] {
  if (consecutive) return consecutive;
  const pairs: [number, number][] = [];
  const lastOfTrack = new Map<number | undefined, number>();
  for (const [dipole, { track }] of dipoles.entries()) {
    const last = lastOfTrack.get(track);
    if (last !== undefined) pairs.push([last, dipole]);
    lastOfTrack.set(track, dipole);
  }
  return pairs;
}

function nextOnTrack(scene: Scene): PartnerFinder {
  const later: number[][] = scene.dipoles.map(() => []);
  for (const [a, b] of consecutivePairs(scene)) later[Math.min(a, b)].push(Math.max(a, b));
  return (dipole) => partnersAmong(dipole, [...new Set(later[dipole])]);
}

/**
 * Pairs the dipoles that are at most `hops` shared end points apart. Nothing is computed for a dipole until it is asked
 * for, so the caller can refuse a point with thousands of dipoles before all their pairs are listed.
 */
function connectedWithin({ geometry, start, end }: Shapes, hops: number): PartnerFinder {
  const dipolesAt: number[][] = geometry.points.positions.map(() => []);
  for (let dipole = 0; dipole < start.length; dipole++) {
    for (const point of new Set([start[dipole], end[dipole]])) dipolesAt[point].push(dipole);
  }
  const [unionOfPoints, unionOfDipoles] = [unionFunction(dipolesAt.length), unionFunction(start.length)];
  return (dipole) => {
    let reached = [dipole];
    for (let hop = 0; hop < hops; hop++) {
      const points = unionOfPoints([reached.map((other) => start[other]), reached.map((other) => end[other])]);
      reached = unionOfDipoles(points.map((point) => dipolesAt[point]));
    }
    return partnersAmong(dipole, reached);
  };
}

function intersecting({ geometry, start, end, intersect }: Shapes): PartnerFinder {
  const index = new RankIndex(geometry.points, start, end);
  return (dipole) => partnersAmong(dipole, index.overlapping(dipole), (other) => intersect(dipole, other));
}

function closerThan(distance: number, shapes: Shapes, metric: Metric): PartnerFinder {
  // The test is strict, so not even shapes that intersect are closer than 0.
  if (distance === 0) return () => new Int32Array();
  const { geometry, start, end, intersect } = shapes;
  const points = geometry.points.toArray();
  const segments = Array.from(start, (from, dipole): Segment => [points[from], points[end[dipole]]]);
  const index = new SegmentIndex(segments, metric);
  const { fullTurn } = metric;
  const shifts = fullTurn ? FULL_TURNS.map((turns) => turns * fullTurn) : [0];
  const union = unionFunction(start.length);
  return (dipole) => {
    const candidates = union(shifts.map((shift) => index.near(segments[dipole], distance, shift)));
    return partnersAmong(
      dipole,
      candidates,
      (other) => intersect(dipole, other) || metric.segmentsCloser(segments[dipole], segments[other], distance),
    );
  };
}

export function partnerFinder(
  scene: Scene,
  geometry: ExactDipoles,
  { pairs = 'all', distance = 0 }: { pairs?: PairMode; distance?: number },
  metric: Metric,
): PartnerFinder {
  const { start } = geometry;
  if (pairs === 'all' || start.length === 0) return everyPair(start.length);
  if (pairs === 'consecutive') return nextOnTrack(scene);
  const shapes: Shapes =
    scene.kind === 'poses'
      ? { geometry, start, end: start, intersect: (a, b) => start[a] === start[b] }
      : { geometry, start, end: geometry.end, intersect: (a, b) => geometry.intersect(a, b) };
  if (pairs === 'intersecting') return intersecting(shapes);
  if (pairs === 'within') return closerThan(distance, shapes, metric);
  return connectedWithin(shapes, pairs === 'local' ? 2 : 1);
}

// Which pairs to qualify. Each mode but `all` finds a dipole's partners through an index.
import Flatbush from 'flatbush';
import type { Budget } from '../base/budget.ts';
import type { ExactDipoles } from './exact/predicates.ts';
import { rulerFor, type Segment } from './metric.ts';
import type { Scene } from './scene.ts';
import { SegmentIndex } from './segment-index.ts';

export const PAIR_MODES = ['all', 'connected', 'local', 'intersecting', 'within'] as const;
export type PairMode = (typeof PAIR_MODES)[number];

/** The partners of a dipole that come after it, in rising order. */
export type Partners = (dipole: number) => Int32Array;

/** What counts for choosing pairs: a dipole's segment, but only the position of a pose. */
interface Footprints {
  geometry: ExactDipoles;
  start: Int32Array;
  end: Int32Array;
  meet: (a: number, b: number) => boolean;
}

/** Longitudes lie within ±360, so the same place may be up to two turns away. */
const LONGITUDE_SHIFTS = [0, -360, 360, -720, 720];

/** Returns a function that keeps the first occurrence of each item, without allocating a set. */
function distinctBelow(bound: number): (lists: readonly (readonly number[])[]) => number[] {
  const seenIn = new Int32Array(bound);
  let call = 0;
  return (lists) => {
    const distinct: number[] = [];
    call++;
    for (const list of lists) {
      for (const item of list) {
        if (seenIn[item] !== call) distinct.push(item);
        seenIn[item] = call;
      }
    }
    return distinct;
  };
}

function later(dipole: number, candidates: number[], keep: (other: number) => boolean = () => true): Int32Array {
  return new Int32Array(candidates.filter((other) => other > dipole && keep(other))).sort();
}

function everyPair(count: number): Partners {
  const all = new Int32Array(count).map((_, dipole) => dipole);
  return (dipole) => all.subarray(dipole + 1);
}

/** Partners within some steps over shared end points. The work follows the pairs found, so a hub is refused early. */
function linked({ geometry, start, end }: Footprints, steps: number): Partners {
  const dipolesAt: number[][] = geometry.points.positions.map(() => []);
  for (let dipole = 0; dipole < start.length; dipole++) {
    for (const point of new Set([start[dipole], end[dipole]])) dipolesAt[point].push(dipole);
  }
  const [distinctPoints, distinctDipoles] = [distinctBelow(dipolesAt.length), distinctBelow(start.length)];
  return (dipole) => {
    let reached = [dipole];
    for (let step = 0; step < steps; step++) {
      const points = distinctPoints([reached.map((other) => start[other]), reached.map((other) => end[other])]);
      reached = distinctDipoles(points.map((point) => dipolesAt[point]));
    }
    return later(dipole, reached);
  };
}

/** Boxes of ranks overlap exactly where the true boxes do, at any magnitude. */
function intersecting({ geometry, start, end, meet }: Footprints): Partners {
  const { xRank, yRank } = geometry.points;
  const box = (dipole: number): [number, number, number, number] => {
    const [p, q] = [start[dipole], end[dipole]];
    const { min, max } = Math;
    return [min(xRank[p], xRank[q]), min(yRank[p], yRank[q]), max(xRank[p], xRank[q]), max(yRank[p], yRank[q])];
  };
  const tree = new Flatbush(start.length, 16, Int32Array);
  for (let dipole = 0; dipole < start.length; dipole++) tree.add(...box(dipole));
  tree.finish();
  return (dipole) => later(dipole, tree.search(...box(dipole)), (other) => meet(dipole, other));
}

function within({ geometry, start, end, meet }: Footprints, scene: Scene, distance: number, budget: Budget): Partners {
  const ruler = rulerFor(scene.crs, budget);
  const spots = geometry.points.spots();
  const segments = Array.from(start, (point, dipole): Segment => [spots[point], spots[end[dipole]]]);
  const index = new SegmentIndex(segments, ruler);
  const shifts = scene.crs === 'lonlat' ? LONGITUDE_SHIFTS : [0];
  const distinct = distinctBelow(start.length);
  return (dipole) => {
    const candidates = distinct(shifts.map((shift) => index.near(segments[dipole], distance, shift)));
    return later(
      dipole,
      candidates,
      (other) => meet(dipole, other) || ruler.segmentsCloser(segments[dipole], segments[other], distance),
    );
  };
}

export function partnersIn(
  scene: Scene,
  geometry: ExactDipoles,
  { pairs = 'all', distance = 0 }: { pairs?: PairMode; distance?: number },
  budget: Budget,
): Partners {
  const { start } = geometry;
  if (pairs === 'all' || start.length === 0) return everyPair(start.length);
  const footprints: Footprints =
    scene.kind === 'poses'
      ? { geometry, start, end: start, meet: (a, b) => start[a] === start[b] }
      : { geometry, start, end: geometry.end, meet: (a, b) => geometry.intersect(a, b) };
  if (pairs === 'intersecting') return intersecting(footprints);
  if (pairs === 'within') return distance > 0 ? within(footprints, scene, distance, budget) : () => new Int32Array();
  return linked(footprints, pairs === 'local' ? 2 : 1);
}

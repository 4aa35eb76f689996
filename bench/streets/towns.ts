// Seeded towns of any size, as named lines in metres. Each line runs from one junction to the next.
import { Random } from '../../src/base/random.ts';
import type { XY } from '../../src/streets/estimate.ts';
import { add, anyAngle, bearing, distance, mix, moved, rotated } from './plane.ts';
import { oldTownPlan, type PlannedStreet, perfectGridPlan, plannedTownPlan } from './town-plans.ts';

export const TOWN_KINDS = ['old', 'planned', 'grid'] as const;
export type TownKind = (typeof TOWN_KINDS)[number];

export interface NamedLine {
  readonly name: string;
  readonly points: readonly XY[];
}

/** A stretch of street between two junctions. */
type Link = [from: XY, to: XY];

interface Style {
  plan(width: number, random: Random): PlannedStreet[];
  /** The town's width is this many metres times the root of its number of segments. */
  widthFactor: number;
  /** The usual length of a segment. */
  spacing: number;
  missingShare: number;
  roundaboutShare: number;
  /** The ground is shifted by up to `height` metres, in hills and dips that are `width` metres apart. */
  bends: { width: number; height: number }[];
}

const STYLES: Record<TownKind, Style> = {
  old: {
    plan: oldTownPlan,
    widthFactor: 44.3,
    spacing: 25,
    missingShare: 0.04,
    roundaboutShare: 0.05,
    bends: [
      { width: 450, height: 70 },
      { width: 110, height: 11 },
    ],
  },
  planned: {
    plan: plannedTownPlan,
    widthFactor: 63,
    spacing: 60,
    missingShare: 0.12,
    roundaboutShare: 0,
    bends: [{ width: 600, height: 8 }],
  },
  grid: { plan: perfectGridPlan, widthFactor: 70, spacing: Infinity, missingShare: 0, roundaboutShare: 0, bends: [] },
};

const ROUNDABOUT = { radius: [10, 17], shortestArm: 45, segmentAngle: Math.PI / 6 };

function linksOf({ from, junctions }: PlannedStreet): Link[] {
  const ordered = junctions.toSorted((a, b) => distance(from, a) - distance(from, b));
  return ordered.slice(1).map((to, index) => [ordered[index], to]);
}

/** A smooth shift of the plane that never repeats itself: random shifts on a lattice, blended between its points. */
function randomShift(width: number, height: number, random: Random): (point: XY) => XY {
  const shifts = new Map<number, XY>();
  const shiftAt = (column: number, row: number): XY => {
    const key = column * 2 ** 20 + row;
    if (!shifts.has(key)) shifts.set(key, moved([0, 0], anyAngle(random), height * random.next()));
    return shifts.get(key) as XY;
  };
  const eased = (share: number): number => share * share * (3 - 2 * share);
  return (point) => {
    const [column, row] = [Math.floor(point[0] / width), Math.floor(point[1] / width)];
    const inRow = (at: number): XY =>
      mix(shiftAt(column, at), shiftAt(column + 1, at), eased(point[0] / width - column));
    return add(point, mix(inRow(row), inRow(row + 1), eased(point[1] / width - row)));
  };
}

/** Ends the arms of a junction at a circle around it, and returns the circle's arcs from each arm to the next. */
function buildRoundabout(centre: XY, arms: readonly Link[], radius: number): XY[][] {
  const entries = arms.map((arm) => {
    const end = arm.indexOf(centre);
    const angle = bearing(centre, arm[1 - end]);
    arm[end] = moved(centre, angle, radius);
    return { angle, point: arm[end] };
  });
  entries.sort((a, b) => a.angle - b.angle);
  return entries.map(({ angle, point }, index) => {
    const next = entries[(index + 1) % entries.length];
    const sweep = (next.angle - angle + 2 * Math.PI) % (2 * Math.PI);
    const steps = Math.ceil(sweep / ROUNDABOUT.segmentAngle);
    const pointAt = (step: number): XY => moved(centre, angle + (sweep * step) / steps, radius);
    return [point, ...Array.from({ length: steps - 1 }, (_, step) => pointAt(step + 1)), next.point];
  });
}

function buildRoundabouts(links: readonly Link[], share: number, random: Random): XY[][] {
  const armsAt = new Map<XY, Link[]>();
  for (const link of links) for (const end of link) armsAt.set(end, [...(armsAt.get(end) ?? []), link]);
  return [...armsAt].flatMap(([centre, arms]) => {
    const hasRoom = arms.length > 2 && arms.every((arm) => distance(...arm) > ROUNDABOUT.shortestArm);
    if (!hasRoom || random.next() >= share) return [];
    return buildRoundabout(centre, arms, random.between(ROUNDABOUT.radius[0], ROUNDABOUT.radius[1]));
  });
}

function withVertices([from, to]: Link, spacing: number, random: Random): XY[] {
  const steps = Math.max(1, Math.round(distance(from, to) / spacing));
  const vertex = (index: number): XY => mix(from, to, (index + 1 + random.between(-0.3, 0.3)) / steps);
  return [from, ...Array.from({ length: steps - 1 }, (_, index) => vertex(index)), to];
}

/**
 * A town of about this many segments. `old` has bent streets, dead ends and roundabouts. `planned` is an uneven grid
 * with gaps and a few diagonals. `grid` is a perfect grid along the axes, in which no place can be told from the next.
 */
export function seededTown(kind: TownKind, segments: number, seed: number): NamedLine[] {
  const { plan, widthFactor, spacing, missingShare, roundaboutShare, bends } = STYLES[kind];
  const random = new Random(seed);
  const planned = plan(widthFactor * Math.sqrt(segments), random).flatMap(linksOf);
  const links = planned.filter(() => random.next() >= missingShare);
  const arcs = buildRoundabouts(links, roundaboutShare, random);
  const shifts = bends.map(({ width, height }) => randomShift(width, height, random));
  const turn = kind === 'grid' ? 0 : anyAngle(random);
  const place = (point: XY): XY => {
    const [x, y] = rotated(
      shifts.reduce((shifted, shift) => shift(shifted), point),
      turn,
    );
    return [Math.round(x * 100) / 100, Math.round(y * 100) / 100];
  };
  return [...links.map((link) => withVertices(link, spacing, random)), ...arcs].map((line, index) => {
    const points = line.map(place);
    return { name: `s${index}`, points: random.next() < 0.5 ? points : points.reverse() };
  });
}

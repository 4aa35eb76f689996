// Tells matches of a sketch apart: two are the same place if most lines lie on the same streets in both.
import type { Task } from './context.ts';
import type { Routes } from './hypothesis.ts';

export interface Match {
  /** As in a hypothesis. */
  readonly score: number;
  readonly routes: Routes;
}

/** For each line of the sketch, the length that it covers of each link. */
type Footprint = readonly ReadonlyMap<number, number>[];

function footprintOf({ sketch, links }: Task, { routes }: Match): Footprint {
  return sketch.lines.map((line) => {
    const covered = new Map<number, number>();
    for (const route of line.map((arc) => routes[arc >> 1])) {
      route?.arcs.forEach((arc, at) => {
        const share = (at === route.arcs.length - 1 ? route.to : 1) - (at === 0 ? route.from : 0);
        covered.set(arc >> 1, (covered.get(arc >> 1) ?? 0) + share * links.length[arc]);
      });
    }
    return covered;
  });
}

function isMostlyOn(line: ReadonlyMap<number, number>, other: ReadonlyMap<number, number>): boolean {
  let balance = 0;
  for (const [link, length] of line) balance += other.has(link) ? length : -length;
  return balance > 0;
}

function isSamePlace(better: Footprint, worse: Footprint): boolean {
  const shared = better.filter((line, at) => isMostlyOn(line, worse[at]) || isMostlyOn(worse[at], line));
  return 2 * shared.length > worse.filter((line) => line.size > 0).length;
}

/** The best match of each of the best places, best first. Only matches that meet every anchor count. */
export function distinctPlaces(task: Task, matches: readonly Match[], count: number): Match[] {
  const places = new Map<Match, Footprint>();
  for (const match of [...matches].sort((a, b) => b.score - a.score)) {
    if (places.size === count) break;
    if (!task.anchors.every((anchor) => anchor.edges.some((edge) => anchor.isMetBy(match.routes[edge])))) continue;
    const footprint = footprintOf(task, match);
    if (![...places.values()].some((other) => isSamePlace(other, footprint))) places.set(match, footprint);
  }
  return [...places.keys()];
}

// The centre lines that simulated cars follow. Lengths are in metres.
import type { Random } from '../../src/base/random.ts';
import type { XY } from '../../src/streets/estimate.ts';
import { anySign, bearing, DEGREE, distance, lastOf, mix, moved, turnBetween } from './plane.ts';
import { type Arc, firstThatFits, type Roads } from './roads.ts';

export interface RouteOptions {
  readonly length: number;
  /** How often the car turns round in the middle of a street. */
  readonly uTurns: number;
  /** The length of one stretch that follows no street, as through a car park. */
  readonly offMap: number;
}

/** A place on a street, `along` metres after the start of an arc. */
interface Place {
  arc: Arc;
  along: number;
}

/** A driver does not come back to a segment within this distance, and so does not circle a roundabout or a block. */
const NO_RETURN_WITHIN = 1000;
/** The search for a route gives up after this many steps for each metre, as it must on a small island of streets. */
const STEPS_PER_METRE = 5;

const pointAt = ({ arc, along }: Place): XY => mix(arc.from.point, arc.to.point, along / arc.length);

/** Drivers go straight on twice as often as they take any one turn, and seldom take a hairpin. */
function weightOfTurn(from: Arc, to: Arc): number {
  const turn = Math.abs(turnBetween(from.heading, to.heading));
  if (turn < 30 * DEGREE) return 2;
  return turn < 135 * DEGREE ? 1 : 0.1;
}

/** The ways on from an arc, in a weighted random order with the driver's choice last. */
function choicesAfter(arc: Arc, random: Random): Arc[] {
  const ways = arc.to.arcs.filter((next) => next !== arc.reverse);
  const ranked = ways.map((next) => ({ next, rank: random.next() ** (1 / weightOfTurn(arc, next)) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ next }) => next);
}

/** A random walk that takes back any choice that leads into a dead end too early. */
function walk(start: Place, length: number, random: Random): { points: XY[]; end: Place } | undefined {
  const steps = [{ arc: start.arc, reached: start.arc.length - start.along, choices: choicesAfter(start.arc, random) }];
  for (let effort = 0; steps.length > 0 && effort < length * STEPS_PER_METRE; effort++) {
    const { arc, reached, choices } = lastOf(steps);
    if (reached >= length) {
      const end = { arc, along: arc.length - (reached - length) };
      return { points: [pointAt(start), ...steps.slice(1).map((step) => step.arc.from.point), pointAt(end)], end };
    }
    const next = choices.pop();
    if (!next) {
      steps.pop();
      continue;
    }
    const isOld = (step: { reached: number }): boolean => step.reached < reached - NO_RETURN_WITHIN;
    const found = steps.findLast((step) => isOld(step) || step.arc.id === next.id);
    if (found && !isOld(found)) continue;
    steps.push({ arc: next, reached: reached + next.length, choices: choicesAfter(next, random) });
  }
  return undefined;
}

/** Two straight stretches of this length together, from a point to a street nearby. */
function crossCountry(roads: Roads, from: XY, length: number, random: Random): { via: XY; end: Place } | undefined {
  const isInReach = (arc: Arc): boolean => Math.abs(distance(from, arc.from.point) / length - 0.75) < 0.15;
  const arcs = roads.segments.filter(isInReach);
  if (arcs.length === 0) return undefined;
  const arc = random.pick(random.pick(arcs).from.arcs);
  const swerve = anySign(random) * Math.acos(distance(from, arc.from.point) / length);
  return { via: moved(from, bearing(from, arc.from.point) + swerve, length / 2), end: { arc, along: 0 } };
}

function tryRoute(roads: Roads, { length, uTurns, offMap }: RouteOptions, random: Random): XY[] | undefined {
  const events = random.shuffled([...Array<string>(uTurns).fill('u-turn'), ...(offMap > 0 ? ['off-map'] : [])]);
  const weights = Array.from({ length: events.length + 1 }, () => random.between(1, 4));
  const metresPerWeight = (length - offMap) / weights.reduce((a, b) => a + b);
  const first = roads.randomArc(random);
  let place: Place = { arc: first, along: random.next() * first.length };
  let points: XY[] = [];
  for (const [index, weight] of weights.entries()) {
    const leg = walk(place, weight * metresPerWeight, random);
    if (!leg) return undefined;
    points = points.concat(leg.points);
    place = { arc: leg.end.arc.reverse, along: leg.end.arc.length - leg.end.along };
    if (events[index] !== 'off-map') continue;
    const detour = crossCountry(roads, lastOf(points), offMap, random);
    if (!detour) return undefined;
    points.push(detour.via);
    place = detour.end;
  }
  return points;
}

/** A route from anywhere on any street. It may well be straight: none is left out for being hard to find. */
export function randomRoute(roads: Roads, options: RouteOptions, random: Random): XY[] {
  return firstThatFits(`a drive of ${options.length} m`, () => tryRoute(roads, options, random));
}

// One beam search: from the seeds of one edge, through every other edge of the sketch in the order of the plan.
import { Beam } from './beam.ts';
import type { Context } from './context.ts';
import type { Hypothesis, Route } from './hypothesis.ts';
import { Seeder } from './seeds.ts';
import { extend } from './step.ts';

/** Each edge rules out most wrong hypotheses, so the beam shrinks to this share of its width at each step. */
const NARROWING = 0.8;
const ITEMS_PER_CHECK = 32;

export interface Effort {
  readonly firstWidth: number;
  readonly lastWidth: number;
  readonly widthPerSeed: number;
}

/** The routes that the seed may take: those that begin with one of these arcs of the map, and are accepted. */
export interface Origins {
  readonly arcs: ArrayLike<number>;
  readonly accepts?: (route: Route) => boolean;
}

/** Returns false if time ran out before the last item. */
function visitInTime<T>({ budget }: Context, items: ArrayLike<T>, visit: (item: T) => void): boolean {
  for (let at = 0; at < items.length; at++) {
    if (at % ITEMS_PER_CHECK === 0 && budget.spent()) return false;
    visit(items[at]);
  }
  return true;
}

/** Returns the best hypotheses, best first. If time runs out, they are those of the last step that was finished. */
export function run(context: Context, origins: Origins, effort: Effort): readonly Hypothesis[] {
  const { firstWidth, lastWidth, widthPerSeed } = effort;
  const anchors = context.anchorsDue.get(0) ?? [];
  const accepts = (route: Route): boolean =>
    anchors.every((anchor) => anchor.isMetBy(route)) && (origins.accepts?.(route) ?? true);
  const seeds = new Beam(2 * firstWidth);
  const seeder = new Seeder(context, seeds, accepts);
  context.assignment.moveTo(undefined);
  visitInTime(context, origins.arcs, (arc) => seeder.addAlong(arc));

  let hypotheses = seeds.best();
  for (let step = 1; step < context.plan.arcs.length && hypotheses.length > 0; step++) {
    const beam = new Beam(Math.max(lastWidth, Math.round(firstWidth * NARROWING ** step)), widthPerSeed);
    if (!visitInTime(context, hypotheses, (parent) => extend(context, parent, step, beam))) break;
    hypotheses = beam.best();
  }
  return hypotheses.slice(0, lastWidth);
}

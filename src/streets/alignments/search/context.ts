// What the steps of one search share.
import type { Budget } from '../../../base/budget.ts';
import type { LinkAnchor } from '../anchors.ts';
import type { Links } from '../links.ts';
import type { SketchGraph } from '../sketch/sketch-graph.ts';
import { Assignment } from './hypothesis.ts';
import { junctionsOf } from './junctions.ts';
import { Placer } from './placement.ts';
import { Plan } from './plan.ts';
import type { Style } from './styles.ts';
import { Walker } from './walker.ts';

export interface Task {
  readonly links: Links;
  readonly sketch: SketchGraph;
  readonly anchors: readonly LinkAnchor[];
  readonly budget: Budget;
}

export interface Context extends Task {
  readonly plan: Plan;
  readonly assignment: Assignment;
  readonly walker: Walker;
  readonly placer: Placer;
  /** By step, the anchors whose lines have their last edge there, so that they must be met by then. */
  readonly anchorsDue: ReadonlyMap<number, readonly LinkAnchor[]>;
}

export function contextOf(task: Task, seed: number, style: Style): Context {
  const { links, sketch, anchors, budget } = task;
  const plan = new Plan(sketch, seed, style, budget);
  const assignment = new Assignment(links, sketch);
  const anchorsDue = new Map<number, LinkAnchor[]>();
  for (const anchor of anchors) {
    const step = Math.max(...anchor.edges.map((edge) => plan.stepOf[edge]));
    anchorsDue.set(step, [...(anchorsDue.get(step) ?? []), anchor]);
  }
  const walker = new Walker(links, junctionsOf(links), assignment, style.forgetsMinorStreets);
  const placer = new Placer(links, sketch, plan);
  return { ...task, plan, assignment, walker, placer, anchorsDue };
}

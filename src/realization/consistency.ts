// Decides whether a network is consistent (section 4.1), that is, whether it has a realization: coordinates that
// satisfy all its constraints. docs/consistency.md describes the method. The folder holds:
//
//   consistency.ts       closes the network, splits it into connected parts, and joins their answers
//   part-solver.ts       decides one part, by sharing the time among drawing, searching and refuting
//   lift.ts              moves a network to a calculus whose relations fix the turn
//   pair-mask.ts         the letters and turns that two nodes may have, as bits
//   relaxation.ts        widens a set of relations to such a mask, or splits it into cases
//   merged-geometry.ts   the points, lines and directions that are left when equal ones are merged
//   drawing.ts           a realization in integers, and its check with exact predicates
//   approximate/         finds coordinates in floating point; no verdict rests on them
//   exact/               constructs integers from those, ranks intervals, and lays out the parts
//   opra/                draws networks of opra-2, opra-3 and opra-4, whose relations dra-fp cannot express
//   refute/              has a prover show that there is no realization, and checks that proof again

import type { Network } from '../algebra/network.ts';
import type { Budget } from '../base/budget.ts';
import { Problem } from '../base/problem.ts';
import { Random } from '../base/random.ts';
import { asGeometric, type Catalog } from '../calculi/catalog.ts';
import { asDipoleCalculus, DipoleCalculus } from '../calculi/dipole-calculus.ts';
import type { Dipole } from '../geometry/scene.ts';
import { closeNetwork, normalizeNetwork } from '../solver/closure.ts';
import { Components } from '../solver/components.ts';
import { type Drawing, LONE_DIPOLE, satisfies, toDipoles } from './drawing.ts';
import { rankIntervals } from './exact/intervals.ts';
import { type DrawnPart, layOut } from './exact/layout.ts';
import { lift } from './lift.ts';
import { drawOpraParts } from './opra/consistency.ts';
import { type PartContext, type PartRefutation, PartSolver } from './part-solver.ts';
import { MaskTable, relaxationOf } from './relaxation.ts';

export type Consistency =
  | { status: 'consistent'; dipoles: Dipole[] }
  | { status: 'inconsistent'; provedBy: 'closure' | 'search' }
  /** `checked` is false if the second check ran out of time. */
  | { status: 'inconsistent'; provedBy: 'geometry'; checked: boolean }
  /** `disputed` is a part that was refuted by geometry, but not by the second check. That is a fault of ours. */
  | { status: 'unknown'; disputed?: Network; needsIrrationalAngles?: boolean };

export interface ConsistencyOptions {
  seed: number;
}

export interface ConsistencyContext extends PartContext {
  catalog: Catalog;
}

const UNKNOWN: Consistency = { status: 'unknown' };
/** Large networks repeat their small parts, so equal parts with at most this many constraints are solved only once. */
const MAX_SHARED_CONSTRAINTS = 6;
const MAX_JITTER = 2 ** 32;

/** This is the only place that says `consistent`. Null if there is no drawing, or if it fails the check. */
function certify(network: Network, drawing: Drawing | null, budget: Budget): Consistency | null {
  if (!drawing || !satisfies(network, drawing, budget)) return null;
  return { status: 'consistent', dipoles: toDipoles(network.nodes, drawing) };
}

/**
 * Puts the drawn parts side by side. In dra-c and dra-lr no part may have a point on another's line, so the parts are
 * shifted at random, on ever finer grids, until none has.
 */
function assemble(network: Network, parts: DrawnPart[], seed: number, budget: Budget): Consistency {
  const { objects, coversEveryPair } = asGeometric(network.calculus);
  const oneRow = objects === 'intervals';
  const maxJitter = !oneRow && !coversEveryPair ? MAX_JITTER : 1;
  const random = new Random(seed);
  for (let jitter = 1; jitter <= maxJitter; jitter *= 2) {
    const answer = certify(network, layOut(parts, { oneRow, jitter }, random), budget);
    if (answer || budget.spent()) return answer ?? UNKNOWN;
  }
  return UNKNOWN;
}

function verdictOf(refutation: PartRefutation): Consistency {
  if (refutation.provedBy === 'search') return { status: 'inconsistent', provedBy: 'search' };
  const { check } = refutation;
  if (check.outcome === 'disputed') return { status: 'unknown', disputed: check.part };
  return { status: 'inconsistent', provedBy: 'geometry', checked: check.outcome === 'confirmed' };
}

/**
 * Gives each part one round after another, so that a hard part does not hide the refutation of another. The result
 * is the drawing of every part, or else the verdict on the whole network.
 */
function solveRoundRobin(solvers: readonly PartSolver[], budget: Budget): Map<PartSolver, Drawing> | Consistency {
  const drawings = new Map<PartSolver, Drawing>();
  const progress = (): Record<string, number> => ({ parts: solvers.length, drawn: drawings.size });
  let undecided = solvers.toSorted((a, b) => a.nodeCount - b.nodeCount);
  while (undecided.length > 0) {
    for (const solver of undecided) {
      if (budget.spent(progress)) return UNKNOWN;
      const result = solver.runRound();
      if (!result) continue;
      if (!('drawing' in result)) return verdictOf(result);
      drawings.set(solver, result.drawing);
    }
    undecided = undecided.filter((solver) => !drawings.has(solver) && !solver.hasGivenUp);
  }
  return drawings.size === solvers.length ? drawings : UNKNOWN;
}

/** A part has only some of the constraints, so it keeps every solution, and refuting it refutes the whole. */
function decideByParts(
  network: Network,
  lifted: Network,
  closed: Network,
  seed: number,
  context: PartContext,
): Consistency {
  const { budget, limits } = context;
  const masks = new MaskTable(asDipoleCalculus(lifted.calculus));
  const normalized = normalizeNetwork(lifted, limits);
  const components = new Components(normalized);
  const [originalOf, givenOf, closedOf] = [network, normalized, closed].map((whole) => components.subnetworksOf(whole));
  const solverByKey = new Map<string | number, PartSolver>();
  const solverOfGroup: PartSolver[] = [];
  for (const [group, nodes] of components.groups.entries()) {
    if (nodes.length === 1) continue;
    if (budget.spent()) return UNKNOWN;
    const given = givenOf(group);
    const { from, to, set, distinctSets } = given;
    const key = from.length > MAX_SHARED_CONSTRAINTS ? group : [from, to, set, distinctSets].join(' ');
    solverOfGroup[group] =
      solverByKey.get(key) ??
      new PartSolver(originalOf(group), { given, closed: closedOf(group), masks }, seed, context);
    solverByKey.set(key, solverOfGroup[group]);
  }
  const solved = solveRoundRobin([...solverByKey.values()], budget);
  if ('status' in solved) return solved;
  const parts = components.groups.map((nodes, group) => ({
    nodes,
    drawing: nodes.length === 1 ? LONE_DIPOLE : (solved.get(solverOfGroup[group]) as Drawing),
  }));
  return assemble(network, parts, seed, budget);
}

function decide(network: Network, seed: number, context: ConsistencyContext): Consistency {
  const calculus = asGeometric(network.calculus);
  if (!(calculus instanceof DipoleCalculus)) {
    const parts = drawOpraParts(calculus, network, seed, context, (coarser, budget) =>
      decideConsistency(coarser, { seed }, { ...context, budget }),
    );
    return 'status' in parts ? parts : assemble(network, parts, seed, context.budget);
  }
  const lifted = lift(network, context.catalog);
  if (calculus.objects === 'intervals') {
    // Intervals whose sets only order their end points can be ranked at once. That saves the closure, which is cubic.
    const ranked = rankIntervals(relaxationOf(lifted, new MaskTable(asDipoleCalculus(lifted.calculus))));
    const answer = certify(network, ranked, context.budget);
    if (answer) return answer;
  } else if (calculus.fromFine.isPartial && closeNetwork(network, context, 0).status === 'inconsistent') {
    // In dra-c and dra-lr every pair has a relation of the calculus. Their own tables rely on that, and the lifted
    // network forgets it, so closure in the calculus itself can refute more.
    return { status: 'inconsistent', provedBy: 'closure' };
  }
  // Closure drops only relations that no three objects can have, so it keeps every solution.
  const { status, network: closed } = closeNetwork(lifted, context);
  if (status === 'inconsistent') return { status, provedBy: 'closure' };
  return status === 'closed' ? decideByParts(network, lifted, closed, seed, context) : UNKNOWN;
}

/** A network whose closure or search would pass the limits is `unknown`, like one that needs more time. */
export function decideConsistency(
  network: Network,
  { seed }: ConsistencyOptions,
  context: ConsistencyContext,
): Consistency {
  try {
    return decide(network, seed, context);
  } catch (error) {
    if (error instanceof Problem && error.code === 'too-large') return UNKNOWN;
    throw error;
  }
}

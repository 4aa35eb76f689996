// Decides whether a network can be drawn. docs/consistency.md describes the method.

import { filterConstraints, type Network } from '../algebra/network.ts';
import { Problem } from '../base/problem.ts';
import { Random } from '../base/random.ts';
import type { Catalog } from '../calculi/catalog.ts';
import { asDipoleCalculus } from '../calculi/dipole-calculus.ts';
import type { Dipole } from '../geometry/scene.ts';
import { closeNetwork, normalizeNetwork } from '../solver/closure.ts';
import { Split } from '../solver/components.ts';
import { planOf } from './approximate/case-search.ts';
import { type Drawing, satisfies, toDipoles } from './drawing.ts';
import { rankIntervals } from './exact/intervals.ts';
import { type DrawnPart, layOut } from './exact/layout.ts';
import { Part, type PartContext } from './part-solver.ts';
import type { RefutationCheck } from './refute/check-refutation.ts';
import { Shapes } from './relaxation.ts';

export type Consistency =
  | { status: 'consistent'; dipoles: Dipole[] }
  | { status: 'inconsistent'; provedBy: 'closure' | 'search' }
  /** `checked` is false if the second check ran out of time. */
  | { status: 'inconsistent'; provedBy: 'geometry'; checked: boolean }
  /** `disputed` is a part that was refuted by geometry, but not by the second check. That is a fault of ours. */
  | { status: 'unknown'; disputed?: Network };

export interface ConsistencyOptions {
  seed: number;
}

/** Without a prover, no network is refuted by geometry. */
export interface ConsistencyContext extends PartContext {
  catalog: Catalog;
}

const UNKNOWN: Consistency = { status: 'unknown' };
const LONE_DIPOLE: Drawing = [
  [0n, 0n],
  [1n, 0n],
];
/** Parts with at most this many constraints are looked up among those seen, as large networks repeat them. */
const MAX_REPEATED_CONSTRAINTS = 6;
const MAX_LOOSENESS = 2 ** 32;

/**
 * The same constraints in a calculus whose relations fix the turn. Each set becomes all the finer relations that it
 * stands for, so every solution stays one. A pair that dra-c or dra-lr leaves open becomes wholly open, which only
 * adds solutions. Their relations are strict but for shared end points, so those can be nudged into general position.
 */
export function lift(network: Network, catalog: Catalog): Network {
  const { from, to, set, palette } = network;
  const calculus = asDipoleCalculus(network.calculus);
  const { refinedBy, objects } = calculus.definition;
  const target = objects === 'dipoles' ? catalog.fine : catalog.get(refinedBy ?? calculus.id);
  const telling = filterConstraints(
    { ...network, ids: undefined },
    (c) => palette[set[c]] !== calculus.universal || from[c] === to[c],
  );
  return {
    ...telling,
    calculus: target,
    palette: palette.map((relations) => target.fromFine.image(calculus.fromFine.preimage(relations))),
  };
}

/** The only place that says `consistent`. */
function certify(network: Network, drawing: Drawing | null, { budget }: PartContext): Consistency | null {
  if (!drawing || !satisfies(network, drawing, budget)) return null;
  return { status: 'consistent', dipoles: toDipoles(network.nodes, drawing) };
}

function assemble(network: Network, parts: DrawnPart[], seed: number, context: PartContext): Consistency {
  const { objects, fromFine } = asDipoleCalculus(network.calculus);
  const oneRow = objects === 'intervals';
  const loosest = !oneRow && fromFine.isPartial ? MAX_LOOSENESS : 1;
  const random = new Random(seed);
  for (let looseness = 1; looseness <= loosest; looseness *= 2) {
    const answer = certify(network, layOut(parts, { oneRow, looseness }, random), context);
    if (answer || context.budget.spent()) return answer ?? UNKNOWN;
  }
  return UNKNOWN;
}

function afterCheck(check: RefutationCheck): Consistency {
  if (check.outcome === 'disputed') return { status: 'unknown', disputed: check.part };
  return { status: 'inconsistent', provedBy: 'geometry', checked: check.outcome === 'confirmed' };
}

/**
 * Parts take turns, so that a hard one does not hide the refutation of another. A part has only some of the
 * constraints, so it keeps every solution, and refuting it refutes the whole.
 */
function drawParts(
  network: Network,
  lifted: Network,
  closed: Network,
  seed: number,
  context: PartContext,
): Consistency {
  const shapes = new Shapes(asDipoleCalculus(lifted.calculus));
  const normal = normalizeNetwork(lifted, context.limits);
  const split = new Split(normal);
  const [originalOf, givenOf, closedOf] = [network, normal, closed].map((whole) => split.of(whole));
  const drawings = new Map<Part | undefined, Drawing>([[undefined, LONE_DIPOLE]]);
  const seen = new Map<string | number, Part>();
  const parts: (Part | undefined)[] = [];
  for (const [group, nodes] of split.groups.entries()) {
    if (nodes.length === 1) continue;
    if (context.budget.spent()) return UNKNOWN;
    const given = givenOf(group);
    const { from, to, set, palette } = given;
    const key = from.length > MAX_REPEATED_CONSTRAINTS ? group : [from, to, set, palette].join(' ');
    parts[group] =
      seen.get(key) ?? new Part(originalOf(group), { given, closed: closedOf(group), shapes }, seed, context);
    seen.set(key, parts[group]);
  }
  for (let open = [...seen.values()].sort((a, b) => a.size - b.size); open.length > 0; ) {
    for (const part of open) {
      if (context.budget.spent(() => ({ parts: seen.size, drawn: drawings.size - 1 }))) return UNKNOWN;
      const finding = part.advance();
      if (!finding) continue;
      if ('drawing' in finding) drawings.set(part, finding.drawing);
      else return finding.provedBy === 'geometry' ? afterCheck(finding.check) : { status: 'inconsistent', ...finding };
    }
    open = open.filter((part) => !drawings.has(part) && !part.stuck);
  }
  if (drawings.size <= seen.size) return UNKNOWN;
  const drawn = split.groups.map((nodes, group) => ({ nodes, drawing: drawings.get(parts[group]) as Drawing }));
  return assemble(network, drawn, seed, context);
}

function decide(network: Network, seed: number, context: ConsistencyContext): Consistency {
  const calculus = asDipoleCalculus(network.calculus);
  const lifted = lift(network, context.catalog);
  if (calculus.objects === 'intervals') {
    // Intervals without real disjunctions need no closure, which is cubic.
    const answer = certify(network, rankIntervals(planOf(lifted, new Shapes(calculus))), context);
    if (answer) return answer;
  } else if (calculus.fromFine.isPartial && closeNetwork(network, context, 0).status === 'inconsistent') {
    // Here every pair has a relation of the calculus, which its own table relies on and the lifted network forgets.
    return { status: 'inconsistent', provedBy: 'closure' };
  }
  // Closure drops only relations that no three objects can have, so it keeps every solution.
  const { status, network: closed } = closeNetwork(lifted, context);
  if (status === 'inconsistent') return { status, provedBy: 'closure' };
  return status === 'closed' ? drawParts(network, lifted, closed, seed, context) : UNKNOWN;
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

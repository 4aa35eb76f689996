// Follows a network through every step on the way to a refutation, and checks each against a known solution.

import { constraintsOf, networkOf, restrictNodes } from '../../../src/algebra/network.ts';
import { has } from '../../../src/algebra/relation-set.ts';
import { Budget } from '../../../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../../../src/base/settings.ts';
import { lift } from '../../../src/realization/lift.ts';
import { MergedGeometry } from '../../../src/realization/merged-geometry.ts';
import { TURN_FIELD, withOpenField } from '../../../src/realization/pair-mask.ts';
import { conflictingPart } from '../../../src/realization/refute/check-refutation.ts';
import { clausesOf } from '../../../src/realization/refute/clauses.ts';
import { nodesNearConflicts } from '../../../src/realization/refute/conflict-weights.ts';
import { directFormula } from '../../../src/realization/refute/direct-formula.ts';
import { Formula } from '../../../src/realization/refute/formula.ts';
import { MaskTable, relaxationOf } from '../../../src/realization/relaxation.ts';
import { closeNetwork, normalizeNetwork } from '../../../src/solver/closure.ts';
import { Components } from '../../../src/solver/components.ts';
import { findScenarios } from '../../../src/solver/scenarios.ts';
import { catalog } from '../../support/catalog.ts';
import {
  fitsMergedGeometry,
  satisfiesClause,
  satisfiesDirectFormula,
  satisfiesFormula,
  satisfiesNetwork,
} from './evaluate.ts';
import { relationOf } from './random-networks.ts';

const context = { limits: DEFAULT_LIMITS, budget: new Budget() };
const masksOf = new Map(catalog.dipoleCalculi.map((calculus) => [calculus, new MaskTable(calculus)]));

/** The nodes are named by their indexes in the whole geometry, so any part of the network finds its dipoles. */
const dipolesOf = ({ nodes }, geometry) => nodes.map((name) => geometry[name]);

function* clauseSteps(name, { nodeCount, clauses }, { hasEnds }, dipoles, random) {
  yield [`${name}: masks`, clauses.every((clause) => satisfiesClause(clause, dipoles))];
  yield [
    `${name}: merging`,
    fitsMergedGeometry(new MergedGeometry({ nodeCount, hasEnds, constraints: clauses }), dipoles),
  ];
  yield [`${name}: formula`, satisfiesFormula(new Formula(nodeCount, hasEnds, clauses, random), dipoles, hasEnds)];
}

/** The branch that the solution lies in, when the cases of some pair are gone through. */
function trueBranch(closed, masks, dipoles, random) {
  const constraints = [...constraintsOf(closed)];
  const { from, to, set } = random.pick(constraints);
  const relation = relationOf(closed.calculus, dipoles[from], dipoles[to]);
  const chosen = masks.cases(set).find((option) => has(option.set, relation))?.set ?? 0n;
  return closeNetwork(networkOf(closed.calculus, closed.nodes, [...constraints, { from, to, set: chosen }]), context)
    .network;
}

function* partSteps(given, closed, geometry, random) {
  const masks = masksOf.get(closed.calculus);
  const dipoles = dipolesOf(closed, geometry);
  yield ['part', satisfiesNetwork(given, dipoles) && satisfiesNetwork(closed, dipoles)];
  yield ['search', findScenarios(given, { limit: 1, countOnly: true }, context).next().value.status === 'found'];
  if (closed.calculus.objects === 'intervals') {
    yield [
      'relaxation',
      relaxationOf(closed, masks).constraints.every((constraint) => satisfiesClause(constraint, dipoles)),
    ];
    return;
  }
  yield* clauseSteps('whole', clausesOf({ given, closed, masks }), masks, dipoles, random);

  const branch = random.next() < 0.5 ? closed : trueBranch(closed, masks, dipoles, random);
  yield ['branch', satisfiesNetwork(branch, dipoles)];
  const conflictWeights = Float64Array.from(dipoles, () => random.next());
  const subnetwork = restrictNodes(branch, nodesNearConflicts(branch, conflictWeights, 2 + random.below(4), random));
  const { nodeCount, constraints } = relaxationOf(subnetwork, masks);
  const weakened = constraints.map((constraint) =>
    random.next() < 0.3
      ? { ...constraint, mask: withOpenField(constraint.mask, random.below(TURN_FIELD + 1)) }
      : constraint,
  );
  yield* clauseSteps('subnetwork', { nodeCount, clauses: weakened }, masks, dipolesOf(subnetwork, geometry), random);

  const conflict = conflictingPart(subnetwork, constraints);
  if (conflict.nodes.length === 0) return;
  const reference = random.below(conflict.nodes.length);
  const script = directFormula(conflict, reference);
  yield ['direct formula', satisfiesDirectFormula(script, dipolesOf(conflict, geometry), reference)];
}

/** Yields the name of each step, and whether the geometry satisfies what it made. */
export function* steps(network, geometry, random) {
  yield ['given', satisfiesNetwork(network, geometry)];
  yield ['closure', satisfiesNetwork(closeNetwork(network, context).network, geometry)];
  const lifted = lift(network, catalog);
  yield ['lifting', satisfiesNetwork(lifted, geometry)];
  const given = normalizeNetwork(lifted, context.limits);
  yield ['normal form', satisfiesNetwork(given, geometry)];
  const closed = closeNetwork(lifted, context).network;
  yield ['lifted closure', satisfiesNetwork(closed, geometry)];
  const components = new Components(given);
  const [givenOf, closedOf] = [components.subnetworksOf(given), components.subnetworksOf(closed)];
  for (const [group, nodes] of components.groups.entries()) {
    if (nodes.length > 1) yield* partSteps(givenOf(group), closedOf(group), geometry, random);
  }
}

import { networkOf } from '../../src/algebra/network.ts';
import { parseRelations } from '../../src/algebra/parse-relations.ts';
import { Budget } from '../../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { decideConsistency } from '../../src/realization/consistency.ts';
import { catalog } from '../support/catalog.ts';

/** Each row is 'from relation,relation to'. `lone` names further nodes, which need have no constraint. */
export function networkFrom(id, rows, lone = []) {
  const calculus = catalog.get(id);
  const split = rows.map((row) => row.split(' '));
  const nodes = [...new Set([...split.flatMap(([from, , to]) => [from, to]), ...lone])];
  const constraints = split.map(([from, relations, to]) => ({
    from: nodes.indexOf(from),
    to: nodes.indexOf(to),
    set: parseRelations(calculus, relations.split(',').filter(Boolean)),
  }));
  return networkOf(calculus, nodes, constraints);
}

/** The second check of a refutation gets a share of the budget, so it is long enough for a slow machine. */
export function decide(network, { seed = 1, ...context } = {}) {
  return decideConsistency(
    network,
    { seed },
    { catalog, limits: DEFAULT_LIMITS, budget: new Budget(180_000), ...context },
  );
}

/** This scenario is closed in dra-fp, yet it has no realization: two distinct lines would meet in two points. */
export const TWO_CROSSINGS = ['A rrll+ B', 'A flll C', 'A flll D', 'B flll C', 'B flll D', 'C rlll D'];

// Decides whether an OPRA network can be drawn. Closure and search refute it, and so does any proof against its
// projection to dra-opp, which has all its solutions. Nothing else does, so many networks stay `unknown`.
import { filterConstraints, type Network } from '../../algebra/network.ts';
import type { Budget } from '../../base/budget.ts';
import { Random } from '../../base/random.ts';
import { asGeometric } from '../../calculi/catalog.ts';
import type { OpraCalculus } from '../../calculi/opra/calculus.ts';
import { commonRefinement } from '../../calculi/refinement.ts';
import { closeNetwork, normalizeNetwork } from '../../solver/closure.ts';
import { Components } from '../../solver/components.ts';
import type { Consistency, ConsistencyContext } from '../consistency.ts';
import { type Drawing, LONE_DIPOLE } from '../drawing.ts';
import type { DrawnPart } from '../exact/layout.ts';
import { OpraPart } from './part.ts';

/** After this many rounds with no drawing, the projection is tried. It gets this share of the time that is left. */
const ROUNDS_BEFORE_PROJECTING = 6;
const SHARE_FOR_PROJECTION = 0.5;

function projected(network: Network, { catalog }: ConsistencyContext): Network {
  const target = asGeometric(catalog.get('dra-opp'));
  const [toSource, toTarget] = commonRefinement(asGeometric(network.calculus), target);
  const distinctSets = network.distinctSets.map((set) => toTarget.image(toSource.preimage(set)));
  const says = (c: number): boolean => distinctSets[network.set[c]] !== target.universal;
  return filterConstraints({ ...network, calculus: target, distinctSets }, says);
}

/** Gives the drawn parts, or else the verdict. `decideCoarser` decides a network in dra-opp. */
export function drawOpraParts(
  calculus: OpraCalculus,
  network: Network,
  seed: number,
  context: ConsistencyContext,
  decideCoarser: (network: Network, budget: Budget) => Consistency,
): DrawnPart[] | Consistency {
  const { budget, limits } = context;
  const { status } = closeNetwork(network, context, 0);
  if (status !== 'closed') return status === 'unknown' ? { status } : { status, provedBy: 'closure' };
  const normalized = normalizeNetwork(network, limits);
  const components = new Components(normalized);
  const givenOf = components.subnetworksOf(normalized);
  const random = new Random(seed);
  const drawings = new Map<number, Drawing>();
  const undrawn = new Map<number, OpraPart>();
  for (const [group, nodes] of components.groups.entries()) {
    if (budget.spent()) return { status: 'unknown' };
    if (nodes.length > 1) undrawn.set(group, new OpraPart(calculus, givenOf(group), random, context));
  }
  const needsIrrationalAngles = [...undrawn.values()].some(({ canBeDrawn }) => !canBeDrawn) && !budget.spent();
  const unsearched = new Set(undrawn.values());
  for (let round = 0; undrawn.size > 0; round++) {
    for (const [group, part] of undrawn) {
      if (budget.spent()) return { status: 'unknown', needsIrrationalAngles };
      const drawing = part.canBeDrawn && part.draw();
      if (drawing) {
        drawings.set(group, drawing);
        undrawn.delete(group);
        continue;
      }
      const hasScenario = !unsearched.has(part) || part.hasScenario();
      if (hasScenario === false) return { status: 'inconsistent', provedBy: 'search' };
      if (hasScenario) unsearched.delete(part);
    }
    if (round !== ROUNDS_BEFORE_PROJECTING || undrawn.size === 0) continue;
    const slice = budget.slice(SHARE_FOR_PROJECTION * budget.remainingMs());
    const coarser = decideCoarser(projected(normalized, context), slice);
    if (coarser.status === 'inconsistent') return coarser;
    if (needsIrrationalAngles) return { status: 'unknown', needsIrrationalAngles };
  }
  return components.groups.map((nodes, group) => ({ nodes, drawing: drawings.get(group) ?? LONE_DIPOLE }));
}

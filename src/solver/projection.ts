// Carries a network into another calculus, and restricts it to some nodes. Both calculi are images of one finer
// calculus. Each set goes up to that one as a preimage, which says the same, and down again as an image, which may say
// less. So no solution is lost (section 2.4).
import type { Calculus } from '../algebra/calculus.ts';
import type { Homomorphism } from '../algebra/homomorphism.ts';
import { filterConstraints, type Network, restrictNodes } from '../algebra/network.ts';
import { isSubset, type RelationSet } from '../algebra/relation-set.ts';
import { outOfTime } from '../base/budget.ts';
import { tooLarge } from '../base/limits.ts';
import { formatCount, Problem, quote } from '../base/problem.ts';
import { closeNetwork, normalizeNetwork, type SolverContext } from './closure.ts';
import type { ClosureStatus } from './propagator.ts';

/** The way from a network's calculus into another. */
export interface Translation {
  target: Calculus;
  /** The homomorphisms from the finer calculus onto the network's and onto the target. */
  toSource: Homomorphism;
  toTarget: Homomorphism;
  /** The ids of calculi that cover every pair. A refusal recommends them. */
  alternatives: readonly string[];
}

export interface Projection {
  network: Network;
  lossless: boolean;
  /** Closure's verdict, if the network had to be closed. */
  status?: ClosureStatus;
}

const pairCount = ({ nodes }: Network): number => (nodes.length * (nodes.length - 1)) / 2;
const isRefuted = ({ set, distinctSets }: Network): boolean => set.length === 1 && distinctSets[set[0]] === 0n;

/** The sets that stand between the nodes of a derived network. An open pair counts as the universal set. */
function setsInUse(network: Network): RelationSet[] {
  const used = new Uint8Array(network.distinctSets.length);
  for (const index of network.set) used[index] = 1;
  const sets = network.distinctSets.filter((_, index) => used[index]);
  const hasOpenPairs = !isRefuted(network) && network.from.length < pairCount(network);
  return hasOpenPairs ? [...sets, network.calculus.universal] : sets;
}

/** Stands in for the index of the set of a pair that has no constraint. */
const OPEN = -1;

/** Visits all pairs of a derived network in order, each with the index of its set, until `visit` returns true. */
function visitPairs({ nodes, from, to, set }: Network, visit: (i: number, k: number, set: number) => boolean): void {
  let next = 0;
  for (let i = 0; i < nodes.length; i++) {
    for (let k = i + 1; k < nodes.length; k++) {
      const isListed = from[next] === i && to[next] === k;
      if (visit(i, k, isListed ? set[next++] : OPEN)) return;
    }
  }
}

function isCovered(network: Network, { toSource, toTarget }: Translation): boolean {
  return setsInUse(network).every((set) => isSubset(toSource.preimage(set), toTarget.domain));
}

/** Names the first pair that may have a relation which the target does not cover. */
function noProjection(network: Network, { target, toSource, toTarget, alternatives }: Translation): Problem {
  const { calculus, nodes, distinctSets } = network;
  const uncovered = toSource.image(toSource.domain & ~toTarget.domain);
  let detail = '';
  visitPairs(network, (i, k, index) => {
    const outside = (index === OPEN ? calculus.universal : distinctSets[index]) & uncovered;
    if (outside === 0n) return false;
    const example = calculus.namesOf(outside).slice(0, 5).join(', ');
    detail = `The pair ${quote(nodes[i])}, ${quote(nodes[k])} may be ${example}, which ${target.id} does not cover.`;
    return true;
  });
  return new Problem('no-projection', `${detail} Constrain it further, or project to ${alternatives.join(' or ')}.`);
}

/** The same network with the universal set written out for each open pair. */
function withOpenPairs(network: Network, { limits }: SolverContext): Network {
  const count = pairCount(network);
  if (count > limits.maxKnownPairs) {
    const what = `Every pair of ${network.calculus.id} is a constraint in the target, which makes ${formatCount(count)}`;
    throw tooLarge(limits, 'maxKnownPairs', what, 'Keep fewer nodes with nodes=.');
  }
  const [from, to, set] = [0, 1, 2].map(() => new Int32Array(count));
  let next = 0;
  visitPairs(network, (i, k, index) => {
    from[next] = i;
    to[next] = k;
    set[next] = index === OPEN ? network.distinctSets.length : index;
    next++;
    return false;
  });
  return { ...network, from, to, set, distinctSets: [...network.distinctSets, network.calculus.universal] };
}

function translate(network: Network, { target, toSource, toTarget }: Translation, context: SolverContext): Network {
  if (isRefuted(network) && network.from[0] === network.to[0] && target.identity === null) {
    const node = quote(network.nodes[network.from[0]]);
    throw new Problem(
      'no-projection',
      `${target.id} cannot say that ${node} is unequal to itself. Drop that constraint.`,
    );
  }
  // A calculus that covers only some pairs of objects says something even of the pairs that it leaves open.
  const openPairsConstrain = toTarget.image(toSource.domain) !== target.universal;
  const whole = openPairsConstrain && !isRefuted(network) ? withOpenPairs(network, context) : network;
  const distinctSets = whole.distinctSets.map((set) => toTarget.image(toSource.preimage(set)));
  return filterConstraints(
    { ...whole, calculus: target, distinctSets },
    (c) => distinctSets[whole.set[c]] !== target.universal,
  );
}

function survivesRoundTrip(network: Network, { toSource, toTarget }: Translation): boolean {
  return setsInUse(network).every((set) => {
    const projected = toTarget.image(toSource.preimage(set));
    const back = toTarget.preimage(projected);
    return isSubset(back, toSource.domain) && toSource.image(back) === set;
  });
}

/** The kept nodes in the network's order. The pair that ran empty stays, whatever was asked for. */
function keepNodes(closed: Network, kept: readonly number[]): Network {
  const wanted = isRefuted(closed) ? [...kept, closed.from[0], closed.to[0]] : kept;
  const nodes = [...new Set(wanted)].sort((a, b) => a - b);
  return restrictNodes(closed, nodes);
}

/** The network is closed first if nodes are to be dropped, or if the target does not cover it as it is given. */
export function projectNetwork(
  given: Network,
  translation: Translation,
  kept: readonly number[] | undefined,
  context: SolverContext,
): Projection {
  let network = kept ? undefined : normalizeNetwork(given, context.limits);
  let status: ClosureStatus | undefined;
  if (!network || !isCovered(network, translation)) {
    const closure = closeNetwork(given, context);
    status = closure.status;
    network = kept ? keepNodes(closure.network, kept) : closure.network;
    if (!isCovered(network, translation)) {
      throw status === 'unknown' ? outOfTime('closing the network') : noProjection(network, translation);
    }
  }
  const lossless = network.nodes.length === given.nodes.length && survivesRoundTrip(network, translation);
  return { network: translate(network, translation, context), lossless, status };
}

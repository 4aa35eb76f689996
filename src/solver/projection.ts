// Carries a network into another calculus by way of dra-fp, and restricts it to some nodes.

import type { Calculus } from '../algebra/calculus.ts';
import { filterConstraints, type Network, restrictNodes } from '../algebra/network.ts';
import { isSubset, type RelationSet } from '../algebra/relation-set.ts';
import { outOfTime } from '../base/budget.ts';
import { tooLarge } from '../base/limits.ts';
import { formatCount, Problem, quote } from '../base/problem.ts';
import { closeNetwork, normalizeNetwork, type SolverContext } from './closure.ts';
import type { ClosureStatus } from './propagator.ts';

export interface Projection {
  network: Network;
  lossless: boolean;
  /** Closure's verdict, if the network had to be closed. */
  status?: ClosureStatus;
}

const coverOf = (calculus: Calculus): RelationSet => calculus.lift(calculus.universal);
const pairCount = ({ nodes }: Network): number => (nodes.length * (nodes.length - 1)) / 2;
const isRefuted = ({ set, palette }: Network): boolean => set.length === 1 && palette[set[0]] === 0n;

/** The sets that stand between nodes of a derived network, the open pairs' included. */
function setsInUse(network: Network): RelationSet[] {
  const used = new Uint8Array(network.palette.length);
  for (const index of network.set) used[index] = 1;
  const sets = network.palette.filter((_, index) => used[index]);
  const hasOpenPairs = !isRefuted(network) && network.from.length < pairCount(network);
  return hasOpenPairs ? [...sets, network.calculus.universal] : sets;
}

/** Visits all pairs in order with the index of their set, -1 for an open one, until `visit` returns true. */
function walkPairs({ nodes, from, to, set }: Network, visit: (i: number, k: number, set: number) => boolean): void {
  let c = 0;
  for (let i = 0; i < nodes.length; i++) {
    for (let k = i + 1; k < nodes.length; k++) if (visit(i, k, from[c] === i && to[c] === k ? set[c++] : -1)) return;
  }
}

function liesWithin(network: Network, target: Calculus): boolean {
  const cover = coverOf(target);
  return setsInUse(network).every((set) => isSubset(network.calculus.lift(set), cover));
}

function noProjection(network: Network, target: Calculus): Problem {
  const { calculus, nodes, palette } = network;
  const uncovered = calculus.image(coverOf(calculus) & ~coverOf(target));
  let detail = '';
  walkPairs(network, (i, k, index) => {
    const outside = (index < 0 ? calculus.universal : palette[index]) & uncovered;
    if (outside === 0n) return false;
    const example = calculus.namesOf(outside).slice(0, 5).join(', ');
    detail = `The pair ${quote(nodes[i])}, ${quote(nodes[k])} may be ${example}, which ${target.id} does not cover.`;
    return true;
  });
  return new Problem('no-projection', `${detail} Constrain it further, or project to dra-f or dra-fp.`);
}

function withOpenPairs(network: Network, { limits }: SolverContext): Network {
  const count = pairCount(network);
  if (count > limits.maxKnownPairs) {
    const what = `Every pair of ${network.calculus.id} is a constraint in the target, which makes ${formatCount(count)}`;
    throw tooLarge(limits, 'maxKnownPairs', what, 'Keep fewer nodes with nodes=.');
  }
  const [from, to, set] = [0, 1, 2].map(() => new Int32Array(count));
  let c = 0;
  walkPairs(network, (i, k, index) => {
    from[c] = i;
    to[c] = k;
    set[c++] = index < 0 ? network.palette.length : index;
    return false;
  });
  return { ...network, from, to, set, palette: [...network.palette, network.calculus.universal] };
}

function translate(network: Network, target: Calculus, context: SolverContext): Network {
  const source = network.calculus;
  if (isRefuted(network) && network.from[0] === network.to[0] && target.identity === null) {
    const node = quote(network.nodes[network.from[0]]);
    throw new Problem(
      'no-projection',
      `${target.id} cannot say that ${node} is unequal to itself. Drop that constraint.`,
    );
  }
  const openMeansSomething = target.image(coverOf(source)) !== target.universal;
  const whole = openMeansSomething && !isRefuted(network) ? withOpenPairs(network, context) : network;
  const palette = whole.palette.map((set) => target.image(source.lift(set)));
  return filterConstraints({ ...whole, calculus: target, palette }, (c) => palette[whole.set[c]] !== target.universal);
}

function survivesRoundTrip(network: Network, target: Calculus): boolean {
  const source = network.calculus;
  const cover = coverOf(source);
  return setsInUse(network).every((set) => {
    const back = target.lift(target.image(source.lift(set)));
    return isSubset(back, cover) && source.image(back) === set;
  });
}

/** The kept nodes in the network's order. The pair that ran empty stays, whatever was asked for. */
function keepNodes(closed: Network, kept: readonly number[]): Network {
  const nodes = new Set(isRefuted(closed) ? [...kept, closed.from[0], closed.to[0]] : kept);
  return restrictNodes(
    closed,
    [...nodes].sort((a, b) => a - b),
  );
}

export function projectNetwork(
  given: Network,
  target: Calculus,
  kept: readonly number[] | undefined,
  context: SolverContext,
): Projection {
  let network = kept ? undefined : normalizeNetwork(given, context.limits);
  let status: ClosureStatus | undefined;
  if (!network || !liesWithin(network, target)) {
    const closure = closeNetwork(given, context);
    status = closure.status;
    network = kept ? keepNodes(closure.network, kept) : closure.network;
    if (!liesWithin(network, target)) {
      throw status === 'unknown' ? outOfTime('closing the network') : noProjection(network, target);
    }
  }
  const lossless = network.nodes.length === given.nodes.length && survivesRoundTrip(network, target);
  return { network: translate(network, target, context), lossless, status };
}

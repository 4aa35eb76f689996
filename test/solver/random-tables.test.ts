// The solver against the plain checker, on both sides of each width of the kernel, with each law kept and broken.
import { describe, expect, it } from 'vitest';
import { universalAbsorbs } from '../../src/algebra/laws.ts';
import { constraintsOf, filterConstraints, networkOf, pickConstraints } from '../../src/algebra/network.ts';
import { Budget } from '../../src/base/budget.ts';
import { Random } from '../../src/base/random.ts';
import { closeNetwork } from '../../src/solver/closure.ts';
import { explainNetwork } from '../../src/solver/explanation.ts';
import { Kernel } from '../../src/solver/kernel.ts';
import { Propagator } from '../../src/solver/propagator.ts';
import { findScenarios } from '../../src/solver/scenarios.ts';
import { seeds, solverContext } from '../support/networks.ts';
import { matrixOf, plainClosure, plainScenarios, supported } from './plain.ts';
import { dialNetwork, KINDS, randomCalculus } from './random-tables.ts';

const SIZES = [1, 2, 3, 8, 9, 16, 17, 32, 33, 64, 65, 80, 81, 128, 129, 192, 193, 320, 321, 512];
/** RANDOM_TABLE_RUNS makes the test longer: each run has other tables. */
const RUNS = seeds(Number(process.env.RANDOM_TABLE_RUNS ?? 1));
const NODES = 5;

const asText = (matrix) => matrix?.map((row, i) => row.slice(i + 1).join()).join() ?? 'refuted';

function closed(network) {
  const closure = closeNetwork(network, solverContext());
  if (closure.status !== 'closed') return null;
  expect(closure.pairs).toBe(closure.network.from.length);
  return closure.network;
}

/** The network with its nodes at these places among more. Idle constraints say nothing, but bring a matrix about. */
function spread(network, places, count, idle) {
  const { calculus } = network;
  const moved = [...constraintsOf(network)].map(({ from, to, set }) => ({ from: places[from], to: places[to], set }));
  const idling = Array(idle).fill({ from: 0, to: 1, set: calculus.universal });
  return networkOf(calculus, seeds(count).map(String), [...moved, ...idling]);
}

/** The sets among some nodes of a network. */
function among(network, places) {
  const inside = filterConstraints(network, (c) => places.includes(network.from[c]) && places.includes(network.to[c]));
  const renumbered = (nodes) => nodes.map((node) => places.indexOf(node));
  return matrixOf({ ...inside, nodes: places, from: renumbered(inside.from), to: renumbered(inside.to) });
}

function checkLawsFound(calculus, { reverses, rotates, absorbs }) {
  const kernel = Kernel.acquire(calculus, solverContext().limits.workerMemoryMb);
  const found = ['converseLaw', 'triangleLaw', 'universalAbsorbs'].map((law) => kernel.call[law].value === 1);
  kernel.returnToPool();
  expect(found[2]).toBe(universalAbsorbs(calculus));
  // A table of very few relations may obey a law by chance.
  if (calculus.size >= 8) expect(found).toEqual([reverses, reverses && rotates, absorbs]);
}

function checkLayouts(network, random) {
  expect(asText(closed(network) && matrixOf(closed(network)))).toBe(asText(plainClosure(network)));
  // Nodes that nothing mentions are all alike, and a triangle has three at most. So three stand for any number.
  const padded = { ...network, nodes: seeds(NODES + 3) };
  const { calculus } = network;
  const expected = asText(plainClosure(padded));
  // These give a small matrix, a large one, sparse rows, and components. With no absorption all are slow matrices.
  const layouts = [{ count: 40 }, { count: 130, idle: 3000 }, { count: 130 }, { count: 260 }];
  const isQuick = universalAbsorbs(calculus) || calculus.size <= 16;
  for (const { count, idle = 0 } of isQuick ? layouts : [{ count: calculus.size <= 80 ? 66 : 12 }]) {
    const places = random.shuffled([...Array(count).keys()]).slice(0, NODES + 3);
    const result = closed(spread(network, places, count, idle));
    expect(asText(result && among(result, places)), `among ${count} nodes`).toBe(expected);
  }
}

/** Adds the constraints one by one, and before each adds others and takes them back. */
function checkIncrements(network, other, nodeCount) {
  const all = { ...network, nodes: seeds(nodeCount) };
  Propagator.with(all, solverContext().limits, (propagator) => {
    propagator.record(true);
    for (let c = 0; propagator.close(new Budget()) === 'closed' && c < network.from.length; c++) {
      const mark = propagator.trailLength;
      propagator.add(other);
      propagator.close(new Budget());
      propagator.rollBack(mark);
      propagator.add(pickConstraints(network, [c]));
    }
    const result = propagator.conflict ? null : among(propagator.derived(all.nodes).network, [...network.nodes.keys()]);
    expect(asText(result)).toBe(asText(plainClosure(network)));
    if (result) expect(propagator.relations(3, 1)).toBe(result[3][1]);
  });
}

function checkExplanation(given) {
  const whole = plainClosure(given);
  const { status, network, derived, steps } = explainNetwork(given, { from: 2, to: 0 }, solverContext());
  expect([status, derived.set]).toEqual(whole ? ['closed', whole[2][0]] : ['inconsistent', 0n]);
  const follows = (part) =>
    whole ? plainClosure(part)[derived.from][derived.to] === derived.set : !plainClosure(part);
  expect(follows(network)).toBe(true);
  for (const dropped of network.from.keys())
    expect(follows(filterConstraints(network, (c) => c !== dropped))).toBe(false);
  const { calculus } = network;
  const matrix = matrixOf(network);
  for (const { from, via, to, left, right, result } of steps) {
    expect([left, right]).toEqual([matrix[from][via], matrix[via][to]]);
    expect(result).toBe(supported(calculus, left, right, matrix[from][to]));
    [matrix[from][to], matrix[to][from]] = [result, calculus.converse(result)];
  }
  expect(matrix[derived.from][derived.to]).toBe(derived.set);
}

function checkSearch(network) {
  const found = [...findScenarios(network, { limit: Number.POSITIVE_INFINITY, countOnly: false }, solverContext())];
  expect(found.map(matrixOf).map(asText).sort()).toEqual(plainScenarios(network).map(asText).sort());
}

describe.each(KINDS)('a random table that $kind', (kind) => {
  it.each(RUNS.flatMap((run) => SIZES.map((size) => [size, run])))('with %i relations (run %i)', (size, run) => {
    const random = new Random(1000 * run + size);
    const calculus = randomCalculus(size, kind, random);
    checkLawsFound(calculus, kind);
    const maxExtra = Math.floor(Math.sqrt(size));
    for (const round of seeds(size <= 16 ? 6 : size <= 80 ? 4 : 2)) {
      const network = dialNetwork(calculus, NODES, 0.7, round % 2 ? 1 : maxExtra, random);
      checkLayouts(network, random);
      const spareNodes = universalAbsorbs(calculus) && round % 2 ? 200 : 0;
      checkIncrements(network, dialNetwork(calculus, NODES, 0.5, 2, random), NODES + spareNodes);
      checkExplanation(network);
      checkSearch(dialNetwork(calculus, 4, 1, maxExtra + 1, random));
    }
  });
});

import { filterConstraints, type Network } from '../../algebra/network.ts';
import { closeNetwork } from '../../solver/closure.ts';
import { recordVerdict } from '../operation.ts';
import { integerOption, nodeListOption } from '../option.ts';
import { closureStatus, EXAMPLE_CLOSED, integer, networkMembers, object, solveMs, warnings } from '../schemas.ts';
import { nodeIndexes } from './node-names.ts';
import { defineReasoning } from './reasoning.ts';

/** Keeps the constraints between these nodes. The network keeps all its nodes. */
function constraintsAmong(network: Network, nodes: readonly number[]): Network {
  const isWanted = new Uint8Array(network.nodes.length);
  for (const node of nodes) isWanted[node] = 1;
  return filterConstraints(network, (c) => isWanted[network.from[c]] === 1 && isWanted[network.to[c]] === 1);
}

export const closure = defineReasoning({
  name: 'closure',
  summary: 'Derive what follows by algebraic closure',
  description: 'Closure can refute a network but cannot confirm it, so it answers `closed` and never `consistent`.',
  options: {
    maxRelations: integerOption('List only pairs with at most this many relations left. 0 gives just the verdict.', 0),
    nodes: nodeListOption('List only pairs among these nodes. Repeat it for each.'),
  },
  reply: object(
    {
      status: closureStatus,
      stats: object({
        pairs: integer('Pairs of distinct nodes about which something is known.'),
        decided: integer('Pairs with one relation left.'),
        solveMs,
      }),
      ...networkMembers,
      'warnings?': warnings,
    },
    { status: 'closed', stats: { pairs: 3, decided: 3, solveMs: 0.1 }, ...EXAMPLE_CLOSED },
  ),
  answer(given, { maxRelations, nodes }, context) {
    const wanted = nodes && nodeIndexes(given, 'nodes', nodes);
    const { status, network, pairs, decided } = closeNetwork(given, context, maxRelations);
    const stats = { pairs, decided, solveMs: recordVerdict(context, status, context.budget.elapsedMs()) };
    // A refuted network is reported by the pair that ran empty, whichever nodes were asked for.
    const listed = wanted && status !== 'inconsistent' ? constraintsAmong(network, wanted) : network;
    return { members: { status, stats }, network: listed };
  },
});

import { filterConstraints, type Network } from '../../algebra/network.ts';
import { type Closure, closeNetwork } from '../../solver/closure.ts';
import type { Answer } from '../answer.ts';
import { integerOption, listOption, type OptionValues } from '../option.ts';
import { closureStatus, EXAMPLE_CLOSED, integer, networkMembers, object, solveMs, warnings } from '../schemas.ts';
import { nodeIndexes, noteVerdict, type Reasoning, type ReasoningContext } from './reasoning.ts';

const options = {
  maxRelations: integerOption('List only pairs with at most this many relations left. 0 gives just the verdict.', 0),
  nodes: listOption('List only pairs among these nodes. Repeat it for each.'),
};

function among(network: Network, nodes: readonly number[]): Network {
  const wanted = new Uint8Array(network.nodes.length);
  for (const node of nodes) wanted[node] = 1;
  return filterConstraints(network, (c) => wanted[network.from[c]] === 1 && wanted[network.to[c]] === 1);
}

function closureAnswer(
  given: Network,
  { maxRelations, nodes }: OptionValues<typeof options>,
  context: ReasoningContext,
): Answer {
  const wanted = nodes && nodeIndexes(given, 'nodes', nodes);
  const { status, network, pairs, decided }: Closure = closeNetwork(given, context, maxRelations);
  const stats = { pairs, decided, solveMs: noteVerdict(context, status, context.budget.elapsedMs()) };
  return {
    members: { status, stats },
    network: wanted && status !== 'inconsistent' ? among(network, wanted) : network,
  };
}

export const closure: Reasoning<typeof options> = {
  name: 'closure',
  summary: 'Derive what follows by algebraic closure',
  description: 'Closure can refute a network but cannot confirm it, so it answers `closed` and never `consistent`.',
  options,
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
  answer: closureAnswer,
};

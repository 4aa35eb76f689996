import type { Network, Pair } from '../../algebra/network.ts';
import { Problem } from '../../base/problem.ts';
import { type Explanation, explainNetwork } from '../../solver/explanation.ts';
import type { Answer } from '../answer.ts';
import { type OptionValues, textOption } from '../option.ts';
import { array, closureStatus, EXAMPLE_NETWORK, networkMembers, nullable, object, ref, warnings } from '../schemas.ts';
import { nodeIndexes, noteVerdict, type Reasoning } from './reasoning.ts';

const options = {
  from: textOption('With `to`: explain why closure leaves this pair as it does.'),
  to: textOption('The other node of that pair.'),
};

function pairInQuestion(network: Network, { from, to }: OptionValues<typeof options>): Pair | undefined {
  if (from === undefined && to === undefined) return undefined;
  if (from === undefined || to === undefined || from === to) {
    throw new Problem(
      'invalid-input',
      'To explain a pair, give two different nodes as from and to. To explain a refutation, give neither.',
    );
  }
  return { from: nodeIndexes(network, 'from', [from])[0], to: nodeIndexes(network, 'to', [to])[0] };
}

export function explanationAnswer({ status, network, derived, steps }: Explanation): Answer {
  const { nodes, calculus } = network;
  const members = {
    status,
    derived: derived && { from: nodes[derived.from], to: nodes[derived.to], relations: calculus.namesOf(derived.set) },
    steps: steps.map(({ from, via, to, left, right, result }) => ({
      from: nodes[from],
      via: nodes[via],
      to: nodes[to],
      left: calculus.namesOf(left),
      right: calculus.namesOf(right),
      result: calculus.namesOf(result),
    })),
  };
  return { members, network };
}

export const explanation: Reasoning<typeof options> = {
  name: 'explanation',
  summary: 'Explain a refutation, or what closure derives about a pair',
  description:
    'The reply holds a subset of the given constraints from which none can be dropped, and the compositions that lead from them to `derived`.',
  options,
  reply: object(
    {
      status: closureStatus,
      ...networkMembers,
      derived: nullable(ref('Constraint')),
      steps: array(ref('Step')),
      'warnings?': warnings,
    },
    {
      status: 'closed',
      ...EXAMPLE_NETWORK,
      derived: { from: 'a', to: 'c', relations: ['rrrb'] },
      steps: [{ from: 'a', via: 'b', to: 'c', left: ['errs'], right: ['efbs'], result: ['rrrb'] }],
    },
  ),
  answer(network, given, context) {
    const found = explainNetwork(network, pairInQuestion(network, given), context);
    noteVerdict(context, found.status, context.budget.elapsedMs());
    return explanationAnswer(found);
  },
};

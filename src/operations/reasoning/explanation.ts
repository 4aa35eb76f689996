import type { Network, Pair } from '../../algebra/network.ts';
import { Problem } from '../../base/problem.ts';
import { type Explanation, explainNetwork } from '../../solver/explanation.ts';
import type { AnswerFor } from '../answer.ts';
import { recordVerdict } from '../operation.ts';
import { nodeOption, type OptionValues } from '../option.ts';
import {
  array,
  closureStatus,
  EXAMPLE_NETWORK,
  type Infer,
  networkMembers,
  nullable,
  object,
  ref,
  warnings,
} from '../schemas.ts';
import { nodeIndexes } from './node-names.ts';
import { defineReasoning } from './reasoning.ts';

const options = {
  from: nodeOption('With `to`: explain why closure leaves this pair as it does.'),
  to: nodeOption('The other node of that pair.'),
};

const reply = object(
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
);

/** The pair that the options ask about, or undefined if they ask why the network is refuted. */
function pairToExplain(network: Network, { from, to }: OptionValues<typeof options>): Pair | undefined {
  if (from === undefined && to === undefined) return undefined;
  if (from === undefined || to === undefined || from === to) {
    throw new Problem(
      'invalid-input',
      'To explain a pair, give two different nodes as from and to. To explain a refutation, give neither.',
    );
  }
  return { from: nodeIndexes(network, 'from', [from])[0], to: nodeIndexes(network, 'to', [to])[0] };
}

/** Turns the indexes and sets of an explanation into names. */
export function explanationAnswer({ status, network, derived, steps }: Explanation): AnswerFor<Infer<typeof reply>> {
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

export const explanation = defineReasoning({
  name: 'explanation',
  summary: 'Explain a refutation, or what closure derives about a pair',
  description:
    'The reply holds a subset of the given constraints from which none can be dropped, and the compositions that lead from them to `derived`.',
  options,
  reply,
  answer(network, given, context) {
    const found = explainNetwork(network, pairToExplain(network, given), context);
    recordVerdict(context, found.status, context.budget.elapsedMs());
    return explanationAnswer(found);
  },
});

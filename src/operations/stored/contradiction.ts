// Explains to the client why constraints were not stored: which of them cannot hold together, and how that follows.
import { constraintsOf, type Network, networkOf } from '../../algebra/network.ts';
import { formatCount, Problem } from '../../base/problem.ts';
import { explainNetwork } from '../../solver/explanation.ts';
import type { Batch } from '../../store/network-rows.ts';
import { answerJson } from '../answer.ts';
import { explanationAnswer } from '../reasoning/explanation.ts';
import type { ReasoningContext } from '../reasoning/reasoning.ts';

/** The network that would be stored if the batch were added. */
export function withBatch(stored: Network, { newNodes, constraints }: Batch): Network {
  return networkOf(stored.calculus, stored.nodes.concat(newNodes), [
    ...constraintsOf(stored),
    ...constraintsOf(constraints),
  ]);
}

/** The refusal of a network that closure has refuted. */
export function contradiction(refuted: Network, context: ReasoningContext): Problem {
  const explanation = explainNetwork(refuted, undefined, context);
  const count = explanation.network.from.length;
  const clash =
    count === 1
      ? 'The constraint in "conflict" cannot hold'
      : `The ${formatCount(count)} constraints in "conflict" cannot all hold`;
  const detail =
    explanation.status === 'unknown'
      ? 'Closure refutes these constraints, so nothing was stored. Time ran out while finding which ones clash: raise timeoutMs.'
      : `${clash}, so nothing was stored. Correct or retract one of them.`;
  // The problem is sent to the main thread, so its streamed parts must become plain data.
  const conflict = JSON.parse(JSON.stringify(answerJson(explanationAnswer(explanation), context)));
  return new Problem('contradiction', detail, undefined, { conflict });
}

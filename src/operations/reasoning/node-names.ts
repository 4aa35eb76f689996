// Finds the nodes that a request names, and suggests others where it has mistyped one.
import type { Network } from '../../algebra/network.ts';
import { nearestNames } from '../../base/nearest.ts';
import { quote } from '../../base/problem.ts';
import { optionProblem } from '../option.ts';

/** Only this many nodes are compared with a mistyped name, so that refusing it stays quick on a large network. */
const MAX_NODES_COMPARED = 10_000;

/** The nodes that a mistyped name most likely means, quoted and joined for a message. */
export function nearestNodes(name: string, nodes: readonly string[]): string {
  return nearestNames(name, nodes.slice(0, MAX_NODES_COMPARED)).map(quote).join(', ');
}

/** The indexes of the nodes that an option names. */
export function nodeIndexes({ nodes }: Network, option: string, names: readonly string[]): number[] {
  const indexOf = new Map(nodes.map((name, index) => [name, index]));
  return names.map((name) => {
    const index = indexOf.get(name);
    if (index !== undefined) return index;
    const hint = name.includes(',')
      ? `Repeat the option for each node: ${option}=a&${option}=b`
      : `Nearest: ${nearestNodes(name, nodes)}`;
    throw optionProblem(option, `names ${quote(name)}, which is no node of the network. ${hint}.`);
  });
}

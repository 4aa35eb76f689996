import type { Network } from '../../algebra/network.ts';
import type { ListedCalculus } from '../../calculi/listed-calculus.ts';
import { joinInChunks, textCache } from '../text/chunks.ts';
import { checkWritable, isolatedNodes } from '../text/networks.ts';
import { compositionLines, joinLines, requireIdentity } from '../text/tables.ts';

/** A name that Lisp reads as itself without bars around it. */
const PLAIN_SYMBOL = /^(?!nil$)([a-z][\w-]*|0|[1-9]\d*)$/i;

const BASIS_ENTITIES = { dipoles: 'dipole', points: '2d-oriented-point', intervals: 'interval' };

/**
 * Returns the function that writes a node's name as a Lisp symbol. SparQ keeps the case of names in an argument, but
 * on standard input only between bars, so names that differ only in case get bars too.
 */
function symbolWriter(nodes: readonly string[]): (name: string) => string {
  const counts = new Map<string, number>();
  for (const name of nodes) counts.set(name.toUpperCase(), (counts.get(name.toUpperCase()) ?? 0) + 1);
  return (name) => {
    const plain = PLAIN_SYMBOL.test(name) && counts.get(name.toUpperCase()) === 1;
    return plain ? name : `|${name.replace(/[|\\]/g, '\\$&')}|`;
  };
}

/** A user's relation may have a name that Lisp would not read as one symbol. */
const relationSymbol = (name: string): string =>
  /[|'`]|^(nil|\.+)$/i.test(name) ? `|${name.replaceAll('|', '\\|')}|` : name;

function* networkChunks(network: Network): Generator<string> {
  const { calculus, nodes, from, to, set, distinctSets } = network;
  const node = textCache(nodes, symbolWriter(nodes));
  const relations = textCache(distinctSets, (entry) => ` (${calculus.namesOf(entry).map(relationSymbol).join(' ')}) `);
  yield '(';
  yield* joinInChunks(from.length, (c) => `(${node(from[c])}${relations(set[c])}${node(to[c])})`, '\n ');
  yield ')\n';
  const isolated = isolatedNodes(network);
  yield* joinInChunks(isolated.length, (index) => `; node ${JSON.stringify(isolated[index])}\n`);
}

/** A list of constraints. A node that none of them mentions is kept in a comment, which our reader understands. */
export function writeSparqNetwork(network: Network): Iterable<string> {
  checkWritable(network.nodes, 'sparq');
  return networkChunks(network);
}

/** A `def-calculus` form that SparQ can load. */
export function writeSparqTable(calculus: ListedCalculus): string {
  const { id, converseOf, definition, objects } = calculus;
  const names = calculus.names.map(relationSymbol);
  return joinLines([
    `(def-calculus "${definition.name.replace(/["\\]/g, '\\$&')} (${id})"`,
    '  :arity :binary',
    '  :parametric? nil',
    '  :consistency :unknown',
    ...(objects ? [`  :basis-entity :${BASIS_ENTITIES[objects]}`] : []),
    `  :identity-relation ${names[requireIdentity(calculus, 'SparQ')]}`,
    `  :base-relations (${names.join(' ')})`,
    '  :converse-operation (',
    ...names.map((name, r) => `    (${name} ${names[converseOf[r]]})`),
    '  )',
    '  :composition-operation (',
    ...compositionLines(calculus, names, (left, right, result) => `    (${left} ${right} (${result}))`),
    '  ))',
  ]);
}

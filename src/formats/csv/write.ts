import type { Network } from '../../algebra/network.ts';
import type { ListedCalculus } from '../../calculi/listed-calculus.ts';
import { joinInChunks, textCache } from '../text/chunks.ts';
import { checkWritable, isolatedNodes } from '../text/networks.ts';
import { compositionLines, joinLines } from '../text/tables.ts';
import { csvCell } from './cells.ts';

function* networkChunks(network: Network): Generator<string> {
  const { calculus, nodes, from, to, set, distinctSets, ids } = network;
  const hasIds = ids?.some((id) => id !== undefined) ?? false;
  const node = textCache(nodes, csvCell);
  const relations = textCache(distinctSets, (entry) => `,${csvCell(calculus.namesOf(entry).join(' ') || '()')},`);
  const rowEnd = (id = ''): string => (hasIds ? `,${csvCell(id)}\n` : '\n');
  yield `from,relation,to${rowEnd('id')}`;
  yield* joinInChunks(from.length, (c) => node(from[c]) + relations(set[c]) + node(to[c]) + rowEnd(ids?.[c]));
  const isolated = isolatedNodes(network);
  yield* joinInChunks(isolated.length, (index) => `${csvCell(isolated[index])},,${rowEnd()}`);
}

/** A row for each constraint, and then one for each node that no constraint mentions. */
export function writeCsvNetwork(network: Network): Iterable<string> {
  checkWritable(network.nodes, 'csv');
  checkWritable(network.ids ?? [], 'csv');
  return networkChunks(network);
}

export function writeCsvTable(calculus: ListedCalculus): string {
  const rows = compositionLines(calculus, calculus.names, (...cells) => cells.map(csvCell).join());
  return joinLines(['left,right,result', ...rows]);
}

// Writes networks as GQR's .csp files, and a calculus as the four files that define one for GQR.
import type { Calculus } from '../../algebra/calculus.ts';
import type { Network } from '../../algebra/network.ts';
import { has, members } from '../../algebra/relation-set.ts';
import { Problem, quote } from '../../base/problem.ts';
import type { ListedCalculus } from '../../calculi/listed-calculus.ts';
import { joinInChunks, textCache } from '../text/chunks.ts';
import { checkWritable } from '../text/networks.ts';
import { compositionLines, joinLines, requireIdentity } from '../text/tables.ts';

/** The files of a calculus: the specification that names the others, composition, converses and weights. */
export const GQR_PARTS = ['spec', 'comp', 'conv', 'weights'] as const;

const MAX_WEIGHT = 100;

/** The names of the base relations as GQR's own files have them: three of Allen's go by their symbols. */
export function gqrNames({ names, symbols }: Calculus): string[] {
  return names.map((name) => Object.keys(symbols).find((symbol) => symbols[symbol] === name) ?? name);
}

/** GQR ignores a constraint from a node to itself, so it would accept a network that such a constraint refutes. */
function checkSelfLoops({ calculus: { identity }, nodes, from, to, set, distinctSets }: Network): void {
  for (let c = 0; c < from.length; c++) {
    if (from[c] !== to[c] || (identity !== null && has(distinctSets[set[c]], identity))) continue;
    const cause = `${quote(nodes[from[c]])} must differ from itself, which GQR cannot say`;
    throw new Problem('not-acceptable', `${cause}. Drop that constraint, or ask for format=json.`);
  }
}

function checkNetworkName(name: string): void {
  checkWritable([name], 'gqr');
  if (!/[\r\n]/.test(name) && name === name.trim()) return;
  const cause = `GQR cannot hold the name ${quote(name)}, which has a line break or a blank at an end`;
  throw new Problem('not-acceptable', `${cause}. Rename the network, or ask for format=json.`);
}

function* networkChunks({ calculus, nodes, from, to, set, distinctSets }: Network, name: string): Generator<string> {
  const names = gqrNames(calculus);
  const relations = textCache(distinctSets, (entry) => ['(', ...members(entry).map((r) => names[r]), ')\n'].join(' '));
  const nameComment = (n: number): string =>
    nodes[n] === String(n) ? '' : `# node ${n} ${JSON.stringify(nodes[n])}\n`;
  yield `${nodes.length - 1} #${name}\n`;
  // GQR takes the first line for the header even if it is a comment, so the comments come after the header.
  yield* joinInChunks(nodes.length, nameComment);
  yield* joinInChunks(from.length, (c) => `${from[c]} ${to[c]} ${relations(set[c])}`);
  yield '.\n';
}

/** GQR numbers its nodes, so their names are kept in comments, which our reader understands. */
export function writeGqrNetwork(network: Network, name = ''): Iterable<string> {
  if (network.nodes.length === 0) {
    throw new Problem('not-acceptable', 'GQR cannot hold a network with no nodes. Ask for format=json.');
  }
  checkSelfLoops(network);
  checkNetworkName(name);
  return networkChunks(network, name);
}

/** GQR tries relations of low weight first. Ours grows with the number of relations in a relation's compositions. */
function weightsOf(calculus: ListedCalculus): number[] {
  const { names } = calculus;
  const cellSize = (r: number, s: number): number => members(calculus.cell(r, s)).length;
  const totals = names.map((_, r) => names.reduce((sum, _, s) => sum + cellSize(r, s) + cellSize(s, r), 0));
  const heaviest = Math.max(...totals);
  return totals.map((total) => Math.ceil((MAX_WEIGHT * total) / heaviest));
}

/** `part` is one of GQR_PARTS. */
export function writeGqrTable(calculus: ListedCalculus, part = 'spec'): string {
  const { id, size, converseOf, definition } = calculus;
  const identity = requireIdentity(calculus, 'GQR');
  const names = gqrNames(calculus);
  if (part === 'comp') return joinLines(compositionLines(calculus, names, (r, s, t) => `${r} : ${s} :: ( ${t} )`));
  if (part === 'conv') return joinLines(names.map((name, r) => `${name} :: ${names[converseOf[r]]}`));
  if (part === 'weights') return joinLines(weightsOf(calculus).map((weight, r) => `${names[r]} ${weight}`));
  return joinLines([
    `# ${definition.name}. Save this as ${id}.spec, and the other parts beside it under these names.`,
    `comp_table_file ${id}.comp`,
    `converse_file ${id}.conv`,
    `weights ${id}.weights`,
    `identity ${names[identity]}`,
    `calculus_size ${size}`,
  ]);
}

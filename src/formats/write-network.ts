import type { Network } from '../algebra/network.ts';
import { has, members } from '../algebra/relation-set.ts';
import { Problem, quote } from '../base/problem.ts';
import { csvCell } from './csv/cells.ts';
import { gqrNames } from './gqr/read.ts';
import { joinInChunks, speller } from './text/chunks.ts';

export type NetworkFormat = 'csv' | 'sparq' | 'gqr';

/** A name that Lisp reads as itself without bars. */
const PLAIN_SYMBOL = /^(?!nil$)([a-z][\w-]*|0|[1-9]\d*)$/i;

function checkText(texts: Iterable<string | undefined>, format: NetworkFormat): void {
  for (const text of texts) {
    if (text === undefined || !(text.includes('\0') || /\p{Surrogate}/u.test(text))) continue;
    const cause = `${quote(text)} has a zero byte or half a character, which ${format} cannot hold`;
    throw new Problem('not-acceptable', `${cause}. Rename it, or ask for format=json.`);
  }
}

/** GQR passes over a constraint from a node to itself, and so would accept a network that one refutes. */
function checkLoops({ calculus: { identity }, nodes, from, to, set, palette }: Network): void {
  for (let c = 0; c < from.length; c++) {
    if (from[c] !== to[c] || (identity !== null && has(palette[set[c]], identity))) continue;
    const cause = `${quote(nodes[from[c]])} must differ from itself, which GQR cannot say`;
    throw new Problem('not-acceptable', `${cause}. Drop that constraint, or ask for format=json.`);
  }
}

function loneNodes({ nodes, from, to }: Network): string[] {
  const mentioned = new Uint8Array(nodes.length);
  for (let c = 0; c < from.length; c++) {
    mentioned[from[c]] = 1;
    mentioned[to[c]] = 1;
  }
  return nodes.filter((_, node) => !mentioned[node]);
}

function* csvChunks(network: Network): Generator<string> {
  const { calculus, nodes, from, to, set, palette, ids } = network;
  const hasIds = ids?.some((id) => id !== undefined) ?? false;
  const node = speller(nodes, csvCell);
  const relations = speller(palette, (entry) => `,${csvCell(calculus.namesOf(entry).join(' ') || '()')},`);
  const ending = (id = ''): string => (hasIds ? `,${csvCell(id)}\n` : '\n');
  yield `from,relation,to${ending('id')}`;
  yield* joinInChunks(from.length, (c) => node(from[c]) + relations(set[c]) + node(to[c]) + ending(ids?.[c]));
  const lone = loneNodes(network);
  yield* joinInChunks(lone.length, (index) => `${csvCell(lone[index])},,${ending()}`);
}

function* sparqChunks(network: Network): Generator<string> {
  const { calculus, nodes, from, to, set, palette } = network;
  // SparQ keeps the case of names in an argument, but on standard input only between bars.
  const spellings = new Map<string, number>();
  for (const name of nodes) spellings.set(name.toUpperCase(), (spellings.get(name.toUpperCase()) ?? 0) + 1);
  const node = speller(nodes, (name) => {
    const plain = PLAIN_SYMBOL.test(name) && spellings.get(name.toUpperCase()) === 1;
    return plain ? name : `|${name.replace(/[|\\]/g, '\\$&')}|`;
  });
  const relations = speller(palette, (entry) => ` (${calculus.namesOf(entry).join(' ')}) `);
  yield '(';
  yield* joinInChunks(from.length, (c) => `(${node(from[c])}${relations(set[c])}${node(to[c])})`, '\n ');
  yield ')\n';
  const lone = loneNodes(network);
  yield* joinInChunks(lone.length, (index) => `; node ${JSON.stringify(lone[index])}\n`);
}

function* gqrChunks({ calculus, nodes, from, to, set, palette }: Network, name: string): Generator<string> {
  const names = gqrNames(calculus);
  const relations = speller(palette, (entry) => ['(', ...members(entry).map((r) => names[r]), ')\n'].join(' '));
  yield `${nodes.length - 1} #${name}\n`;
  // GQR takes any line before a header for one, so comments come after it.
  yield* joinInChunks(nodes.length, (n) => (nodes[n] === String(n) ? '' : `# node ${n} ${JSON.stringify(nodes[n])}\n`));
  yield* joinInChunks(from.length, (c) => `${from[c]} ${to[c]} ${relations(set[c])}`);
  yield '.\n';
}

/** The text in chunks. What the format cannot hold is refused now, before any is sent. Only GQR has a `name`. */
export function writeNetwork(network: Network, format: NetworkFormat, name = ''): Iterable<string> {
  if (format !== 'gqr') {
    checkText(network.nodes, format);
    if (format === 'sparq') return sparqChunks(network);
    checkText(network.ids ?? [], format);
    return csvChunks(network);
  }
  if (network.nodes.length === 0) {
    throw new Problem('not-acceptable', 'GQR cannot hold a network with no nodes. Ask for format=json.');
  }
  checkLoops(network);
  checkText([name], format);
  if (/[\r\n]/.test(name) || name !== name.trim()) {
    const cause = `GQR cannot hold the name ${quote(name)}, which has a line break or a blank at an end`;
    throw new Problem('not-acceptable', `${cause}. Rename the network, or ask for format=json.`);
  }
  return gqrChunks(network, name);
}

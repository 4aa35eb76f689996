// Replies as tables. The verdict comes last, where it stays on the screen.
import { formatCount, Problem } from '../base/problem.ts';
import { documentsOf } from '../library/documents.ts';
import type * as T from '../library/types.ts';
import type { Reply } from '../operations/operation.ts';
import { columns } from './columns.ts';
import { harmless } from './escape.ts';

type Block = string | { header: string[]; rows: string[][] };

const MAX_LENGTH = 64 * 2 ** 20;

const set = (relations: string[]): string => relations.join(' ') || '(none)';
const counted = (count: number, noun: string): string => `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
const took = ({ solveMs }: { solveMs: number }): string => `(${formatCount(Math.ceil(solveMs))} ms)`;
const relationLine = ({ relations }: T.Relations): Block[] => [set(relations)];
const exampleTable = ({ dipoles }: T.Example): Block[] => [dipoleTable(dipoles)];

function size({ nodes, constraints, calculus }: T.Network): string {
  return `${counted(nodes.length, 'node')} and ${counted(constraints.length, 'constraint')} in ${calculus}`;
}

function constraintTable({ constraints }: T.Network): Block {
  const rows = constraints.map(({ from, to, relations, id = '' }) => [id, from, to, set(relations)]);
  const first = rows.some(([id]) => id !== '') ? 0 : 1;
  return { header: ['id', 'from', 'to', 'relations'].slice(first), rows: rows.map((row) => row.slice(first)) };
}

function dipoleTable(dipoles: T.Dipole[]): Block {
  const rows = dipoles.map(({ id, start, end }) => [id, `(${start.join(', ')})`, `(${end.join(', ')})`]);
  return { header: ['dipole', 'start', 'end'], rows };
}

function closureView(reply: T.Closure): Block[] {
  const { status, stats } = reply;
  const known = `${counted(stats.pairs, 'pair')} known, ${formatCount(stats.decided)} decided`;
  const verdict = {
    closed: known,
    unknown: `time ran out with ${known}`,
    inconsistent: 'this pair has no relation left',
  };
  return [constraintTable(reply), `${status}: ${verdict[status]} ${took(stats)}`];
}

function scenariosView({ scenarios, status, count, complete, stats }: T.Scenarios): Block[] {
  const found = `${counted(count, 'scenario')}, ${complete ? 'and there is no other' : 'and there may be more'}`;
  const verdict = { found, unknown: 'time ran out', inconsistent: 'there is no scenario' };
  const listed = scenarios.flatMap((scenario, index) => [`Scenario ${index + 1}`, constraintTable(scenario)]);
  return [...listed, `${status}: ${verdict[status]} ${took(stats)}`];
}

function projectionView(reply: T.Projection): Block[] {
  const verdict = `${reply.status ?? 'projected'}: ${size(reply)}, ${reply.lossless ? 'lossless' : 'not lossless'}`;
  return [constraintTable(reply), verdict];
}

function explanationView(reply: T.Explanation): Block[] {
  const { status, derived, steps } = reply;
  const rows = steps.map(({ from, via, to, left, right, result }) => [
    from,
    via,
    to,
    `${set(left)} ; ${set(right)} -> ${set(result)}`,
  ]);
  const nothing = status === 'unknown' ? 'time ran out' : 'there is nothing to explain';
  const verdict = derived ? `from ${derived.from} to ${derived.to} this leaves ${set(derived.relations)}` : nothing;
  return [constraintTable(reply), { header: ['from', 'via', 'to', 'step'], rows }, `${status}: ${verdict}`];
}

function consistencyView(reply: T.Consistency): Block[] {
  const time = took(reply.stats);
  if (reply.status === 'inconsistent') {
    const unchecked = reply.checked === false ? ', but the second check ran out of time' : '';
    return [`inconsistent: proved by ${reply.provedBy}${unchecked} ${time}`];
  }
  if (reply.status === 'unknown') return [`unknown: neither drawn nor refuted ${time}`];
  return [dipoleTable(reply.dipoles), `consistent: these dipoles satisfy every constraint ${time}`];
}

function calculiView({ calculi }: { calculi: T.CalculusSummary[] }): Block[] {
  const rows = calculi.map(({ id, size, aliases, name }) => [id, String(size), aliases.join(' '), name]);
  return [{ header: ['id', 'relations', 'aliases', 'name'], rows }];
}

function calculusView({ id, name, size, identity, relations }: T.Calculus): Block[] {
  const rows = relations.map((relation) => [relation.name, relation.converse, relation.description]);
  const summary = `${id}: ${name}; ${counted(size, 'base relation')}; identity ${identity ?? 'none'}`;
  return [{ header: ['relation', 'converse', 'description'], rows }, summary];
}

function tableView({ id, hash, converse, composition }: T.Table): Block[] {
  const rows = Object.entries(composition).flatMap(([left, row]) =>
    Object.entries(row).map(([right, result]) => [left, right, set(result)]),
  );
  return [
    { header: ['relation', 'converse'], rows: Object.entries(converse) },
    { header: ['left', 'right', 'composition'], rows },
    `${id} ${hash}`,
  ];
}

function propertiesView({ laws, nonAssociativeTriples, composition }: T.Properties): Block[] {
  const rows = laws.map(({ name, holds, counterexample }) => [
    name,
    holds ? 'yes' : 'no',
    counterexample?.join(' ') ?? '',
  ]);
  const strength = composition ? `composition is ${composition}` : 'no theorem on whether composition is strong';
  const summary = `${counted(nonAssociativeTriples, 'non-associative triple')}; ${strength}`;
  return [{ header: ['law', 'holds', 'counterexample'], rows }, summary];
}

/** By the name of the operation whose JSON reply each one takes. */
export const VIEWS: Record<string, (reply: never) => Block[]> = {
  qualify: (reply: T.Qualification) => [constraintTable(reply), `${size(reply)}, from ${reply.crs} coordinates`],
  closure: closureView,
  scenarios: scenariosView,
  projection: projectionView,
  explanation: explanationView,
  consistency: consistencyView,
  calculi: calculiView,
  calculus: calculusView,
  composition: relationLine,
  converse: relationLine,
  expression: relationLine,
  table: tableView,
  properties: propertiesView,
  example: exampleTable,
  tripleExample: exampleTable,
};

export function* readableChunks(operation: string, { format, chunks }: Reply, width: number): Generator<string> {
  const cure = 'Send it to a file, give --format, or ask for less.';
  const refusal = (): Problem => new Problem('too-large', `The reply is too long for a table. ${cure}`);
  let number = 0;
  for (const reply of documentsOf<{ name?: string; detail?: string }>(chunks, MAX_LENGTH, refusal)) {
    if (format === 'ndjson') {
      yield `${number++ > 0 ? '\n' : ''}Network ${number}${reply.name ? `: ${harmless(reply.name)}` : ''}\n`;
    }
    for (const block of reply.detail ? [`refused: ${reply.detail}`] : VIEWS[operation](reply as never)) {
      if (typeof block === 'string') yield `${harmless(block)}\n`;
      else yield* columns(block.header, block.rows, width);
    }
  }
}

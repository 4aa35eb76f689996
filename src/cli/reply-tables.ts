// Writes an operation's reply as tables for a person to read. The verdict comes last, so that it is still on the screen
// after a long table has scrolled past.

import { formatCount, Problem } from '../base/problem.ts';
import { documentsOf } from '../library/documents.ts';
import type * as Replies from '../library/types.ts';
import type { OperationName } from '../operations/index.ts';
import type { Reply } from '../operations/operation.ts';
import type { SearchName } from '../operations/searches.ts';
import { type Block, formatSolveTime, pluralize } from './blocks.ts';
import { tableLines } from './columns.ts';
import { escapeControlCharacters } from './escape.ts';
import { SEARCH_VIEWS } from './search-tables.ts';

/** A reply has to be parsed whole to be laid out, so one of more characters than this is refused. */
const MAX_REPLY_LENGTH = 64 * 2 ** 20;

const formatSet = (relations: string[]): string => relations.join(' ') || '(none)';
const relationsView = ({ relations }: Replies.Relations): Block[] => [formatSet(relations)];
const exampleView = ({ dipoles }: Replies.Example): Block[] => [dipoleTable(dipoles)];

function describeSize({ nodes, constraints, calculus }: Replies.Network): string {
  return `${pluralize(nodes.length, 'node')} and ${pluralize(constraints.length, 'constraint')} in ${calculus}`;
}

function constraintTable({ constraints }: Replies.Network): Block {
  const rows = constraints.map(({ from, to, relations, id = '' }) => [id, from, to, formatSet(relations)]);
  const hasIds = rows.some(([id]) => id !== '');
  if (hasIds) return { header: ['id', 'from', 'to', 'relations'], rows };
  return { header: ['from', 'to', 'relations'], rows: rows.map((row) => row.slice(1)) };
}

function dipoleTable(dipoles: Replies.Dipole[]): Block {
  const rows = dipoles.map(({ id, start, end }) => [id, `(${start.join(', ')})`, `(${end.join(', ')})`]);
  return { header: ['dipole', 'start', 'end'], rows };
}

function closureView(reply: Replies.Closure): Block[] {
  const { status, stats } = reply;
  const known = `${pluralize(stats.pairs, 'pair')} known, ${formatCount(stats.decided)} decided`;
  const verdict = {
    closed: known,
    unknown: `time ran out with ${known}`,
    inconsistent: 'this pair has no relation left',
  };
  return [constraintTable(reply), `${status}: ${verdict[status]} ${formatSolveTime(stats)}`];
}

function scenariosView({ scenarios, status, count, complete, stats }: Replies.Scenarios): Block[] {
  const found = `${pluralize(count, 'scenario')}, ${complete ? 'and there is no other' : 'and there may be more'}`;
  const verdict = { found, unknown: 'time ran out', inconsistent: 'there is no scenario' };
  const listed = scenarios.flatMap((scenario, index) => [`Scenario ${index + 1}`, constraintTable(scenario)]);
  return [...listed, `${status}: ${verdict[status]} ${formatSolveTime(stats)}`];
}

function projectionView(reply: Replies.Projection): Block[] {
  const verdict = `${reply.status ?? 'projected'}: ${describeSize(reply)}, ${reply.lossless ? 'lossless' : 'not lossless'}`;
  return [constraintTable(reply), verdict];
}

function explanationView(reply: Replies.Explanation): Block[] {
  const { status, derived, steps } = reply;
  const rows = steps.map(({ from, via, to, left, right, result }) => [
    from,
    via,
    to,
    `${formatSet(left)} ; ${formatSet(right)} -> ${formatSet(result)}`,
  ]);
  const whyNothingDerived = status === 'unknown' ? 'time ran out' : 'there is nothing to explain';
  const verdict = derived
    ? `from ${derived.from} to ${derived.to} this leaves ${formatSet(derived.relations)}`
    : whyNothingDerived;
  return [constraintTable(reply), { header: ['from', 'via', 'to', 'step'], rows }, `${status}: ${verdict}`];
}

function consistencyView(reply: Replies.Consistency): Block[] {
  const time = formatSolveTime(reply.stats);
  if (reply.status === 'inconsistent') {
    const unchecked = reply.checked === false ? ', but the second check ran out of time' : '';
    return [`inconsistent: proved by ${reply.provedBy}${unchecked} ${time}`];
  }
  if (reply.status === 'unknown') return [`unknown: neither drawn nor refuted ${time}`];
  return [dipoleTable(reply.dipoles), `consistent: these dipoles satisfy every constraint ${time}`];
}

function calculiView({ calculi }: { calculi: Replies.CalculusSummary[] }): Block[] {
  const rows = calculi.map(({ id, size, aliases, name }) => [id, String(size), aliases.join(' '), name]);
  return [{ header: ['id', 'relations', 'aliases', 'name'], rows }];
}

function calculusView({ id, name, size, identity, relations }: Replies.Calculus): Block[] {
  const rows = relations.map((relation) => [relation.name, relation.converse, relation.description]);
  const summary = `${id}: ${name}; ${pluralize(size, 'base relation')}; identity ${identity ?? 'none'}`;
  return [{ header: ['relation', 'converse', 'description'], rows }, summary];
}

function tableView({ id, hash, converse, composition }: Replies.Table): Block[] {
  const rows = Object.entries(composition).flatMap(([left, row]) =>
    Object.entries(row).map(([right, result]) => [left, right, formatSet(result)]),
  );
  return [
    { header: ['relation', 'converse'], rows: Object.entries(converse) },
    { header: ['left', 'right', 'composition'], rows },
    `${id} ${hash}`,
  ];
}

function propertiesView({ laws, nonAssociativeTriples, composition }: Replies.Properties): Block[] {
  const rows = laws.map(({ name, holds, counterexample }) => [
    name,
    holds ? 'yes' : 'no',
    counterexample?.join(' ') ?? '',
  ]);
  const strength = composition ? `composition is ${composition}` : 'no theorem on whether composition is strong';
  const summary = `${pluralize(nonAssociativeTriples, 'non-associative triple')}; ${strength}`;
  return [{ header: ['law', 'holds', 'counterexample'], rows }, summary];
}

/** For each operation, by its name, the function that turns its JSON reply into blocks. */
export const VIEWS: Record<OperationName | SearchName, (reply: never) => Block[]> = {
  qualify: (reply: Replies.Qualification) => [
    constraintTable(reply),
    `${describeSize(reply)}, from ${reply.crs} coordinates`,
  ],
  closure: closureView,
  scenarios: scenariosView,
  projection: projectionView,
  explanation: explanationView,
  consistency: consistencyView,
  calculi: calculiView,
  calculus: calculusView,
  composition: relationsView,
  converse: relationsView,
  expression: relationsView,
  table: tableView,
  properties: propertiesView,
  example: exampleView,
  tripleExample: exampleView,
  ...SEARCH_VIEWS,
};

function tooLongForTable(): Problem {
  const advice = 'Send it to a file, give --format, or ask for less.';
  return new Problem('too-large', `The reply is too long for a table. ${advice}`);
}

/** An input of several networks gets a result for each. A refused one is a problem document, which has a `detail`. */
type Result = { name?: string; detail?: string };

function networkHeading(number: number, { name }: Result): string {
  const separator = number > 1 ? '\n' : '';
  return `${separator}Network ${number}${name ? `: ${escapeControlCharacters(name)}` : ''}\n`;
}

/** Parses an operation's JSON or NDJSON reply, and yields it as lines of tables. */
export function* replyAsTables(operation: string, { format, chunks }: Reply, lineWidth: number): Generator<string> {
  let number = 0;
  for (const result of documentsOf<Result>(chunks, MAX_REPLY_LENGTH, tooLongForTable)) {
    number++;
    if (format === 'ndjson') yield networkHeading(number, result);
    const blocks = result.detail ? [`refused: ${result.detail}`] : VIEWS[operation as OperationName](result as never);
    for (const block of blocks) {
      if (typeof block === 'string') yield `${escapeControlCharacters(block)}\n`;
      else yield* tableLines(block.header, block.rows, lineWidth);
    }
  }
}

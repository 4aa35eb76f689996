import type { Calculus } from '../../algebra/calculus.ts';
import type { Network } from '../../algebra/network.ts';
import { isSpelling } from '../../algebra/parse-relations.ts';
import { Problem, quote } from '../../base/problem.ts';
import { geometryForNetwork, missingCalculus } from '../body.ts';
import { NetworkDraft } from '../network-draft.ts';
import type { ReadContext } from '../source.ts';
import { unescapeFormula } from './cells.ts';
import { findTable } from './find-table.ts';
import { findColumn } from './names.ts';
import { eachDataRow } from './table.ts';

/** Any character but the blanks and marks that separate the names of relations. */
const NAME_CHARACTER = /[^\s,;|]/;
const IN_BRACKETS = /^(\(.*\)|\[.*\]|\{.*\})$/s;

/**
 * A row is a constraint, or just a node if only `from` is filled in. A set of relations may stand in brackets. The
 * empty set must, so that a forgotten cell does not make the network inconsistent.
 */
export function readCsvNetwork(text: string, calculus: Calculus | undefined, context: ReadContext): Network {
  const { catalog, limits, warnings } = context;
  const table = findTable(text, warnings);
  const { header, layout } = table;
  if (layout.kind !== 'network') throw geometryForNetwork();
  if (!calculus) throw missingCalculus(catalog);
  const idColumn = findColumn(header, 'id');
  for (const [column, name] of header.entries()) {
    const used = column === idColumn || layout.columns.includes(column);
    if (name && !used) warnings.add('skipped-column', `Skipped the column ${quote(name)}.`);
  }
  const draft = new NetworkDraft(calculus, limits);
  eachDataRow(text, table, warnings, ({ cells }) => {
    const [from, relations, to] = layout.columns.map((column) => unescapeFormula(cells[column]));
    if (from && !relations && !to) {
      draft.node(from);
      return;
    }
    if (!from || !to) throw new Problem('invalid-input', `the cell "${from ? 'to' : 'from'}" is empty. Name a node.`);
    if (!NAME_CHARACTER.test(relations) && !isSpelling(calculus, relations.trim())) {
      throw new Problem('invalid-input', 'the relation is empty. Write * for any relation, or () for none.');
    }
    const list = IN_BRACKETS.test(relations) ? relations.slice(1, -1) : relations;
    const id = unescapeFormula(cells[idColumn] ?? '') || undefined;
    draft.add(draft.node(from), draft.node(to), draft.relations(list), id);
  });
  return draft.build();
}

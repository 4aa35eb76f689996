// Shows a network as a table. A cell holds the relations from its row's node to its column's node.
import type { BaseRelations } from './calculi.ts';
import { element } from './dom.ts';
import type { Network } from './replies.ts';

/** Gives the base relations that a network allows from one node to another. */
export type RelationLookup = (from: string, to: string) => string[];

export interface RelationMatrix {
  nodes: readonly string[];
  baseRelations: BaseRelations;
  /** The network as the user gave it. */
  given: RelationLookup;
  closure: RelationLookup;
  /** If there is a scenario, the cells show it in place of the closure. */
  scenario?: RelationLookup;
  onSelect(from: string, to: string): void;
}

/** Where a cell's set comes from; `open` means that nothing is known. It is also the cell's CSS class. */
type CellKind = 'open' | 'given' | 'derived' | 'chosen';

/** A cell with more relations shows only their number. */
const MAX_RELATIONS_IN_CELL = 3;
const ARROW_KEYS: Record<string, [down: number, right: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** All the constraints on a pair are intersected, whichever way round they are written. */
export function relationLookup({ constraints }: Network, baseRelations: BaseRelations): RelationLookup {
  const universal = [...baseRelations.keys()];
  const sets = new Map<string, string[]>();
  const pairKey = (from: string, to: string): string => JSON.stringify([from, to]);
  const lookUp: RelationLookup = (from, to) => sets.get(pairKey(from, to)) ?? universal;
  const intersect = (from: string, to: string, allowed: readonly string[]): void => {
    const remaining = lookUp(from, to).filter((name) => allowed.includes(name));
    sets.set(pairKey(from, to), remaining);
  };
  for (const { from, to, relations } of constraints) {
    const converses = relations.map((name) => baseRelations.get(name)?.converse ?? name);
    intersect(from, to, relations);
    intersect(to, from, converses);
  }
  return lookUp;
}

/** A scenario refines the closure, which refines the given network, so comparing the sizes of their sets is enough. */
function cellKind(matrix: RelationMatrix, from: string, to: string, shownSize: number): CellKind {
  if (shownSize === matrix.baseRelations.size) return 'open';
  if (shownSize < matrix.closure(from, to).length) return 'chosen';
  return shownSize < matrix.given(from, to).length ? 'derived' : 'given';
}

function cellText(kind: CellKind, relations: readonly string[]): string {
  if (kind === 'open') return '*';
  return relations.length > MAX_RELATIONS_IN_CELL ? `${relations.length} left` : relations.join('\n');
}

function cell(matrix: RelationMatrix, from: string, to: string): HTMLElement {
  const relations = (matrix.scenario ?? matrix.closure)(from, to);
  const kind = cellKind(matrix, from, to, relations.length);
  const title = `${from} (${kind === 'open' ? 'any' : relations.join(' ')}) ${to}, ${kind}`;
  const properties = { title, ariaLabel: title, tabIndex: -1, onclick: () => matrix.onSelect(from, to) };
  return element('td', { className: kind }, element('button', properties, cellText(kind, relations)));
}

/** Gives the table a roving tab index: it is one stop for the Tab key, and the arrow keys move within it. */
function addKeyboardNavigation(table: HTMLTableElement): void {
  let tabStop = table.querySelector('button');
  if (tabStop) tabStop.tabIndex = 0;
  table.addEventListener('focusin', ({ target }) => {
    if (!tabStop || !(target instanceof HTMLButtonElement)) return;
    tabStop.tabIndex = -1;
    tabStop = target;
    tabStop.tabIndex = 0;
  });
  table.onkeydown = (event): void => {
    const direction = ARROW_KEYS[event.key];
    const focusedCell = tabStop?.closest('td');
    if (!direction || !focusedCell) return;
    event.preventDefault();
    const [down, right] = direction;
    const { rowIndex } = focusedCell.parentElement as HTMLTableRowElement;
    const buttonAfter = (steps: number): HTMLElement | null | undefined =>
      table.rows[rowIndex + steps * down]?.cells[focusedCell.cellIndex + steps * right]?.querySelector('button');
    // The cells on the diagonal have no button, so it takes two steps to cross it.
    (buttonAfter(1) ?? buttonAfter(2))?.focus();
  };
}

export function matrixTable(matrix: RelationMatrix): HTMLTableElement {
  const { nodes } = matrix;
  const heading = (scope: 'row' | 'col', node: string): HTMLElement => element('th', { scope, title: node }, node);
  const rows = nodes.map((from) => {
    const cells = nodes.map((to) => (from === to ? element('td') : cell(matrix, from, to)));
    return element('tr', {}, heading('row', from), ...cells);
  });
  const headerRow = element('tr', {}, element('td'), ...nodes.map((node) => heading('col', node)));
  const table = element('table', {}, element('thead', {}, headerRow), element('tbody', {}, ...rows));
  addKeyboardNavigation(table);
  return table;
}

// A network as a table: the relations from the row's node to the column's.
import type { Relations } from './calculi.ts';
import { element } from './dom.ts';
import type { Network } from './replies.ts';

export type LookUp = (from: string, to: string) => string[];

/** What a network says of a pair, with all its constraints in either direction taken together. */
export function lookUpIn({ constraints }: Network, relations: Relations): LookUp {
  const all = [...relations.keys()];
  const sets = new Map<string, string[]>();
  const lookUp: LookUp = (from, to) => sets.get(JSON.stringify([from, to])) ?? all;
  const narrow = (from: string, to: string, set: string[]): void => {
    const left = lookUp(from, to).filter((name) => set.includes(name));
    sets.set(JSON.stringify([from, to]), left);
  };
  for (const { from, to, relations: set } of constraints) {
    const converse = set.map((name) => relations.get(name)?.converse ?? name);
    narrow(from, to, set);
    narrow(to, from, converse);
  }
  return lookUp;
}

export interface Matrix {
  nodes: readonly string[];
  relations: Relations;
  given: LookUp;
  closed: LookUp;
  scenario?: LookUp;
  pick(from: string, to: string): void;
}

function cell({ relations, given, closed, scenario, pick }: Matrix, from: string, to: string): HTMLElement {
  const set = (scenario ?? closed)(from, to);
  let kind = set.length < given(from, to).length ? 'derived' : 'given';
  if (set.length < closed(from, to).length) kind = 'chosen';
  if (set.length === relations.size) kind = 'open';
  const text = kind === 'open' ? '*' : set.length > 3 ? `${set.length} left` : set.join('\n');
  const title = `${from} (${kind === 'open' ? 'any' : set.join(' ')}) ${to}, ${kind}`;
  const onclick = (): void => pick(from, to);
  return element(
    'td',
    { className: kind },
    element('button', { title, ariaLabel: title, tabIndex: -1, onclick }, text),
  );
}

const MOVES: Record<string, [down: number, right: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The table is one stop for Tab, and the arrow keys move within it. */
function addArrowKeys(table: HTMLTableElement): void {
  let stop = table.querySelector('button');
  if (stop) stop.tabIndex = 0;
  table.addEventListener('focusin', ({ target }) => {
    if (!stop || !(target instanceof HTMLButtonElement)) return;
    stop.tabIndex = -1;
    stop = target;
    stop.tabIndex = 0;
  });
  table.onkeydown = (event): void => {
    const [move, from] = [MOVES[event.key], stop?.closest('td')];
    if (!move || !from) return;
    event.preventDefault();
    const { rowIndex } = from.parentElement as HTMLTableRowElement;
    const at = (steps: number): HTMLElement | null | undefined =>
      table.rows[rowIndex + steps * move[0]]?.cells[from.cellIndex + steps * move[1]]?.querySelector('button');
    // The second step passes over the diagonal.
    (at(1) ?? at(2))?.focus();
  };
}

export function matrixTable(matrix: Matrix): HTMLTableElement {
  const { nodes } = matrix;
  const heading = (scope: string, node: string): HTMLElement => element('th', { scope, title: node }, node);
  const rows = nodes.map((from) => {
    const cells = nodes.map((to) => (from === to ? element('td') : cell(matrix, from, to)));
    return element('tr', {}, heading('row', from), ...cells);
  });
  const head = element('tr', {}, element('td'), ...nodes.map((node) => heading('col', node)));
  const table = element('table', {}, element('thead', {}, head), element('tbody', {}, ...rows));
  addArrowKeys(table);
  return table;
}

// Sketch a pattern, and find it on the map.
import { COLOURS } from '../formats/svg/marks.ts';
import { type Request, send } from './api.ts';
import { Board } from './board.ts';
import { mountBoard } from './board-controls.ts';
import { chooseCalculus, isOfPoints, relationsOf } from './calculi.ts';
import { byId, counted, element, statement } from './dom.ts';
import { map } from './draw-view.ts';
import { Sheet } from './editable-scene.ts';
import type { Matches, Qualified } from './replies.ts';
import { pending, perform, type Task } from './task.ts';

const LIMIT = 1000;

const sketch = new Sheet({
  crs: 'planar',
  dipoles: [
    { id: 'A', start: [0, 0], end: [0, 3] },
    { id: 'B', start: [0, 3], end: [4, 3] },
    { id: 'C', start: [4, 3], end: [4, 0] },
  ],
});
const board = new Board(map, false);
const [menu, pairs] = ['match-calculus', 'match-pairs'].map((id) => byId<HTMLSelectElement>(id));
const undirected = byId<HTMLInputElement>('undirected');
const summary = byId('match-summary');

let matches: Matches['matches'] = [];
let at = 0;

/** Matching needs a stored map. This one has a name that nobody else uses, and goes when the work ends. */
async function withStoredMap<T>(task: Task, work: (path: string[]) => Promise<T>): Promise<T> {
  const path = ['maps', `playground-${crypto.getRandomValues(new Uint32Array(3)).join('-')}`];
  const removal: Request = { method: 'DELETE', path };
  // It is not there if storing failed, and then that failure is the one to report.
  const remove = (): Promise<unknown> => send(removal).catch(() => undefined);
  addEventListener('pagehide', remove);
  try {
    // Not cancelled with the task, or the removal might overtake it.
    await send(task.show({ method: 'PUT', path, body: map.content.file ?? map.body() }));
    task.signal.throwIfAborted();
    return await work(path);
  } finally {
    task.show(removal);
    await remove();
    removeEventListener('pagehide', remove);
  }
}

function showMatch(index: number): void {
  at = (index + matches.length) % matches.length;
  const { nodes = {}, reversed = [] } = matches[at] ?? {};
  const found = sketch.dipoles.flatMap(({ id }, position) => {
    const name = reversed.includes(id) ? `${id} reversed` : id;
    return Object.hasOwn(nodes, id) ? [[nodes[id], { name, colour: COLOURS[position % COLOURS.length] }] as const] : [];
  });
  board.marks = matches.length > 0 ? new Map(found) : undefined;
  byId('match-steps').hidden = matches.length === 0;
  byId('match-position').textContent =
    `Match ${at + 1}: ${found.map(([id, { name }]) => `${name} is ${id}`).join(', ')}`;
  board.repaint();
}

function showMatches(found: Matches['matches']): void {
  matches = found;
  board.tinted = new Set(found.flatMap(({ nodes }) => Object.values(nodes)));
  showMatch(0);
}

function goToMatch(index: number): void {
  showMatch(index);
  if (board.small) return;
  board.fit(map.dipoles.filter(({ id }) => board.marks?.has(id)));
  board.zoom(0.4);
}

function forgetMatches(): void {
  showMatches([]);
  byId('pattern').replaceChildren();
  summary.replaceChildren('Press Find matches.');
}

async function search(task: Task): Promise<void> {
  forgetMatches();
  if (sketch.dipoles.length === 0) throw new Error('Sketch a pattern first: drag on the empty board.');
  summary.replaceChildren(pending('Searching…'));
  const asked = [map.content, sketch.content];
  sketch.asPoints = isOfPoints(await relationsOf(menu.value, task));
  sketch.announce('shown');
  // Only a segment has another end to start from.
  undirected.disabled = map.asPoints;
  const options = { calculus: menu.value, pairs: pairs.value };
  const { calculus, nodes, constraints } = await task.json<Qualified>({
    path: ['qualify'],
    options,
    body: sketch.body(),
  });
  byId('pattern').append(
    ...constraints.map(({ from, relations, to }) => element('li', {}, statement(from, relations, to))),
  );
  const reply = await withStoredMap(task, (path) =>
    task.json<Matches>({
      path: [...path, 'matches'],
      options: { limit: LIMIT, undirected: (undirected.checked && !undirected.disabled) || undefined },
      body: JSON.stringify({ calculus, nodes, constraints }),
    }),
  );
  // An answer about a map or a sketch that has changed since would mislead.
  if (task.signal.aborted || asked[0] !== map.content || asked[1] !== sketch.content) return;
  const rest = reply.count < LIMIT ? ' before time ran out' : '; there may be more';
  summary.replaceChildren(`${counted(reply.count, 'match', 'matches')}${reply.complete ? '' : rest}.`);
  showMatches(reply.matches);
}

export function findMatches(): Promise<boolean> {
  return perform('Matching', search);
}

export function setUpMatchView(): void {
  mountBoard(new Board(sketch, true), byId('sketch-board'), 'The pattern');
  mountBoard(board, byId('map-board'), 'The map with its matches');
  for (const sheet of [sketch, map]) sheet.listen((change) => change !== 'shown' && forgetMatches());
  map.listen((change) => {
    // Dipole calculi refuse a map of poses.
    if (change === 'replaced' && map.asPoints !== sketch.asPoints)
      chooseCalculus(menu, map.asPoints ? 'dra-op' : 'dra-f');
  });
  for (const control of [menu, pairs, undirected]) control.onchange = findMatches;
  byId('find').onclick = findMatches;
  byId('previous-match').onclick = (): void => goToMatch(at - 1);
  byId('next-match').onclick = (): void => goToMatch(at + 1);
  byId('this-match').onclick = (): void => goToMatch(at);
}

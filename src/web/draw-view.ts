// Draw and drag dipoles, or load a file of them, and watch their relations.
import { COLOURS, distanceTo } from '../formats/svg/marks.ts';
import { Board } from './board.ts';
import { mountBoard } from './board-controls.ts';
import { chooseCalculus, describe, isOfPoints, relationsOf } from './calculi.ts';
import { byId, counted, element, statement, warningsOf } from './dom.ts';
import { type Content, Sheet } from './editable-scene.ts';
import type { Dipole, Qualified } from './replies.ts';
import { STREETS } from './samples.ts';
import { perform, type Task } from './task.ts';

/** Relations are listed among so many dipoles at most. */
const MAX_RELATED = 12;

export const map = new Sheet({ dipoles: STREETS, crs: 'planar' });
const board = new Board(map, true);
const menu = byId<HTMLSelectElement>('draw-calculus');
const list = byId('relations');

/** The selected dipole first, then those nearest to it. With none selected, all of a small sheet. */
function inQuestion(): readonly Dipole[] {
  const { selected, dipoles } = map;
  if (!selected) return dipoles.length <= MAX_RELATED ? dipoles : [];
  const others = dipoles.filter((dipole) => dipole !== selected);
  if (others.length < MAX_RELATED) return [selected, ...others];
  const own = board.arrowOf(selected);
  const byGap = others.map((dipole) => {
    const other = board.arrowOf(dipole);
    const gaps = [distanceTo(own, other.start), distanceTo(own, other.end)];
    return { dipole, gap: Math.min(...gaps, distanceTo(other, own.start), distanceTo(other, own.end)) };
  });
  byGap.sort((a, b) => a.gap - b.gap);
  return [selected, ...byGap.slice(0, MAX_RELATED - 1).map(({ dipole }) => dipole)];
}

async function listRelations(task: Task): Promise<void> {
  const { selected } = map;
  const dipoles = inQuestion();
  const relations = await relationsOf(menu.value, task);
  map.asPoints = isOfPoints(relations);
  board.repaint();
  showChange();
  const scope = dipoles.length < map.dipoles.length ? `the ${dipoles.length - 1} nearest` : 'the others';
  const heading = selected ? `From ${selected.id} to ${scope}` : 'All pairs. Select a dipole to see only its own.';
  const advice = map.dipoles.length < 2 ? 'Choose Draw, and drag to make two dipoles.' : 'Select a dipole.';
  byId('relations-scope').textContent = dipoles.length < 2 ? advice : heading;
  if (dipoles.length < 2) return list.replaceChildren();
  const request = { path: ['qualify'], options: { calculus: menu.value }, body: map.body(dipoles) };
  const { constraints } = await task.json<Qualified>(request);
  const rows = constraints
    .filter(({ from }) => !selected || from === selected.id)
    .map(({ from, relations: set, to }) =>
      element('li', {}, statement(from, set, to), element('small', {}, describe(relations, from, set[0], to))),
    );
  list.replaceChildren(...rows);
}

let asking = false;
let stale = false;

/** A drag asks again only when the last answer is in, so requests do not pile up. */
export async function refreshRelations(): Promise<boolean> {
  stale = asking;
  if (asking) return true;
  asking = true;
  const done = await perform('Qualifying', listRelations);
  asking = false;
  if (!done) list.replaceChildren();
  return stale ? refreshRelations() : done;
}

function showChange(): void {
  const colourOf = (index: number): string => COLOURS[index % COLOURS.length];
  const marks = board.small
    ? undefined
    : inQuestion().map(({ id }, i) => [id, { name: id, colour: colourOf(i) }] as const);
  board.marks = marks && new Map(marks);
  const { dipoles, crs, file } = map.content;
  const unit = crs === 'lonlat' ? ' (lonlat)' : '';
  for (const label of document.querySelectorAll('.map-name')) {
    label.textContent = `${file ? `${file.name}: ` : ''}${counted(dipoles.length, map.asPoints ? 'oriented point' : 'dipole')}${unit}`;
  }
}

export async function setMap(content: Content, calculus: string, task: Task, notes: HTMLElement[] = []): Promise<void> {
  map.asPoints = isOfPoints(await relationsOf(calculus, task));
  chooseCalculus(menu, calculus);
  map.replace(content);
  for (const box of document.querySelectorAll('.map-warnings')) {
    box.replaceChildren(...notes.map((note) => note.cloneNode(true)));
  }
}

export function loadFile(file: File): Promise<boolean> {
  return perform(`Reading ${file.name}`, async (task) => {
    const reply = await task.json<Qualified>({ path: ['qualify'], options: { pairs: 'connected' }, body: file });
    await setMap({ dipoles: reply.dipoles, crs: reply.crs, file }, reply.calculus, task, warningsOf(reply));
  });
}

export function setUpDrawView(): void {
  mountBoard(board, byId('draw-board'), 'The drawing');
  map.listen((change) => {
    showChange();
    if (change === 'replaced') for (const box of document.querySelectorAll('.map-warnings')) box.replaceChildren();
    // Later, so that the task that brought a new map ends first.
    if (!byId('draw').hidden) setTimeout(refreshRelations);
  });
  showChange();
  menu.onchange = refreshRelations;
}

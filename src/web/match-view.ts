// The Match view: the user sketches a pattern, and steps through the places where it occurs on the map.
import { type ApiRequest, send } from './api.ts';
import { Board, type DipoleLabel, paletteColour } from './board.ts';
import { mountBoard } from './board-controls.ts';
import { fetchBaseRelations, relatesOrientedPoints, selectCalculus } from './calculi.ts';
import { byId, constraintElement, element, pluralize } from './dom.ts';
import { EditableScene } from './editable-scene.ts';
import { map } from './map.ts';
import type { Matches, Network, Qualified } from './replies.ts';
import { placeholder, runTask, type Task } from './task.ts';

type Match = Matches['matches'][number];

const MAX_MATCHES = 1000;
/** After fitting a match to the board, the view zooms out by this factor to show its surroundings. */
const SURROUNDINGS_ZOOM = 0.4;

const sketch = new EditableScene({
  crs: 'planar',
  dipoles: [
    { id: 'A', start: [0, 0], end: [0, 3] },
    { id: 'B', start: [0, 3], end: [4, 3] },
    { id: 'C', start: [4, 3], end: [4, 0] },
  ],
});
const mapBoard = new Board(map, false);
const calculusMenu = byId<HTMLSelectElement>('match-calculus');
const pairsMenu = byId<HTMLSelectElement>('match-pairs');
const undirectedCheckbox = byId<HTMLInputElement>('undirected');
const summary = byId('match-summary');
const patternList = byId('pattern');

let matches: readonly Match[] = [];
let shownIndex = 0;

/** The API matches only on a stored map, so the map is stored under a random name for as long as `work` takes. */
async function withStoredMap<T>(task: Task, work: (mapPath: string[]) => Promise<T>): Promise<T> {
  const path = ['maps', `playground-${crypto.getRandomValues(new Uint32Array(3)).join('-')}`];
  const storing: ApiRequest = { method: 'PUT', path, ...(map.content.file ?? { body: map.toRequestBody() }) };
  const deletion: ApiRequest = { method: 'DELETE', path };
  // Deleting fails if storing did, and the user should then see the error from storing.
  const deleteMap = (): Promise<unknown> => send(deletion).catch(() => undefined);
  addEventListener('pagehide', deleteMap);
  try {
    task.logRequest(storing);
    // This request is not aborted with the task, because the deletion could then arrive before the map is stored.
    await send(storing);
    task.signal.throwIfAborted();
    return await work(path);
  } finally {
    task.logRequest(deletion);
    await deleteMap();
    removeEventListener('pagehide', deleteMap);
  }
}

/** Gives each matched dipole of the map the name and the colour that its counterpart has in the sketch. */
function labelsOf({ nodes, reversed = [] }: Match): Map<string, DipoleLabel> {
  const labels = new Map<string, DipoleLabel>();
  for (const [index, { id }] of sketch.dipoles.entries()) {
    const name = reversed.includes(id) ? `${id} reversed` : id;
    if (Object.hasOwn(nodes, id)) labels.set(nodes[id], { name, colour: paletteColour(index) });
  }
  return labels;
}

/** The index wraps around at both ends. */
function showMatch(index: number): void {
  shownIndex = (index + matches.length) % matches.length;
  mapBoard.labels = labelsOf(matches[shownIndex]);
  mapBoard.repaint();
  const assignments = [...mapBoard.labels].map(([mapId, { name }]) => `${name} is ${mapId}`);
  byId('match-position').textContent = `Match ${shownIndex + 1}: ${assignments.join(', ')}`;
}

function setMatches(found: readonly Match[]): void {
  matches = found;
  mapBoard.highlighted = new Set(found.flatMap(({ nodes }) => Object.values(nodes)));
  mapBoard.labels = undefined;
  mapBoard.repaint();
  byId('match-steps').hidden = found.length === 0;
  byId('match-position').textContent = '';
  if (found.length > 0) showMatch(0);
}

/** Shows a match, and on a large map also zooms to it. */
function goToMatch(index: number): void {
  showMatch(index);
  if (mapBoard.hasSmallScene) return;
  mapBoard.fit(map.dipoles.filter(({ id }) => mapBoard.labels?.has(id)));
  mapBoard.zoom(SURROUNDINGS_ZOOM);
}

function clearMatches(): void {
  setMatches([]);
  patternList.replaceChildren();
  summary.replaceChildren('Press Find matches.');
}

function describeCount({ count, complete }: Matches): string {
  const found = pluralize(count, 'match', 'matches');
  if (complete) return `${found}.`;
  return count < MAX_MATCHES ? `${found} before time ran out.` : `${found}; there may be more.`;
}

/** Turns the sketch into the network to search for, and lists that network's constraints. */
async function qualifySketch(task: Task): Promise<Pick<Network, 'calculus' | 'nodes' | 'constraints'>> {
  const options = { calculus: calculusMenu.value, pairs: pairsMenu.value };
  const request = { path: ['qualify'], options, body: sketch.toRequestBody() };
  const { calculus, nodes, constraints } = await task.fetchJson<Qualified>(request);
  for (const { from, relations, to } of constraints) {
    patternList.append(element('li', {}, constraintElement(from, relations, to)));
  }
  return { calculus, nodes, constraints };
}

async function search(task: Task): Promise<void> {
  clearMatches();
  if (sketch.dipoles.length === 0) throw new Error('Sketch a pattern first: drag on the empty board.');
  summary.replaceChildren(placeholder('Searching…'));
  const [searchedMap, searchedSketch] = [map.content, sketch.content];
  sketch.asOrientedPoints = relatesOrientedPoints(await fetchBaseRelations(calculusMenu.value, task));
  sketch.notify('restyled');
  // An oriented point has no other end to start from, so it cannot be reversed.
  undirectedCheckbox.disabled = map.asOrientedPoints;
  const undirected = undirectedCheckbox.checked && !undirectedCheckbox.disabled;

  const body = JSON.stringify(await qualifySketch(task));
  const options = { limit: MAX_MATCHES, undirected: undirected || undefined };
  const reply = await withStoredMap(task, (mapPath) =>
    task.fetchJson<Matches>({ path: [...mapPath, 'matches'], options, body }),
  );
  // The matches would mislead if the map or the sketch has changed in the meantime.
  if (task.signal.aborted || searchedMap !== map.content || searchedSketch !== sketch.content) return;
  summary.replaceChildren(describeCount(reply));
  setMatches(reply.matches);
}

export function findMatches(): Promise<boolean> {
  return runTask('Matching', search);
}

/** A calculus of dipoles refuses a map of oriented points, so the calculus follows the kind of a new map. */
function adaptCalculusToMap(): void {
  if (map.asOrientedPoints === sketch.asOrientedPoints) return;
  selectCalculus(calculusMenu, map.asOrientedPoints ? 'dra-op' : 'dra-f');
  sketch.asOrientedPoints = map.asOrientedPoints;
  sketch.notify('restyled');
}

export function setUpMatchView(): void {
  mountBoard(new Board(sketch, true), byId('sketch-board'), 'The pattern');
  mountBoard(mapBoard, byId('map-board'), 'The map with its matches');
  for (const scene of [sketch, map]) {
    scene.onChange((change) => {
      if (change !== 'restyled') clearMatches();
    });
  }
  map.onChange((change) => {
    if (change === 'replaced') adaptCalculusToMap();
  });
  for (const control of [calculusMenu, pairsMenu, undirectedCheckbox]) control.onchange = findMatches;
  byId('find').onclick = findMatches;
  byId('previous-match').onclick = (): void => goToMatch(shownIndex - 1);
  byId('next-match').onclick = (): void => goToMatch(shownIndex + 1);
  byId('this-match').onclick = (): void => goToMatch(shownIndex);
}

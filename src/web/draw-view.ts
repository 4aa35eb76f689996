// The Draw view: the user draws and drags dipoles, or loads a file of them, and sees their relations change.
import { type Arrow, distanceTo } from '../formats/svg/marks.ts';
import { Board, paletteColour } from './board.ts';
import { mountBoard } from './board-controls.ts';
import { describeRelation, fetchBaseRelations, relatesOrientedPoints, selectCalculus } from './calculi.ts';
import { byId, constraintElement, element, warningElements } from './dom.ts';
import type { SceneContent } from './editable-scene.ts';
import { map, showMapWarnings, updateMapCaptions } from './map.ts';
import { mapFileOf } from './map-file.ts';
import type { Dipole, Qualified } from './replies.ts';
import { runTask, type Task } from './task.ts';

/** Relations are listed among at most this many dipoles. */
const MAX_LISTED_DIPOLES = 12;

const board = new Board(map, true);
const calculusMenu = byId<HTMLSelectElement>('draw-calculus');
const relationList = byId('relations');

/** The least distance on the screen from an end of either arrow to the other arrow. */
function gapBetween(a: Arrow, b: Arrow): number {
  return Math.min(distanceTo(a, b.start), distanceTo(a, b.end), distanceTo(b, a.start), distanceTo(b, a.end));
}

/** The selected dipole, followed by those nearest to it. With no selection, all the dipoles if they are few enough. */
function dipolesToList(): readonly Dipole[] {
  const { selected, dipoles } = map;
  if (!selected) return dipoles.length <= MAX_LISTED_DIPOLES ? dipoles : [];
  const others = dipoles.filter((dipole) => dipole !== selected);
  if (dipoles.length <= MAX_LISTED_DIPOLES) return [selected, ...others];
  const selectedArrow = board.arrowOf(selected);
  const nearest = others
    .map((dipole) => ({ dipole, gap: gapBetween(selectedArrow, board.arrowOf(dipole)) }))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, MAX_LISTED_DIPOLES - 1);
  return [selected, ...nearest.map(({ dipole }) => dipole)];
}

/** Says whose relations are listed, or what the user must do to see any. */
function listHeading(listed: readonly Dipole[], selected: Dipole | undefined): string {
  if (map.dipoles.length < 2) return 'Choose Draw, and drag to make two dipoles.';
  if (listed.length < 2) return 'Select a dipole.';
  if (!selected) return 'All pairs. Select a dipole to see only its own.';
  const others = listed.length < map.dipoles.length ? `the ${listed.length - 1} nearest` : 'the others';
  return `From ${selected.id} to ${others}`;
}

/** On a large map, only the dipoles whose relations are listed get a label. */
function updateLabels(): void {
  board.labels = board.hasSmallScene
    ? undefined
    : new Map(dipolesToList().map(({ id }, index) => [id, { name: id, colour: paletteColour(index) }]));
  board.repaint();
  updateMapCaptions();
}

async function listRelations(task: Task): Promise<void> {
  const { selected } = map;
  const dipoles = dipolesToList();
  const calculus = calculusMenu.value;
  const baseRelations = await fetchBaseRelations(calculus, task);
  map.asOrientedPoints = relatesOrientedPoints(baseRelations);
  updateLabels();
  byId('relations-scope').textContent = listHeading(dipoles, selected);
  if (dipoles.length < 2) return relationList.replaceChildren();

  const request = { path: ['qualify'], options: { calculus }, body: map.toRequestBody(dipoles) };
  const { constraints } = await task.fetchJson<Qualified>(request);
  // The selected dipole was sent first, so it is the `from` of each of its pairs.
  const shown = selected ? constraints.filter(({ from }) => from === selected.id) : constraints;
  const rows = shown.map(({ from, relations, to }) => {
    const description = element('small', {}, describeRelation(baseRelations, from, relations[0], to));
    return element('li', {}, constraintElement(from, relations, to), description);
  });
  relationList.replaceChildren(...rows);
}

let isRefreshing = false;
let refreshQueued = false;

/** A drag calls this at every movement. Calls during a refresh are merged into one after it, so requests do not pile up. */
export async function refreshRelations(): Promise<boolean> {
  refreshQueued = isRefreshing;
  if (isRefreshing) return true;
  isRefreshing = true;
  const succeeded = await runTask('Qualifying', (task) => {
    // If another task replaces this one, the queued refresh must not replace that one in turn.
    task.signal.onabort = (): void => {
      refreshQueued = false;
    };
    return listRelations(task);
  });
  isRefreshing = false;
  if (!succeeded) relationList.replaceChildren();
  return refreshQueued ? refreshRelations() : succeeded;
}

/** Replaces the map, and selects the calculus in which its relations are listed. */
export async function setMap(content: SceneContent, calculus: string, task: Task): Promise<void> {
  map.asOrientedPoints = relatesOrientedPoints(await fetchBaseRelations(calculus, task));
  selectCalculus(calculusMenu, calculus);
  map.replace(content);
}

/** Loads one file, or the several that make up a Shapefile. */
export function loadMapFiles(files: readonly File[], optionsText: string): Promise<boolean> {
  return runTask(`Reading ${files[0].name}`, async (task) => {
    const file = await mapFileOf(files, optionsText);
    // The service reads the file. Only the dipoles are needed, so this asks for few pairs.
    const options = { ...file.options, pairs: 'consecutive' };
    const reply = await task.fetchJson<Qualified>({ path: ['qualify'], options, body: file.body });
    await setMap({ dipoles: reply.dipoles, crs: reply.crs, srs: reply.srs, file }, reply.calculus, task);
    showMapWarnings(warningElements(reply));
  });
}

export function setUpDrawView(): void {
  mountBoard(board, byId('draw-board'), 'The drawing');
  map.onChange((change) => {
    updateLabels();
    if (change === 'replaced') showMapWarnings([]);
    // The refresh is deferred so that it does not abort the task that is loading a new map.
    if (!byId('draw').hidden) setTimeout(refreshRelations);
  });
  updateLabels();
  calculusMenu.onchange = refreshRelations;
}

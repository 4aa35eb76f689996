// Keyboard input on a board. Whatever a pointer can do there, the keys can do too.
import type { Board, DipolePart } from './board.ts';
import { toPoint } from './editable-scene.ts';

type Direction = readonly [right: number, up: number];

/** The factor by which one press of a key or a button zooms. */
export const ZOOM_STEP = 1.5;
const PAN_STEP_PIXELS = 60;
const NEW_DIPOLE_GRID_STEPS = 3;
const ARROW_KEYS: Record<string, Direction | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const VIEW_HELP = 'Arrow keys pan, + and − zoom, 0 fits.';
const EDIT_HELP =
  'Keys: N adds a dipole; [ and ] select; S, E or W picks its start, its end or the whole, which the arrow keys then move; Delete removes it; Esc deselects.';

export function keyboardHelp({ editable }: Board): string {
  return editable ? `${EDIT_HELP} ${VIEW_HELP}` : VIEW_HELP;
}

/** The new dipole starts at the end of the selected one, if there is one, so that a path can be typed. */
function addDipole({ scene, viewport }: Board): void {
  const start = scene.selected?.end ?? viewport.nearestGridPoint(viewport.toPlane(viewport.centrePixel));
  const [x, y] = toPoint(start);
  const end = viewport.nearestGridPoint([x + NEW_DIPOLE_GRID_STEPS * viewport.gridStep, y]);
  scene.put({ id: scene.unusedId(), start, end });
}

/** Selects the next or the previous dipole, wrapping around, and pans to it if it is off the screen. */
function cycleSelection(board: Board, step: 1 | -1): void {
  const { scene, viewport } = board;
  const firstOrLast = step === 1 ? 0 : -1;
  const index = scene.selected ? scene.dipoles.indexOf(scene.selected) + step : firstOrLast;
  scene.select(scene.dipoles.at(index % scene.dipoles.length));
  if (!scene.selected) return;
  const [x, y] = board.arrowOf(scene.selected).start;
  const isOffScreen = x < 0 || y < 0 || x > viewport.width || y > viewport.height;
  if (isOffScreen) board.pan(viewport.width / 2 - x, viewport.height / 2 - y);
}

/** Moves a part of the selected dipole by one grid step. If there is nothing to move, it pans. */
function moveOrPan(board: Board, part: DipolePart, [right, up]: Direction): void {
  const { viewport } = board;
  const { selected } = board.scene;
  if (!board.editable || !selected) {
    board.pan(-right * PAN_STEP_PIXELS, up * PAN_STEP_PIXELS);
    return;
  }
  const [x, y] = toPoint(part === 'end' ? selected.end : selected.start);
  const target = viewport.toPixel([x + right * viewport.gridStep, y + up * viewport.gridStep]);
  board.move(selected, part, board.snap(target, selected.id));
}

/** Ctrl together with Alt is AltGr, which many keyboards need for the brackets, so that is no shortcut. */
function isBrowserShortcut({ ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
  return metaKey || (ctrlKey && !altKey);
}

/** `readout` is kept filled with the selected dipole's coordinates and the part of it that the arrow keys move. */
export function addKeyboardControls(board: Board, readout: HTMLElement): void {
  const { scene } = board;
  let activePart: DipolePart = 'whole';
  const updateReadout = (): void => {
    readout.textContent = '';
    if (!board.editable || !scene.selected) return;
    const { id, start, end } = scene.selected;
    readout.textContent = `${id}: (${start.join(', ')}) → (${end.join(', ')}). The arrow keys move the ${activePart}.`;
  };
  const activate = (part: DipolePart): void => {
    activePart = part;
    updateReadout();
  };
  const viewActions = {
    '+': () => board.zoom(ZOOM_STEP),
    '=': () => board.zoom(ZOOM_STEP),
    '-': () => board.zoom(1 / ZOOM_STEP),
    0: () => board.fit(),
  };
  const editActions = {
    n: () => addDipole(board),
    ']': () => cycleSelection(board, 1),
    '[': () => cycleSelection(board, -1),
    s: () => activate('start'),
    e: () => activate('end'),
    w: () => activate('whole'),
    delete: () => scene.removeSelected(),
    backspace: () => scene.removeSelected(),
    escape: () => scene.select(undefined),
  };
  const actions: Record<string, (() => void) | undefined> = { ...viewActions, ...(board.editable && editActions) };

  scene.onChange(updateReadout);
  board.canvas.onkeydown = (event): void => {
    const direction = ARROW_KEYS[event.key];
    const action = direction ? (): void => moveOrPan(board, activePart, direction) : actions[event.key.toLowerCase()];
    if (!action || isBrowserShortcut(event)) return;
    event.preventDefault();
    action();
  };
}

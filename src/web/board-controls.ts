// A board's toolbar and keys. Whatever a pointer can do, these can do too.
import type { Pixel } from '../formats/svg/marks.ts';
import type { Board, Part } from './board.ts';
import { addPointer } from './board-pointer.ts';
import { button, element } from './dom.ts';
import { toPoint } from './editable-scene.ts';

const ZOOM_STEP = 1.5;
const PAN_STEP = 60;
const ARROWS: Record<string, Pixel> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const VIEW_KEYS = 'Arrow keys pan, + and − zoom, 0 fits.';
const EDIT_KEYS =
  'Keys: N adds a dipole; [ and ] select; S, E or W picks its start, its end or the whole, which the arrow keys then move; Delete removes it; Esc lets go.';

/** It goes on from the selected dipole, so that a path can be typed. */
function addDipole({ sheet, view }: Board): void {
  const start = sheet.selected?.end ?? view.onGrid(view.toPlane([view.width / 2, view.height / 2]));
  const [x, y] = toPoint(start);
  sheet.put({ id: sheet.freeName(), start, end: view.onGrid([x + 3 * view.gridStep, y]) });
}

function selectNext(board: Board, step: number): void {
  const { sheet, view } = board;
  const at = sheet.selected ? sheet.dipoles.indexOf(sheet.selected) + step : Math.min(step, 0);
  sheet.select(sheet.dipoles.at(at % sheet.dipoles.length));
  if (!sheet.selected) return;
  const [x, y] = board.arrowOf(sheet.selected).start;
  if (x < 0 || y < 0 || x > view.width || y > view.height) board.pan(view.width / 2 - x, view.height / 2 - y);
}

function nudge(board: Board, part: Part, [dx, dy]: Pixel): void {
  const { view, sheet } = board;
  if (board.editable && sheet.selected) {
    const [x, y] = toPoint(sheet.selected[part === 'end' ? 'end' : 'start']);
    const pixel = view.toPixel([x + dx * view.gridStep, y + dy * view.gridStep]);
    board.move(sheet.selected, part, board.snap(pixel, sheet.selected.id));
  } else board.pan(-dx * PAN_STEP, dy * PAN_STEP);
}

function addKeys(board: Board, readout: HTMLElement): void {
  const { sheet } = board;
  let part: Part = 'whole';
  const tell = (): void => {
    const { selected } = sheet;
    const where = selected && `${selected.id}: (${selected.start.join(', ')}) → (${selected.end.join(', ')})`;
    readout.textContent = where && board.editable ? `${where}. The arrow keys move the ${part}.` : '';
  };
  const pick = (chosen: Part): void => {
    part = chosen;
    tell();
  };
  const viewKeys = {
    '+': () => board.zoom(ZOOM_STEP),
    '=': () => board.zoom(ZOOM_STEP),
    '-': () => board.zoom(1 / ZOOM_STEP),
    0: () => board.fit(),
  };
  const editKeys = {
    n: () => addDipole(board),
    ']': () => selectNext(board, 1),
    '[': () => selectNext(board, -1),
    s: () => pick('start'),
    e: () => pick('end'),
    w: () => pick('whole'),
    delete: () => sheet.removeSelected(),
    backspace: () => sheet.removeSelected(),
    escape: () => sheet.select(undefined),
  };
  const keys: Record<string, (() => void) | undefined> = { ...viewKeys, ...(board.editable && editKeys) };
  sheet.listen(tell);
  board.canvas.onkeydown = (event): void => {
    const [arrow, action] = [ARROWS[event.key], keys[event.key.toLowerCase()]];
    // Ctrl with Alt is AltGr, which many keyboards need for the brackets.
    if ((event.ctrlKey && !event.altKey) || event.metaKey || !(arrow || action)) return;
    event.preventDefault();
    if (arrow) nudge(board, part, arrow);
    else action?.();
  };
}

function editingTools(board: Board): HTMLElement[] {
  const { sheet } = board;
  const choose = (tool: Board['tool']): void => {
    board.tool = tool;
    board.canvas.className = tool;
    move.ariaPressed = String(tool === 'move');
    draw.ariaPressed = String(tool === 'draw');
  };
  const [move, draw] = [button('Move', () => choose('move')), button('Draw', () => choose('draw'))];
  const snapTo = (what: 'grid' | 'ends', text: string): HTMLElement => {
    const box = element('input', { type: 'checkbox', checked: true });
    box.onchange = (): void => {
      board.snapping[what] = box.checked;
      board.repaint();
    };
    return element('label', {}, box, text);
  };
  const clear = button('Clear', () => {
    sheet.replace({ dipoles: [], crs: 'planar' });
    choose('draw');
  });
  choose('move');
  return [
    element('span', { className: 'group' }, move, draw),
    button('Delete', () => sheet.removeSelected()),
    clear,
    snapTo('grid', 'Snap to grid'),
    snapTo('ends', 'Snap to ends'),
  ];
}

export function mountBoard(board: Board, host: HTMLElement, name: string): void {
  const readout = element('p', { className: 'readout', ariaLive: 'polite' });
  const zoom = (text: string, ariaLabel: string, factor: number): HTMLElement =>
    element('button', { ariaLabel, onclick: () => board.zoom(factor) }, text);
  const viewTools = [
    zoom('+', 'Zoom in', ZOOM_STEP),
    zoom('−', 'Zoom out', 1 / ZOOM_STEP),
    button('Fit', () => board.fit()),
  ];
  const keys = element(
    'p',
    { className: 'hint', id: `${host.id}-keys` },
    board.editable ? `${EDIT_KEYS} ` : '',
    VIEW_KEYS,
  );
  board.canvas.ariaLabel = name;
  board.canvas.setAttribute('aria-describedby', keys.id);
  if (board.editable) host.append(element('div', { className: 'row' }, ...editingTools(board)));
  const corner = element('span', { className: 'group corner' }, ...viewTools);
  host.append(element('div', { className: 'board' }, board.canvas, corner, readout), keys);
  addPointer(board);
  addKeys(board, readout);
}

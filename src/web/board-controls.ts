// Puts a board on the page, with its toolbar, its zoom buttons and its help, and connects pointer and keyboard to it.
import type { Board } from './board.ts';
import { addKeyboardControls, keyboardHelp, ZOOM_STEP } from './board-keyboard.ts';
import { addPointerControls } from './board-pointer.ts';
import { button, element } from './dom.ts';

function snapCheckbox(board: Board, target: keyof Board['snapTo'], text: string): HTMLElement {
  const checkbox = element('input', { type: 'checkbox', checked: board.snapTo[target] });
  checkbox.onchange = (): void => {
    board.snapTo[target] = checkbox.checked;
    board.repaint();
  };
  return element('label', {}, checkbox, text);
}

function editingToolbar(board: Board): HTMLElement {
  const { scene } = board;
  const moveButton = button('Move', () => selectTool('move'));
  const drawButton = button('Draw', () => selectTool('draw'));
  const selectTool = (tool: Board['tool']): void => {
    board.tool = tool;
    // The style sheet picks the cursor by this class.
    board.canvas.className = tool;
    moveButton.ariaPressed = String(tool === 'move');
    drawButton.ariaPressed = String(tool === 'draw');
  };
  const clear = (): void => {
    scene.replace({ dipoles: [], crs: 'planar' });
    selectTool('draw');
  };
  selectTool('move');
  return element(
    'div',
    { className: 'row' },
    element('span', { className: 'group' }, moveButton, drawButton),
    button('Delete', () => scene.removeSelected()),
    button('Clear', clear),
    snapCheckbox(board, 'grid', 'Snap to grid'),
    snapCheckbox(board, 'ends', 'Snap to ends'),
  );
}

function zoomButtons(board: Board): HTMLElement {
  return element(
    'span',
    { className: 'group zoom-buttons' },
    element('button', { ariaLabel: 'Zoom in', onclick: () => board.zoom(ZOOM_STEP) }, '+'),
    element('button', { ariaLabel: 'Zoom out', onclick: () => board.zoom(1 / ZOOM_STEP) }, '−'),
    button('Fit', () => board.fit()),
  );
}

export function mountBoard(board: Board, container: HTMLElement, accessibleName: string): void {
  const readout = element('p', { className: 'readout', ariaLive: 'polite' });
  const help = element('p', { className: 'hint', id: `${container.id}-keys` }, keyboardHelp(board));
  board.canvas.ariaLabel = accessibleName;
  board.canvas.setAttribute('aria-describedby', help.id);
  if (board.editable) container.append(editingToolbar(board));
  container.append(element('div', { className: 'board' }, board.canvas, zoomButtons(board), readout), help);
  addPointerControls(board);
  addKeyboardControls(board, readout);
}

// Mouse, pen and fingers on a board: drawing, dragging, panning and zooming.
import { distance, type Pixel } from '../formats/svg/marks.ts';
import type { Board } from './board.ts';

/** What a pressed pointer does as it moves. */
type Gesture = (to: Pixel, from: Pixel) => void;

/** A press that moves less than this is a click. */
const SLACK = 4;

function startGesture(board: Board, pressed: Pixel, mayEdit: boolean): Gesture {
  const { sheet } = board;
  if (mayEdit && board.tool === 'draw') {
    const id = sheet.freeName();
    const start = board.snap(pressed, id);
    return (to) => sheet.put({ id, start, end: board.snap(to, id) });
  }
  const found = mayEdit ? board.find(pressed) : undefined;
  // On a map there is a street under every press, so one must be selected before it moves.
  if (!found || (!board.small && found.dipole !== sheet.selected)) {
    return (to, from) => board.pan(to[0] - from[0], to[1] - from[1]);
  }
  const { dipole, part } = found;
  sheet.select(dipole);
  const grip = part === 'whole' ? board.arrowOf(dipole).start : pressed;
  return ([x, y]) =>
    board.move(dipole, part, board.snap([x + grip[0] - pressed[0], y + grip[1] - pressed[1]], dipole.id));
}

export function addPointer(board: Board): void {
  const { canvas } = board;
  const pointers = new Map<number, Pixel>();
  let gesture: Gesture | undefined;
  let dragged = false;
  const pixelOf = ({ offsetX, offsetY }: MouseEvent): Pixel => [offsetX, offsetY];

  canvas.onpointerdown = (event): void => {
    if (event.button > 1) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    dragged = pointers.size > 1;
    const mayEdit = board.editable && event.button === 0 && !event.shiftKey && !dragged;
    gesture = startGesture(board, pixelOf(event), mayEdit);
  };
  canvas.onpointermove = (event): void => {
    const [from, to] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!from || (!dragged && distance(from, to) < SLACK)) return;
    dragged = true;
    pointers.set(event.pointerId, to);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (!other) gesture?.(to, from);
    else {
      board.pan((to[0] - from[0]) / 2, (to[1] - from[1]) / 2);
      const middle: Pixel = [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2];
      board.zoom(Math.max(1, distance(to, other)) / Math.max(1, distance(from, other)), middle);
    }
  };
  canvas.onpointerup = (event): void => {
    if (pointers.delete(event.pointerId) && !dragged && board.editable) {
      board.sheet.select(board.find(pixelOf(event))?.dipole);
    }
  };
  canvas.onpointercancel = ({ pointerId }): void => void pointers.delete(pointerId);
  canvas.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      board.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.008 : 0.002)), pixelOf(event));
    },
    { passive: false },
  );
}

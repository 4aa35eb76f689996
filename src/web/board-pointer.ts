// Mouse, pen and touch input on a board: drawing, dragging, selecting, panning and zooming.
import { distance, type Pixel } from '../formats/svg/marks.ts';
import type { Board } from './board.ts';

/** Handles each movement of a pressed pointer. `from` is where the previous movement ended. */
type DragHandler = (to: Pixel, from: Pixel) => void;

/** A press that moves fewer pixels than this is a click. */
const DRAG_THRESHOLD = 4;
const MAIN_BUTTON = 0;
const MIDDLE_BUTTON = 1;
/** Some browsers report a wheel's movement in lines, which count as this many pixels each. */
const PIXELS_PER_WHEEL_LINE = 30;
/** The logarithm of the zoom factor for each pixel scrolled. A touchpad's pinch comes in smaller steps than a wheel's. */
const ZOOM_RATE = { wheel: 0.002, touchpadPinch: 0.008 };

function pixelOf({ offsetX, offsetY }: MouseEvent): Pixel {
  return [offsetX, offsetY];
}

/** Decides what a drag from this pixel does: draw a new dipole, move the one under it, or pan. */
function beginDrag(board: Board, pressedAt: Pixel, mayEdit: boolean): DragHandler {
  const { scene } = board;
  if (mayEdit && board.tool === 'draw') {
    const id = scene.unusedId();
    const start = board.snap(pressedAt, id);
    return (to) => scene.put({ id, start, end: board.snap(to, id) });
  }
  const hit = mayEdit ? board.hitTest(pressedAt) : undefined;
  // On a large map nearly every press hits a street. So that it can still be panned, only the selected one moves.
  if (!hit || (!board.hasSmallScene && hit.dipole !== scene.selected)) {
    return (to, from) => board.pan(to[0] - from[0], to[1] - from[1]);
  }
  const { dipole, part } = hit;
  scene.select(dipole);
  // A whole dipole is placed by its start, which keeps its offset from the pointer.
  const handle = part === 'whole' ? board.arrowOf(dipole).start : pressedAt;
  const [offsetX, offsetY] = [handle[0] - pressedAt[0], handle[1] - pressedAt[1]];
  return ([x, y]) => board.move(dipole, part, board.snap([x + offsetX, y + offsetY], dipole.id));
}

/** One of two fingers has moved. The picture follows their midpoint, and scales with the distance between them. */
function pinch(board: Board, from: Pixel, to: Pixel, otherFinger: Pixel): void {
  board.pan((to[0] - from[0]) / 2, (to[1] - from[1]) / 2);
  const midpoint: Pixel = [(to[0] + otherFinger[0]) / 2, (to[1] + otherFinger[1]) / 2];
  const spanAt = (finger: Pixel): number => Math.max(1, distance(finger, otherFinger));
  board.zoom(spanAt(to) / spanAt(from), midpoint);
}

function zoomByWheel(board: Board, event: WheelEvent): void {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);
  // Browsers report a pinch on a touchpad as a wheel event with Ctrl held.
  const rate = event.ctrlKey ? ZOOM_RATE.touchpadPinch : ZOOM_RATE.wheel;
  board.zoom(Math.exp(-pixels * rate), pixelOf(event));
}

export function addPointerControls(board: Board): void {
  const { canvas } = board;
  /** The last position of each pointer that is down, by its id. */
  const pressed = new Map<number, Pixel>();
  let onDrag: DragHandler | undefined;
  let isDragging = false;

  canvas.onpointerdown = (event): void => {
    if (event.button !== MAIN_BUTTON && event.button !== MIDDLE_BUTTON) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(event));
    // A second finger starts a pinch, which neither edits nor ends as a click.
    isDragging = pressed.size > 1;
    const mayEdit = board.editable && event.button === MAIN_BUTTON && !event.shiftKey && !isDragging;
    onDrag = beginDrag(board, pixelOf(event), mayEdit);
  };
  canvas.onpointermove = (event): void => {
    const [from, to] = [pressed.get(event.pointerId), pixelOf(event)];
    if (!from || (!isDragging && distance(from, to) < DRAG_THRESHOLD)) return;
    isDragging = true;
    pressed.set(event.pointerId, to);
    const otherFinger = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (otherFinger) pinch(board, from, to, otherFinger);
    else onDrag?.(to, from);
  };
  canvas.onpointerup = (event): void => {
    const wasPressed = pressed.delete(event.pointerId);
    if (wasPressed && !isDragging && board.editable) board.scene.select(board.hitTest(pixelOf(event))?.dipole);
  };
  canvas.onpointercancel = ({ pointerId }): void => {
    pressed.delete(pointerId);
  };
  canvas.addEventListener('wheel', (event) => zoomByWheel(board, event), { passive: false });
}

// Arrows in pixels, y down: how they are told apart and where their names go. The playground draws with this too.

export type Pixel = readonly [x: number, y: number];

export interface Arrow {
  name: string;
  start: Pixel;
  end: Pixel;
  /** A unit vector, which is known even where the two ends fall on one pixel. */
  heading: Pixel;
}

export interface Size {
  width: number;
  height: number;
}

/** Middle tones, which read on white and on near black alike, as a picture cannot know what it lies on. */
export const COLOURS = ['#2f7de1', '#d1600f', '#1f9254', '#bf4fbf', '#9a7d0a', '#12909b', '#dd4a68', '#8468e8'];
export const GREY = '#777f89';
export const FONT_SIZE = 14;

const MAX_LABEL_LENGTH = 24;
const MAX_DEPTH = 3;

export function along([x, y]: Pixel, [dx, dy]: Pixel, forwards: number, sideways = 0): Pixel {
  return [x + dx * forwards + dy * sideways, y + dy * forwards - dx * sideways];
}

export function distance(a: Pixel, b: Pixel): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** A point as seen from an arrow's start: how far ahead, and how far to the left. */
function seenFrom({ start, heading: [dx, dy] }: Arrow, [x, y]: Pixel): Pixel {
  return [(x - start[0]) * dx + (y - start[1]) * dy, (x - start[0]) * dy - (y - start[1]) * dx];
}

export function distanceTo(arrow: Arrow, point: Pixel): number {
  const [ahead, left] = seenFrom(arrow, point);
  return Math.hypot(Math.max(0, -ahead, ahead - distance(arrow.start, arrow.end)), left);
}

function covers(a: Arrow, b: Arrow): boolean {
  const [[from, fromSide], [to, toSide]] = [seenFrom(a, b.start), seenFrom(a, b.end)];
  const shared = Math.min(distance(a.start, a.end), Math.max(from, to)) - Math.max(0, Math.min(from, to));
  return shared > 2 && Math.abs(fromSide) < 2 && Math.abs(toSide) < 2;
}

/**
 * How many arrows lie on top of each. One that is covered is drawn wider and paler.
 * Moving it aside would show it as parallel, which is another relation.
 */
export function overlapDepths(arrows: readonly Arrow[]): number[] {
  const depths = arrows.map(() => 0);
  for (let a = arrows.length - 1; a >= 0; a--) {
    for (let b = a + 1; b < arrows.length; b++) {
      if (covers(arrows[a], arrows[b])) depths[a] = Math.min(MAX_DEPTH, Math.max(depths[a], depths[b] + 1));
    }
  }
  return depths;
}

export interface Shape {
  width: number;
  opacity: number;
  /** The radius of the dot at the start. */
  dot: number;
  /** Where the shaft ends, inside the head. */
  neck: Pixel;
  head: readonly [Pixel, Pixel, Pixel];
}

export function shapeOf({ start, end, heading }: Arrow, depth: number, weight: number): Shape {
  const width = weight + 5 * depth;
  const head = Math.min(5.5 * weight, Math.max(2 * weight, 0.5 * distance(start, end))) + 6 * depth;
  const barb = 0.38 * head + 2 * depth;
  return {
    width,
    opacity: depth > 0 ? 0.6 : 1,
    dot: Math.min(1.6 * weight, 0.35 * head) + 3 * depth,
    neck: along(end, heading, -Math.min(0.9 * head, distance(start, end))),
    head: [end, along(end, heading, -head, barb), along(end, heading, -head, -barb)],
  };
}

export interface Label {
  text: string;
  centre: Pixel;
  halfWidth: number;
}

function labelOf(name: string): Omit<Label, 'centre'> {
  const letters = [...name.slice(0, 4 * MAX_LABEL_LENGTH)];
  // The end stays, as the segments of one line differ only there.
  if (letters.length > MAX_LABEL_LENGTH)
    letters.splice(0, Infinity, ...letters.slice(0, 15), '…', ...[...name].slice(-8));
  const ems = letters.reduce((sum, letter) => sum + (letter > '\u2e7f' || /[MWmw@]/.test(letter) ? 1 : 0.66), 0);
  return { text: letters.join(''), halfWidth: (ems * FONT_SIZE) / 2 };
}

function collide(a: Label, b: Label): boolean {
  const [across, down] = [0, 1].map((axis) => Math.abs(a.centre[axis] - b.centre[axis]));
  return across < a.halfWidth + b.halfWidth + 3 && down < FONT_SIZE;
}

function crowding(label: Label, arrows: readonly Arrow[]): number {
  const [x, y] = label.centre;
  const reach = Math.max(0, label.halfWidth - FONT_SIZE / 2);
  let cost = 0;
  for (const arrow of arrows) {
    const gap = Math.min(...[-reach, 0, reach].map((dx) => distanceTo(arrow, [x + dx, y])));
    cost += Math.max(0, 0.8 * FONT_SIZE - gap);
  }
  return cost;
}

/** For each arrow in turn, the least crowded of some places beside it, or none if other names fill them all. */
export function placeLabels(
  arrows: readonly Arrow[],
  depths: readonly number[],
  { width, height }: Size,
): Map<number, Label> {
  const placed = new Map<number, Label>();
  const within = (value: number, margin: number, size: number): number =>
    Math.max(margin, Math.min(size - margin, value));
  for (const [index, { name, start, end, heading }] of arrows.entries()) {
    const { text, halfWidth } = labelOf(name);
    const aside = Math.abs(heading[1]) * halfWidth + (Math.abs(heading[0]) * FONT_SIZE) / 2 + 6 + 2.5 * depths[index];
    const taken = [...placed.values()];
    let least = Infinity;
    for (const further of [0, FONT_SIZE]) {
      for (const share of [0.5, 0.35, 0.65, 0.2, 0.8]) {
        for (const side of [1, -1]) {
          if (least === 0) break;
          const [x, y] = along(start, heading, share * distance(start, end), side * (aside + further));
          const centre = [within(x, halfWidth + 2, width), within(y, FONT_SIZE / 2 + 2, height)] as const;
          const label = { text, centre, halfWidth };
          const cost = taken.some((other) => collide(label, other)) ? Infinity : crowding(label, arrows) + further / 2;
          if (cost < least) placed.set(index, label);
          least = Math.min(least, cost);
        }
      }
    }
  }
  return placed;
}

// The geometry of arrows on a canvas, in pixels with y downwards: their shapes, how overlapping ones are told apart,
// and where their labels go. The playground draws with this too, so it imports nothing.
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

/** Middle tones that are legible on white and on near black alike, since a picture cannot know its background. */
export const COLOURS = ['#2f7de1', '#d1600f', '#1f9254', '#bf4fbf', '#9a7d0a', '#12909b', '#dd4a68', '#8468e8'];
export const GREY = '#777f89';
export const FONT_SIZE = 14;

/** A longer name is shown as its start, an ellipsis and its end. The segments of one line differ only at the end. */
const MAX_LABEL_LENGTH = 24;
const LABEL_END_LENGTH = 8;
const LABEL_START_LENGTH = MAX_LABEL_LENGTH - LABEL_END_LENGTH - 1;
/** The characters after this one, from the CJK radicals on, are mostly a full em wide. So are these letters. */
const LAST_NARROW_CHARACTER = '\u2e7f';
const WIDE_LETTER = /[MWmw@]/;
const NARROW_LETTER_EMS = 0.66;
/** The places along an arrow at which its label is tried, best first, as fractions of its length. */
const LABEL_FRACTIONS = [0.5, 0.35, 0.65, 0.2, 0.8];
/** The room that a label keeps from its own arrow, any arrow, other labels and the edge of the canvas. */
const LABEL_GAP = { ownArrow: 6, anyArrow: 0.8 * FONT_SIZE, label: 3, edge: 2 };

/** Arrows overlap if they are closer than this to one line, and share more than this of it. */
const OVERLAP_TOLERANCE = 2;
/** What each level of overlap adds to the parts of an arrow, so that it shows from under those on top of it. */
const GROWTH = { width: 5, headLength: 6, headHalfWidth: 2, dot: 3 };
const COVERED_OPACITY = 0.6;
const MAX_OVERLAP_DEPTH = 3;

/** The point reached by going `forwards` along a unit vector, and then `sideways` to its left. */
export function along([x, y]: Pixel, [dx, dy]: Pixel, forwards: number, sideways = 0): Pixel {
  return [x + dx * forwards + dy * sideways, y + dy * forwards - dx * sideways];
}

export function distance(a: Pixel, b: Pixel): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** A point's coordinates relative to an arrow's start: how far ahead it is, and how far to the left. */
function inArrowFrame({ start, heading: [dx, dy] }: Arrow, [x, y]: Pixel): Pixel {
  return [(x - start[0]) * dx + (y - start[1]) * dy, (x - start[0]) * dy - (y - start[1]) * dx];
}

/** The distance from a point to the nearest point of an arrow's shaft. */
export function distanceTo(arrow: Arrow, point: Pixel): number {
  const [ahead, left] = inArrowFrame(arrow, point);
  return Math.hypot(Math.max(0, -ahead, ahead - distance(arrow.start, arrow.end)), left);
}

function overlap(a: Arrow, b: Arrow): boolean {
  const [[from, fromSide], [to, toSide]] = [inArrowFrame(a, b.start), inArrowFrame(a, b.end)];
  const shared = Math.min(distance(a.start, a.end), Math.max(from, to)) - Math.max(0, Math.min(from, to));
  return shared > OVERLAP_TOLERANCE && Math.abs(fromSide) < OVERLAP_TOLERANCE && Math.abs(toSide) < OVERLAP_TOLERANCE;
}

/**
 * For each arrow, how many layers of later arrows lie on top of it. A covered arrow is drawn wider and paler. It is
 * not moved aside, because that would show it as parallel, which is another relation.
 */
export function overlapDepths(arrows: readonly Arrow[]): number[] {
  const depths = arrows.map(() => 0);
  for (let a = arrows.length - 1; a >= 0; a--) {
    for (let b = a + 1; b < arrows.length; b++) {
      if (overlap(arrows[a], arrows[b])) depths[a] = Math.min(MAX_OVERLAP_DEPTH, Math.max(depths[a], depths[b] + 1));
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

/** The parts of an arrow. `depth` is from `overlapDepths`, and `weight` is the thickness of an uncovered line. */
export function shapeOf({ start, end, heading }: Arrow, depth: number, weight: number): Shape {
  const width = weight + GROWTH.width * depth;
  // The head takes half of a short arrow, but stays between 2 and 5.5 times as long as the line is thick.
  const plainHead = Math.min(5.5 * weight, Math.max(2 * weight, 0.5 * distance(start, end)));
  const head = plainHead + GROWTH.headLength * depth;
  const headHalfWidth = 0.38 * head + GROWTH.headHalfWidth * depth;
  return {
    width,
    opacity: depth > 0 ? COVERED_OPACITY : 1,
    dot: Math.min(1.6 * weight, 0.35 * head) + GROWTH.dot * depth,
    neck: along(end, heading, -Math.min(0.9 * head, distance(start, end))),
    head: [end, along(end, heading, -head, headHalfWidth), along(end, heading, -head, -headHalfWidth)],
  };
}

export interface Label {
  text: string;
  centre: Pixel;
  halfWidth: number;
}

/** The text of a label and an estimate of its width, since no font is at hand to measure it. */
function labelOf(name: string): Omit<Label, 'centre'> {
  // Only the start of a name is split into characters, which is enough to tell whether it is too long.
  let letters = [...name.slice(0, 4 * MAX_LABEL_LENGTH)];
  if (letters.length > MAX_LABEL_LENGTH) {
    letters = [...letters.slice(0, LABEL_START_LENGTH), '…', ...[...name].slice(-LABEL_END_LENGTH)];
  }
  const isWide = (letter: string): boolean => letter > LAST_NARROW_CHARACTER || WIDE_LETTER.test(letter);
  const ems = letters.reduce((sum, letter) => sum + (isWide(letter) ? 1 : NARROW_LETTER_EMS), 0);
  return { text: letters.join(''), halfWidth: (ems * FONT_SIZE) / 2 };
}

function labelsOverlap(a: Label, b: Label): boolean {
  const [across, down] = [0, 1].map((axis) => Math.abs(a.centre[axis] - b.centre[axis]));
  return across < a.halfWidth + b.halfWidth + LABEL_GAP.label && down < FONT_SIZE;
}

/** How much the arrows intrude on a label, measured at its centre and near its two ends. */
function overlapCost(label: Label, arrows: readonly Arrow[]): number {
  const [x, y] = label.centre;
  const reach = Math.max(0, label.halfWidth - FONT_SIZE / 2);
  let cost = 0;
  for (const arrow of arrows) {
    const gap = Math.min(...[-reach, 0, reach].map((dx) => distanceTo(arrow, [x + dx, y])));
    cost += Math.max(0, LABEL_GAP.anyArrow - gap);
  }
  return cost;
}

/**
 * Places the labels greedily: each takes the least crowded of some places beside its arrow, or is left out if earlier
 * labels overlap all of them. The map's keys are the arrows' indexes.
 */
export function placeLabels(
  arrows: readonly Arrow[],
  depths: readonly number[],
  { width, height }: Size,
): Map<number, Label> {
  const placed = new Map<number, Label>();
  const clamp = (value: number, margin: number, size: number): number =>
    Math.max(margin, Math.min(size - margin, value));
  for (const [index, { name, start, end, heading }] of arrows.entries()) {
    const { text, halfWidth } = labelOf(name);
    const halfExtentAcross = Math.abs(heading[1]) * halfWidth + (Math.abs(heading[0]) * FONT_SIZE) / 2;
    const aside = halfExtentAcross + LABEL_GAP.ownArrow + (GROWTH.width / 2) * depths[index];
    const taken = [...placed.values()];
    let lowestCost = Infinity;
    for (const extraDistance of [0, FONT_SIZE]) {
      for (const fraction of LABEL_FRACTIONS) {
        for (const side of [1, -1]) {
          if (lowestCost === 0) break;
          const [x, y] = along(start, heading, fraction * distance(start, end), side * (aside + extraDistance));
          const centre = [
            clamp(x, halfWidth + LABEL_GAP.edge, width),
            clamp(y, FONT_SIZE / 2 + LABEL_GAP.edge, height),
          ] as const;
          const label = { text, centre, halfWidth };
          if (taken.some((other) => labelsOverlap(label, other))) continue;
          const cost = overlapCost(label, arrows) + extraDistance / 2;
          if (cost < lowestCost) placed.set(index, label);
          lowestCost = Math.min(lowestCost, cost);
        }
      }
    }
  }
  return placed;
}

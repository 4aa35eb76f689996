// Compares the headings of a trajectory with the direction in which it moves. A vehicle faces the way that it goes, so
// this shows from which axis, and which way round, its angles count.

/** Fewer steps could agree by chance. */
const MIN_STEPS = 4;
/** Angles follow the direction of travel if the mean cosine between the two is above this, as it is within 18°. */
const FOLLOWS = 0.95;
/** Below this mean cosine they clearly do not. */
const STRAYS = 0.7;
/** Headings that cover a sixth of a turn or more have a mean vector shorter than this. */
const TURNS = 0.96;

export class TravelEvidence {
  private previous?: readonly [x: number, y: number];
  private steps = 0;
  private length = 0;
  /** Sums over the steps: of each one's part along its heading, for three readings of the angle, and of the heading. */
  private alongFromX = 0;
  private alongFromY = 0;
  private alongCompass = 0;
  private cos = 0;
  private sin = 0;

  /** A pose with a NaN in it is passed over. */
  add(x: number, y: number, angle: number): void {
    if (Number.isNaN(x + y + angle)) return;
    const [lastX, lastY] = this.previous ?? [x, y];
    this.previous = [x, y];
    const [dx, dy, cos, sin] = [x - lastX, y - lastY, Math.cos(angle), Math.sin(angle)];
    const length = Math.sqrt(dx * dx + dy * dy);
    if (length === 0) return;
    this.steps++;
    this.length += length;
    this.alongFromX += dx * cos + dy * sin;
    this.alongFromY += dy * cos - dx * sin;
    this.alongCompass += dx * sin + dy * cos;
    this.cos += length * cos;
    this.sin += length * sin;
  }

  /** Whether the angles count counter-clockwise from +y. */
  get countsFromY(): boolean {
    return this.follows(this.alongFromY);
  }

  /** Whether they count clockwise from +y. The body must turn, or else it may just be moving sideways. */
  get suggestsCompass(): boolean {
    return this.follows(this.alongCompass) && Math.hypot(this.cos, this.sin) < TURNS * this.length;
  }

  private follows(along: number): boolean {
    return this.steps >= MIN_STEPS && along > FOLLOWS * this.length && this.alongFromX < STRAYS * this.length;
  }
}

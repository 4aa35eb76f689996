// The places where a vehicle may be at one step. There can be a hundred thousand, so they lie in one typed array, and
// are copied into a `Hypothesis` to be worked on.
import { FILTER_SIZE, PoseFilter } from './pose-filter.ts';

/** The arc of a hypothesis that is not on a mapped street. */
export const OFF_STREET = -1;
/** The lineage of a hypothesis that is covering new ground. */
export const NO_LINEAGE = -1;

const [SCORE, LOAN, ARC, ALONG, ENTRY, TRAIL, LINEAGE, HELD_SCORE, CELL, SIZE] = Array.from(
  { length: 10 },
  (_, field) => FILTER_SIZE + field,
);

export class Hypothesis {
  readonly pose = new PoseFilter();
  /** The log of its prior, and of how much better it predicts the track than a road that is not on the map does. */
  score = 0.5;
  /** The part of the score that was taken for lying beyond the end of the link. The next step judges that afresh. */
  loan = 0.5;
  arc = OFF_STREET;
  /** The distance from the start of the arc. */
  along = 0.5;
  /** The step at which it came onto the map. */
  entry = 0;
  /** Its latest record in the `Trails`, or -1. */
  trail = -1;
  /** While the track retraces itself: its number in the `Lineages`, and its ancestor's score less any mishaps since. */
  lineage = NO_LINEAGE;
  heldScore = 0.5;

  /** Adds the log probability of a mishap, which counts even where the track retraces itself. */
  addMishap(prior: number): void {
    this.score += prior;
    this.heldScore += prior;
  }

  load(from: Float64Array, at: number): void {
    this.pose.load(from, at);
    this.score = from[at + SCORE];
    this.loan = from[at + LOAN];
    this.arc = from[at + ARC] | 0;
    this.along = from[at + ALONG];
    this.entry = from[at + ENTRY] | 0;
    this.trail = from[at + TRAIL] | 0;
    this.lineage = from[at + LINEAGE] | 0;
    this.heldScore = from[at + HELD_SCORE];
  }

  store(to: Float64Array, at: number): void {
    this.pose.store(to, at);
    to[at + SCORE] = this.score;
    to[at + LOAN] = this.loan;
    to[at + ARC] = this.arc;
    to[at + ALONG] = this.along;
    to[at + ENTRY] = this.entry;
    to[at + TRAIL] = this.trail;
    to[at + LINEAGE] = this.lineage;
    to[at + HELD_SCORE] = this.heldScore;
  }

  copy(other: Hypothesis): void {
    other.store(spare, 0);
    this.load(spare, 0);
  }
}

const spare = new Float64Array(SIZE);

/** A set that keeps the best hypothesis of each cell, as the Viterbi algorithm does. A cell is a step of a link. */
export class Hypotheses {
  count = 0;
  private rows = new Float64Array(64 * SIZE);
  /** A hash table with open addressing, from a cell to its row plus one. */
  private slots = new Int32Array(128);

  score(row: number): number {
    return this.rows[row * SIZE + SCORE];
  }

  entry(row: number): number {
    return this.rows[row * SIZE + ENTRY] | 0;
  }

  lineage(row: number): number {
    return this.rows[row * SIZE + LINEAGE] | 0;
  }

  heldScore(row: number): number {
    return this.rows[row * SIZE + HELD_SCORE];
  }

  cell(row: number): number {
    return this.rows[row * SIZE + CELL] | 0;
  }

  read(row: number, into = new Hypothesis()): Hypothesis {
    into.load(this.rows, row * SIZE);
    return into;
  }

  shiftScores(row: number, change: number, heldChange: number): void {
    this.rows[row * SIZE + SCORE] += change;
    this.rows[row * SIZE + HELD_SCORE] += heldChange;
  }

  setTrail(row: number, trail: number): void {
    this.rows[row * SIZE + TRAIL] = trail;
  }

  /** The rows whose score is at least `floor`, best first. */
  ranked(floor = Number.NEGATIVE_INFINITY): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.count; row++) if (this.score(row) >= floor) rows.push(row);
    return rows.sort((a, b) => this.score(b) - this.score(a));
  }

  /** Whether `add` would keep a hypothesis with this score. */
  accepts(cell: number, score: number): boolean {
    const row = this.slots[this.slotOf(cell)] - 1;
    return row < 0 || score > this.score(row);
  }

  add(cell: number, hypothesis: Hypothesis): void {
    if (this.count * SIZE === this.rows.length) this.grow();
    const slot = this.slotOf(cell);
    if (this.slots[slot] === 0) this.slots[slot] = ++this.count;
    else if (hypothesis.score <= this.score(this.slots[slot] - 1)) return;
    const at = (this.slots[slot] - 1) * SIZE;
    hypothesis.store(this.rows, at);
    this.rows[at + CELL] = cell;
  }

  /** Removes the rows that fail the test, and moves the others up. */
  retain(keeps: (row: number) => boolean): void {
    let kept = 0;
    for (let row = 0; row < this.count; row++) {
      if (!keeps(row)) continue;
      if (kept < row) this.rows.copyWithin(kept * SIZE, row * SIZE, (row + 1) * SIZE);
      kept++;
    }
    this.count = kept;
    this.rehash();
  }

  clear(): void {
    this.count = 0;
    this.rehash();
  }

  private slotOf(cell: number): number {
    const mask = this.slots.length - 1;
    let slot = (Math.imul(cell, 0x9e3779b1) >>> 8) & mask;
    while (this.slots[slot] !== 0 && this.cell(this.slots[slot] - 1) !== cell) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const rows = new Float64Array(2 * this.rows.length);
    rows.set(this.rows);
    this.rows = rows;
    this.slots = new Int32Array(2 * this.slots.length);
    this.rehash();
  }

  private rehash(): void {
    this.slots.fill(0);
    for (let row = 0; row < this.count; row++) this.slots[this.slotOf(this.cell(row))] = row + 1;
  }
}

// The history of the hypotheses, as a tree of records that point to their predecessors.
import type { Hypothesis } from '../filter/hypotheses.ts';

const FIELDS = 4;

/** Where a hypothesis was at one sample. Its arc may be `OFF_STREET`. */
export interface Visit {
  readonly sample: number;
  readonly arc: number;
  readonly along: number;
}

export class Trails {
  private records = new Int32Array(1024 * FIELDS);
  /** The same memory, for the one field that is not whole. */
  private fractions = new Float32Array(this.records.buffer);
  private count = 0;

  /** Records where a hypothesis is, and returns its new trail. */
  extend({ trail, arc, along }: Hypothesis, sample: number): number {
    const at = this.count * FIELDS;
    if (at === this.records.length) {
      const records = new Int32Array(2 * at);
      records.set(this.records);
      this.records = records;
      this.fractions = new Float32Array(records.buffer);
    }
    this.records[at] = trail;
    this.records[at + 1] = sample;
    this.records[at + 2] = arc;
    this.fractions[at + 3] = along;
    return this.count++;
  }

  /** The visits of a trail, from first to last. Samples are missing where the track was lost. */
  visits(trail: number): Visit[] {
    const visits: Visit[] = [];
    for (let record = trail; record >= 0; record = this.records[record * FIELDS]) {
      const at = record * FIELDS;
      visits.push({ sample: this.records[at + 1], arc: this.records[at + 2], along: this.fractions[at + 3] });
    }
    return visits.reverse();
  }
}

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
  private records = new Float64Array(1024 * FIELDS);
  private count = 0;

  /** Records where a hypothesis is, and returns its new trail. */
  extend({ trail, arc, along }: Hypothesis, sample: number): number {
    const at = this.count * FIELDS;
    if (at === this.records.length) {
      const records = new Float64Array(2 * at);
      records.set(this.records);
      this.records = records;
    }
    this.records[at] = trail;
    this.records[at + 1] = sample;
    this.records[at + 2] = arc;
    this.records[at + 3] = along;
    return this.count++;
  }

  /** The visits of a trail, from first to last. Samples are missing where the track was lost. */
  visits(trail: number): Visit[] {
    const visits: Visit[] = [];
    for (let record = trail; record >= 0; record = this.records[record * FIELDS]) {
      const [, sample, arc, along] = this.records.subarray(record * FIELDS, (record + 1) * FIELDS);
      visits.push({ sample, arc, along });
    }
    return visits.reverse();
  }
}

// A track is read in the order of its file. If that is newest first, a search gives its start as the place where it
// ended, and nothing in the reply would show it.
import { describePlace, type Place, quote } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';

const ISO_DATE = /^\d{4}-\d\d-\d\d[T ]\d/;

/** Gives NaN for what is neither a number nor an ISO date. */
function timeOf(stamp: string): number {
  if (ISO_DATE.test(stamp)) return Date.parse(stamp);
  return stamp === '' ? Number.NaN : Number(stamp.replace(',', '.'));
}

/** Warns once, at the first time or index of a track that is less than the one before it. */
export class TimeOrder {
  private lastStamp = '';
  private lastTime = Number.NEGATIVE_INFINITY;
  private hasWarned = false;

  constructor(private readonly warnings: Warnings) {}

  add(stamp: string, place: Place): void {
    const time = timeOf(stamp);
    if (this.hasWarned || Number.isNaN(time)) return;
    if (time < this.lastTime) {
      const found = `${quote(stamp)} follows ${quote(this.lastStamp)} at ${describePlace(place)}`;
      const cure = 'Sort it, oldest first. If it holds several tracks, keep one with the option where.';
      this.warnings.add('unordered-track', `The track was read in the order of its file, although ${found}. ${cure}`);
      this.hasWarned = true;
    }
    this.lastStamp = stamp;
    this.lastTime = time;
  }
}

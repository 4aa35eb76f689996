// Keeps the names of a scene's objects distinct.
import { describePlace, type Place, problemAt, quote } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';

export class ObjectNames {
  private readonly firstPlaces = new Map<string, Place>();
  /** The last suffix that each repeated name got, so that many repeats do not each count up from 2. */
  private readonly lastSuffixes = new Map<string, number>();

  constructor(private readonly warnings: Warnings) {}

  /** Returns the name, with `~2`, `~3` and so on if it is taken. If `refuseRepeats` is set, that is an error. */
  claim(name: string, place: Place, refuseRepeats: boolean): string {
    const first = this.firstPlaces.get(name);
    if (!first) {
      this.firstPlaces.set(name, place);
      return name;
    }
    const repeat = `the name ${quote(name)} is used at ${describePlace(first)} too`;
    if (refuseRepeats) throw problemAt(place, `${repeat}. Make the names differ, or give names=index.`);
    let suffix = (this.lastSuffixes.get(name) ?? 1) + 1;
    while (this.firstPlaces.has(`${name}~${suffix}`)) suffix++;
    const distinct = `${name}~${suffix}`;
    this.lastSuffixes.set(name, suffix);
    this.firstPlaces.set(distinct, place);
    const outcome = `so this one is ${quote(distinct)}. The options idProperty and names choose other names.`;
    this.warnings.add('repeated-id', `At ${describePlace(place)} ${repeat}, ${outcome}`);
    return distinct;
  }
}

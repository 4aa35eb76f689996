// When searches keep every core busy, a look-up must still get one at once. So the solver's threads run at a lower
// priority than the main thread and the store's.
import { constants, getPriority, setPriority } from 'node:os';

/** With this much more niceness, a thread gets about a third of the time of one that competes with it. */
const NICENESS = 5;

/** Only on Linux does a thread have a priority of its own. Elsewhere this would lower that of the whole process. */
export function lowerThreadPriority(): void {
  if (process.platform !== 'linux') return;
  try {
    setPriority(Math.min(getPriority() + NICENESS, constants.priority.PRIORITY_LOW));
  } catch {
    // A sandbox may forbid this, and the thread then works as any other.
  }
}

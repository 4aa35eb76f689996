// Finds the steps in which a track runs along an earlier part of itself, as on a second lap or on the way back.
// All lengths here are in steps.
import { DEGREE } from '../angles.ts';
import type { Sample } from './samples.ts';

/** The result for a step that covers new ground. */
export const NEW_GROUND = -1;

/** Two passes along one street lie this close together, and this nearly parallel. */
const NEAR = 0.8;
const PARALLEL = Math.cos(30 * DEGREE);
/** Drift moves them apart by this share of the way between them. It may be more once they have been seen together. */
const DRIFT = { usual: 0.02, most: 0.08 };
/** Further apart than this, a pass cannot be told from one along the next street. */
const MAX_REACH = 2;
/** The estimate of the drift takes in this share of each new distance between the passes. */
const DRIFT_GAIN = 0.5;
/** Each pass cuts a corner in its own way, so for this many steps they need not agree. */
const MAX_BREAK = 3;
/** No lap is shorter. */
const MIN_LAP = 4;
/** Odometry does not show that it is back after more steps than this. For a car that is 6 km. */
const MEMORY = 400;

/** The middle of a step, and its direction as a unit vector. */
interface Chord {
  readonly x: number;
  readonly y: number;
  readonly ux: number;
  readonly uy: number;
}

/** For the step to each sample, the latest earlier step along the same street, or `NEW_GROUND`. */
export function findRetracing(samples: readonly Sample[], stepLength: number): Int32Array {
  const chords = chordsOf(samples, stepLength);
  const retraced = new Int32Array(samples.length).fill(NEW_GROUND);
  let [driftX, driftY, latest] = [0, 0, Number.NEGATIVE_INFINITY];
  for (let index = 2; index < chords.length; index++) {
    const goesOn = index - latest <= MAX_BREAK + 1;
    let earlier = goesOn ? earlierPass(chords, index, driftX, driftY, 0) : NEW_GROUND;
    const other = earlierPass(chords, index, 0, 0, DRIFT.usual);
    if (earlier === NEW_GROUND || other > earlier + MAX_BREAK) [earlier, driftX, driftY] = [other, 0, 0];
    if (earlier === NEW_GROUND) continue;
    const { x, y, ux, uy } = chords[earlier];
    const left = (chords[index].y - driftY - y) * ux - (chords[index].x - driftX - x) * uy;
    driftX -= DRIFT_GAIN * left * uy;
    driftY += DRIFT_GAIN * left * ux;
    retraced.fill(earlier, goesOn ? latest + 1 : index, index + 1);
    latest = index;
  }
  return retraced;
}

function chordsOf(samples: readonly Sample[], stepLength: number): Chord[] {
  return samples.map((to, index) => {
    const from = samples[Math.max(0, index - 1)];
    const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
    return {
      x: (from.x + to.x) / (2 * stepLength),
      y: (from.y + to.y) / (2 * stepLength),
      ux: (to.x - from.x) / length,
      uy: (to.y - from.y) / length,
    };
  });
}

/** The latest step that lies beside this one once the known drift is taken out. `spread` allows for unknown drift. */
function earlierPass(chords: readonly Chord[], index: number, driftX: number, driftY: number, spread: number): number {
  const chord = chords[index];
  const drift = Math.hypot(driftX, driftY);
  for (let gap = 1; gap <= MEMORY && gap < index; ) {
    const { x, y, ux, uy } = chords[index - gap];
    const distance = Math.sqrt((chord.x - driftX - x) ** 2 + (chord.y - driftY - y) ** 2);
    const cosine = chord.ux * ux + chord.uy * uy;
    const isAlong = cosine < -PARALLEL || (cosine > PARALLEL && gap >= MIN_LAP);
    const isNear = distance <= Math.min(NEAR + spread * gap, MAX_REACH) && drift <= NEAR + DRIFT.most * gap;
    if (isAlong && isNear) return index - gap;
    // Each step comes at most one step nearer, so most need not be looked at.
    gap += Math.max(1, Math.floor(distance - MAX_REACH));
  }
  return NEW_GROUND;
}

// Reduces a track to points that are one step apart as the crow flies. Measuring that way, and not along the track,
// makes the jitter of a standing vehicle and the shunting of a three-point turn vanish.
import type { Budget } from '../../../base/budget.ts';
import type { CleanTrack } from './jumps.ts';

/** With steps of 15 m this is 750 km. Of a longer track only the end is used, which bounds time and memory. */
const MAX_SAMPLES = 50_000;
const POINTS_PER_CHECK = 65_536;

export interface Sample {
  readonly x: number;
  readonly y: number;
  /** The size of the odometry's jumps between the previous sample and this one. */
  readonly jump: number;
}

/** Samples the track, times `scale`. The last sample is the track's last point, and lies at the origin. */
export function sampleTrack(
  track: CleanTrack,
  scale: number,
  spacing: number,
  budget: Budget,
  most = MAX_SAMPLES,
): Sample[] {
  const last = track.x.length - 1;
  const samples = [{ x: 0, y: 0, jump: 0 }];
  let sample = samples[0];
  let fromX = 0;
  let fromY = 0;
  for (let point = last - 1; point >= 0 && samples.length < most; point--) {
    if (point % POINTS_PER_CHECK === POINTS_PER_CHECK - 1) budget.throwIfSpent('reading the track');
    const x = (track.x[point] - track.x[last]) * scale;
    const y = (track.y[point] - track.y[last]) * scale;
    sample.jump += (track.jumps.get(point + 1) ?? 0) * scale;
    while ((x - sample.x) ** 2 + (y - sample.y) ** 2 >= spacing ** 2 && samples.length < most) {
      sample = leaveCircle(sample, spacing, fromX, fromY, x, y);
      samples.push(sample);
      fromX = sample.x;
      fromY = sample.y;
    }
    fromX = x;
    fromY = y;
  }
  const rest = Math.hypot(fromX - sample.x, fromY - sample.y);
  if (samples.length < most && rest > spacing / 3) samples.push({ x: fromX, y: fromY, jump: 0 });
  return samples.reverse();
}

/** Where the segment from a point inside a circle to one outside crosses it. */
function leaveCircle(centre: Sample, radius: number, fromX: number, fromY: number, toX: number, toY: number): Sample {
  const length = Math.hypot(toX - fromX, toY - fromY);
  const [ux, uy] = [(toX - fromX) / length, (toY - fromY) / length];
  const [px, py] = [fromX - centre.x, fromY - centre.y];
  const along = px * ux + py * uy;
  const distance = Math.sqrt(Math.max(0, along ** 2 + radius ** 2 - px ** 2 - py ** 2)) - along;
  return { x: fromX + distance * ux, y: fromY + distance * uy, jump: 0 };
}

/** The same samples, as if the track had been driven from its end to its start. */
export function reverseSamples(samples: readonly Sample[]): Sample[] {
  return samples.map(({ x, y }, index) => ({ x, y, jump: samples[index + 1]?.jump ?? 0 })).reverse();
}

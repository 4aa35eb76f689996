// Fits the last stretch of a track to its route once more, for the most precise end. The search takes the vehicle's
// lane for noise. Here its offset from the mapped line is estimated, which also corrects the distance since the last turn.
import { DEGREE } from './angles.ts';
import { OFF_STREET } from './filter/hypotheses.ts';
import { PoseFilter } from './filter/pose-filter.ts';
import { type Place, visitsOf } from './places.ts';
import type { Visit } from './search/trails.ts';
import type { Setting } from './setting.ts';
import { noiseUnit } from './track/noise.ts';
import { type Step, stepsOf } from './track/steps.ts';

/** Earlier samples than these add nothing, since the odometry has drifted since. */
const MAX_SAMPLES = 100;
/** The offsets that are tried, in metres to the left, and the standard deviation of their prior. */
const LANES = [-6, -4.5, -3, -1.5, 0, 1.5, 3, 4.5, 6];
const LANE_DEVIATION = 2;
/** This share of the lane's offset is left as noise, since a vehicle takes another lane in the next street. */
const LANE_CHANGE = 0.4;
/** A sample further from its street than this many standard deviations counts as if it were only so far. */
const OUTLIER = 2.5;
/** The search's own estimate stands if the fit differs from it by more than this many steps. */
const MAX_CORRECTION = 0.8;

/** The position of the track's last point in the plane, and the angle by which the track is turned there. */
export interface EndPose {
  readonly x: number;
  readonly y: number;
  readonly turn: number;
}

export function endPose(place: Place): EndPose {
  const { setting, samples } = place.reading;
  const { links, noise } = setting;
  const { pose } = place.hypothesis;
  const rough = { x: pose.x, y: pose.y, turn: Math.atan2(pose.b, pose.a) };
  const visits = lastUnbrokenStretch(visitsOf(place));
  if (visits.length < 3) return rough;

  const steps = stepsOf(samples.slice(-visits.length), {
    ...setting,
    noise: { ...noise, laneOffset: LANE_CHANGE * noise.laneOffset },
  });
  const fits = LANES.map((lane) => {
    const fit = fitInLane(setting, steps, visits, Math.sqrt(pose.squaredScale()), lane * noiseUnit(links.stepLength));
    return { pose: fit.pose, likelihood: fit.likelihood - 0.5 * (lane / LANE_DEVIATION) ** 2 };
  });
  const best = Math.max(...fits.map(({ likelihood }) => likelihood));
  const weights = fits.map(({ likelihood }) => Math.exp(likelihood - best));
  const total = weights.reduce((sum, weight) => sum + weight);
  const [x, y, a, b] = (['x', 'y', 'a', 'b'] as const).map((name) =>
    fits.reduce((sum, fit, lane) => sum + (fit.pose[name] * weights[lane]) / total, 0),
  );
  const isSound = Math.hypot(x - pose.x, y - pose.y) <= MAX_CORRECTION * links.stepLength;
  return isSound ? { x, y, turn: Math.atan2(b, a) } : rough;
}

/** The last visits that follow each other with no gap, from one that is on a street. */
function lastUnbrokenStretch(visits: readonly Visit[]): Visit[] {
  const recent = visits.slice(-MAX_SAMPLES);
  const lastSample = recent[recent.length - 1].sample;
  const first = recent.findIndex(
    ({ sample, arc }, index) => lastSample - sample === recent.length - 1 - index && arc !== OFF_STREET,
  );
  return first < 0 ? [] : recent.slice(first);
}

function fitInLane(
  { links, noise }: Setting,
  steps: readonly Step[],
  visits: readonly Visit[],
  scale: number,
  lane: number,
): { pose: PoseFilter; likelihood: number } {
  const { graph, cos, sin } = links;
  const pose = new PoseFilter();
  const [start] = visits;
  pose.reset(
    ...links.pointAt(start.arc, start.along),
    graph.heading[start.arc] - steps[0].heading,
    noise.scaleIsKnown ? 1 : scale,
  );
  pose.blurPosition(1, 0, links.stepLength ** 2, links.stepLength ** 2);
  pose.blurFrame(noise.scale ** 2, (20 * DEGREE) ** 2);
  let likelihood = 0;
  for (const [index, { arc }] of visits.entries()) {
    if (index > 0) pose.predict(steps[index]);
    if (arc === OFF_STREET) continue;
    const [tailX, tailY] = links.pointAt(arc, 0);
    const offset = (pose.y - tailY) * cos[arc] - (pose.x - tailX) * sin[arc] - lane;
    const predicted = pose.varianceAlong(-sin[arc], cos[arc]);
    const variance = Math.max(predicted + steps[index].offsetVariance, (offset / OUTLIER) ** 2);
    likelihood -= 0.5 * (offset ** 2 / variance + Math.log(variance));
    pose.observe(-sin[arc], cos[arc], offset, variance - predicted);
  }
  return { pose, likelihood };
}

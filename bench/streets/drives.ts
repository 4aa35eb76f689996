// Simulates a drive on a map, and the odometry that the car records. Lengths are in metres, and angles in radians.
import type { Random } from '../../src/base/random.ts';
import type { XY } from '../../src/streets/estimate.ts';
import type { LocationOptions, Track } from '../../src/streets/locations/types.ts';
import {
  anyAngle,
  anySign,
  bearing,
  DEGREE,
  distance,
  gaussian,
  lastOf,
  moved,
  type Polyline,
  resampled,
  slowNoise,
  smoothed,
} from './plane.ts';
import type { Roads } from './roads.ts';
import { type RouteOptions, randomRoute } from './routes.ts';

export interface DriveOptions extends RouteOptions {
  /** Every length is too long, or every length too short, by this share. */
  readonly scaleError: number;
  /** The scale also grows or shrinks by this share in a kilometre, and wanders by half as much. */
  readonly scaleDrift: number;
  /** The heading drifts steadily to one side, by half to one and a half times this much in 100 m. */
  readonly headingBias: number;
  /** The standard deviation of the heading's random walk after 100 m. */
  readonly headingWalk: number;
  /** The car begins to turn this far before a corner. */
  readonly cornerCut: number;
  /** The car keeps about this far to one side of the centre line, and wanders by 40% of that. */
  readonly laneOffset: number;
  /** The distance between two points of the track. */
  readonly spacing: number;
  /** Whether the track has headings, or is only a line. */
  readonly poses: boolean;
  /** With `unknown`, the track's unit is anything from 1 cm to 100 m. */
  readonly scale: 'known' | 'unknown';
  /** With `known`, the track's y axis starts within a few degrees of north, and drifts from there. */
  readonly heading: 'known' | 'unknown';
}

export const STANDARD_DRIVE: DriveOptions = {
  length: 1000,
  uTurns: 0,
  offMap: 0,
  scaleError: 0.03,
  scaleDrift: 0,
  headingBias: DEGREE,
  headingWalk: DEGREE,
  cornerCut: 10,
  laneOffset: 2.5,
  spacing: 2,
  poses: true,
  scale: 'known',
  heading: 'unknown',
};

export interface Drive {
  readonly track: Track;
  /** What the search is told about the track. */
  readonly options: Pick<LocationOptions, 'scale' | 'heading'>;
  /** Where the car really was at each point of the track, in the plane of the map's `toMetres`. */
  readonly truth: Polyline;
}

/** A car keeps its place across the road for about this many metres. */
const LANE_MEMORY = 60;
const COMPASS_ERROR = 4 * DEGREE;

function headingAt(line: Polyline, index: number): number {
  return bearing(line[Math.max(0, index - 1)], line[Math.min(line.length - 1, index + 1)]);
}

/** The line that a car takes along a route. It is worked out with one point to a metre. */
function drivenLine(route: Polyline, { cornerCut, laneOffset, spacing }: DriveOptions, random: Random): XY[] {
  const rounded = smoothed(resampled(route, 1), cornerCut);
  const side = anySign(random) * laneOffset;
  const wander = slowNoise(rounded.length, LANE_MEMORY, random);
  // The wandering is smoothed apart from the corners, since a car cannot swerve within a few metres.
  const offsets = smoothed(
    wander.map((value): XY => [side * (1 + 0.4 * value), 0]),
    LANE_MEMORY / 4,
  );
  const inLane = rounded.map((point, index) =>
    moved(point, headingAt(rounded, index) + Math.PI / 2, offsets[index][0]),
  );
  return resampled(smoothed(inLane, cornerCut / 3), spacing);
}

/** Adds up the steps of the true line, each with the errors in heading and scale that have built up so far. */
function odometry(truth: Polyline, options: DriveOptions, random: Random): Track {
  const [x, y, theta] = [0, 1, 2].map(() => new Float64Array(truth.length));
  const biasPerMetre = (anySign(random) * random.between(0.5, 1.5) * options.headingBias) / 100;
  const growthPerMetre = (anySign(random) * options.scaleDrift) / 1000;
  const unit = options.scale === 'unknown' ? 100 ** random.between(-1, 1) : 1;
  let scale = unit * (1 + anySign(random) * options.scaleError);
  let turn = options.heading === 'known' ? COMPASS_ERROR * gaussian(random) : anyAngle(random);
  let position = moved([0, 0], anyAngle(random), random.between(0, 1000) * unit);
  for (const [index, point] of truth.entries()) {
    const previous = truth[Math.max(0, index - 1)];
    const step = distance(previous, point);
    turn += biasPerMetre * step + options.headingWalk * Math.sqrt(step / 100) * gaussian(random);
    scale *= Math.exp(growthPerMetre * step + (options.scaleDrift / 2) * Math.sqrt(step / 1000) * gaussian(random));
    position = moved(position, bearing(previous, point) + turn, step * scale);
    [x[index], y[index]] = position;
    theta[index] = headingAt(truth, index) + turn;
  }
  return options.poses ? { x, y, theta } : { x, y };
}

/** The drive along a given centre line. */
export function driveAlong(route: Polyline, random: Random, changes: Partial<DriveOptions> = {}): Drive {
  const options = { ...STANDARD_DRIVE, ...changes };
  const truth = drivenLine(route, options, random);
  return {
    track: odometry(truth, options, random),
    options: { scale: options.scale, heading: options.heading },
    truth,
  };
}

export function simulateDrive(roads: Roads, random: Random, changes: Partial<DriveOptions> = {}): Drive {
  return driveAlong(randomRoute(roads, { ...STANDARD_DRIVE, ...changes }, random), random, changes);
}

/** How far a position, in the plane of the map's `toMetres`, is from where the drive really ended. */
export function positionError({ truth }: Drive, position: XY): number {
  return distance(lastOf(truth), position);
}

// Random poses and their relations in OPRA, for the benchmark.
import type { Random } from '../../src/base/random.ts';

type Pose = readonly [x: number, y: number, heading: number];

export function randomPoses(count: number, random: Random): Pose[] {
  return Array.from({ length: count }, () => [random.next(), random.next(), random.between(0, 2 * Math.PI)]);
}

/** For poses in general position, as random ones are: neither lies on a ray of the other. */
export function opraRelation(granularity: number): (from: Pose, to: Pose) => string {
  const sector = ([x, y, heading]: Pose, [otherX, otherY]: Pose): number => {
    const turns = (Math.atan2(otherY - y, otherX - x) - heading) / (2 * Math.PI);
    return 2 * Math.floor((turns - Math.floor(turns)) * 2 * granularity) + 1;
  };
  return (from, to) => `${sector(from, to)}_${sector(to, from)}`;
}

// The part `streets` of the benchmark: how often, how surely and how fast drives and sketches are found on a map.
import { drivesOnStraightRoad, type Series } from './cases.ts';
import type { Drive } from './drives.ts';
import { readMapFile, townMap } from './maps.ts';
import { Roads } from './roads.ts';
import type { Sketch } from './sketches.ts';
import { DRIVES, SKETCHES, type Suite } from './suites.ts';
import { Tables } from './tables.ts';
import type { TownKind } from './towns.ts';
import type { Trial } from './trials.ts';
import type { DriveVariant, SketchVariant } from './variants.ts';

export const SEARCHES = [DRIVES.name, SKETCHES.name];

export interface StreetOptions {
  searches: string[];
  /** Files of maps to simulate on, beside the seeded towns. */
  towns: string[];
  /** Folders of real drives and of people's sketches. */
  drives?: string;
  sketches?: string;
  /** The cases for each map. A variant gets half as many, and a control or the larger map a quarter. */
  cases: number;
  seed: number;
}

/** What the benchmark runs for one of the searches. Variants and controls come with the titles of their rows. */
interface Plan<Input, Variant extends string = string> {
  variants: [Variant, string][];
  largest: [Variant, string];
  controls: [string, Series<Input>][];
  realFolder?: string;
}

interface Towns {
  /** The seeded old town is the first. */
  searched: Roads[];
  grid: Roads;
  otherOld: Roads;
  /** These two are for the growth of time, and so are new to the process when it is measured. */
  small: Roads;
  large: Roads;
}

const TOWN_SEGMENTS = 10_000;
const WARM_UP_CASES = 3;
const LARGEST_CASES = 3;

function drivePlan({ searched: [, planned] }: Towns, { drives, seed }: StreetOptions): Plan<Drive, DriveVariant> {
  const straight = drivesOnStraightRoad(seed);
  return {
    variants: [
      ['known-heading', '`heading=known`'],
      ['unknown-scale', '`scale=unknown`'],
      ['drifting-scale', '`scale=unknown`, drifting by 20%'],
      ['sparse', 'a line with a point every 20 m'],
      ['u-turn', 'a U-turn'],
      ['off-map', '150 m off the map'],
      ['noisy', 'scale off by 8%, 2.5° per 100 m'],
      ['harsh', '700 m: a U-turn, 120 m off the map, twice the noise'],
      ['short', '400 m'],
      ['tiny', '200 m'],
    ],
    largest: ['hour', 'an hour at 100 Hz'],
    controls: [
      ['on a straight road', straight],
      [`from a straight road, on ${planned.map.name}`, DRIVES.elsewhere(straight, planned.map)],
    ],
    realFolder: drives,
  };
}

function sketchPlan({ sketches }: StreetOptions): Plan<Sketch, SketchVariant> {
  return {
    variants: [
      ['harsh', 'warped by 25%, two invented streets'],
      ['small', 'six streets'],
      ['tiny', 'four streets'],
    ],
    largest: ['huge', '500 lines'],
    controls: [],
    realFolder: sketches,
  };
}

/** Input from a perfect grid, and on each map that is searched, input from another town. */
function commonControls<Input>(suite: Suite<Input, Trial>, towns: Towns, seed: number): Plan<Input>['controls'] {
  const sources = [towns.otherOld, ...towns.searched];
  const strangers = towns.searched.map(({ map }, index): [string, Series<Input>] => [
    `from ${index === 0 ? 'another ' : ''}${sources[index].map.name}, on ${map.name}`,
    suite.elsewhere(suite.simulate(sources[index], seed), map),
  ]);
  return [['on a perfect grid', suite.simulate(towns.grid, seed)], ...strangers];
}

function measure<Input>(suite: Suite<Input, Trial>, plan: Plan<Input>, towns: Towns, options: StreetOptions): void {
  const { cases, seed } = options;
  const [half, quarter] = [Math.ceil(cases / 2), Math.ceil(cases / 4)];
  const tables = new Tables(suite, seed);
  tables.warmUp(towns.otherOld, Math.min(cases, WARM_UP_CASES));
  tables.printStandard(towns.searched, cases, plan.realFolder);
  tables.printVariants(towns.searched, plan.variants, half);
  tables.printCalibration();
  tables.printControls([...plan.controls, ...commonControls(suite, towns, seed)], quarter);
  tables.printGrowth(towns.small, towns.large, quarter);
  tables.printLargest(towns.searched[0], plan.largest, Math.min(quarter, LARGEST_CASES));
}

export function runStreets(options: StreetOptions): void {
  const { searches, cases, seed } = options;
  if (!Number.isInteger(cases) || cases < 1) throw new Error('--cases must be a whole number, and at least 1');
  const seeded = (kind: TownKind, seedOffset = 0, segments = TOWN_SEGMENTS): Roads =>
    new Roads(townMap(kind, segments, seed + seedOffset));
  const towns: Towns = {
    searched: [seeded('old'), seeded('planned'), ...options.towns.map((file) => new Roads(readMapFile(file)))],
    grid: seeded('grid'),
    otherOld: seeded('old', 1),
    small: seeded('old', 2),
    large: seeded('old', 3, 10 * TOWN_SEGMENTS),
  };
  if (searches.includes(DRIVES.name)) measure(DRIVES, drivePlan(towns, options), towns, options);
  if (searches.includes(SKETCHES.name)) measure(SKETCHES, sketchPlan(options), towns, options);
}

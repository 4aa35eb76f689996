// A quick look at one suite, for work on the searches: `npx tsx bench/streets/evaluate.ts --help`.
import { writeFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { formatNumber } from '../report.ts';
import type { Series } from './cases.ts';
import { type BenchMap, readMapFile, townMap } from './maps.ts';
import { Roads } from './roads.ts';
import { DRIVES, SKETCHES, type Suite } from './suites.ts';
import {
  calibrationBins,
  expectedCalibrationError,
  isRight,
  percent,
  statusCounts,
  timeCells,
  verdictCells,
} from './summary.ts';
import { TOWN_KINDS } from './towns.ts';
import type { Trial } from './trials.ts';

interface Options {
  map: string;
  from?: string;
  real?: string;
  variant: string;
  count?: number;
  seed: number;
  case?: number;
  svg?: string;
  all?: boolean;
}

const DEFAULT_COUNT = 30;
const DEFAULT_SEGMENTS = 10_000;

/** `old`, `old:100000` and `old:100000:7` are seeded towns, with their size and seed. Anything else is a file. */
function mapNamed(name: string): BenchMap {
  const [first, segments = DEFAULT_SEGMENTS, seed = 1] = name.split(':');
  const kind = TOWN_KINDS.find((known) => known === first);
  return kind ? townMap(kind, Number(segments), Number(seed)) : readMapFile(name);
}

function chooseCases<Input>(
  suite: Suite<Input, Trial>,
  options: Options,
): { series: Series<Input>; indexes: number[] } {
  const { map, from, real, variant, count, seed } = options;
  if (real) {
    const cases = suite.read(real);
    const length = Math.min(count ?? Infinity, cases.length);
    const indexes = Array.from({ length }, (_, index) => Math.floor((index * cases.length) / length));
    return { series: (index) => cases[index], indexes };
  }
  const series = suite.simulate(new Roads(mapNamed(from ?? map)), seed, variant);
  const indexes = Array.from({ length: count ?? DEFAULT_COUNT }, (_, index) => index);
  return { series: from ? suite.elsewhere(series, mapNamed(map)) : series, indexes };
}

function printSummary(trials: readonly Trial[]): void {
  const [right, , rightIfLocated] = verdictCells(trials);
  const [located, ambiguous, none, unknown] = statusCounts(trials);
  const [median, slow] = timeCells(trials.map(({ cpuMs }) => cpuMs));
  const bins = calibrationBins(trials.flatMap(({ candidates }) => candidates));
  const binTexts = bins.map((bin) => `${bin.meanConfidence.toFixed(2)}: ${percent(bin.shareRight)} of ${bin.count}`);
  console.log(`\nRight: ${right}. Right if located: ${rightIfLocated || 'no case'}.`);
  console.log(`Located ${located}, ambiguous ${ambiguous}, none ${none}, unknown ${unknown}.`);
  console.log(`CPU ms: median ${median}, 90th percentile ${slow}, first call ${formatNumber(trials[0].cpuMs)}.`);
  console.log(
    `Right by confidence: ${binTexts.join('; ')}. Calibration error ${expectedCalibrationError(bins).toFixed(3)}.`,
  );
}

function evaluate<Input, Result extends Trial>(suite: Suite<Input, Result>, options: Options): void {
  const { series, indexes } = chooseCases(suite, options);
  const trials = (options.case === undefined ? indexes : [options.case]).map((index) => {
    const item = series(index);
    const trial = suite.run(item);
    const isFailure = options.from ? trial.status === 'located' : !isRight(trial);
    if (isFailure || options.all || options.case !== undefined) {
      const candidates = trial.candidates.map(
        ({ confidence, right }) => `${confidence.toFixed(2)} ${right ? 'right' : 'wrong'}`,
      );
      const details = `${suite.describe(trial)}, ${Math.round(trial.cpuMs)} ms`;
      console.log(`Case ${index} (${trial.name}): ${trial.status} [${candidates.join(', ')}], ${details}`);
    }
    if (options.svg && (isFailure || options.case !== undefined))
      writeFileSync(options.svg, suite.picture(item, trial));
    return trial;
  });
  printSummary(trials);
  const cells = suite.accuracyCells(trials);
  console.log(suite.accuracyColumns.map((column, index) => `${column}: ${cells[index]}.`).join(' '));
}

function commandFor<Input, Result extends Trial>(suite: Suite<Input, Result>): Command {
  const { name, variants } = suite;
  return new Command(name)
    .option('--map <map>', `a file, or KIND[:SEGMENTS[:SEED]] for a seeded town: ${TOWN_KINDS.join(', ')}`, 'old')
    .option('--from <map>', 'simulate on this other map, so that no answer is right')
    .option('--real <folder>', `real ${name}, in place of simulated ones`)
    .addOption(new Option('--variant <variant>', 'the noise').choices(variants).default('standard'))
    .option('--count <count>', `cases: ${DEFAULT_COUNT} simulated ones, or all real ones`, Number)
    .option('--seed <seed>', 'seed of the cases', Number, 1)
    .option('--case <index>', 'only this case', Number)
    .option('--svg <file>', 'draw the chosen case, or else the last that fails')
    .option('--all', 'list the cases that succeed too')
    .action((options: Options) => evaluate(suite, options));
}

new Command('npx tsx bench/streets/evaluate.ts')
  .addCommand(commandFor(DRIVES))
  .addCommand(commandFor(SKETCHES))
  .parse();

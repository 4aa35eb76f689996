// The tables that the benchmark prints for one of the two searches.
import { formatNumber, printHeader, printRow, quantile } from '../report.ts';
import { type Case, firstCases, type Series } from './cases.ts';
import type { BenchMap } from './maps.ts';
import type { Roads } from './roads.ts';
import type { Suite } from './suites.ts';
import {
  calibrationBins,
  expectedCalibrationError,
  isLocated,
  isRight,
  percent,
  shareThat,
  statusCounts,
  timeCells,
  verdictCells,
} from './summary.ts';
import { graphOf, type Trial } from './trials.ts';

const VERDICT_COLUMNS = ['First is right', '`located`', 'Right if `located`'];
const TIME_COLUMNS = ['Median, ms', '90th percentile, ms'];

const timesOf = (trials: readonly Trial[]): number[] => trials.map(({ ms }) => ms);

/** The first call on a map also builds the map's graph, and whatever index the search keeps. */
function firstCallMs(map: BenchMap, [first]: readonly Trial[]): number {
  return graphOf(map)[1] + first.ms;
}

export class Tables<Input, Result extends Trial> {
  /** Every trial so far whose input came from the map that was searched, apart from the controls. */
  private readonly pool: Trial[] = [];

  constructor(
    private readonly suite: Suite<Input, Result>,
    private readonly seed: number,
  ) {}

  private run(cases: Iterable<Case<Input>>): Result[] {
    return Array.from(cases, (item) => this.suite.run(item));
  }

  private simulated(roads: Roads, count: number, variant?: string): Result[] {
    return this.run(firstCases(this.suite.simulate(roads, this.seed, variant), count));
  }

  private get columns(): string[] {
    return [...VERDICT_COLUMNS, ...this.suite.accuracyColumns, ...TIME_COLUMNS];
  }

  private cells(trials: readonly Result[]): string[] {
    return [...verdictCells(trials), ...this.suite.accuracyCells(trials), ...timeCells(timesOf(trials))];
  }

  /** Runs the search until it is compiled, so that the first call on a map shows the cost of the map alone. */
  warmUp(roads: Roads, count: number): void {
    this.simulated(roads, count);
  }

  /** It must come before any other table on these maps, since it times the first call on each. */
  printStandard(towns: readonly Roads[], count: number, realFolder?: string): void {
    printHeader(`Standard ${this.suite.name}`, 'Input', 'Segments', ...this.columns, 'First call, ms');
    const print = (title: string, maps: readonly BenchMap[], trials: Result[]): void => {
      const segments = Math.max(...maps.map(({ dipoles }) => dipoles.length));
      const size = `${new Set(maps).size > 1 ? 'up to ' : ''}${segments.toLocaleString('en-US')}`;
      printRow(`${title}, on ${maps[0].name}`, size, ...this.cells(trials), formatNumber(firstCallMs(maps[0], trials)));
      this.pool.push(...trials);
    };
    for (const roads of towns) print('simulated', [roads.map], this.simulated(roads, count));
    if (!realFolder) return;
    const cases = this.suite.read(realFolder);
    print(
      'real',
      cases.map(({ map }) => map),
      this.run(cases),
    );
  }

  /** Each row has `count` cases, which are taken from the towns in turn. */
  printVariants(towns: readonly Roads[], variants: readonly [variant: string, title: string][], count: number): void {
    printHeader(`Other ${this.suite.name}, on each of those maps in turn`, 'Input', ...this.columns);
    for (const [variant, title] of variants) {
      const series = towns.map((roads) => this.suite.simulate(roads, this.seed, variant));
      const trials = this.run(firstCases((index) => series[index % series.length](index), count));
      printRow(title, ...this.cells(trials));
      this.pool.push(...trials);
    }
  }

  printCalibration(): void {
    const bins = calibrationBins(this.pool.flatMap(({ candidates }) => candidates));
    printHeader(`Confidence of all those ${this.suite.name}`, 'Confidence', 'Candidates', 'Mean confidence', 'Right');
    for (const { from, to, count, meanConfidence, shareRight } of bins) {
      printRow(`${from}–${to}`, count, percent(meanConfidence), percent(shareRight));
    }
    // Most later candidates are plainly wrong, and flatter the figure for all.
    const firstBins = calibrationBins(this.pool.flatMap(({ candidates }) => candidates.slice(0, 1)));
    const [ofAll, ofFirst] = [bins, firstBins].map((some) => expectedCalibrationError(some).toFixed(3));
    console.log(`\nExpected calibration error: ${ofAll} over all candidates, and ${ofFirst} over the first ones.`);
    console.log(`Right if \`located\`: ${shareThat(this.pool.filter(isLocated), isRight) || 'none was located'}.`);
  }

  printControls(controls: readonly [title: string, series: Series<Input>][], count: number): void {
    const statuses = ['`located`', '`ambiguous`', '`none`', '`unknown`'];
    printHeader(`The ${this.suite.name} that must not be located`, 'Input', ...statuses, 'Highest confidence');
    for (const [title, series] of controls) {
      const trials = this.run(firstCases(series, count));
      const highest = Math.max(0, ...trials.map(({ candidates }) => candidates[0]?.confidence ?? 0));
      printRow(title, ...statusCounts(trials), highest.toFixed(2));
    }
  }

  /** The two maps take turns, so that a change in the machine's pace touches both alike. */
  printGrowth(small: Roads, large: Roads, count: number): void {
    const series = [small, large].map((roads) => this.suite.simulate(roads, this.seed));
    const turns = this.run(firstCases((index) => series[index % 2](index >> 1), 2 * count));
    const rows = [small, large].map(({ map }, side) => {
      const trials = turns.filter((_, index) => index % 2 === side);
      const figures = [map.dipoles.length, quantile(timesOf(trials), 0.5), firstCallMs(map, trials)];
      return { name: map.name, right: shareThat(trials, isRight), figures };
    });
    const columns = ['Map', 'First is right', 'Segments', 'Median, ms', 'First call, ms'];
    printHeader(`The ${this.suite.name} on a map of ten times the size`, ...columns);
    for (const { name, right, figures } of rows)
      printRow(name, right, figures[0], ...figures.slice(1).map(formatNumber));
    printRow('ratio', '', ...rows[1].figures.map((figure, at) => `${formatNumber(figure / rows[0].figures[at])}×`));
  }

  printLargest(roads: Roads, [variant, title]: [variant: string, title: string], count: number): void {
    printHeader(`The largest ${this.suite.name}, on ${roads.map.name}`, 'Input', ...this.columns);
    printRow(title, ...this.cells(this.simulated(roads, count, variant)));
  }
}

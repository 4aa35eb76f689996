// Sums up trials as the cells of a table.
import { formatNumber, quantile, sum } from '../report.ts';
import type { DriveTrial, SketchTrial, Trial } from './trials.ts';

export interface CalibrationBin {
  from: number;
  to: number;
  count: number;
  meanConfidence: number;
  shareRight: number;
}

const BIN_EDGES = [0, 0.1, 0.3, 0.5, 0.7, 0.85, 0.95, 1];

export const isRight = ({ candidates }: Trial): boolean => candidates[0]?.right === true;
export const isLocated = ({ status }: Trial): boolean => status === 'located';

export const percent = (share: number): string => `${Number((100 * share).toFixed(1))}%`;

/** Writes a share with its counts: "95% (38 of 40)". */
export function shareOf(part: number, whole: number): string {
  return whole === 0 ? '' : `${percent(part / whole)} (${part} of ${whole})`;
}

export function shareThat(trials: readonly Trial[], holds: (trial: Trial) => boolean): string {
  return shareOf(trials.filter(holds).length, trials.length);
}

/** The cells under "Right", "`located`" and "Right if `located`". */
export function verdictCells(trials: readonly Trial[]): string[] {
  const located = trials.filter(isLocated);
  return [shareThat(trials, isRight), percent(located.length / trials.length), shareThat(located, isRight)];
}

/** The median and the 90th percentile. */
export function timeCells(times: readonly number[]): string[] {
  return [0.5, 0.9].map((share) => formatNumber(quantile(times, share)));
}

/** The median over all drives. One with no candidate counts as infinitely far off. */
export function medianError(trials: readonly DriveTrial[]): string {
  const errors = trials.map(({ error }) => error);
  return formatNumber(quantile(errors, 0.5));
}

/** The share of lines that are right, and of those that at least overlap their true street. */
export function lineCells(trials: readonly SketchTrial[]): string[] {
  const lines = sum(trials.map(({ score }) => score.lines));
  const overlapping = sum(trials.map(({ score }) => score.overlapping));
  return [
    shareOf(sum(trials.map(({ score }) => score.right.length)), lines),
    lines > 0 ? percent(overlapping / lines) : '',
  ];
}

/** How many trials ended as `located`, `ambiguous`, `none` and `unknown`. */
export function statusCounts(trials: readonly Trial[]): number[] {
  const statuses = ['located', 'ambiguous', 'none', 'unknown'];
  return statuses.map((wanted) => trials.filter(({ status }) => status === wanted).length);
}

/** Sorts candidates into bins by their confidence. Empty bins are left out. */
export function calibrationBins(candidates: Trial['candidates']): CalibrationBin[] {
  return BIN_EDGES.slice(1).flatMap((to, index) => {
    const from = BIN_EDGES[index];
    const inBin = candidates.filter(({ confidence }) => confidence >= from && (confidence < to || to === 1));
    const count = inBin.length;
    const meanConfidence = sum(inBin.map(({ confidence }) => confidence)) / count;
    const shareRight = inBin.filter(({ right }) => right).length / count;
    return count > 0 ? [{ from, to, count, meanConfidence, shareRight }] : [];
  });
}

/** The mean distance between a bin's confidence and its share of right candidates, weighted by the bins' counts. */
export function expectedCalibrationError(bins: readonly CalibrationBin[]): number {
  const gaps = bins.map(({ count, meanConfidence, shareRight }) => count * Math.abs(meanConfidence - shareRight));
  return sum(gaps) / sum(bins.map(({ count }) => count));
}

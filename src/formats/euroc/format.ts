import type { Format } from '../format.ts';
import { firstLines } from '../text/lines.ts';
import { SAMPLE_LINE_LENGTH, type TextSample } from '../text/sample.ts';
import { readEuroc } from './read.ts';

const SEARCHED_LINES = 20;

function hasEurocHeader({ text }: TextSample): boolean {
  const lines = firstLines(text, SEARCHED_LINES).map((line) => line.text.slice(0, SAMPLE_LINE_LENGTH));
  return lines.some((line) => /\bp.RS.R.x\b/i.test(line) && /\bq.RS.w\b/i.test(line));
}

/** The ground truth of the EuRoC MAV data sets, whose table many tools for visual-inertial odometry write too. */
export const euroc = {
  name: 'euroc',
  title: 'EuRoC',
  mediaTypes: ['text/plain'],
  extensions: [],
  sniffText: hasEurocHeader,
  readGeometry: ({ text }, draft) => readEuroc(text, draft),
} as const satisfies Format;

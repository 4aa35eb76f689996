// The parts of a reply that is laid out for a terminal, and the phrases that several replies share.
import { formatCount } from '../base/problem.ts';

/** A line of text, or a table. */
export type Block = string | { header: string[]; rows: string[][] };

export const pluralize = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
export const formatSolveTime = ({ solveMs }: { solveMs: number }): string => `(${formatCount(Math.ceil(solveMs))} ms)`;

// Reads KML's lists of positions. The standard has commas inside a position and blanks between positions, but Google
// Earth takes other spacing too, so files have it. Each is accepted here if it can be read in one way only.
import { Problem, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Position } from '../../geometry/scene.ts';
import { checkPendingCount } from '../draft/pending-count.ts';
import { readDegrees } from '../xml/degrees.ts';

const WHERE = 'in a KML position';
const NUMBER_AND_SEPARATOR = /([^\s,]+)([\s,]*)/g;

interface Tokens {
  numbers: string[];
  /** The commas and blanks after each number. */
  separators: string[];
}

function tokensOf(text: string, limits: Limits): Tokens {
  const tokens: Tokens = { numbers: [], separators: [] };
  for (const [, number, separator] of text.matchAll(NUMBER_AND_SEPARATOR)) {
    checkPendingCount(tokens.numbers.push(number) / 3, limits);
    tokens.separators.push(separator);
  }
  return tokens;
}

/** The index at which each position starts, if every one then has two or three numbers. */
function split({ separators }: Tokens, endsPosition: (separator: string, at: number) => boolean): number[] | undefined {
  const starts: number[] = [];
  let start = 0;
  for (const [at, separator] of separators.entries()) {
    if (at < separators.length - 1 && !endsPosition(separator, at)) continue;
    if (at - start !== 1 && at - start !== 2) return undefined;
    starts.push(start);
    start = at + 1;
  }
  return starts;
}

/** With commas throughout, six numbers could be three positions or two. A height that never changes tells which. */
function splitInThrees(tokens: Tokens): number[] | undefined {
  const { numbers, separators } = tokens;
  if (numbers.length % 3 !== 0 || !separators.slice(0, -1).every((separator) => separator.includes(','))) return;
  const isLevel = numbers.every((number, at) => at % 3 !== 2 || Number(number) === Number(numbers[2]));
  return isLevel || numbers.length % 2 === 1 ? split(tokens, (_, at) => at % 3 === 2) : undefined;
}

/** Reads the text of a `coordinates` element. */
export function readCoordinates(text: string, limits: Limits): Position[] {
  const tokens = tokensOf(text, limits);
  const starts =
    split(tokens, (separator) => !separator.includes(',')) ??
    split(tokens, (separator) => /\s/.test(separator)) ??
    splitInThrees(tokens);
  // Two commas in a row leave out a number, and the later ones would move into its place.
  const hasHole = text.startsWith(',') || tokens.separators.some((separator) => /,\s*,/.test(separator));
  if (!starts || hasHole) {
    const cure =
      'Write each as longitude,latitude or longitude,latitude,height, with decimal points and blanks between';
    throw new Problem('invalid-input', `the KML coordinates ${quote(text)} do not divide into positions. ${cure}.`);
  }
  const { numbers } = tokens;
  return starts.map((at) => [readDegrees(numbers[at], WHERE, limits), readDegrees(numbers[at + 1], WHERE, limits)]);
}

/** Reads the text of a track's `gx:coord`, whose numbers have blanks between them. */
export function readTrackPosition(text: string, limits: Limits): Position {
  const numbers = text.split(/[\s,]+/, 4);
  if (numbers.length !== 2 && numbers.length !== 3) {
    throw new Problem(
      'invalid-input',
      `${quote(text)} is no position of a KML track. Write longitude latitude height.`,
    );
  }
  return [readDegrees(numbers[0], WHERE, limits), readDegrees(numbers[1], WHERE, limits)];
}

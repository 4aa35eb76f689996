import { problemAt, withPlace } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { type Coordinate, parseExact } from '../../geometry/exact/coordinate.ts';
import type { Position } from '../../geometry/scene.ts';
import { unexpected } from './values.ts';

/** Reads a JSON number, or a string that holds a decimal or a fraction exactly. NaN is left for the draft to skip. */
export function coordinateAt(value: unknown, pointer: string, limits: Limits): Coordinate {
  // Adding zero turns -0 into 0, so that equal values have equal forms.
  if (typeof value === 'number' && Number.isFinite(value)) return value + 0;
  // Java's and Protobuf's writers put NaN in quotes.
  if (Number.isNaN(value) || value === 'NaN') return Number.NaN;
  if (value === Infinity || value === -Infinity) {
    throw problemAt({ pointer }, 'this number is past the range of doubles. Write it as a string.');
  }
  if (typeof value !== 'string') throw unexpected(value, pointer, 'a number, or a string such as "1/3"');
  try {
    return parseExact(value, limits.maxDigits);
  } catch (error) {
    throw withPlace(error, { pointer });
  }
}

/** Height and measure may follow x and y, and are ignored. */
export function positionAt(value: unknown, pointer: string, limits: Limits): Position {
  if (!Array.isArray(value) || value.length < 2 || value.length > 4) {
    throw unexpected(value, pointer, 'a position: [x, y]');
  }
  return [coordinateAt(value[0], `${pointer}/0`, limits), coordinateAt(value[1], `${pointer}/1`, limits)];
}

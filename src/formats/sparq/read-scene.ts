// Reads SparQ's scenes, ((A 0 0 4 0) …), in which each object is a name and its numbers.
import { Problem, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { type Coordinate, parseExact } from '../../geometry/exact/coordinate.ts';
import { networkForGeometry } from '../body.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { looksNumeric, readNumber } from '../text/numbers.ts';
import { LispReader } from './lisp.ts';
import { NOT_CONSISTENT, OTHER_VERDICT, REMARK } from './messages.ts';

const RATIONAL = /^[+-]?\d+\/\d+$/;
/** How a relation, a pattern or a list of relations begins. In a scene, a number follows the name instead. */
const RELATION_START = /^[(a-z*?<>=]/i;
const NUMBERS_PER_INTERVAL = 2;
const NUMBERS_PER_DIPOLE = 4;

/** Lisp marks the precision of a float by the letter of its exponent, as in 1.5d0. This turns that letter into e. */
function withPlainExponent(text: string): string {
  return text.replace(/(?<=[\d.])[dfsl](?=[+-]?\d+$)/i, 'e');
}

export function isLispNumber(text: string): boolean {
  return RATIONAL.test(text) || looksNumeric(withPlainExponent(text));
}

function readCoordinate(text: string, limits: Limits): Coordinate {
  return RATIONAL.test(text) ? parseExact(text, limits.maxDigits) : readNumber(withPlainExponent(text), limits);
}

/** As in SparQ, the calculus says what four numbers are: a dipole, or a position and a direction. */
export function readSparqScene(text: string, draft: SceneDraft): void {
  const { limits } = draft.context;
  const reader = new LispReader(text);
  // The first object decides how many numbers every object must have.
  let width = 0;
  const readObject = (): void => {
    const entry = { place: { line: reader.line }, name: reader.atom('a name', String) };
    if (width === 0 && RELATION_START.test(reader.token)) throw networkForGeometry();
    const numbers: Coordinate[] = [];
    while (reader.token !== ')' && numbers.length <= NUMBERS_PER_DIPOLE) {
      numbers.push(reader.atom('a number, or ")"', (atom) => readCoordinate(atom, limits)));
    }
    if (width === 0) {
      const isInterval = numbers.length === NUMBERS_PER_INTERVAL;
      width = isInterval ? NUMBERS_PER_INTERVAL : NUMBERS_PER_DIPOLE;
      if (isInterval) draft.kind = 'intervals';
      else if (draft.calculus?.objects === 'points') draft.kind = 'poses';
    }
    if (numbers.length !== width) {
      const layout = { dipoles: 'xs ys xe ye', poses: 'x y dx dy', intervals: 'start end' }[draft.kind];
      throw new Problem('invalid-input', `${quote(entry.name)} must have ${width} numbers: (name ${layout}).`);
    }
    const [a, b, c, d] = numbers;
    if (draft.kind === 'intervals') draft.addInterval(entry, a, b);
    else if (draft.kind === 'poses') draft.addPose(entry, [a, b], { direction: [c, d] });
    else draft.addSegment(entry, [a, b], [c, d]);
  };
  reader.document(() => {
    while (reader.acceptText(REMARK));
    if (reader.peek(OTHER_VERDICT) || reader.peek(NOT_CONSISTENT)) throw networkForGeometry();
    reader.entries('(A 0 0 4 0)', readObject);
    while (reader.acceptText(REMARK));
  });
}

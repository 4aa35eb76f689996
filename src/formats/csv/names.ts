// Takes the names of columns apart, so that their many spellings can be compared.

/** A longer name is cut, which bounds the time that the regular expressions take. */
const MAX_NAME_LENGTH = 200;
const UNIT_IN_BRACKETS = /[([][^()[\]]*[)\]]\s*$/;
const NOT_LETTER_OR_DIGIT = /[^\p{L}\p{N}]/gu;
/** An axis or an index in brackets, as in q[0] or pos(x), which is no unit. */
const COMPONENT_IN_BRACKETS = /[([]([xyzw\d])[)\]]/;
const CAMEL_CASE_JOINT = /(\p{Ll})(\p{Lu})/gu;
const WORD = /\p{L}+|\p{N}+/gu;

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

const UNITS = wordSet(`
  m mm cm km meter meters metre metres ft feet px pixel pixels deg degree degrees dd rad radian radians
  mrad cdeg gon
  s sec secs seconds ms us ns nsec
`);
const RARE_RIGHT_ANGLES = new Map([
  ['mrad', 500 * Math.PI],
  ['cdeg', 9000],
  ['gon', 100],
]);
const METRES_PER_UNIT = new Map([
  ['mm', 0.001],
  ['cm', 0.01],
  ['m', 1],
  ['km', 1000],
  ['ft', 0.3048],
  ['feet', 0.3048],
]);
const TIME_NAMES = wordSet('t ts time timestamp stamp sec secs seconds datetime gpstime utc epoch');

/** A column's name without its letter case, its punctuation and a unit in brackets: `Start X (m)` is `startx`. */
export function columnKey(name: string): string {
  return name.slice(0, MAX_NAME_LENGTH).toLowerCase().replace(UNIT_IN_BRACKETS, '').replace(NOT_LETTER_OR_DIGIT, '');
}

/** The index of the column with exactly this name, else of one with the same key, else -1. */
export function findColumn(header: readonly string[], name: string): number {
  const key = columnKey(name);
  return header.includes(name) ? header.indexOf(name) : header.findIndex((cell) => key && columnKey(cell) === key);
}

/** The words and numbers of a name in lower case, without a unit at the end: `pose.posX_m` is pose, pos, x. */
export function wordsOf(name: string): string[] {
  const bare = name.slice(0, MAX_NAME_LENGTH).replace(COMPONENT_IN_BRACKETS, '_$1').replace(UNIT_IN_BRACKETS, '');
  const words: string[] = bare.replace(CAMEL_CASE_JOINT, '$1 $2').toLowerCase().match(WORD) ?? [];
  return words.length > 1 && UNITS.has(words[words.length - 1]) ? words.slice(0, -1) : words;
}

/** Whether a cell is a unit and nothing else, as `m`, `[deg]` and `degrees_east` are. */
export function isUnitCell(cell: string): boolean {
  const unit = cell.toLowerCase().replace(/^[([](.*)[)\]]$/, '$1');
  return UNITS.has(unit.replace(/_(east|north)$/, '')) || unit === '°';
}

export function namesTime(name: string): boolean {
  return TIME_NAMES.has(wordsOf(name).join(''));
}

/** "Grad" and "grados" mean degrees, so "rad" after a g does not count, unless that g is the end of "…ing" or "long". */
export function saysRadians(name: string): boolean {
  return /(?<!g)rad|(ing|lo?ng)rad/i.test(name);
}

/** The size of a right angle, if the name ends in one of the rarer units: milliradians, centidegrees or gons. */
export function rightAngleInRareUnit(name: string): number | undefined {
  return RARE_RIGHT_ANGLES.get(/(?<![a-z])(mrad|cdeg|gon)\W*$/i.exec(name.slice(-20))?.[1].toLowerCase() ?? '');
}

/** The size in metres of the unit of length that a name ends in, as `x_mm` and `X [ft]` do. */
export function metresPerUnit(name: string): number | undefined {
  const words = name.slice(-MAX_NAME_LENGTH).replace(CAMEL_CASE_JOINT, '$1 $2').toLowerCase().match(WORD);
  return METRES_PER_UNIT.get(words?.at(-1) ?? '');
}

export function saysDegrees(name: string): boolean {
  return /deg|°/i.test(name);
}

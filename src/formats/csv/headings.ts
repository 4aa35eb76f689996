// Settles what a table's headings mean: from which axis and which way round they count, and in which unit.
import { Problem, quote } from '../../base/problem.ts';
import { Warnings } from '../../base/warnings.ts';
import { TravelEvidence } from '../poses/travel-evidence.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { BEARING_WORDS } from './composed-names.ts';
import { quoteColumns } from './layout.ts';
import { columnKey, rightAngleInRareUnit, saysDegrees, saysRadians, wordsOf } from './names.ts';
import { eachDataRow, type Table } from './table.ts';
import { thirdAxisOf } from './vectors.ts';

/** A full turn in radians, with room for a value that was rounded up. */
export const FULL_TURN = 2 * Math.PI + 1e-3;
/** Radians that are not wrapped round can reach a few turns. A larger angle is surely in degrees. */
const FEW_TURNS = 3 * FULL_TURN;

type AngleKind = 'bearing' | 'heading' | 'mathematical' | 'other';

function kindOfAngle(name: string): AngleKind {
  const words = wordsOf(name);
  if (words.some((word) => BEARING_WORDS.has(word) || word === 'compass')) return 'bearing';
  if (columnKey(name).includes('heading') || words.includes('hdg')) return 'heading';
  return /theta|θ|phi|^th(rad|deg|$)/.test(columnKey(name)) ? 'mathematical' : 'other';
}

/** `frame=ned` swaps x and y too, so a compass bearing beside an x that points east needs other names as well. */
function frameCure({ layout }: Table): string {
  const cure = 'If it is clockwise from north, give frame=ned; if counter-clockwise from east, frame=enu.';
  if (layout.axes !== 'xy') return cure;
  return `${cure} Under frame=ned x is north, so if x is east, name x and y east and north with the option columns.`;
}

export function warnOfCompass(table: Table, warnings: Warnings): void {
  const columns = quoteColumns(table.header, table.layout.columns.slice(2));
  const found = `The heading in ${columns} was read counter-clockwise from east`;
  warnings.add('maybe-compass', `${found}, but may be a compass bearing. ${frameCure(table)}`);
}

/**
 * Whether the angle is a race line's psi that counts counter-clockwise from north, as the TUM optimiser writes it. Other
 * tools write the same header and count from east. Beside a curvature psi is the line's direction, so the rows tell.
 */
export function isPsiFromNorth(text: string, table: Table): boolean {
  const { header, layout } = table;
  const name = header[layout.columns[2]];
  const hasCurvature = header.some((other) => /^(kappa|curvature)$/.test(wordsOf(other)[0]));
  if (!hasCurvature || !wordsOf(name).includes('psi') || saysDegrees(name)) return false;
  const travel = new TravelEvidence();
  eachDataRow(text, table, new Warnings(), ({ cells }) => {
    const [x, y, psi] = layout.columns.map((column) => Number.parseFloat(cells[column].replace(',', '.')));
    travel.add(x, y, psi);
  });
  return travel.countsFromY;
}

/**
 * Sets the frame of the headings where the names tell it, and warns where they leave a doubt. The frame is `known` if
 * the names or the option tell it, and `doubted` if the warning was given.
 */
export function settleHeadingFrame(table: Table, draft: SceneDraft): 'known' | 'assumed' | 'doubted' {
  const { header, layout } = table;
  const { axes, kind, columns } = layout;
  const angle = kind === 'angle' ? kindOfAngle(header[columns[2]]) : 'other';
  const { points } = thirdAxisOf(header, columns[0]);
  const named = wordsOf(header[columns.at(-1) ?? 0]).find((word) => word === 'enu' || word === 'ned');
  const stated = named ?? (points === 'down' || angle === 'bearing' ? 'ned' : undefined);
  if (stated && axes !== 'xy') {
    draft.headingFrame = stated;
    return 'known';
  }
  if (draft.options.frame) return 'known';
  const isNorthFirst = columns[1] < columns[0];
  const mayBeNed = axes === 'lonlat' || (axes === 'east-north' && isNorthFirst);
  const isDoubtful =
    stated === 'ned' ||
    (angle === 'heading' && axes !== 'xy') ||
    (angle === 'other' && kind !== 'direction' && mayBeNed && points !== 'up');
  if (isDoubtful) warnOfCompass(table, draft.context.warnings);
  return isDoubtful ? 'doubted' : 'assumed';
}

/** Whether a compass's column whose name has no unit is in degrees. All its values are looked at, so that all agree. */
function holdsDegrees(text: string, table: Table, warnings: Warnings): boolean {
  const column = table.layout.columns[2];
  const name = table.header[column];
  let largest = 0;
  eachDataRow(text, table, new Warnings(), ({ cells }) => {
    largest = Math.max(largest, Math.abs(Number(cells[column].replace(',', '.'))) || 0);
  });
  const inDegrees = largest > FULL_TURN;
  if (inDegrees ? largest < FEW_TURNS : largest > 0 && kindOfAngle(name) === 'bearing') {
    const found = `${quote(name)} reaches ${largest}, and was read as ${inDegrees ? 'degrees' : 'radians'}`;
    warnings.add('guessed-columns', `${found}. End its name with _deg or _rad, in the header or the option columns.`);
  }
  return inDegrees;
}

/**
 * Returns the function that turns the values of a column of angles into radians. A `heading` in degrees is refused
 * unless the frame is known, because it is as likely as not a compass bearing.
 */
export function angleReader(
  text: string,
  table: Table,
  isFrameKnown: boolean,
  warnings: Warnings,
): (angle: number, line: number) => number {
  const name = table.header[table.layout.columns[2]];
  const maybeCompass = ['bearing', 'heading'].includes(kindOfAngle(name));
  // A large angle is suspect only if the name does not say radians, and it is reported only once.
  let checkRange = !saysRadians(name);
  const isInDegrees = (): boolean =>
    saysDegrees(name) || (checkRange && maybeCompass && isFrameKnown && holdsDegrees(text, table, warnings));
  // This is undefined for radians.
  const rightAngle = rightAngleInRareUnit(name) ?? (isInDegrees() ? 90 : undefined);
  return (angle, line) => {
    const large = checkRange && Math.abs(angle) > FULL_TURN;
    if (maybeCompass && !isFrameKnown && (rightAngle || large)) {
      throw new Problem('invalid-input', `the ${quote(name)} ${angle} could be a compass bearing. ${frameCure(table)}`);
    }
    // Dividing first makes right angles exact multiples of π/2, which lie exactly along the axes.
    if (rightAngle) return (angle / rightAngle) * (Math.PI / 2);
    if (large) {
      const found = `At line ${line}, ${quote(name)} is ${angle}, more than a full turn, and was read as radians`;
      warnings.add('large-angle', `${found}. For degrees, name the column theta_deg.`);
      checkRange = false;
    }
    return angle;
  };
}

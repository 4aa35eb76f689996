// The options of a search for matches.
import { MAX_ANGLE_TOLERANCE } from '../../matching/angle-tolerance.ts';
import type { Box } from '../../matching/box.ts';
import { listingOptions } from '../listing.ts';
import { timeoutMs } from '../operation.ts';
import { flagOption, integerOption, measureOption, type Option, textOption } from '../option.ts';
import { drawingOptions } from './pattern.ts';

/** Keeps out what `Number` would accept although it is no decimal, such as hexadecimal and the empty string. */
const DECIMAL_CHARACTERS = /^\s*[-+.\de]+\s*$/i;

/** Reads a box from four numbers, which come as an array or joined by commas. */
function readBox(value: unknown): Box | undefined {
  const parts = [value].flat().flatMap((part) => String(part).split(','));
  const numbers = parts.map((part) => (DECIMAL_CHARACTERS.test(part) ? Number(part) : Number.NaN));
  const [minX, minY, maxX, maxY] = numbers;
  const valid = numbers.length === 4 && numbers.every(Number.isFinite) && minX <= maxX && minY <= maxY;
  return valid ? [minX, minY, maxX, maxY] : undefined;
}

export const bbox: Option<Box> = {
  help: "`minX,minY,maxX,maxY` in the map's coordinates. Only objects that share a point with this box match.",
  schema: { type: 'string' },
  wanted: 'four numbers, minX,minY,maxX,maxY, with each minimum no greater than its maximum',
  read: readBox,
};

const angle = measureOption(
  "Radians. Two directions this close may count as parallel. A point this close to a dipole's line, seen from its nearer end, may count as on it.",
);

const angleTolerance: Option<number> = {
  ...angle,
  wanted: 'an angle in radians from 0 to below π/2 (10° is 0.175)',
  read(value) {
    const radians = angle.read(value);
    return radians !== undefined && radians < MAX_ANGLE_TOLERANCE ? radians : undefined;
  },
};

export const matchOptions = {
  calculus: textOption(
    'The calculus of a network that names none, or the one to qualify geometry in: by default dra-fp, dra-opp for poses, allen for intervals.',
  ),
  ...listingOptions,
  bbox,
  undirected: flagOption('A segment may match reversed. `reversed` lists those nodes.'),
  angleTolerance,
  maxViolations: integerOption(
    'A match may break this many constraints, which `violated` lists. Matches with fewer come first.',
    0,
  ),
  ...drawingOptions,
  timeoutMs,
};

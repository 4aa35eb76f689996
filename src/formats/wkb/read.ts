// Reads WKB as bytes, or as the hexadecimal text in which databases print it.
import { formatCount, Problem, quote, withPlace } from '../../base/problem.ts';
import { systemOfCode } from '../crs/systems.ts';
import type { Shape } from '../draft/shape.ts';
import type { Input } from '../input.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';
import { linesOf } from '../text/lines.ts';
import { HEADER_BYTES, headerAt, WkbParser } from './parser.ts';

/** PostgreSQL prints bytes behind \x, which its COPY doubles to \\x. SQL Server and MySQL print them behind 0x. */
const HEX_PREFIX = /^(\\\\?|0)x/i;
/** The shortest geometry is an empty one: a header and a count. */
const MIN_GEOMETRY_BYTES = HEADER_BYTES + 4;
const NOT_HEX = /[^0-9a-f]/i;

/** WKB has no signature. So beside its header, the first part of a collection must begin with a byte order too. */
export function looksLikeWkb(bytes: Buffer): boolean {
  const header = bytes.length >= MIN_GEOMETRY_BYTES ? headerAt(bytes, 0) : undefined;
  if (header?.type.holds !== 'parts') return header !== undefined;
  const byteOrder = bytes[MIN_GEOMETRY_BYTES + (header.hasSrid ? 4 : 0)] ?? 0;
  return byteOrder <= 1;
}

/** Whether the text is hexadecimal digits that begin as a geometry does. They may be cut off or damaged later on. */
export function looksLikeHexWkb(cell: string): boolean {
  const digits = cell.trim().replace(HEX_PREFIX, '');
  return !NOT_HEX.test(digits) && looksLikeWkb(Buffer.from(digits.slice(0, 2 * MIN_GEOMETRY_BYTES), 'hex'));
}

function decodeHex(cell: string): Buffer {
  const digits = cell.trim().replace(HEX_PREFIX, '');
  const fault = digits.search(NOT_HEX);
  if (fault >= 0) {
    const found = `digit ${formatCount(fault + 1)} is ${quote(digits[fault])}`;
    throw new Problem('invalid-input', `WKB as text is hexadecimal, but ${found}. Export it again.`);
  }
  if (digits.length % 2 === 0) return Buffer.from(digits, 'hex');
  throw new Problem('invalid-input', 'the WKB is cut off, as it has an odd number of digits. Export it again.');
}

function addGeometry(shape: Shape, srid: number | undefined, entry: Entry, draft: SceneDraft): void {
  if (srid !== undefined) draft.system.state(systemOfCode(srid), entry.place);
  draft.addShape(entry, shape);
}

/** Reads exactly one geometry, as a cell of a table holds it. */
export function readHexWkbCell(cell: string, entry: Entry, draft: SceneDraft): void {
  try {
    const parser = new WkbParser(decodeHex(cell), draft.context.limits);
    addGeometry(parser.readAll(), parser.srid, entry, draft);
  } catch (error) {
    throw withPlace(error, entry.place);
  }
}

function readHexLines(text: string, draft: SceneDraft): void {
  for (const { text: cell, line } of linesOf(text)) {
    if (!cell.startsWith('#')) readHexWkbCell(cell, { place: { line } }, draft);
  }
}

function readBytes(bytes: Buffer, draft: SceneDraft): void {
  const parser = new WkbParser(bytes, draft.context.limits);
  for (let index = 0; !parser.atEnd; index++) {
    const place = { pointer: `/geometries/${index}` };
    try {
      addGeometry(parser.read(), parser.srid, { place }, draft);
    } catch (error) {
      throw withPlace(error, place);
    }
  }
}

/** Reads geometries that follow one another as bytes, or that stand one on each line in hexadecimal. */
export function readWkb(input: Input, draft: SceneDraft): void {
  if (input.givenAsBytes && headerAt(input.bytes, 0)) readBytes(input.bytes, draft);
  else readHexLines(input.text, draft);
}

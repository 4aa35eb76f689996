// A geometry in a GeoPackage is a short header, an optional bounding box, and WKB.
import { Problem } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Shape } from '../draft/shape.ts';
import { headerAt, WkbParser } from '../wkb/parser.ts';
import { isPointType } from '../wkb/shape-builder.ts';
import type { SqlValue } from './database.ts';

const HEADER_BYTES = 8;
/** The length of the bounding box, for each value of its three bits in the flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const EXTENDED_FLAG = 0x20;

function wkbIn(value: SqlValue): Buffer | undefined {
  if (!(value instanceof Buffer) || value.length < HEADER_BYTES || value.toString('latin1', 0, 2) !== 'GP') return;
  const flags = value[3];
  const envelopeBytes = ENVELOPE_BYTES[(flags >> 1) & 7];
  return envelopeBytes === undefined || flags & EXTENDED_FLAG
    ? undefined
    : value.subarray(HEADER_BYTES + envelopeBytes);
}

export function holdsPointsOnly(value: SqlValue): boolean {
  const wkb = wkbIn(value);
  const header = wkb && headerAt(wkb, 0);
  return header !== undefined && isPointType(header.type.name);
}

export function readGeometry(value: SqlValue, limits: Limits): Shape {
  if (value === null) return { lines: [], points: 0 };
  const wkb = wkbIn(value);
  if (wkb) return new WkbParser(wkb, limits).readAll();
  throw new Problem('invalid-input', 'the geometry is damaged, or is not in the standard encoding. Export it again.');
}

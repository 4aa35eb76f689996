// Parses well-known binary (WKB) as ISO 13249 has it, and PostGIS's extended form. Heights and measures are dropped.

import { formatCount, Problem } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Position } from '../../geometry/scene.ts';
import { checkCollectionDepth } from '../draft/shape.ts';
import { type GeometryType, geometryTypeOf, ShapeBuilder } from './shape-builder.ts';

const HEIGHT_FLAG = 0x80000000;
const MEASURE_FLAG = 0x40000000;
const SRID_FLAG = 0x20000000;
const CODE_MASK = 0x1fffffff;
/** ISO adds 1000 to a type's code for heights, 2000 for measures and 3000 for both. */
const ISO_DIMENSIONS = [2, 3, 3, 4];
const DOUBLE_BYTES = 8;

interface Header {
  type: GeometryType;
  /** How many numbers a position has. */
  dimensions: number;
  hasSrid: boolean;
}

/** The byte order and the type word of a geometry take this many bytes. */
export const HEADER_BYTES = 5;

/** What the first five bytes of a geometry say, or undefined if no geometry begins so. */
export function headerAt(bytes: Buffer, at: number): Header | undefined {
  if (at + HEADER_BYTES > bytes.length || bytes[at] > 1) return undefined;
  const word = bytes[at] === 1 ? bytes.readUInt32LE(at + 1) : bytes.readUInt32BE(at + 1);
  const code = word & CODE_MASK;
  const type = geometryTypeOf(code % 1000);
  const isoDimensions = ISO_DIMENSIONS[Math.floor(code / 1000)];
  if (!type || !isoDimensions) return undefined;
  const flaggedDimensions = 2 + (word & HEIGHT_FLAG ? 1 : 0) + (word & MEASURE_FLAG ? 1 : 0);
  return { type, dimensions: Math.max(isoDimensions, flaggedDimensions), hasSrid: (word & SRID_FLAG) !== 0 };
}

export class WkbParser {
  offset = 0;
  /** The reference system of the last geometry, if it names one. */
  srid: number | undefined;
  private littleEndian = true;

  constructor(
    private readonly bytes: Buffer,
    private readonly limits: Limits,
  ) {}

  get atEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  /** Reads the next geometry. */
  read(): ShapeBuilder {
    const shape = new ShapeBuilder(this.limits);
    this.srid = undefined;
    this.geometry(shape, undefined, 1);
    return shape;
  }

  /** Reads a geometry that must fill the bytes. Any left over would be a part of it that a damaged count has cut off. */
  readAll(): ShapeBuilder {
    const shape = this.read();
    if (!this.atEnd) throw this.damaged('more follows the end of the geometry');
    return shape;
  }

  private damaged(cause: string): Problem {
    const where = `at byte ${formatCount(this.offset)}`;
    return new Problem('invalid-input', `the WKB is cut off or damaged ${where}: ${cause}. Export it again.`);
  }

  private need(byteCount: number, what: string): void {
    if (this.offset + byteCount > this.bytes.length) throw this.damaged(`it ends before ${what}`);
  }

  private uint32(what: string): number {
    this.need(4, what);
    const { bytes, offset } = this;
    this.offset += 4;
    return this.littleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
  }

  private header(): Header {
    this.need(HEADER_BYTES, 'the type of a geometry');
    const header = headerAt(this.bytes, this.offset);
    if (!header) throw this.damaged('no known type of geometry begins there');
    this.littleEndian = this.bytes[this.offset] === 1;
    this.offset += HEADER_BYTES;
    if (!header.hasSrid) return header;
    // The number is signed, and PostGIS writes 0 or -1 where the system is not known.
    const srid = this.uint32('its SRID') | 0;
    if (srid > 0 && srid !== (this.srid ?? srid)) throw this.damaged('its parts have different SRIDs');
    if (srid > 0) this.srid = srid;
    return header;
  }

  private geometry(shape: ShapeBuilder, parent: GeometryType | undefined, depth: number): void {
    checkCollectionDepth(depth, this.limits);
    const { type, dimensions } = this.header();
    shape.begin(type, parent);
    if (type.holds === 'point') {
      this.need(dimensions * DOUBLE_BYTES, 'the coordinates of a point');
      shape.addPoint(this.position(dimensions));
    } else if (type.holds === 'line') this.line(shape, dimensions, parent);
    else {
      for (let left = this.uint32('a count of parts'); left > 0; left--) {
        if (type.holds === 'rings') this.line(shape, dimensions, type);
        else this.geometry(shape, type, depth + 1);
      }
    }
    shape.end(type, parent);
  }

  private line(shape: ShapeBuilder, dimensions: number, parent: GeometryType | undefined): void {
    const count = this.uint32('a count of positions');
    this.need(count * dimensions * DOUBLE_BYTES, `the last of ${formatCount(count)} positions`);
    shape.addLine(count, () => this.position(dimensions), parent);
  }

  private position(dimensions: number): Position {
    const { bytes, offset } = this;
    this.offset += dimensions * DOUBLE_BYTES;
    return this.littleEndian
      ? [bytes.readDoubleLE(offset), bytes.readDoubleLE(offset + DOUBLE_BYTES)]
      : [bytes.readDoubleBE(offset), bytes.readDoubleBE(offset + DOUBLE_BYTES)];
  }
}

// Builds the files of a Shapefile.
import { f64, join, u8, u16, u32, u32be } from './bytes.ts';

export const WGS_84 =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

export const NULL_SHAPE = u32(0);
export const pointShape = (x, y) => join(u32(1), f64(x, y));

/** Each part is a flat list of x and y. `arrays` is how many arrays of heights or measures follow. */
export function partsShape(type, parts, arrays = 0) {
  const starts = parts.map((_, at) => parts.slice(0, at).flat().length / 2);
  const count = parts.flat().length / 2;
  const extra = Array(arrays * (count + 2)).fill(7);
  return join(u32(type), f64(0, 0, 0, 0), u32(parts.length, count, ...starts), f64(...parts.flat(), ...extra));
}

export const lineShape = (...xy) => partsShape(3, [xy]);

export function withHeader(type, content) {
  return join(u32be(9994, 0, 0, 0, 0, 0, 50 + content.length / 2), u32(1000, type), Buffer.alloc(64), content);
}

export const recordOf = (number, shape) => join(u32be(number, shape.length / 2), shape);

export function shpAndShx(shapes, type = 3) {
  const records = shapes.map((shape, at) => recordOf(at + 1, shape));
  const entries = shapes.map((shape, at) => u32be(50 + join(records.slice(0, at)).length / 2, shape.length / 2));
  return { shp: withHeader(type, join(records)), shx: withHeader(type, join(entries)) };
}

const padded = (value, length, fill) => Buffer.concat([Buffer.from(value), Buffer.alloc(length, fill)], length);

/** A field is [name, type, length]. A row is the deletion mark and then its values. */
export function dbfOf(fields, rows, languageByte = 0) {
  const recordLength = fields.reduce((sum, [, , length]) => sum + length, 1);
  const header = join(u8(3, 0, 0, 0), u32(rows.length), u16(33 + 32 * fields.length, recordLength));
  const blocks = fields.map(([name, type, length]) =>
    padded(join(padded(name, 11, 0), type, u32(0), u16(length)), 32, 0),
  );
  const records = rows.map(([mark, ...values]) => [mark, values.map((value, at) => padded(value, fields[at][2], ' '))]);
  return join(padded(header, 29, 0), u8(languageByte, 0, 0), blocks, '\r', records);
}

/** Two streets that meet at a right angle. */
export const STREETS = {
  ...shpAndShx([lineShape(0, 0, 4, 0), lineShape(4, 0, 4, 3)]),
  dbf: dbfOf(
    [['name', 'C', 8]],
    [
      [' ', 'High'],
      [' ', 'Mill'],
    ],
  ),
};

/** The files of a layer by their names, for a zip. */
export const filesOf = (stem, layer) =>
  Object.fromEntries(Object.entries(layer).map(([extension, content]) => [`${stem}.${extension}`, content]));

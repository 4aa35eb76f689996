// The names of the formats by what they can do, as lists and as types. The constants have no annotation on purpose:
// the compiler then spells the names out in the declaration file, so the library's types can use it and import no more.
import { namesWith } from './registry.ts';

export const INPUT_FORMATS = namesWith('readNetworks', 'readGeometry');
export const NETWORK_INPUT_FORMATS = namesWith('readNetworks');
export const GEOMETRY_INPUT_FORMATS = namesWith('readGeometry');

export const OUTPUT_FORMATS = namesWith('writeDocument', 'writeNetwork', 'writeDrawing', 'writeTable');
export const NETWORK_OUTPUT_FORMATS = namesWith('writeNetwork');
export const DRAWING_OUTPUT_FORMATS = namesWith('writeDrawing');
export const TABLE_OUTPUT_FORMATS = namesWith('writeTable');

export type InputFormat = (typeof INPUT_FORMATS)[number];
export type NetworkInputFormat = (typeof NETWORK_INPUT_FORMATS)[number];
export type GeometryInputFormat = (typeof GEOMETRY_INPUT_FORMATS)[number];
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

// Looks up the EPSG and ESRI codes. The build makes the two tables, in scripts/write-reference-systems.ts, and each is
// loaded when it is first needed.
import { fileURLToPath } from 'node:url';
import { PACKAGE_ROOT } from '../../base/package-root.ts';
import { lazyPackage } from '../lazy.ts';
import { type Definition, nameKey } from './definition.ts';

export const TABLE_FOLDER = new URL('dist/reference-systems/', PACKAGE_ROOT);

export interface CodeTable {
  /** For each code, its index in `definitions`. Many systems differ only in their datum, and share one. */
  codes: Record<number, number>;
  /** Each is JSON text, because parsing them all would take longer than reading most maps. */
  definitions: string[];
}

/** The codes for each `nameKey`, with the one to prefer first. */
export type NameTable = Record<string, number[]>;

const codeTable = lazyPackage<CodeTable>(fileURLToPath(new URL('codes.json', TABLE_FOLDER)));
const nameTable = lazyPackage<NameTable>(fileURLToPath(new URL('names.json', TABLE_FOLDER)));

export function definitionOfCode(code: number): Definition | undefined {
  const { codes, definitions } = codeTable();
  return Object.hasOwn(codes, code) ? JSON.parse(definitions[codes[code]]) : undefined;
}

/** The codes of the horizontal systems that EPSG or ESRI call by this name. */
export function codesNamed(name: string): readonly number[] {
  const [names, key] = [nameTable(), nameKey(name)];
  return Object.hasOwn(names, key) ? names[key] : [];
}

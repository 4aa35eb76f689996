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

/** Names are ESRI's, as `nameKey` gives them. */
export interface NameTable {
  codes: Record<string, number>;
  /** The names of the systems on each datum. */
  byDatum: Record<string, string[]>;
}

const codeTable = lazyPackage<CodeTable>(fileURLToPath(new URL('codes.json', TABLE_FOLDER)));
const nameTable = lazyPackage<NameTable>(fileURLToPath(new URL('names.json', TABLE_FOLDER)));

export function definitionOfCode(code: number): Definition | undefined {
  const { codes, definitions } = codeTable();
  return Object.hasOwn(codes, code) ? JSON.parse(definitions[codes[code]]) : undefined;
}

export function codeNamed(name: string): number | undefined {
  const [{ codes }, key] = [nameTable(), nameKey(name)];
  return Object.hasOwn(codes, key) ? codes[key] : undefined;
}

export function namesOnDatum(datum: string): readonly string[] {
  const [{ byDatum }, key] = [nameTable(), nameKey(datum)];
  return Object.hasOwn(byDatum, key) ? byDatum[key] : [];
}

// Loads type declarations into the TypeScript compiler.
import { join } from 'node:path';
import ts from 'typescript';
import { manifest } from '../product.ts';

const OPTIONS = {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],
  types: [],
};

const parsed = new Map();

export const typesEntry = (root) => join(root, manifest(root).exports['.'].types);

export function compile(entries) {
  const host = ts.createCompilerHost(OPTIONS);
  const parse = host.getSourceFile;
  // Parsing the standard library takes most of a small program's time, so that is done once.
  host.getSourceFile = (name, ...rest) => {
    if (!name.includes('/typescript/lib/')) return parse(name, ...rest);
    if (!parsed.has(name)) parsed.set(name, parse(name, ...rest));
    return parsed.get(name);
  };
  return ts.createProgram(entries, OPTIONS, host);
}

/** The entry and every file of the package that it leads to. */
export function declarationFiles(entry) {
  const names = compile([entry])
    .getSourceFiles()
    .map(({ fileName }) => fileName);
  return names.filter((name) => !name.includes('/node_modules/'));
}

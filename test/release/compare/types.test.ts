import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../support/process.ts';
import { FIRST_RELEASE } from '../records.ts';
import { typeBreaks } from './types.ts';

const [INDEX, TYPES, PROBLEM] = ['library/index.d.ts', 'library/types.d.ts', 'base/problem.d.ts'];

function breaksAfter(...edits) {
  const folder = scratchFolder();
  cpSync(FIRST_RELEASE.path('types'), folder, { recursive: true });
  for (const [file, from, to] of edits) {
    const text = readFileSync(join(folder, file), 'utf8');
    expect(text).toMatch(from);
    writeFileSync(join(folder, file), text.replace(from, to));
  }
  return typeBreaks(FIRST_RELEASE.path(`types/${INDEX}`), join(folder, INDEX));
}

it('passes additions', () => {
  const breaks = breaksAfter(
    [INDEX, 'calculus(id: string)', 'calculus(name: string | number, limits?: T.Limits)'],
    [INDEX, 'export type *', 'export declare function fresh(): void;\nexport type *'],
    [TYPES, 'seed?: number;', 'seed?: number | string; effort?: number;'],
    [TYPES, "'wkt' |", "'wkt' | 'kitti' |"],
    [TYPES, "provedBy: 'closure'", "checked: boolean; provedBy: 'closure'"],
    [TYPES, 'lossless: boolean;', 'lossless: boolean; note?: string;'],
    [TYPES, 'status?: ClosureStatus', 'status: ClosureStatus'],
    [TYPES, 'export type GeometryInput =', 'export type GeometryInput = { path: number[] } |'],
    [PROBLEM, "'busy' |", "'busy' | 'fresh-code' |"],
  );
  expect(breaks).toEqual([]);
});

it.each([
  ['export table is lost', INDEX, 'function table', 'function fullTable'],
  ['export SolverOptions is lost', TYPES, 'export interface SolverOptions', 'interface SolverOptions'],
  ['expression(limits) is lost', INDEX, 'text: string, limits?: T.Limits', 'text: string'],
  ['calculus needs more arguments', INDEX, 'calculus(id: string)', 'calculus(id: string, more: number)'],
  ['examples', INDEX, /.*s: string, t: string.*/, ''],
  ['consistency(options) seed is lost', TYPES, 'seed?: number;', ''],
  ['effort has become required', TYPES, 'seed?: number;', 'seed?: number; effort: number;'],
  ['pairs has lost "local"', TYPES, "'local' | ", ''],
  ['has lost ArrayBuffer', TYPES, ' | ArrayBuffer', ''],
  ['has lost readonly string[]', TYPES, 'string | readonly string[]', 'string | string[]'],
  ['constraints[] id is lost', TYPES, 'id?: string | number;', ''],
  ['readNetworks()[] name is lost', TYPES, 'name?: string;', ''],
  ['lossless has become optional', TYPES, 'lossless:', 'lossless?:'],
  ['lossless has become readonly', TYPES, 'lossless:', 'readonly lossless:'],
  ['hash may now be null', TYPES, 'hash: string', 'hash: string | null'],
  ['status may now be "maybe"', TYPES, "'closed' |", "'closed' | 'maybe' |"],
  ['provedBy has lost "search"', TYPES, "'search' | ", ''],
  ['converse [string] has lost string', TYPES, 'converse: Record<string, string>', 'converse: Record<string, number>'],
  ['eachScenario()[]', INDEX, 'T.ScenarioSummary, undefined', 'void, undefined'],
  ['has lost "busy"', PROBLEM, "'busy' | ", ''],
  ['Problem(detail) has lost string', PROBLEM, 'detail: string, errors', "detail: 'fixed', errors"],
  ['has become any', INDEX, "import type * as T from './types.ts'", "import type * as T from './moved.ts'"],
])('reports: %s', (expected, ...edit) => {
  expect(breaksAfter(edit).join('\n')).toContain(expected);
});

it("reports a narrowed argument of a method, which the compiler's own rule lets pass", () => {
  const [old, now] = ['string | number', 'string'].map((type) => {
    const file = join(scratchFolder(), 'index.d.ts');
    writeFileSync(file, `export declare class Store { get(key: ${type}): void }`);
    return file;
  });
  expect(typeBreaks(old, now).join('\n')).toContain('get(key) has lost number');
  expect(typeBreaks(now, old)).toEqual([]);
});

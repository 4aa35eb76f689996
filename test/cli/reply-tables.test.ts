import { describe, expect, test } from 'vitest';
import { Problem } from '../../src/base/problem.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { columns } from '../../src/cli/columns.ts';
import { problemExit, verdictExit } from '../../src/cli/exit.ts';
import { executeOnFile } from '../../src/cli/input-format.ts';
import { readableChunks, VIEWS } from '../../src/cli/reply-tables.ts';
import { OPERATIONS, operationNamed } from '../../src/operations/index.ts';
import { execute, newContext } from '../../src/operations/operation.ts';
import { catalog } from '../support/catalog.ts';
import { CHAIN, REFUTED } from './support.ts';

function read(name, content, file, options = {}) {
  const context = newContext(catalog, DEFAULT_LIMITS);
  const { chunks } = executeOnFile(operationNamed(name), { body: { content }, options }, file, context);
  return { ...JSON.parse([...chunks].join('')), stats: undefined };
}

describe('the reader of a file', () => {
  const EXTENSIONS = ['json', 'geojson', 'ndjson', 'csv', 'TSV', 'lisp', 'csp', 'wkt', 'g2o', 'tum', 'txt'];
  test.each([
    ['closure', JSON.stringify(CHAIN, null, 1)],
    ['closure', 'from,relation,to\na,errs,b\n'],
    ['closure', '((a (errs) b)\n (b (efbs) c))'],
    ['closure', '2 #n\n0 1 ( errs )\n1 2 ( efbs )\n.\n'],
    ['qualify', '{"type":"LineString","coordinates":[[0,0],[1,1],[2,0]]}'],
    ['qualify', 'x1,y1,x2,y2\n0,0,1,1\n1,1,2,0\n'],
    ['qualify', '0 0 1 1\n1 1 2 0\n'],
    ['qualify', 'LINESTRING (0 0, 1 1)\nLINESTRING (1 1, 2 0)\n'],
    ['qualify', '((A 0 0 1 1)\n (B 1 1 2 0))'],
    ['qualify', 'VERTEX_SE2 1 0 0 0.5\nVERTEX_SE2 2 1 0 1\n'],
    ['qualify', '# timestamp tx ty tz qx qy qz qw\n1.0 0 0 0 0 0 0 1\n2.0 1 1 0 0 0 0 1\n'],
  ])('%s reads %j alike under every extension', (name, content) => {
    const options = name === 'closure' ? { calculus: 'dra-fp' } : {};
    const expected = read(name, content, '', options);
    expect(expected.constraints.length).toBeGreaterThan(0);
    for (const extension of EXTENSIONS)
      expect(read(name, content, `a.${extension}`, options), extension).toEqual(expected);
  });

  test('a damaged file is refused as what it is', () => {
    expect(() => read('qualify', '1.0 0 0 0 1\n', 'a.tum')).toThrow(/TUM/);
    expect(() => read('closure', '{"calculus": "allen",', 'a.csv')).toThrow(/JSON/);
    expect(() => read('closure', 'LINESTRING (0 0, 1 1)', 'a.wkt')).toThrow(/This is geometry/);
  });

  test('--input is obeyed', () => {
    expect(() => read('closure', JSON.stringify(CHAIN), 'a.json', { input: 'sparq' })).toThrow(Problem);
  });
});

describe('tables', () => {
  function shown(name, request) {
    const reply = execute(operationNamed(name), request, newContext(catalog, DEFAULT_LIMITS));
    return [...readableChunks(name, reply, 80)].join('');
  }

  test('every operation has a view', () => {
    expect(Object.keys(VIEWS).sort()).toEqual(OPERATIONS.map(({ name }) => name).sort());
  });

  test.each([
    ['closure', CHAIN, {}, /^FROM {2}TO {2}RELATIONS\na {5}b {3}errs\n.*closed: 3 pairs known, 3 decided/s],
    ['closure', REFUTED, {}, /\(none\)\n\ninconsistent/],
    ['scenarios', CHAIN, {}, /^Scenario 1\n.*found: 1 scenario, and there is no other/s],
    ['projection', CHAIN, { to: 'dra-f' }, /3 nodes and 2 constraints in dra-f, lossless/],
    ['explanation', CHAIN, { from: 'a', to: 'c' }, /errs ; efbs -> rrrb.*from a to c this leaves rrrb/s],
    ['consistency', CHAIN, {}, /^DIPOLE.*\nconsistent/s],
    ['consistency', REFUTED, {}, /^inconsistent: proved by closure/],
  ])('%s', (name, value, options, expected) => {
    expect(shown(name, { body: { value }, options })).toMatch(expected);
  });

  test.each([
    ['calculi', /\nallen +13 +ia aia/],
    ['calculus', /\nd +di +\w.*identity eq/s],
    ['table', /\nm +m +b\n/],
    ['properties', /\nassociativity +yes/],
    ['example', /\nB +\(\d+, 0\)/],
  ])('%s', (name, expected) => {
    expect(shown(name, { params: { id: 'allen', r: 'd' } })).toMatch(expected);
  });

  test('align wide letters, and wrap the last column', () => {
    const rows = [
      ['東京', 'aaaa bbbb cccc dddd eeee'],
      ['x\ny', 'f'],
    ];
    expect([...columns(['n', 'r'], rows, 30)].join('')).toBe(
      'N         R\n東京      aaaa bbbb cccc dddd\n          eeee\nx\\u000ay  f\n\n',
    );
  });
});

test('of several verdicts, one without an answer decides the exit code', () => {
  const statuses = ['closed', 'inconsistent', 'unknown', 'refused'].map((status) => ({ status }));
  expect([1, 2, 3, 4].map((count) => verdictExit(statuses.slice(0, count)))).toEqual([0, 1, 3, 2]);
  expect(problemExit(new Problem('out-of-time', ''))).toBe(3);
});

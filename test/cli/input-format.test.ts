import { describe, expect, test } from 'vitest';
import { Problem } from '../../src/base/problem.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { executeOnFile } from '../../src/cli/input-format.ts';
import { operationNamed } from '../../src/operations/index.ts';
import { newContext } from '../../src/operations/operation.ts';
import { catalog } from '../support/catalog.ts';
import { CHAIN } from './support.ts';

/** Runs an operation as if `content` came from a file of this name. The timings are dropped, so that replies compare. */
function runOnFile(name, content, file, options = {}) {
  const context = newContext(catalog, DEFAULT_LIMITS);
  const { chunks } = executeOnFile(operationNamed(name), { body: { content }, options }, file, context);
  return { ...JSON.parse([...chunks].join('')), stats: undefined };
}

describe("the choice of a file's format", () => {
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
    const expected = runOnFile(name, content, '', options);
    expect(expected.constraints.length).toBeGreaterThan(0);
    for (const extension of EXTENSIONS)
      expect(runOnFile(name, content, `a.${extension}`, options), extension).toEqual(expected);
  });

  test('the error for a damaged file names its real format', () => {
    expect(() => runOnFile('qualify', '1.0 0 0 0 1\n', 'a.tum')).toThrow(/TUM/);
    expect(() => runOnFile('closure', '{"calculus": "allen",', 'a.csv')).toThrow(/JSON/);
    expect(() => runOnFile('closure', 'LINESTRING (0 0, 1 1)', 'a.wkt')).toThrow(/This is geometry/);
  });

  test('--input wins over both the content and the extension', () => {
    expect(() => runOnFile('closure', JSON.stringify(CHAIN), 'a.json', { input: 'sparq' })).toThrow(Problem);
  });
});

import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { readScene } from '../../src/formats/read-scene.ts';
import { matchSnapshot, snapshotOfMatch } from '../../src/operations/geometry/matches.ts';
import { readPattern } from '../../src/operations/geometry/pattern.ts';
import { readOneNetwork } from '../../src/operations/one-network.ts';
import { execute, newContext } from '../../src/operations/operation.ts';
import { SearchableMap } from '../../src/operations/streets/searchable-map.ts';
import { catalog } from '../support/catalog.ts';

test('a match that runs as a job reports as many warnings as reading its pattern gave', () => {
  const unknownColumns = Array.from({ length: 30 }, (_, index) => `note${index}`);
  const csv = `from,to,relations,${unknownColumns}\na,b,errs,${unknownColumns}\n`;
  const accepting = newContext(catalog, DEFAULT_LIMITS);
  const pattern = readOneNetwork({ content: csv, format: 'csv' }, 'dra-fp', accepting);
  const content = [...snapshotOfMatch({ network: pattern }, accepting).chunks].join('');

  const jobMap = new SearchableMap({ kind: 'dipoles', crs: 'planar', dipoles: [] });
  const { chunks } = execute(matchSnapshot, { body: { content } }, { ...newContext(catalog, DEFAULT_LIMITS), jobMap });
  const { warnings } = JSON.parse([...chunks].join(''));
  expect(warnings.at(-1).message).toBe('10 more of this kind.');
  expect(warnings).toEqual(accepting.warnings.list());
});

test('a job whose body has a copy of the map and no isDrawn, as stored by an earlier release, still runs', () => {
  const content = `{"kind":"dipoles","crs":"planar","warnings":[],"features":[{"segments":[["in",0,0,0,1],["out",0,1,1,1]]}],
    "pattern":{"calculus":"dra-fp","nodes":["a","b"],"constraints":[{"from":"a","to":"b","relations":["errs"]}]}}`;
  const request = { body: { content }, options: { input: 'json', calculus: 'dra-fp' } };
  const { chunks } = execute(matchSnapshot, request, newContext(catalog, DEFAULT_LIMITS));
  expect(JSON.parse([...chunks].join('')).matches).toEqual([{ nodes: { a: 'in', b: 'out' } }]);
});

test('the time that qualifying a drawing took is taken from its search', () => {
  const context = newContext(catalog, DEFAULT_LIMITS);
  const drawing = { content: 'LINESTRING (0 0, 0 1, 1 1)' };
  const pattern = readPattern(drawing, {}, context);
  const isComplete = (qualifyingMs) => {
    const jobMap = new SearchableMap(readScene(drawing, {}, context).scene);
    const content = [...snapshotOfMatch({ ...pattern, qualifyingMs }, context).chunks].join('');
    const request = { body: { content }, options: { timeoutMs: 60_000, maxViolations: 1 } };
    return JSON.parse([...execute(matchSnapshot, request, { ...context, jobMap }).chunks].join('')).complete;
  };
  expect(pattern.qualifyingMs).toBeGreaterThan(0);
  expect([isComplete(pattern.qualifyingMs), isComplete(60_000)]).toEqual([true, false]);
});

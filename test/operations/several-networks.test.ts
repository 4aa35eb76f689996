import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { execute, newContext } from '../../src/operations/operation.ts';
import { defineReasoning } from '../../src/operations/reasoning/reasoning.ts';
import { object } from '../../src/operations/schemas.ts';
import { catalog } from '../support/catalog.ts';

/** Warns of each network with three nodes, as `consistency` warns of one whose refutation is disputed. */
const warnOfTriangles = defineReasoning({
  name: 'warnOfTriangles',
  summary: '',
  description: '',
  options: {},
  reply: object({}),
  answer({ nodes }, _options, { warnings }) {
    if (nodes.length === 3) warnings.add('triangle', 'It has three nodes.');
    return { members: {} };
  },
});

test("a network's line has the file's warnings and its own, but no other network's", () => {
  const [pair, triangle] = ['1 #pair\n0 1 ( < )\n', '2 #triangle\n0 2 ( < )\n'];
  // The last network lacks its closing dot, which the reader warns of.
  const content = [pair, triangle, pair, triangle].join('.\n');
  const context = newContext(catalog, DEFAULT_LIMITS);
  const { chunks } = execute(warnOfTriangles, { body: { content }, options: { calculus: 'allen' } }, context);
  const lines = [...chunks].join('').trim().split('\n');
  const codesOf = (warnings) => warnings.map(({ code }) => code);

  expect(lines.map((line) => codesOf(JSON.parse(line).warnings))).toEqual([
    ['missing-end'],
    ['missing-end', 'triangle'],
    ['missing-end'],
    ['missing-end', 'triangle'],
  ]);
  // The command prints the request's warnings to standard error, so each must be among those once.
  expect(codesOf(context.warnings.list())).toEqual(['missing-end', 'triangle', 'triangle']);
});

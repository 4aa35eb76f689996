import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { tableLines } from '../../src/cli/columns.ts';
import { replyAsTables, VIEWS } from '../../src/cli/reply-tables.ts';
import { OPERATIONS, operationNamed } from '../../src/operations/index.ts';
import { execute, newContext } from '../../src/operations/operation.ts';
import { SEARCHES } from '../../src/operations/searches.ts';
import { catalog } from '../support/catalog.ts';
import { CHAIN, REFUTED } from './support.ts';

describe('tables', () => {
  function tablesFor(name, request) {
    const reply = execute(operationNamed(name), request, newContext(catalog, DEFAULT_LIMITS));
    return [...replyAsTables(name, reply, 80)].join('');
  }

  test('every operation has a view', () => {
    expect(Object.keys(VIEWS).sort()).toEqual([...OPERATIONS, ...SEARCHES].map(({ name }) => name).sort());
  });

  test.each([
    ['closure', CHAIN, {}, /^FROM {2}TO {2}RELATIONS\na {5}b {3}errs\n.*closed: 3 pairs known, 3 decided/s],
    ['closure', REFUTED, {}, /\(none\)\n\ninconsistent/],
    ['scenarios', CHAIN, {}, /^Scenario 1\n.*found: 1 scenario, and there is no other/s],
    ['projection', CHAIN, { to: 'dra-f' }, /3 nodes and 2 constraints in dra-f, lossless/],
    ['explanation', CHAIN, { from: 'a', to: 'c' }, /errs ; efbs -> rrrb.*from a to c this leaves rrrb/s],
    ['consistency', CHAIN, {}, /^DIPOLE.*\nconsistent/s],
    ['consistency', REFUTED, {}, /^inconsistent: proved by closure/],
  ])('show the reply of %s', (name, value, options, expected) => {
    expect(tablesFor(name, { body: { value }, options })).toMatch(expected);
  });

  test.each([
    ['calculi', /\nallen +13 +ia aia/],
    ['calculus', /\nd +di +\w.*identity eq/s],
    ['table', /\nm +m +b\n/],
    ['properties', /\nassociativity +yes/],
    ['example', /\nB +\(\d+, 0\)/],
  ])('show the look-up %s', (name, expected) => {
    expect(tablesFor(name, { params: { id: 'allen', r: 'd' } })).toMatch(expected);
  });

  test('align double-width letters, and wrap the last column', () => {
    const rows = [
      ['東京', 'aaaa bbbb cccc dddd eeee'],
      ['x\ny', 'f'],
    ];
    expect([...tableLines(['n', 'r'], rows, 30)].join('')).toBe(
      'N         R\n東京      aaaa bbbb cccc dddd\n          eeee\nx\\u000ay  f\n\n',
    );
  });
});

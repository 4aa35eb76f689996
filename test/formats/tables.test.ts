import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { evaluateExpression } from '../../src/formats/expression.ts';
import { formatNamed } from '../../src/formats/registry.ts';
import { catalog } from '../support/catalog.ts';
import { refusal } from './support.ts';

const writeTable = (calculus, format, part) => formatNamed(format).writeTable(calculus, part);

const allen = catalog.get('allen');

describe('tables', () => {
  test.each(catalog.dipoleCalculi.map(({ id }) => id))('JSON and CSV hold the canonical cells of %s', (id) => {
    const calculus = catalog.get(id);
    const cells = writeTable(calculus, 'text').match(/^compose .*/gm);
    const { composition, hash } = JSON.parse(writeTable(calculus, 'json'));
    const fromJson = Object.entries(composition).flatMap(([r, row]) =>
      Object.entries(row).map(([s, result]) => `compose ${r} ${s} = ${result.join(' ')}`),
    );
    expect([fromJson, hash]).toEqual([cells, calculus.hash]);
    const rows = parse(writeTable(calculus, 'csv')).slice(1);
    expect(rows.flat().filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
    expect(rows.map(([r, s, result]) => `compose ${r} ${s} = ${result}`.replaceAll("'", ''))).toEqual(cells);
  });

  test("GQR's files use its symbols for Allen's relations, and SparQ's file uses our names", () => {
    expect(writeTable(allen, 'gqr')).toMatch(/^identity =\ncalculus_size 13\n/m);
    expect(writeTable(allen, 'gqr', 'comp')).toContain('m : m :: ( < )\n');
    expect(writeTable(allen, 'gqr', 'conv')).toContain('< :: >\n');
    expect(writeTable(allen, 'gqr', 'weights')).toMatch(/^(\S+ [1-9]\d*\n){13}$/);
    expect(writeTable(allen, 'sparq')).toMatch(/:identity-relation eq\n.*\(b bi\).*\(m m \(b\)\)/s);
  });

  test.each(['gqr', 'sparq'])('%s cannot hold a calculus without an identity', (format) => {
    expect(refusal(() => writeTable(catalog.get('dra-lr'), format))).toMatch(/^not-acceptable.*identity/);
  });
});

describe('expressions', () => {
  const evaluate = (text) => allen.namesOf(evaluateExpression(allen, text, DEFAULT_LIMITS)).join(' ');

  test.each([
    [' < ', 'b'],
    ['compose(o, o)', 'b m o'],
    ['compose(m, m, =)', 'b'],
    ['UNION(converse(d), s)', 'di s'],
    ['intersection(.i, union(b, bi, fi))', 'bi fi'],
    ['minus(?, b, d)', 'f m o s'],
    ['complement(*)', ''],
  ])('%s', (text, expected) => {
    expect(evaluate(text)).toBe(expected);
  });

  test.each([
    ['', /column 1:/],
    ['union(b, x)', /^unknown-relation At column 10:/],
    ['union(b', /column 8:.*ends/],
    ['union(b,)', /column 9:/],
    ['b m', /column 3:/],
    ['compse(b, m)', /column 1:.*one of compose/],
    ['union(converse(b, m))', /column 7:.*one argument/],
    ['compose(b)', /2 arguments/],
    ['union('.repeat(70), /^too-large/],
  ])('refuses %j', (text, expected) => {
    expect(refusal(() => evaluate(text))).toMatch(expected);
  });
});

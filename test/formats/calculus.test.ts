import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { packCalculus, packedCalculi } from '../../src/calculi/packed-calculus.ts';
import { readCalculus } from '../../src/formats/calculus/read.ts';
import { writeGqrTable } from '../../src/formats/gqr/write.ts';
import { formatNamed } from '../../src/formats/registry.ts';
import * as dipolar from '../../src/library/index.ts';
import { newContext } from '../../src/operations/operation.ts';
import { catalog } from '../support/catalog.ts';

const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), 'utf8');
const read = (content, id = 'own') => readCalculus(id, { content }, newContext(catalog, DEFAULT_LIMITS));
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
const gqrFiles = (calculus, folder = '') =>
  Object.fromEntries(
    ['spec', 'comp', 'conv', 'weights'].map((part) => [
      `${folder}${calculus.id}.${part}`,
      writeGqrTable(calculus, part),
    ]),
  );

const POINT = example('point.txt');
const [point, rcc8] = [read(POINT, 'point'), read(example('rcc8.json'), 'rcc8')];
const LISP = `#| A comment with a ( and a | in it. |#
(in-package :cl-user) (defun noise (x) (error "never \\" run" #\\( ""))
(def-calculus "Points" :arity :binary :qualifier #'(lambda (a b) (if (< a b) '< '>)) ; a comment
  :identity-relation EQ :base-relations (lt eq gt)
  :converse-operation ((lt gt) (eq (EQ)) (gt lt))
  :composition-operation ((lt lt lt) (lt eq lt) (lt gt (lt eq gt)) (eq lt lt) (eq eq eq) (eq gt gt)
    (gt lt lt eq gt) (gt eq gt) (gt gt nil)))`;

describe.each(['dra-c', 'opra-2', 'opra-star-1'])('%s', (id) => {
  const builtIn = catalog.get(id);
  const written = (format) => formatNamed(format).writeTable(builtIn);

  test.each([
    ['text', () => written('text')],
    ['text that is gzipped, reversed and has CRLF', () => gzipSync(written('text').split('\n').reverse().join('\r\n'))],
    ['JSON with a byte-order mark', () => Buffer.from(`\ufeff${written('json')}`)],
    ['SparQ in a zip', () => zip({ 'calculus.lisp': written('sparq') })],
    ['GQR in a folder', () => zip(gqrFiles(builtIn, 'data/'))],
  ])('is read back from %s', (_, content) => {
    const { hash, identity } = read(content());
    expect([hash, identity]).toEqual([builtIn.hash, builtIn.identity]);
  });
});

test('the examples obey all laws, and RCC-8 has the 193 triples and 148 Horn sets of the literature', () => {
  for (const { id, data } of [point, rcc8]) {
    dipolar.defineCalculus(id, example(id === 'point' ? 'point.txt' : 'rcc8.json'));
    expect(dipolar.properties(id).laws.filter(({ holds }) => !holds)).toEqual([]);
    expect(data.identity).not.toBeNull();
  }
  const triples = Object.values(dipolar.table('rcc8').composition).flatMap((row) => Object.values(row).flat());
  // The empty set is in the class too, and a search has no use for it.
  expect([triples.length, rcc8.splitSet.length + 1]).toEqual([193, 148]);
});

test('SparQ is parsed in any letter case, and its code is passed over', () => {
  const calculus = read(LISP);
  expect([calculus.definition.name, calculus.names, calculus.identity]).toEqual(['Points', ['eq', 'gt', 'lt'], 0]);
  expect([calculus.cell(2, 1), calculus.cell(1, 1)]).toEqual([7n, 0n]);
});

test('a stated identity may give more than the relation that it is composed with, but not lose it', () => {
  expect(read(LISP.replace('(lt eq lt)', '(lt eq (lt eq))')).identity).toBe(0);
  expect(read(LISP.replace('(lt eq lt)', '(lt eq eq)')).identity).toBeNull();
});

test('qualreas is read with cells as text or arrays, and with no identity where it has two', () => {
  const Relations = { E: { Converse: 'E', Name: 'Equals' }, PE: { Converse: 'PE' } };
  const calculus = read(
    JSON.stringify({ Name: 'Two sorts', Relations, TransTable: { E: { E: 'E', PE: '' }, PE: { E: [], PE: 'PE|PE' } } }),
  );
  expect([calculus.identity, calculus.describe(0), calculus.cell(1, 1), calculus.cell(0, 1)]).toEqual([
    null,
    'A Equals B.',
    2n,
    0n,
  ]);
});

describe("GQR's files", () => {
  const both = {
    ...gqrFiles(point),
    ...gqrFiles(rcc8, 'regions/'),
    'point.alg': '( < )',
    otheralg: '( EQ )\n( DC )\n( EC )\n( PO )',
    allalg: '( < = )\n( > = )\n( )',
  };
  const COMBINATION =
    'combine rcc8 point\nrefine 0 1\n TPP :: ( < )\n NTPP :: ( not ( = > ) )\n TPPI :: (>)\n NTPPI :: (>)\n EQ :: (=)\n.\n.\n.\n.\ncalculus_size 14';
  const combined = (text) => zip({ ...gqrFiles(point), ...gqrFiles(rcc8), 'sized.combination': text });

  test('are picked by the id, and bring weights and the largest split set, which packing keeps', () => {
    const calculus = packedCalculi([packCalculus(read(zip(both), 'point'))]).find('point');
    expect(calculus.splitSet.map((set) => calculus.namesOf(set))).toEqual([['<', '='], ['=', '>'], []]);
    expect([calculus.weights, calculus.canonicalText()]).toEqual([[100, 60, 100], point.canonicalText()]);
    expect(read(zip(both), 'rcc8-own')).toMatchObject({ hash: rcc8.hash, splitSet: [] });
    expect(() => read(zip(both))).toThrow(/several calculi.*point.spec/);
  });

  test('may combine calculi', () => {
    const { size, identity } = dipolar.defineCalculus('sized', combined(COMBINATION));
    expect([size, identity]).toEqual([14, 'EQ_=']);
    expect(
      dipolar.closure('2\n0 1 ( TPP,< )\n1 2 ( DC_= )\n.', { calculus: 'sized' }).constraints[1].relations,
    ).toEqual(['DC_<']);
    expect(() => read(combined(`${COMBINATION}\nvariables :: ( x )`))).toThrow(
      /sized.combination.*line 13.*no predicates/,
    );
    expect(() => read(combined(COMBINATION.replace('size 14', 'size 99')))).toThrow(/calculus_size is "99", but 14/);
    expect(() => read(combined('combine point point\nrefine 0 1\n< :: ( < )\n.'))).toThrow(
      /allow ">,<", but not its converse "<,>"/,
    );
    expect(() => read(combined('combine rcc8 rcc8 rcc8 point'))).toThrow(/1,536 base relations/);
  });

  test.each([
    [{ 'point.comp': '< : < :: ( < )\n< : = : ( < )' }, /"point.comp": At line 2: expected a line such as/],
    [{ 'point.weights': '< 1' }, /"=" has no weight/],
    [
      { 'point.spec': 'converse_file point.conv\ncomp_table_file gone.comp' },
      /names the file "gone.comp", which is missing/,
    ],
    [{ 'point.spec': writeGqrTable(point).replace('size 3', 'size 4') }, /calculus_size is "4", but 3/],
  ])('are refused with the file and the cause (%#)', (changed, message) => {
    expect(() => read(zip({ ...gqrFiles(point), ...changed }))).toThrow(message);
  });
});

test.each([
  [POINT.replace('compose > < = < = >\n', ''), /lacks the composition of ">" and "<"/],
  [POINT.replace('compose < < = <', 'compose < < = <<'), /line 6: "<<" is none of the base relations. Nearest: </],
  [POINT.replace('converse > = <', 'converse > = ='), /converse of "<" is ">", whose converse is "=".*involution/],
  [POINT.replace('converse > = <', 'converse > = < ='), /line 4: the converse of ">" must be exactly one/],
  [`${POINT}compose < < = =`, /line 15: .* given twice, and differently/],
  ['converse a = a\nconverse A = A', /differ only in letter case/],
  ['converse a,b = a,b', /"a,b" cannot name a relation/],
  [Array.from({ length: 513 }, (_, r) => `converse r${r} = r${r}`).join('\n'), /513 base relations/],
  [LISP.replace(':binary', ':ternary'), /line 3: the calculus is ternary/],
  [LISP.replace('((lt gt) (eq (EQ)) (gt lt))', "#'(lambda (r) r)"), /:converse-operation is given as code/],
  [LISP.replace('((lt gt) (eq (EQ)) (gt lt))', '(:external-lib "lib" "f")'), /given as code/],
  [LISP.replace('relation EQ', 'relation lt'), /identity is given as "lt", but in the table it is "eq"/],
  [LISP.slice(0, -1), /the text ends/],
  ['{"converse": {"a": "a"}, "composition": {"a": {"a": ["b"]}}}', /\/composition\/a\/a: "b" is none/],
  ['{"converse": {"a": "a"}, "composition": {"a": {"a": "a"}}}', /\/composition\/a\/a: expected an array/],
  ['{"converse": {}, "composition": {}}', /no base relation/],
  [writeGqrTable(point), /Send a zip/],
  ['a,b\n1,2', /This is no calculus/],
])('what the solver cannot trust is refused by name (%#)', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test.each(['csv', 'sparq', 'gqr'])('odd names of relations survive a network in %s', (format) => {
  const names = ['|', "it's", 'nil', '__proto__', '=1', 'ü?', '.'];
  const lines = names.flatMap((r) => [
    `converse ${r} = ${r}`,
    ...names.map((s) => `compose ${r} ${s} = ${names.join(' ')}`),
  ]);
  const calculus = read(lines.join('\n'), 'odd');
  dipolar.defineCalculus('odd', formatNamed('json').writeTable(calculus));
  const sets = [...calculus.names.map((name) => [name]), calculus.names.slice(1)];
  const network = {
    calculus,
    nodes: ['a', 'b'],
    from: new Int32Array(8),
    to: new Int32Array(8).fill(1),
    set: Int32Array.from(sets.keys()),
    distinctSets: [...calculus.names.map((_, r) => 1n << BigInt(r)), 126n],
  };
  const [{ constraints }] = dipolar.readNetworks([...formatNamed(format).writeNetwork(network)].join(''), {
    calculus: 'odd',
  });
  expect(constraints.map(({ relations }) => relations)).toEqual(sets);
});

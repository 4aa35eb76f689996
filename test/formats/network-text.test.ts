import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { networkOf } from '../../src/algebra/network.ts';
import { formatNamed } from '../../src/formats/registry.ts';
import { catalog } from '../support/catalog.ts';
import { networksOf, refusal, rowsOf } from './support.ts';

const options = { calculus: 'dra-fp' };
const writeNetwork = (network, format, name) => formatNamed(format).writeNetwork(network, name);
const written = (network, format, name) => [...writeNetwork(network, format, name)].join('');

test.each([
  '((0 (errs RELE) 1) ; seen\n (1 ells 2))',
  'Modified network.\n((0 (rele errs) 1)(1 (ells) 2))',
  '# made by hand\n2 #x\r\n 0  1 ( errs rele )\r\n# more\r\n1 2(ells)\r\n.\r\n',
  'from,relation,to\n0,errs rele,1\n1,ells,2',
  'Notes\nTo;From;Relations\n1;0;"(errs, rele)"\n;;\n2;1;ells',
])('reads %j', (text) => {
  const rows = [
    ['0', 'errs rele', '1'],
    ['1', 'ells', '2'],
  ];
  expect(networksOf(text, options)).toMatchObject([{ nodes: ['0', '1', '2'], rows }]);
});

test('a GQR file holds several named networks', () => {
  expect(networksOf('2 #one\n0 1 ( < = )\n.\n0\n.\n1 # three\n1 0 ( )', { calculus: 'allen' })).toMatchObject([
    { name: 'one', nodes: ['0', '1', '2'], rows: [['0', 'b eq', '1']] },
    { name: undefined, nodes: ['0'], rows: [] },
    { name: 'three', rows: [['1', '', '0']], warnings: ['missing-end'] },
  ]);
});

test.each([
  '((a errs B) (|b| errs A))',
  'from,relation,to\na,errs,B\nb,errs,A',
  '3\n# node 0 "a"\n# node 1 "B"\n# node 2 "b"\n# node 3 "A"\n0 1 ( errs )\n2 3 ( errs )\n.',
])('names that differ in case are different nodes: %j', (text) => {
  const [{ network, ...read }] = networksOf(text, options);
  expect(read).toMatchObject({ nodes: ['a', 'B', 'b', 'A'], warnings: [] });
  expect(written(network, 'sparq')).toBe('((|a| (errs) |B|)\n (|b| (errs) |A|))\n');
});

test('bars do not make a SparQ name another node', () => {
  const [read] = networksOf('((ab errs c) (AB nil |c d|) (|ab| () |AB|))', options);
  expect(read).toMatchObject({ nodes: ['ab', 'c', 'AB', 'c d'], warnings: [] });
});

test.each([
  ['((a errs b)\n(a errz b))', /^unknown-relation At line 2/],
  ['((a errs b)\n(a errs', /line 2.*text ends/],
  ['((a b errs c))', /^unknown-relation/],
  ['((|a errs b))', /never closes/],
  ['((a errs b)) x', /nothing after/],
  ['1\n0 2 ( errs )\n.', /line 2.*no node "2"/],
  ['1\n0 1 ( errs\n.', /line 2.*expected a constraint/],
  ['0 1 ( errs )\n.', /line 1.*highest node/],
  ['99999999999\n.', /^too-large/],
  ['1\n# node 0 "1"\n.', /two nodes/],
  ['from,relation,to\na,,b', /line 2.*relation is empty/],
  ['from,relation,to\na,errs,', /line 2.*"to" is empty/],
  ['((a 0 0 1 1))', /\/v1\/qualify/],
  ['0,0,1,1', /\/v1\/qualify/],
  ['LINESTRING(0 0,1 1)', /\/v1\/qualify/],
])('refuses %j', (text, expected) => {
  expect(refusal(() => networksOf(text, options))).toMatch(expected);
});

test.each(['((a errs b)(b errs a))', '1\n0 1 (errs)\n1 0 (errs)\n.', 'from,relation,to\na,errs,b\nb,errs,a'])(
  'needs a calculus and keeps the limits: %j',
  (text) => {
    expect(refusal(() => networksOf(text))).toMatch(/names no calculus/);
    for (const limits of [{ maxNodes: 1 }, { maxConstraints: 1 }]) {
      expect(refusal(() => networksOf(text, { ...options, limits }))).toMatch(/^too-large/);
    }
  },
);

describe('writing', () => {
  const awkwardPieces = [
    ...'aA01 \t\r\n"\',;|\\()#=+-@.:é\u2028\ufeff\x1a😀',
    'nil',
    'from',
    '__proto__',
    'POINT(',
    '1/2',
  ];
  const name = fc.string({ unit: fc.constantFrom(...awkwardPieces), minLength: 1, maxLength: 4 });
  const networks = fc
    .tuple(fc.constantFrom(...catalog.dipoleCalculi), fc.uniqueArray(name, { minLength: 2, maxLength: 6 }))
    .chain(([calculus, nodes]) => {
      const node = fc.nat(nodes.length - 1);
      const set = fc.oneof(fc.constant(0n), fc.bigInt(0n, calculus.universal));
      const constraint = fc.record({ from: node, to: node, set, id: fc.option(name, { nil: undefined }) });
      const allowed = constraint.filter(({ from, to }) => from !== to || calculus.identity !== null);
      return fc.array(allowed, { maxLength: 5 }).map((constraints) => networkOf(calculus, nodes, constraints));
    });

  test.each(['csv', 'sparq', 'gqr'])('%s reads back as the same network', (format) => {
    const property = fc.property(networks, (network) => {
      fc.pre(format !== 'gqr' || network.from.every((from, c) => from !== network.to[c]));
      const [read] = networksOf(Buffer.from(written(network, format)), { calculus: network.calculus.id });
      expect(read.rows).toEqual(rowsOf(network).map((row) => (format === 'csv' ? row : row.slice(0, 3))));
      if (format === 'gqr') expect(read.nodes).toEqual(network.nodes);
      else expect([...read.nodes].sort()).toEqual([...network.nodes].sort());
      expect(read.warnings).toEqual([]);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });

  test('writes each format in its documented layout', () => {
    const [{ network }] = networksOf('from,relation,to\na,< eq,=b\nc,,', { calculus: 'allen' });
    expect(written(network, 'csv')).toBe("from,relation,to\na,b eq,'=b\nc,,\n");
    expect(written(network, 'sparq')).toBe('((a (b eq) |=b|))\n; node "c"\n');
    expect(written(network, 'gqr', 'n')).toBe('2 #n\n# node 0 "a"\n# node 1 "=b"\n# node 2 "c"\n0 1 ( < = )\n.\n');
    expect(written(networksOf('((a +_1_3 b))', { calculus: 'opra-star-1' })[0].network, 'csv')).toContain("a,'+_1_3,b");
  });

  test('what a format cannot hold is refused before any text is written', () => {
    const withNodes = (...nodes) => networkOf(catalog.fine, nodes, []);
    expect(refusal(() => writeNetwork(withNodes('\ud800'), 'csv'))).toMatch(/^not-acceptable/);
    expect(refusal(() => writeNetwork(withNodes('a\0'), 'sparq'))).toMatch(/^not-acceptable/);
    const loop = (relation) => networksOf(`((a ${relation} a))`, options)[0].network;
    expect(written(loop('sese'), 'gqr')).toContain('0 0 ( sese )');
    expect(refusal(() => writeNetwork(loop('errs'), 'gqr'))).toMatch(/^not-acceptable.*differ from itself/);
    expect(refusal(() => writeNetwork(withNodes(), 'gqr'))).toMatch(/^not-acceptable/);
    expect(refusal(() => writeNetwork(withNodes('a'), 'gqr', 'x\ny'))).toMatch(/^not-acceptable/);
  });
});

// The texts have the layout that SparQ 0.8 prints, unless a test says that it is the manual's.
import { expect, test } from 'vitest';
import { networksOf, refusal, sceneOf } from './support.ts';

const options = { calculus: 'allen' };
const SCENARIOS = '((a (m) b))\n((a (b) b))\n';
const LIST = '(((a (b) b))\n ((a (m) b))\n)\n';
const COUNT = '2 scenarios found, no further scenarios exist.\n';
const ALL = SCENARIOS + LIST + COUNT;
/** The constraint that stands for a refutation without its network. Its set of relations is empty. */
const UNNAMED = 'unnamed-1  unnamed-2';

/** Each network as one line of text, and the codes of the warnings. */
function read(text) {
  const networks = networksOf(text, options);
  return [networks.map(({ rows }) => rows.map((row) => row.join(' ')).join(', ')), networks[0].warnings];
}

test.each([
  ['qualify', '((A (m) B) (A (eq) C) )\n', ['A m B, A eq C'], []],
  ['qualify of one object', '()\n', [''], []],
  ['closure', 'Unmodified network.\n((b (m) c)(a (B BI) c))\n', ['b m c, a b bi c'], []],
  ['closure with timing', ';;  0.02 (subtotal  0.02) a-closure\nModified network.\n((a (b) b))\n', ['a b b'], []],
  ['closure with a comment', 'Modified network. ; run 3\n((a (b) b))\n', ['a b b'], []],
  ['a refuted closure', 'Not consistent.\n=> (b () a)\n', ['b  a'], []],
  ['a refuted closure in the manual', 'Not consistent.\n((B (m) C) (A () C))', ['B m C, A  C'], []],
  ['a refuted search', 'Not consistent.\n', [UNNAMED], ['verdict-only']],
  ['a-reasoning', 'NOT SATISFIABLE.\n', [UNNAMED], ['verdict-only']],
  ['all scenarios', ALL, ['a m b', 'a b b'], []],
  [
    'all of one scenario',
    '((a (m) b))\n(((a (m) b))\n)\n1 scenario found, no further scenarios exist.\n',
    ['a m b'],
    [],
  ],
  ['scenarios with no list', SCENARIOS + COUNT, ['a m b', 'a b b'], []],
  ['the list alone', LIST, ['a b b', 'a m b'], []],
  ['scenarios in one network, as in the manual', `((a (b m) b))\n${COUNT}`, ['a b m b'], []],
  ['scenarios whose start is lost', `((a (b) b))\n${LIST}${COUNT}`, ['a b b', 'a m b'], []],
  ['too few scenarios', `((a (b) b))\n${COUNT}`, ['a b b'], ['missing-scenarios']],
  ['one command twice', ALL + ALL, ['a m b', 'a b b', 'a m b', 'a b b'], []],
  ['a prompt in bold', '\x1b[1msparq>\x1b[22m Unmodified network.\n((a (b) b))\n', ['a b b'], []],
  ['two commands', 'Not consistent.\n((A (m) B) )\n', [UNNAMED, 'A m B'], ['verdict-only']],
  ['names that are words of a message', '((consistent (m) nil)(not (b) =>))', ['consistent m nil, not b =>'], []],
  [
    'an interactive session',
    `;; SparQ is at your service!\nsparq> Not consistent.\n=> (b () a)\n\nsparq> \n${ALL}\n\nsparq> \nTschuess!\n`,
    ['b  a', 'a m b', 'a b b'],
    [],
  ],
])('reads the output of %s', (_, text, networks, warnings) => {
  for (const lineEnd of ['\n', '\r\n']) expect(read(text.replaceAll('\n', lineEnd))).toEqual([networks, warnings]);
});

test('an isolated node belongs to the network above its comment', () => {
  const networks = networksOf('; node "w"\n((a m b))\n; node "x"\n((a b b))\n; node "y"\n', options);
  expect(networks.map(({ nodes }) => nodes.join(''))).toEqual(['wabx', 'aby']);
});

test.each([
  ['Consistent.\n', /line 1.*"Consistent." comes without its network/],
  ['((a m b))\nIS SATISFIABLE.\n', /line 2.*comes without its network/],
  ['CANNOT DECIDE.\n', /comes without its network/],
  ['Modified network.\n', /expected a list.*text ends/],
  ['Not consistent.\n=> (b ()', /line 2.*text ends/],
  [`${SCENARIOS}(((a (b) b))\n`, /line 3.*text ends/],
  ['((a m b)) (b m c))', /expected an entry/],
  ['(((a = x)(b = y))\n ((a = y)))\n2 maximal matchings.\n', /matchings, not networks/],
  ['((b 3 4) (a 1 2))', /\/v1\/qualify/],
])('refuses %j', (text, expected) => {
  expect(refusal(() => networksOf(text, options))).toMatch(expected);
});

test('the limits hold for the file as a whole, and count a repeated scenario once', () => {
  const within = (text, limits) => () => networksOf(text, { ...options, limits });
  expect(within(ALL, { maxConstraints: 2 })()).toHaveLength(2);
  expect(refusal(within(ALL, { maxConstraints: 1 }))).toMatch(/^too-large/);
  expect(refusal(within('()()()', { maxNodes: 2 }))).toMatch(/^too-large.*Too many networks/);
  expect(refusal(() => networksOf('Not consistent.'))).toMatch(/names no calculus/);
});

test.each(['Consistent (filtered) segments', 'Solution found. 12 iterations', 'Solution found.', 'Satisfiable'])(
  'a table may have the title %j',
  (title) => {
    expect(read(`${title}\nfrom,relation,to\na,m,b`)).toEqual([['a m b'], ['skipped-title']]);
    expect(sceneOf(`${title}\nid,x1,y1,x2,y2\na,0,0,1,1`).rows.map(([name]) => name)).toEqual(['a']);
  },
);

test('a table may have a verdict as its title or first column', () => {
  expect(read('Satisfiable (SparQ),from,relation,to\nyes,a,m,b')).toEqual([['a m b'], ['skipped-column']]);
  expect(sceneOf('consistent (y/n),x1,y1,x2,y2\ny,0,0,1,1').rows).toHaveLength(1);
  expect(read('Not consistent.\nfrom,relation,to\na,m,b')).toEqual([['a m b'], ['skipped-title']]);
  expect(read('consistent,from,relation,to\nyes,a,m,b')).toEqual([['a m b'], ['skipped-column']]);
});

test('a scene keeps the case of its names, and is never a verdict', () => {
  expect(sceneOf('((a 0 1) (A 1 2))').rows.map(([name]) => name)).toEqual(['a', 'A']);
  expect(refusal(() => sceneOf('Not consistent.\n'))).toMatch(/This is a network/);
});

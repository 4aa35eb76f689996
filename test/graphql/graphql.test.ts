import { buildClientSchema, getIntrospectionQuery } from 'graphql';
import { describe, expect, it } from 'vitest';
import { endless, streets } from '../support/networks.ts';
import { useServer } from '../support/server.ts';

const server = useServer({ DIPOLAR_GRAPHQL_TIMEOUT_MS: '2000' });
const NETWORK_FIELDS = 'calculus nodes constraints { from to relations }';
/** Runs a query that must succeed, and returns its data. */
const dataOf = async (query, variables = undefined) => {
  const reply = await server.graphql(query, variables);
  expect(reply.errors).toBeUndefined();
  return reply.data;
};
const errorCodesOf = async (query, variables = undefined) =>
  (await server.graphql(query, variables)).errors.map(({ extensions }) => extensions.code);

it('can be introspected', async () => {
  expect(buildClientSchema(await dataOf(getIntrospectionQuery())).getType('Decimal')).toBeDefined();
});

it('offers the tables', async () => {
  const { calculus } = await dataOf(`{ calculus(id: "ia") {
    id identity relations { name converse { name } } converse(relations: ["<"]) composition(left: ["m"], right: ["m"])
    expression(expression: "minus(b., b)") properties { nonAssociativeTriples } example(r: "eq") { dipoles { id start end } }
  } }`);
  expect(calculus).toMatchObject({
    id: 'allen',
    identity: 'eq',
    converse: ['bi'],
    composition: ['b'],
    expression: ['bi'],
  });
  expect(calculus.relations[0]).toEqual({ name: 'b', converse: { name: 'bi' } });
  expect(calculus.example.dipoles[1]).toEqual({ id: 'B', start: [0, 0], end: [1, 0] });
});

it('pages through filtered entries', async () => {
  const query = `query($after: String) { calculus(id: "allen") { entries(containing: "eq", first: 5, after: $after) {
    totalCount nodes { left { name } right { converse { name } } } pageInfo { hasNextPage endCursor } } } }`;
  const seen = [];
  for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage; ) {
    const { entries } = (await dataOf(query, { after: page.endCursor })).calculus;
    expect(entries.totalCount).toBe(13);
    seen.push(...entries.nodes);
    page = entries.pageInfo;
  }
  expect(new Set(seen.map(({ left }) => left.name)).size).toBe(13);
  expect(seen.filter(({ left, right }) => left.name !== right.converse.name)).toEqual([]);
  expect(await errorCodesOf(query, { after: 'nonsense' })).toEqual(['invalid-input']);
});

it.each([
  ['closure', 'maxRelations: 1, nodes: null', 'maxRelations=1', `status stats { pairs decided } ${NETWORK_FIELDS}`],
  ['scenarios', 'limit: 2', 'limit=2', `status count complete scenarios { ${NETWORK_FIELDS} }`],
  [
    'projection',
    'to: "dra-opp", nodes: ["s1", "s5"]',
    'to=dra-opp&nodes=s1&nodes=s5',
    `status lossless ${NETWORK_FIELDS}`,
  ],
  [
    'explanation',
    'from: "s7", to: "s9"',
    'from=s7&to=s9',
    `status derived { relations } steps { via result } ${NETWORK_FIELDS}`,
  ],
  ['consistency', 'seed: 1', 'seed=1', `status dipoles { id } ${NETWORK_FIELDS}`],
])('answers %s as REST does', async (field, args, query, selection) => {
  const answer = await dataOf(`query($n: NetworkInput!) { ${field}(network: $n, ${args}) { ${selection} } }`, {
    n: { ...streets, nodes: null },
  });
  expect((await server.http.post(`/v1/${field}?${query}`).send(streets)).body).toMatchObject(answer[field]);
});

it('qualifies exact decimals, GeoJSON and files', async () => {
  const selection = '{ constraints { relations } dipoles { start } }';
  const geojson = {
    type: 'Feature',
    properties: null,
    geometry: {
      type: 'LineString',
      coordinates: [
        [0, 0],
        [1, 0],
        [1, 1],
      ],
    },
  };
  const { a, b, c } = await dataOf(
    `query($g: JSON) {
      a: qualify(geometry: { dipoles: [{ start: [0, 0], end: [3, 1] }, { start: [1, "1/3"], end: [1, 2.5] }] }) ${selection}
      b: qualify(geometry: { geojson: $g }) ${selection}
      c: qualify(geometry: { text: "LINESTRING (0 0, 1 0, 1 1)" }) ${selection} }`,
    { g: geojson },
  );
  expect([a, b, c].map(({ constraints }) => constraints[0].relations[0])).toEqual(['illr', 'ells', 'ells']);
  expect(a.dipoles[1].start).toEqual([1, '1/3']);
});

describe('errors have the codes of REST', () => {
  // Each fragment spreads the next one twice, so a short query expands to 2^40 fields.
  const doublingFragments = Array.from(
    { length: 40 },
    (_, n) => `fragment F${n} on Calculus { ...F${n + 1} ...F${n + 1} }`,
  ).join(' ');
  const aliases = (count, field) => Array.from({ length: count }, (_, n) => `a${n}: ${field}`).join(' ');
  it.each([
    ['unknown-calculus', '{ calculus(id: "x") { id } }'],
    [
      'unknown-relation',
      '{ closure(network: { calculus: "allen", constraints: [{ from: "a", to: "b", relations: ["x"] }] }) { status } }',
    ],
    ['not-found', '{ job(id: "x") { state } }'],
    ['invalid-input', '{ qualify(geometry: {}) { crs } }'],
    ['invalid-input', '{ nothing }'],
    ['invalid-input', '{ calculi {'],
    ['invalid-input', 'query($id: ID!) { calculus(id: $id) { id } }'],
    ['invalid-input', 'query A { calculi { id } } query B { calculi { id } }'],
    ['invalid-input', '{ calculi { ...F } } fragment F on Calculus { ...F }'],
    ['too-large', `{ calculi { relations { ${'converse { '.repeat(13)} name ${'}'.repeat(13)} } } }`],
    ['too-large', `${'{ a '.repeat(20_000)}`],
    ['too-large', `{ calculi { ...F0 } } ${doublingFragments} fragment F40 on Calculus { id }`],
    ['too-large', `{ ${aliases(500, 'calculi { id }')} }`],
    ['too-large', `{ calculi { ${aliases(100, 'entries(first: 6400) { nodes { result { description } } }')} } }`],
  ])('%s (case %#)', async (code, query) => {
    expect(await errorCodesOf(query)).toEqual([code]);
  });
});

it('gives all solver fields one time budget', async () => {
  const field = 'scenarios(network: $n, countOnly: true, timeoutMs: 100000) { count complete }';
  const { first, second } = await dataOf(`query($n: NetworkInput!) { first: ${field} second: ${field} }`, {
    n: endless,
  });
  expect([first.complete, second.complete]).toEqual([false, false]);
  // The first field has used up the budget, so the second stops at its first look at the clock.
  expect(second.count).toBeLessThan(10_000);
});

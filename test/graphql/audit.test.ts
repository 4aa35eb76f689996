import { readFileSync } from 'node:fs';
import { serverAudits } from 'graphql-http';
import { expect, it } from 'vitest';
import { useServer } from '../support/server.ts';

const server = useServer();

/** The rules of the GraphQL-over-HTTP draft that are not met, grouped by the reason for not meeting them. */
const UNMET = {
  'A bad query or bad variables get 400, and programs rely on that.': ['572B', 'FDE2', '7B9B'],
  'A POST that does not declare JSON is answered, as plain curl and fetch need.': ['9ABE'],
  'A request whose extensions are no object is answered, as they are ignored.': ['58B0', '58B1', '58B2', '58B3'],
  'GET is not offered, as it is exempt from the check on pages of other sites.': ['5A70', 'D6D5', '6A70'],
};
const unmet = Object.values(UNMET).flat().sort();

it("fails exactly the listed rules of graphql-http's audit, and no MUST", async () => {
  const failed = [];
  for (const { fn } of serverAudits({ url: `${server.url}/graphql` })) {
    const result = await fn();
    if (result.status !== 'ok') failed.push(result);
  }
  expect(failed.map(({ id }) => id).sort()).toEqual(unmet);
  expect(failed.filter(({ name }) => name.startsWith('MUST'))).toEqual([]);
});

it('lists the same rules in the manual', () => {
  const page = readFileSync(new URL('../../docs/graphql.md', import.meta.url), 'utf8');
  // The first cell of each row of the table holds the ids of its rules, and the second their level.
  const cells = page.match(/^\|[^|]+(?=\| (SHOULD|MAY) )/gm);
  expect(cells.flatMap((cell) => cell.match(/\w+/g)).sort()).toEqual(unmet);
});

it.each([
  ['application/graphql-response+json; charset=UTF-8', 'application/graphql-response+json'],
  ['application/json;q=0, */*', 'application/graphql-response+json'],
  ['application/graphql-response+json, application/json;q=0.9', 'application/json'],
  ['application/json; charset=utf-8', 'application/json'],
  ['text/html', 'application/json'],
])('answers Accept: %s with %s', async (accept, type) => {
  for (const [query, status] of [
    ['{ __typename }', 200],
    ['{', 400],
  ])
    expect(await server.http.post('/graphql').set({ accept }).send({ query })).toMatchObject({ status, type });
});

import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CASES, STREETS } from '../../src/web/samples.ts';
import { useServer } from '../support/server.ts';
import { describeShared, readSharedJson, sharedPath } from '../support/shared.ts';

const server = useServer();
const read = async ({ calculus, text }) =>
  (await server.http.post(`/v1/consistency?timeoutMs=0&calculus=${calculus}`).send(text)).body;

test('the map that the page opens with is a drawing of the street network', async () => {
  const drawn = (await server.http.post('/v1/qualify').send({ dipoles: STREETS })).body;
  const constraints = [...drawn.constraints, ...(await read(CASES[0])).constraints];
  const { body } = await server.http.post('/v1/closure').send({ calculus: 'dra-fp', constraints });
  expect([constraints.length, body.status]).toEqual([66 + 30, 'closed']);
});

describeShared('the cases', () => {
  const spell = ({ calculus, constraints }) =>
    [calculus, ...constraints.map(({ from, relations, to }) => `${from} ${relations.toSorted()} ${to}`).sort()].join();

  test('take in every reference case', async () => {
    const offered = (await Promise.all(CASES.map(read))).map(spell);
    for (const name of readdirSync(sharedPath('reference/cases'))) {
      expect(offered, name).toContain(spell(readSharedJson(`reference/cases/${name}`).network));
    }
  });
});

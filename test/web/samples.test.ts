import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SAMPLE_NETWORKS, STREETS } from '../../src/web/samples.ts';
import { useServer } from '../support/server.ts';
import { describeShared, readSharedJson, sharedPath } from '../support/shared.ts';

const server = useServer();
/** Given no time to solve a network, /consistency returns it as read. */
const parse = async ({ calculus, text }) =>
  (await server.http.post(`/v1/consistency?timeoutMs=0&calculus=${calculus}`).send(text)).body;

test('the map that the page opens with is a drawing of the street network', async () => {
  const drawn = (await server.http.post('/v1/qualify').send({ dipoles: STREETS })).body;
  const constraints = [...drawn.constraints, ...(await parse(SAMPLE_NETWORKS[0])).constraints];
  const { body } = await server.http.post('/v1/closure').send({ calculus: 'dra-fp', constraints });
  // The 66 pairs of the drawing leave one relation each, so closure would refute any observation that they break.
  expect([constraints.length, body.status]).toEqual([66 + 30, 'closed']);
});

describeShared('the sample networks', () => {
  const canonicalText = ({ calculus, constraints }) =>
    [calculus, ...constraints.map(({ from, relations, to }) => `${from} ${relations.toSorted()} ${to}`).sort()].join();

  test('include every reference case', async () => {
    const offered = (await Promise.all(SAMPLE_NETWORKS.map(parse))).map(canonicalText);
    for (const name of readdirSync(sharedPath('reference/cases'))) {
      expect(offered, name).toContain(canonicalText(readSharedJson(`reference/cases/${name}`).network));
    }
  });
});

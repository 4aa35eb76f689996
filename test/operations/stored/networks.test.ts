import { describe, expect, test } from 'vitest';
import { useServer } from '../../support/server.ts';
import { jobResult } from './support.ts';

const server = useServer({ DIPOLAR_WORKERS: '2', DIPOLAR_MAX_CONSTRAINTS: '500', DIPOLAR_MAX_NODES: '400' });

const observation = (from, relation, to, id = undefined) => ({ from, to, relations: [relation], id });
const START = {
  calculus: 'dra-fp',
  constraints: [observation('a', 'errs', 'b', 'first'), observation('b', 'efbs', 'c')],
};
/** The constraints of a straight road that runs from one numbered segment to another. */
const road = (from, to) =>
  Array.from({ length: to - from }, (_, at) => observation(`n${from + at}`, 'efbs', `n${from + at + 1}`));

const put = (name, body = START) => server.http.put(`/v1/networks/${name}`).send(body);
const get = (path) => server.http.get(`/v1/networks/${path}`);
const add = (name, constraints, query = '') =>
  server.http.post(`/v1/networks/${name}/constraints${query}`).send({ constraints });

describe('a stored network', () => {
  test('is read back with ids, and can be posted and put again', async () => {
    const created = await put('again').expect(201);
    const { body, headers } = await get('again').expect(200);
    expect(headers.etag).toBe(created.headers.etag);
    expect(body.constraints).toEqual([START.constraints[0], { ...START.constraints[1], id: expect.any(String) }]);
    await server.http.post('/v1/closure').send(body).expect(200);
    await put('again', body).expect(200);
    expect((await get('again')).body).toEqual({ ...body, version: body.version + 1 });
    expect((await get('again?format=csv')).text).toContain('errs');
    const summary = { name: 'again', version: body.version + 1, calculus: 'dra-fp', nodeCount: 3, constraintCount: 2 };
    expect((await server.http.get('/v1/networks')).body.networks).toContainEqual(summary);
  });

  test('lists the pairs that an addition narrowed, and stores nothing on a dry run', async () => {
    const { version } = (await put('learn')).body;
    const changed = [observation('a', 'rrrb', 'd'), observation('b', 'ffbb', 'd'), observation('c', 'efbs', 'd')];
    const conversed = [observation('d', 'bsef', 'c', 'x')];
    expect((await add('learn', conversed, '?dryRun')).body).toEqual({ status: 'closed', version, ids: ['x'], changed });
    await get('learn/relations/a/d').expect(404);
    expect((await add('learn', conversed)).body).toEqual({
      status: 'closed',
      version: version + 1,
      ids: ['x'],
      changed,
    });
    expect((await get('learn/relations/d/b')).body).toEqual({ relations: ['bbff'] });
    const vague = await add('learn', [observation('d', 'errs', 'e'), observation('e', 'errs', 'f')], '?maxRelations=1');
    expect(new Set(vague.body.changed.map(({ relations }) => relations.length))).toEqual(new Set([1]));
  });

  test('refuses a whole batch that contradicts it, and names the constraints in conflict', async () => {
    await put('clash');
    const before = (await get('clash')).body;
    const { body } = await add('clash', [observation('c', 'errs', 'd'), observation('a', 'llll', 'c', 'wrong')]).expect(
      409,
    );
    expect(body).toMatchObject({
      code: 'contradiction',
      conflict: { status: 'inconsistent', derived: { relations: [] } },
    });
    expect(body.conflict.constraints.map(({ id }) => id)).toEqual([...before.constraints.map(({ id }) => id), 'wrong']);
    expect((await put('clash', body.conflict).expect(409)).body.conflict.constraints).toEqual(
      body.conflict.constraints,
    );
    await add('clash', [{ from: 'a', to: 'z', relations: [] }]).expect(409);
    await add('clash', [observation('a', 'errs', 'a')]).expect(409);
    expect((await get('clash')).body).toEqual(before);
  });

  test('accepts the same constraint again under its id, and refuses a different one', async () => {
    const { version } = (await put('ids')).body;
    const again = await add('ids', [START.constraints[0], observation('b', 'rser', 'a', 'first')]);
    expect(again.body).toEqual({ status: 'closed', version, ids: ['first', 'first'], changed: [] });
    expect((await add('ids', [observation('a', 'errs', 'c', 'first')]).expect(409)).body.code).toBe('id-in-use');
    await add('ids', [observation('x', 'errs', 'y', 'twice'), observation('y', 'errs', 'z', 'twice')]).expect(409);
  });

  test('forgets what followed from a retracted observation', async () => {
    await put('retract', { ...START, constraints: [observation('__proto__', 'errs', 'a/b c', 'a/b?')] });
    const pair = 'retract/relations/__proto__/a%2Fb%20c';
    expect((await get(pair)).body.relations).toEqual(['errs']);
    await server.http.delete('/v1/networks/retract/constraints/a%2Fb%3F').expect(204);
    await server.http.delete('/v1/networks/retract/constraints/a%2Fb%3F').expect(404);
    expect((await get(pair)).body.relations).toHaveLength(80);
  });

  test('guards against stale writers, also after it is deleted and made again', async () => {
    const { etag } = (await put('guard').set('If-None-Match', '*').expect(201)).headers;
    await put('guard').set('If-None-Match', '*').expect(412);
    await get('guard').set('If-None-Match', etag).expect(304);
    const racing = await Promise.all(
      ['x', 'y', 'z'].map((to) => add('guard', [observation('c', 'errs', to)]).set('If-Match', etag)),
    );
    expect(racing.map(({ status }) => status).sort()).toEqual([200, 412, 412]);
    await server.http.delete('/v1/networks/guard/constraints/first').set('If-Match', etag).expect(412);
    await server.http.delete('/v1/networks/guard').expect(204);
    await add('guard', []).expect(404);
    await put('guard').set('If-Match', '*').expect(412);
    await put('guard').expect(201);
    await put('guard').set('If-Match', etag).expect(412);
  });

  test('loses nothing to concurrent writers, and accepts only one of two that contradict each other', async () => {
    await put('race', { calculus: 'dra-fp', constraints: [] });
    await Promise.all(road(0, 60).map((one) => add('race', [one]).expect(200)));
    expect((await get('race')).body.constraints).toHaveLength(60);
    expect((await get('race/relations/n0/n60')).body.relations).toEqual(['ffbb']);
    for (let round = 0; round < 10; round++) {
      const rivals = await Promise.all(
        ['errs', 'ells'].map((turn) => add('race', [observation('n60', turn, `r${round}`)])),
      );
      expect(rivals.map(({ status }) => status).sort()).toEqual([200, 409]);
    }
  });

  test('stores nothing when time runs out', async () => {
    await put('slow');
    expect((await add('slow', road(0, 300), '?timeoutMs=0').expect(503)).body.code).toBe('out-of-time');
    await put('slow?timeoutMs=0', { ...START, constraints: road(0, 300) }).expect(503);
    expect((await add('slow', [observation('n0', 'errs', 'n2')])).body.changed).toEqual([
      observation('n0', 'errs', 'n2'),
    ]);
    expect((await get('slow')).body.constraints).toHaveLength(3);
  });

  test('counts what is already stored towards the limits', async () => {
    await put('full', { calculus: 'dra-fp', nodes: Array.from({ length: 399 }, (_, at) => at), constraints: [] });
    expect((await add('full', [observation('x', 'errs', 'y')]).expect(413)).body.detail).toContain('DIPOLAR_MAX_NODES');
    const many = Array(300).fill(observation('0', 'errs', '1'));
    await add('full', many).expect(200);
    expect((await add('full', many).expect(413)).body.detail).toContain('DIPOLAR_MAX_CONSTRAINTS');
  });

  test('refuses another calculus, and names that cannot be stored', async () => {
    await put('bad');
    const other = await server.http.post('/v1/networks/bad/constraints').send({ calculus: 'allen', constraints: [] });
    expect(other.body.detail).toContain('the stored network is in dra-fp');
    await add('bad', [], '?calculus=allen').expect(400);
    await add('bad', [observation('\ud800', 'errs', 'a')]).expect(400);
    await put('x'.repeat(501)).expect(400);
  });

  test.each([
    'closure?maxRelations=1',
    'scenarios?limit=2',
    'explanation?from=a&to=c',
    'consistency',
    'projection?to=dra-f',
  ])('answers %s as the posted network does, also as a job', async (route) => {
    await put('reason');
    const { stats: _, ...posted } = (
      await server.http
        .post(`/v1/${route}`)
        .send((await get('reason')).body)
        .expect(200)
    ).body;
    expect((await get(`reason/${route}`)).body).toMatchObject(posted);
    expect((await jobResult(server.http, get(`reason/${route}`))).body).toMatchObject(posted);
  });

  test('is offered by GraphQL', async () => {
    const stored = await server.graphql(
      `mutation ($n: NetworkInput!) {
        putNetwork(name: "gq", network: $n) { nodeCount }
        addConstraints(name: "gq", constraints: [{from: "c", to: "d", relations: ["efbs"], id: "x"}]) { ids }
      }`,
      { n: START },
    );
    expect(stored).toEqual({ data: { putNetwork: { nodeCount: 3 }, addConstraints: { ids: ['x'] } } });
    const { data } = await server.graphql(`{
      networks { name }
      network(name: "gq") { nodes }
      relations(name: "gq", from: "a", to: "d")
      storedClosure(name: "gq") { stats { decided } }
    }`);
    expect(data).toMatchObject({
      network: { nodes: [...'abcd'] },
      relations: ['rrrb'],
      storedClosure: { stats: { decided: 6 } },
    });
    expect(data.networks).toContainEqual({ name: 'gq' });
    const wrong =
      'mutation { addConstraints(name: "gq", constraints: [{from: "a", to: "b", relations: ["ells"]}]) { ids } }';
    expect((await server.graphql(wrong)).errors[0].extensions).toMatchObject({
      code: 'contradiction',
      conflict: { status: 'inconsistent' },
    });
    const gone = await server.graphql('mutation { retractConstraint(name: "gq", id: "x") deleteNetwork(name: "gq") }');
    expect(gone).toEqual({ data: { retractConstraint: true, deleteNetwork: true } });
  });
});

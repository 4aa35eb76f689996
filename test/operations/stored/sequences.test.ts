// Sends random additions, dry runs and retractions to a stored network, and compares each reply with the closure of a
// local copy, computed from scratch.
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/base/budget.ts';
import { Random } from '../../../src/base/random.ts';
import { DEFAULT_LIMITS } from '../../../src/base/settings.ts';
import { readJsonNetwork } from '../../../src/formats/json/read-network.ts';
import { networkJson } from '../../../src/formats/json/write.ts';
import { ExactDipoles } from '../../../src/geometry/exact/predicates.ts';
import { newContext } from '../../../src/operations/operation.ts';
import { closeNetwork } from '../../../src/solver/closure.ts';
import { catalog } from '../../support/catalog.ts';
import { useServer } from '../../support/server.ts';

function closeFromScratch(body) {
  const network = readJsonNetwork(body, undefined, newContext(catalog, DEFAULT_LIMITS));
  const closure = closeNetwork(network, { limits: DEFAULT_LIMITS, budget: new Budget() });
  return { status: closure.status, pairs: networkJson(closure.network).constraints.toJSON() };
}

/** Makes a random scene, and returns a source of mostly true constraints between objects with near indexes. */
function randomObserver(random, calculus, size) {
  const dipoles = Array.from({ length: size }, (_, id) => {
    const [x, y] = [random.below(9), calculus.id === 'allen' ? 0 : random.below(9)];
    return {
      id: `n${id}`,
      start: [x, y],
      end: [x + 1 + random.below(3), calculus.id === 'allen' ? 0 : random.below(9)],
    };
  });
  const geometry = new ExactDipoles(dipoles);
  return () => {
    const a = random.below(size);
    const b = (a + 1 + random.below(4)) % size;
    const truth = calculus.names[calculus.fromFine.imageOf[geometry.relation(a, b)]];
    const relations = [truth && random.next() < 0.8 ? truth : random.pick(calculus.names)];
    if (random.next() < 0.4) relations.push(random.pick(calculus.names));
    return { from: `n${a}`, to: `n${b}`, relations };
  };
}

// A cache of 9 MB holds only one closure, so networks that are used in turn evict each other.
describe.each([
  ['two workers', { DIPOLAR_WORKERS: '2' }],
  ['a cache that is too small', { DIPOLAR_STORE_CACHE_MB: '9' }],
])('with %s', (title, env) => {
  const server = useServer(env);

  async function checkSequence(id, size, rounds) {
    const random = new Random(size + title.length);
    const observe = randomObserver(random, catalog.get(id), size);
    const path = `/v1/networks/${id}`;
    let model = { calculus: id, nodes: [], constraints: [] };
    let refused = 0;
    await server.http.put(path).send(model).expect(201);
    for (let round = 0; round < rounds; round++) {
      if (model.constraints.length > 0 && random.next() < 0.15) {
        const [retracted] = model.constraints.splice(random.below(model.constraints.length), 1);
        await server.http.delete(`${path}/constraints/${retracted.id}`).expect(204);
      }
      const constraints = Array.from({ length: 1 + random.below(size / 10) }, (_, at) => ({
        ...observe(),
        id: `${round}.${at}`,
      }));
      const nodes = [...new Set([...model.nodes, ...constraints.flatMap(({ from, to }) => [from, to])])];
      const next = { calculus: id, nodes, constraints: [...model.constraints, ...constraints] };
      const [before, after] = [closeFromScratch(model), closeFromScratch(next)];
      const dryRun = random.next() < 0.2;
      const { body } = await server.http.post(`${path}/constraints?dryRun=${dryRun}`).send({ constraints });
      if (after.status === 'closed') {
        const known = new Set(before.pairs.map((pair) => JSON.stringify(pair)));
        expect(body.changed).toEqual(after.pairs.filter((pair) => !known.has(JSON.stringify(pair))));
        if (!dryRun) model = next;
      } else {
        refused++;
        const clash = body.conflict.constraints;
        expect(next.constraints.map((one) => one.id)).toEqual(expect.arrayContaining(clash.map((one) => one.id)));
        expect(closeFromScratch(body.conflict).status).toBe('inconsistent');
        for (const at of clash.keys())
          expect(closeFromScratch({ calculus: id, constraints: clash.toSpliced(at, 1) }).status).toBe('closed');
      }
    }
    const { pairs } = closeFromScratch(model);
    expect((await server.http.get(`${path}/closure`)).body.constraints).toEqual(pairs);
    for (const { from, to, relations } of random.shuffled(pairs).slice(0, 10)) {
      await server.http.get(`${path}/relations/${from}/${to}`).expect({ relations });
    }
    expect(refused).toBeGreaterThan(0);
  }

  test('every reply equals closure from scratch', async () => {
    await Promise.all([
      checkSequence('dra-fp', 150, 50),
      checkSequence('dra-f', 12, 30),
      checkSequence('dra-c', 14, 40),
      checkSequence('dra-op', 15, 40),
      checkSequence('allen', 110, 40),
    ]);
  });
});

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as dipolar from '../../src/library/index.ts';
import { OPERATION_LIMITS } from '../../src/library/limits.ts';
import { OPERATIONS } from '../../src/operations/index.ts';
import { allOptions } from '../../src/operations/operation.ts';
import { CHAIN, OPEN, REFUTED } from '../cli/support.ts';
import { startProcess } from '../support/process.ts';
import { withoutTimes } from '../support/town.ts';
import { forbidding, SERVER_MODULES } from './forbid.ts';

const { closure, consistency, eachScenario, Problem, qualify, readNetworks } = dipolar;
const TWO_NETWORKS = '1 #one\n0 1 ( < )\n.\n1 #two\n0 1 ( m )\n.\n';

describe('the library', () => {
  test('exports these names and no others', () => {
    const names = `Problem alignments calculi calculus closure compose consistency converse defineCalculus eachScenario
      examples explanation expression locations matches projection properties qualify readMap readNetworks scenarios table`;
    expect(Object.keys(dipolar).sort()).toEqual(names.split(/\s+/));
  });

  test('gives the replies of the REST routes', async () => {
    const { http } = await startProcess('serve');
    for (const [name, body, options] of [
      ['qualify', { intervals: [1, 2].map((start) => ({ start, end: 4 })) }, { pairs: 'intersecting' }],
      ['closure', CHAIN, { nodes: ['a', 'c'] }],
      ['scenarios', CHAIN, { limit: 'all' }],
      ['projection', CHAIN, { to: 'dra-opp' }],
      ['explanation', CHAIN, { from: 'a', to: 'c' }],
      ['consistency', REFUTED, { seed: 1 }],
    ]) {
      const reply = await http.post(`/v1/${name}`).query(options).send(body).expect(200);
      expect(withoutTimes(Reflect.get(dipolar, name)(body, options))).toEqual(withoutTimes(reply.body));
    }
    for (const [path, reply] of Object.entries({
      '': dipolar.calculi(),
      '/ia': dipolar.calculus('ia'),
      '/ia/composition/d,m/o': dipolar.compose('ia', ['d', 'm'], 'o'),
      '/ia/converse/d,m': dipolar.converse('ia', 'd,m'),
      '/ia/table': dipolar.table('ia'),
      '/ia/properties': dipolar.properties('ia'),
      '/ia/examples/d': dipolar.examples('ia', 'd'),
      '/ia/examples/m/m/b': dipolar.examples('ia', 'm', 'm', 'b'),
    })) {
      expect(reply).toEqual((await http.get(`/v1/calculi${path}`)).body);
    }
    expect(dipolar.expression('ia', 'converse(d)')).toEqual({ relations: ['di'] });
  });

  test('takes objects, text, bytes and its own replies', () => {
    const text = JSON.stringify(CHAIN);
    const { constraints } = closure(CHAIN);
    for (const input of [text, Buffer.from(`xx${text}`).subarray(2), new TextEncoder().encode(text).buffer]) {
      expect(closure(input).constraints).toEqual(constraints);
    }
    expect(qualify(consistency(closure(CHAIN))).constraints).toEqual(constraints);
    const split = readNetworks(TWO_NETWORKS, { calculus: 'allen' });
    expect(split.map((network) => [network.name, closure(network).constraints[0].relations])).toEqual([
      ['one', ['b']],
      ['two', ['m']],
    ]);
  });

  test('finds scenarios one at a time, and throws if time runs out before the last', () => {
    const [first, second] = eachScenario(OPEN);
    expect(first.constraints).toHaveLength(45);
    expect(second).not.toEqual(first);
    expect([...eachScenario({ calculus: 'allen', nodes: [1, 2, 3], constraints: [] })]).toHaveLength(409);
    expect([...eachScenario(OPEN, { limit: 3 })]).toHaveLength(3);
    expect(eachScenario(REFUTED).next()).toMatchObject({ done: true, value: { status: 'inconsistent' } });
    expect(() => [...eachScenario(OPEN, { timeoutMs: 20 })]).toThrow(expect.objectContaining({ code: 'out-of-time' }));
  });

  test.each([
    ['invalid-input', /top level/, () => closure()],
    ['invalid-input', /"format" is unknown/, () => closure(CHAIN, { format: 'csv' })],
    ['invalid-input', /options must be an object/, () => closure(CHAIN, 'dra-fp')],
    ['invalid-input', /readNetworks/, () => closure(TWO_NETWORKS, { calculus: 'allen' })],
    ['invalid-input', /readNetworks/, () => eachScenario(TWO_NETWORKS, { calculus: 'allen' })],
    ['invalid-input', /no limit "nodes"/, () => closure(CHAIN, {}, { nodes: 1 })],
    ['invalid-input', /maxNodes must be/, () => closure(CHAIN, {}, { maxNodes: 0 })],
    ['invalid-input', /not by undefined/, () => dipolar.compose('errs', 'efbs')],
    ['too-large', /limit is 2/, () => closure(CHAIN, {}, { maxNodes: 2 })],
    ['unsupported-format', /"wkt"/, () => closure('', { input: 'wkt' })],
    ['unknown-relation', /Nearest/, () => dipolar.converse('allen', 'q')],
  ])('throws a Problem: %s %s', (code, message, call) => {
    expect(call).toThrow(Problem);
    expect(call).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
  });

  test('has a type for every option and limit', () => {
    const types = readFileSync(new URL('../../src/library/types.ts', import.meta.url), 'utf8');
    /** The optional members of an interface, with those of the interfaces that it extends. */
    const membersOf = (name) => {
      const [, base, body] = new RegExp(`interface ${name}(?: extends (?:Omit<)?(\\w+).*)? \\{([^}]*)`, 'i').exec(
        types,
      );
      return new Set([...(base ? membersOf(base) : []), ...body.match(/\w+(?=\?:)/g)]);
    };
    expect(membersOf('Limits')).toEqual(new Set(Object.keys(OPERATION_LIMITS)));
    for (const operation of OPERATIONS.filter(({ execution }) => execution === 'solver')) {
      expect(membersOf(`${operation.name}Options`).add('format')).toEqual(new Set(Object.keys(allOptions(operation))));
    }
  });

  test('exports each function under its own name, though it is bundled', () => {
    const script = `import * as dipolar from 'dipolar';
      console.log(JSON.stringify(Object.entries(dipolar).map(([name, value]) => [name, value.name])))`;
    const names = JSON.parse(
      execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' }),
    );
    expect(names).toContainEqual(['closure', 'closure']);
    expect(names.filter(([exported, own]) => exported !== own)).toEqual([]);
  });

  test('loads no server or database, proves with Z3, and lets the process end', () => {
    const runScript = (script) =>
      execFileSync(process.execPath, [forbidding(SERVER_MODULES), '--input-type=module', '-e', script], {
        encoding: 'utf8',
        stdio: 'pipe',
      });
    const crossingTwice = '((A rrll+ B) (A flll C) (A flll D) (B flll C) (B flll D) (C rlll D))';
    const call = `consistency('${crossingTwice}', { calculus: 'dra-fp' })`;
    expect(runScript(`import { consistency } from 'dipolar'; console.log(${call}.provedBy)`)).toBe('geometry\n');
    expect(() => runScript("import 'fastify'")).toThrow(/forbidden/);
  });
});

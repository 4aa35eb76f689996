import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { forbidding, SERVER_MODULES } from '../library/forbid.ts';
import { COMMAND, scratchFolder, startProcess } from '../support/process.ts';
import { describeNeeding } from '../support/shared.ts';
import { CHAIN, dipolar, OPEN, REFUTED, startCommand } from './support.ts';

describe('commands', () => {
  test('pipe from geometry to a drawing, and load none of the modules of the server', async () => {
    const env = { NODE_OPTIONS: forbidding(SERVER_MODULES) };
    const file = join(scratchFolder(), 'scene.csv');
    writeFileSync(file, 'id,x1,y1,x2,y2\na,0,0,0,1\nb,0,1,1,1\nc,1,1,2,1\ndot,5,5,5,5\n');
    const qualified = await dipolar(['qualify', file, '--pairs', 'connected'], '', { env });
    expect(qualified.stderr).toMatch(/^dipolar: warning: .*dot/);
    const drawn = await dipolar(['consistency', '-'], qualified.stdout, { env });
    expect([drawn.code, JSON.parse(drawn.stdout).status]).toEqual([0, 'consistent']);
    // A backup does need one of the forbidden modules, which shows that the ban is in force.
    expect(await dipolar(['backup', `${file}.db`], '', { env })).toMatchObject({
      code: 70,
      stderr: expect.stringMatching(/forbidden/),
    });
  });

  test.each(['--max-relations', '--maxRelations'])('take %s, and a list by repeating its flag', async (flag) => {
    const run = await dipolar(['closure', flag, '1', '--nodes', 'a', '--nodes=c', '--format', 'csv'], CHAIN);
    expect(run).toEqual({ code: 0, stdout: 'from,relation,to\na,rrrb,c\nb,,\n', stderr: '' });
  });

  test.each([
    [['compose', 'errs', 'efbs'], ['rrrb']],
    [['compose', 'IA', 'm', 'm,b'], ['b']],
    [['converse', 'opra-star-1', '-_1_3'], ['+_3_1']],
    [['expression', '--calculus', 'allen', 'converse(d)'], ['di']],
  ])('look up %j', async (args, relations) => {
    expect(await dipolar(args)).toEqual({ code: 0, stdout: `${JSON.stringify({ relations })}\n`, stderr: '' });
  });

  const gqrFile = (...bodies) => bodies.map((body) => `2 #n\n${body}\n.\n`).join('');
  const [possible, impossible] = ['0 1 ( < )', '0 1 ( < )\n1 2 ( < )\n0 2 ( > )'];
  test.each([
    [1, ['closure', '--format', 'sparq'], REFUTED, /inconsistent/],
    [1, ['consistency', '--format', 'geojson'], REFUTED, /inconsistent/],
    [1, ['closure', '--calculus', 'allen'], gqrFile(impossible, possible), /^$/],
    [3, ['consistency', '--timeout-ms', '0'], CHAIN, /^$/],
    [2, ['closure'], '{"calculus":"allen","constraints":[{"from":1}]}', /\/constraints\/0/],
    [2, ['closure', 'no-such-file'], '', /"no-such-file": no such file/],
    [2, ['closure', '--timeout-ms', '1', '--timeoutMs', '2'], CHAIN, /timeoutMs must be/],
    [2, ['closure', '--max-relation', '1'], CHAIN, /Did you mean --max-relations/],
    [2, ['compose', 'dra-f', 'errs'], '', /Usage: dipolar compose/],
    [2, ['table', 'allen', '--calculus', 'dra-f'], '', /"allen" and as "dra-f"/],
    [2, [], '', /Usage/],
  ])('exit with %i for %j', async (code, args, input, message) => {
    expect(await dipolar(args, input)).toMatchObject({ code, stderr: expect.stringMatching(message) });
  });

  test('take their limits from the environment', async () => {
    const withLimit = (bytes) => dipolar(['closure'], CHAIN, { env: { DIPOLAR_MAX_BODY_BYTES: String(bytes) } });
    const { length } = JSON.stringify(CHAIN);
    expect((await withLimit(length)).code).toBe(0);
    expect(await withLimit(length - 1)).toMatchObject({ code: 2, stderr: expect.stringMatching(/MAX_BODY_BYTES/) });
  });

  test('refuse an input that needs more than the memory limit', async () => {
    const points = Array.from({ length: 1_500_000 }, (_, index) => `${index}.5 ${index % 2}.5`);
    const env = { DIPOLAR_WORKER_MEMORY_MB: '128', DIPOLAR_MAX_NODES: '10000000' };
    const run = await dipolar(['qualify', '--pairs', 'connected'], `LINESTRING (${points})`, { env });
    expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(/^dipolar: .*WORKER_MEMORY_MB.*\n$/) });
  });

  test('write a long output whole', async () => {
    const { stdout } = await dipolar(['scenarios', '--format', 'ndjson', '--limit', '2000'], OPEN);
    const lines = stdout.trimEnd().split('\n');
    expect([new Set(lines).size, JSON.parse(lines[2000]).count]).toEqual([2001, 2000]);
  });

  test.each([
    ['the reader goes away', (child) => child.stdout.destroy(), [0, null]],
    ['Ctrl-C comes', (child) => child.kill('SIGINT') && child.stdout.resume(), [null, 'SIGINT']],
  ])('stream, and stop quietly when %s', async (_, interrupt, ending) => {
    const { child, stderr, ended } = startCommand(['scenarios', '--format', 'ndjson', '--timeout-ms', '300000'], OPEN);
    await once(child.stdout, 'data');
    interrupt(child);
    expect([await ended, await stderr]).toEqual([ending, '']);
  });

  test('back up the database of a running service', async () => {
    const folder = scratchFolder();
    const env = { DIPOLAR_DB: join(folder, 'live.db') };
    await (await startProcess('serve', env)).http.put('/v1/networks/kept').send(CHAIN);
    expect(await dipolar(['backup', join(folder, 'copy.db')], '', { env })).toMatchObject({ code: 0, stderr: '' });
    const restored = await startProcess('serve', { DIPOLAR_DB: join(folder, 'copy.db') });
    expect((await restored.http.get('/v1/networks/kept/relations/a/c')).body.relations).toEqual(['rrrb']);
  });
});

// `script` gives the command a terminal. These flags are those of util-linux, which is recognised by its `setsid`.
describeNeeding("util-linux's script", existsSync('/usr/bin/setsid'), 'on a terminal', () => {
  function onTerminal(args, network) {
    const file = join(scratchFolder(), 'network.json');
    writeFileSync(file, JSON.stringify(network));
    const line = `'${process.execPath}' '${COMMAND}' ${args} '${file}'`;
    return dipolar(['-qec', line, '/dev/null'], '', { program: ['script'] });
  }

  test.each([
    ['closure', 'FROM'],
    ['closure --format csv', 'from,relation,to'],
  ])('%s writes no control character of a name', async (args, header) => {
    const name = 'x\x1b]0;t\x07\x9b2J\u202e';
    const { stdout } = await onTerminal(args, {
      ...CHAIN,
      constraints: [{ from: name, to: 'b', relations: ['errs'] }],
    });
    expect(stdout).toContain(header);
    expect(stdout).toContain('x\\u001b]0;t\\u0007\\u009b2J\\u202e');
  });

  test('long work shows progress, and clears it before the answer', async () => {
    const { stdout } = await onTerminal('scenarios --count-only --timeout-ms 1500', OPEN);
    expect(stdout).toMatch(/\rscenarios: \d+ s, [\d,]+ scenarios/);
    expect(stdout).toContain('\r\x1b[Kfound: ');
  });
});

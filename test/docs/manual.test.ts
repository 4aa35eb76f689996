// Runs the manual's examples. A comment at the end of a line is text that the example must print.
import { execFile, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { settingsPage } from '../../scripts/write-settings.ts';
import { scratchFolder } from '../support/process.ts';
import { useServer } from '../support/server.ts';
import { describeNeeding } from '../support/shared.ts';

const root = fileURLToPath(new URL('../../', import.meta.url));
const read = (page) => readFileSync(join(root, page), 'utf8');
const server = useServer();

function examplesOf(page, language) {
  const blocks = [...read(page).matchAll(/^```(\w+)\n(.*?)^```$/gms)].filter(
    ([, name, code]) => name === language && code.includes('localhost:3000') && !code.includes('npm '),
  );
  expect(blocks.length).toBeGreaterThan(0);
  return blocks.map(([, , code]) => code.replaceAll('localhost:3000', new URL(server.url).host));
}

function workplace() {
  const folder = scratchFolder();
  for (const name of ['examples', 'node_modules', 'openapi.yaml']) symlinkSync(join(root, name), join(folder, name));
  const run = async (command, ...args) =>
    (await promisify(execFile)(command, args, { cwd: folder, env: { ...process.env, no_proxy: '127.0.0.1' } })).stdout;
  return { folder, run };
}

function expectPrinted(code, output) {
  const promised = [...code.matchAll(/\S +(?:#|\/\/) (.+)$/gm)].map(([, text]) => text);
  expect(promised.length).toBeGreaterThan(0);
  for (const text of promised) expect(output).toContain(text);
}

const installed = (...commands) => commands.every((command) => spawnSync(command, ['--version']).status === 0);

describeNeeding('curl and python3', installed('curl', 'python3'), 'the examples', () => {
  it.each([
    'README.md',
    'docs/api.md',
    'docs/graphql.md',
    'docs/recipes.md',
    'docs/stored.md',
    'docs/patterns.md',
    'docs/locating.md',
    'docs/own-calculi.md',
  ])('of %s run in a shell', async (page) => {
    const { run } = workplace();
    for (const code of examplesOf(page, 'sh')) {
      expectPrinted(
        code,
        await run('bash', '-c', `set -eo pipefail; curl() { command curl -sS --fail "$@"; }\n${code}`),
      );
    }
  });

  it('in Python run', async () => {
    for (const code of examplesOf('docs/recipes.md', 'python'))
      expectPrinted(code, await workplace().run('python3', '-c', code));
  });
});

it('has a client, generated from openapi.yaml, that type-checks and calls the service', {
  timeout: 180_000,
}, async () => {
  const { folder, run } = workplace();
  const [code] = examplesOf('docs/recipes.md', 'ts');
  const mistyped =
    "// @ts-expect-error\nexport const wrong = () => api.POST('/v1/closure', { body: { constraints: 1 } });";
  writeFileSync(join(folder, 'robot.mts'), `${code}\n${mistyped}`);
  await run('node_modules/.bin/openapi-typescript', 'openapi.yaml', '-o', 'dipolar.d.ts');
  await run(
    'node_modules/.bin/tsc',
    ...'--strict --skipLibCheck --types node --target es2022 --module nodenext robot.mts'.split(' '),
  );
  expectPrinted(code, await run(process.execPath, 'robot.mjs'));
});

it('lists the settings as they are (run `npm run generate` if not)', () => {
  expect(read('docs/settings.md')).toBe(settingsPage());
});

it('links every page from the README, and to no file that is missing', () => {
  const pages = readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
  const links = (page) =>
    [...read(page).matchAll(/\]\((?!http)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
  expect(links('README.md')).toEqual(expect.arrayContaining(pages));
  expect(['README.md', ...pages].flatMap(links).filter((target) => !existsSync(join(root, target)))).toEqual([]);
});

// Installs the working tree outside the checkout, from `npm pack` and from a git URL, and uses it as a user would.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  CHECKOUT,
  checkService,
  copySources,
  createFolder,
  NETWORK,
  run,
  scratchFolder,
  USER_ENV,
} from './check-support.js';

const MODULES = join(CHECKOUT, 'node_modules');
const SQLITE = join(MODULES, 'better-sqlite3');
const sqliteVersion = JSON.parse(readFileSync(join(SQLITE, 'package.json'), 'utf8')).version;

const PROGRAM = `
import { type Closure, closure, consistency, Problem, qualify } from 'dipolar';

const closed: Closure = closure(${JSON.stringify(NETWORK)});
const drawn = consistency(closed);
const again = drawn.status === 'consistent' ? qualify(drawn) : undefined;
let code = '';
try {
  // @ts-expect-error: the types must know the options.
  closure(closed, { maxRelation: 1 });
} catch (error) {
  if (error instanceof Problem) code = error.code;
}
const inner = 'dipolar/dist/base/problem.js';
const hidden = await import(inner).then(() => '', (error) => error.code);
console.log(JSON.stringify([again?.constraints[1].relations, code, hidden]));
`;

const folder = scratchFolder();
const prebuilds = createFolder(join(folder, 'prebuilds'));
const env = { ...USER_ENV, npm_config_better_sqlite3_local_prebuilds: prebuilds };

/** Compiling SQLite takes minutes, so its installer is offered the checkout's addon, if any. @returns {Promise<void>} */
async function offerAddon() {
  const addon = 'build/Release/better_sqlite3.node';
  const name = `better-sqlite3-v${sqliteVersion}-node-v${process.versions.modules}-${process.platform}-${process.arch}`;
  if (existsSync(join(SQLITE, addon)))
    await run(['tar', '-czf', join(prebuilds, `${name}.tar.gz`), addon], { cwd: SQLITE });
}

/** Packs a copy, as packing rebuilds `dist`. @returns {Promise<string>} */
async function tarball() {
  const cwd = createFolder(join(folder, 'packed'));
  copySources(cwd);
  symlinkSync(MODULES, join(cwd, 'node_modules'));
  await run(['npm', 'pack'], { cwd, env });
  return join(cwd, readdirSync(cwd).filter((name) => name.endsWith('.tgz'))[0]);
}

/** @returns {Promise<string>} */
async function gitUrl() {
  const cwd = createFolder(join(folder, 'repository'));
  copySources(cwd);
  const git = ['git', '-c', 'user.name=check', '-c', 'user.email=check@localhost', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Check']]) await run([...git, ...args], { cwd });
  return `git+${pathToFileURL(cwd)}`;
}

/** @param {string} name @param {string} source @returns {Promise<void>} */
async function checkInstall(name, source) {
  const where = { cwd: createFolder(join(folder, `from-${name}`)), env };
  const manifest = { private: true, type: 'module', overrides: { 'better-sqlite3': sqliteVersion } };
  writeFileSync(join(where.cwd, 'package.json'), JSON.stringify(manifest));
  // From version 12, npm refuses a git URL unless it is allowed.
  await run(['npm', 'install', '--allow-git=root', source], where);
  const installed = join(where.cwd, 'node_modules/dipolar');
  for (const path of ['LICENSE', 'README.md', 'docs/api.md', 'docs/pictures/streets.svg']) {
    assert.ok(existsSync(join(installed, path)), `The package lacks ${path}`);
  }

  const dipolar = join(where.cwd, 'node_modules/.bin/dipolar');
  await checkService([dipolar, 'serve'], where, (port) =>
    run([process.execPath, join(installed, 'examples/tour.js'), `http://127.0.0.1:${port}`], where),
  );
  assert.deepEqual(JSON.parse(await run([dipolar, 'compose', 'errs', 'efbs'], where)), { relations: ['rrrb'] });

  writeFileSync(join(where.cwd, 'use.ts'), PROGRAM);
  const compilerOptions = { strict: true, module: 'NodeNext', target: 'ES2022', types: [] };
  writeFileSync(join(where.cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['use.ts'] }));
  await run([process.execPath, join(MODULES, 'typescript/bin/tsc')], where);
  const printed = JSON.parse(await run([process.execPath, 'use.js'], where));
  assert.deepEqual(printed, [['rrrb'], 'invalid-input', 'ERR_PACKAGE_PATH_NOT_EXPORTED']);
  console.log(`From ${name}: the command serves, an example runs, and the import type-checks and runs.`);
}

await offerAddon();
const results = await Promise.allSettled([
  tarball().then((source) => checkInstall('pack', source)),
  gitUrl().then((source) => checkInstall('git', source)),
]);
for (const result of results) if (result.status === 'rejected') throw result.reason;

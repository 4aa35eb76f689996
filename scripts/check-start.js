// Runs `npm start` in a fresh copy of the working tree, under conda-forge's newest Node and the newest npm.
import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { checkService, copySources, createFolder, run, scratchFolder, USER_ENV } from './check-support.js';

/** The exit code that `.ci/run` counts as neither passed nor failed. */
const SKIPPED = 77;

if (spawnSync('micromamba', ['--version']).error) {
  const required = process.env.CI === 'true';
  console.error(
    `${required ? 'Failed' : 'Skipped'}: this check gets the newest Node with micromamba, which is missing.`,
  );
  process.exit(required ? 1 : SKIPPED);
}

const folder = scratchFolder();
const [node, npm, checkout] = ['node', 'npm', 'checkout'].map((name) => join(folder, name));
const PATH = [join(npm, 'node_modules/.bin'), join(node, 'bin'), process.env.PATH].join(delimiter);
const where = { cwd: createFolder(checkout), env: { ...USER_ENV, PATH } };

await run(['micromamba', 'create', '-y', '-p', node, '--override-channels', '-c', 'conda-forge', 'nodejs'], where);
await run(['npm', 'install', '--prefix', npm, '--prefer-online', 'npm@latest'], where);
copySources(checkout);
await checkService(['npm', 'start', '--silent'], where);

const versions = JSON.parse(await run(['npm', 'version', '--json'], where));
console.log(`On Node ${versions.node} with npm ${versions.npm}: a fresh copy installs, builds, serves and stops.`);

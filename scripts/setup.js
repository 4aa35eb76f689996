// Installs and builds, each only if its inputs changed. Plain JavaScript, as it runs before anything is installed.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));

/** @param {string} path @returns {number} */
function changedAt(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs;
  return Math.max(0, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}

/** @param {string} command @returns {void} */
function run(command) {
  execSync(command, { stdio: ['ignore', process.stderr, process.stderr] });
}

const installed = changedAt('node_modules/.package-lock.json');
if (installed < changedAt('package-lock.json') || !existsSync('node_modules/typescript')) run('npm ci --include=dev');
if (changedAt('dist/.built') < Math.max(changedAt('src'), changedAt('scripts/build.js'))) run('npm run build');

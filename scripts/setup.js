// Installs and builds, each only if its inputs changed. Plain JavaScript, as it runs before anything is installed.
import { execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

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

const OLDER_DRIVER = 'node_modules/better-sqlite3';
const ADDON = join(OLDER_DRIVER, 'build/Release/better_sqlite3.node');

/** @returns {string | undefined} */
function olderDriverVersion() {
  const manifest = join(OLDER_DRIVER, 'package.json');
  return existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')).version : undefined;
}

/**
 * Runs no install script. Only the older SQLite driver needs one, and its addon can take minutes to compile, so an addon
 * that is there is kept unless the driver's version changes.
 * @returns {void}
 */
function install() {
  const version = olderDriverVersion();
  const addon = existsSync(ADDON) ? readFileSync(ADDON) : undefined;
  run('npm ci --include=dev --include=optional --ignore-scripts');
  if (!addon || version !== olderDriverVersion()) return;
  mkdirSync(dirname(ADDON), { recursive: true });
  writeFileSync(ADDON, addon);
}

/** Asks in a new process, as Node remembers what it has loaded. @returns {boolean} */
function driverLoads() {
  const program = "import('./dist/sqlite/driver.js').then(({ sqliteDriver }) => sqliteDriver())";
  return spawnSync(process.execPath, ['-e', program]).status === 0;
}

const outdated =
  changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json') ||
  !existsSync('node_modules/typescript');
if (outdated) install();
if (changedAt('dist/.built') < Math.max(changedAt('src'), changedAt('scripts/build.js'))) run('npm run build');

if (!driverLoads()) {
  // Packages that were installed under another Node may lack the driver for this one.
  if (!outdated) install();
  if (!driverLoads()) {
    console.error('Fetching or compiling the SQLite driver for this Node. Compiling takes some minutes.');
    run('npm rebuild better-sqlite3 --ignore-scripts=false');
  }
}

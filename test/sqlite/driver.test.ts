// Checks which SQLite driver is chosen, in a copy of the build whose node_modules holds stand-ins for the drivers.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';

const ADDON_12 = 'better-sqlite3/build/Release/better_sqlite3.node';
const workingDriver = (name) => `module.exports = class ${name} { close() {} };`;
const BOTH_DRIVERS = {
  'better-sqlite3/index.js': workingDriver('Twelve'),
  [ADDON_12]: 'AddEnvironmentCleanupHook',
  'better-sqlite3-13/index.js': workingDriver('Thirteen'),
};
const BROKEN_13 = {
  'better-sqlite3-13/index.js': "module.exports = class { constructor() { throw new Error('no GLIBC_2.34'); } };",
};

/**
 * Returns the name of the driver that loads, or else the error, given this version of Node-API and these files in
 * node_modules.
 */
function chosenDriver(napi, files) {
  const root = mkdtempSync(join(tmpdir(), 'dipolar-driver-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const path of ['package.json', 'dist/base', 'dist/sqlite']) cpSync(path, join(root, path), { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    const path = join(root, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  const program = `
    Object.defineProperty(process.versions, 'napi', { value: '${napi}' });
    import('./dist/sqlite/driver.js')
      .then(({ sqliteDriver }) => console.log(sqliteDriver().name))
      .catch((error) => console.log(error.code, error.message));`;
  const env = { ...process.env, NODE_PATH: '' };
  return spawnSync(process.execPath, ['-e', program], { cwd: root, env, encoding: 'utf8' }).stdout.trim();
}

describe('the SQLite driver', () => {
  it('is version 13 where Node has Node-API 10', () => {
    expect(chosenDriver(10, BOTH_DRIVERS)).toBe('Thirteen');
  });

  it('is version 12 on an older Node, even if version 13 is installed', () => {
    expect(chosenDriver(9, BOTH_DRIVERS)).toBe('Twelve');
  });

  it('is version 12 where the binary of version 13 does not load', () => {
    expect(chosenDriver(10, { ...BOTH_DRIVERS, ...BROKEN_13 })).toBe('Twelve');
  });

  it('is never a build of version 12 that can abort the process', () => {
    expect(chosenDriver(10, { ...BOTH_DRIVERS, ...BROKEN_13, [ADDON_12]: 'RemoveEnvironmentCleanupHook' })).toMatch(
      /^storage-unavailable No SQLite driver .*no GLIBC_2\.34.*abort the process/,
    );
  });

  it('names the cure when its install script was skipped', () => {
    expect(chosenDriver(9, { 'better-sqlite3/index.js': workingDriver('Twelve') })).toMatch(
      /^storage-unavailable No SQLite driver .*better_sqlite3\.node.*--ignore-scripts=false/,
    );
  });
});

// Chooses and loads the SQLite driver. No version of better-sqlite3 suits every supported Node, so the package has two.
// Both are optional dependencies, because npm then skips one that does not suit the installing Node, without a warning.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type Sqlite from 'better-sqlite3';
import { Problem } from '../base/problem.ts';

type Driver = typeof Sqlite;

const require = createRequire(import.meta.url);

const VERSION_12 = 'better-sqlite3';
const VERSION_13 = 'better-sqlite3-13';

/** Version 13 comes with its binaries, so it is preferred. They crash a Node without Node-API 10 (before 22.14). */
const CANDIDATES = Number(process.versions.napi) >= 10 ? [VERSION_13, VERSION_12] : [VERSION_12];

/**
 * Version 12 builds on node::ObjectWrap. In the headers of Node 24.19 its destructor removes a cleanup hook, and Node
 * 24 aborts if that happens while no JavaScript runs, as it does when the garbage collector frees a statement.
 */
function refuseAbortingAddon(): void {
  const addon = readFileSync(require.resolve(`${VERSION_12}/build/Release/better_sqlite3.node`));
  if (addon.includes('RemoveEnvironmentCleanupHook')) {
    throw new Error('It was compiled with Node headers that can make it abort the process');
  }
}

function load(name: string): Driver {
  if (name === VERSION_12) refuseAbortingAddon();
  // The addon reads this as it loads. It allows `file:` locations; paths are made absolute, so none is misread as one.
  process.env.SQLITE_USE_URI = '1';
  const driver = require(name) as Driver;
  // The addon loads with the first connection, so only that shows whether it works.
  new driver(':memory:').close();
  return driver;
}

function loadFirstWorking(): Driver {
  const failures: string[] = [];
  for (const name of CANDIDATES) {
    try {
      return load(name);
    } catch (error) {
      failures.push(`${name}: ${(error as Error).message.split('\n')[0]}`);
    }
  }
  throw new Problem(
    'storage-unavailable',
    `No SQLite driver loads on Node ${process.versions.node} (${failures.join('; ')}). ` +
      'Delete node_modules and install again under this Node, with `--include=optional --ignore-scripts=false`. ' +
      'If that does not help, see "The SQLite driver" in docs/deployment.md of the dipolar package.',
  );
}

let loaded: Driver | undefined;

/** Returns the driver's class of connections, and loads it on first use. No other module may load better-sqlite3. */
export function sqliteDriver(): Driver {
  loaded ??= loadFirstWorking();
  return loaded;
}

/** Whether this error comes from SQLite. Calling this does not load the driver. */
export function isSqliteError(error: unknown): error is InstanceType<Driver['SqliteError']> {
  return loaded !== undefined && error instanceof loaded.SqliteError;
}

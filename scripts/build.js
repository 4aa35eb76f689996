// Compiles the solver's kernel to WebAssembly, then the TypeScript and its bundles, then the web pages. The tables of
// reference systems are made meanwhile.
import { execFile, execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import asc from 'assemblyscript/asc';
import { build } from 'esbuild';

process.chdir(join(import.meta.dirname, '..'));

/** The most base relations that each build of the kernel takes, in rising order. See src/solver/kernel/width.ts. */
const KERNEL_WIDTHS = [8, 16, 80, 192, 320, 512];

/** @param {number} width @returns {Promise<string>} The binary in Base64. */
async function compileKernel(width) {
  // The two muted warnings concern 64-bit memories and vectors handed to JavaScript; neither occurs.
  const flags = [
    '-O3 --enable simd --runtime minimal --noAssert --importMemory --initialMemory 1 --use abort=',
    `--use WIDTH=${width} --disableWarning 112 --disableWarning 201`,
  ].join(' ');
  let base64 = '';
  const { error } = await asc.main(['src/solver/kernel/index.ts', '--outFile', 'kernel.wasm', ...flags.split(' ')], {
    stderr: process.stderr,
    writeFile: (_name, binary) => {
      base64 = Buffer.from(binary).toString('base64');
    },
  });
  if (error) throw error;
  return base64;
}

/** The binaries are embedded in a module so that the solver reads no file. @returns {Promise<void>} */
async function buildKernel() {
  const kernels = [];
  for (const width of KERNEL_WIDTHS) kernels.push([width, await compileKernel(width)]);
  const declaration = 'export const kernelsByWidth: ReadonlyMap<number, string>';
  writeFileSync('src/solver/kernel.generated.ts', `${declaration} = new Map(${JSON.stringify(kernels)});\n`);
}

/** esbuild numbers the functions whose names clash, and users would see that in the library's. This names them again. */
const RESTORE_EXPORTED_NAMES = `import * as exported from './index.js';
for (const [name, value] of Object.entries(exported)) Object.defineProperty(value, 'name', { value: name });`;

/**
 * Node takes about half a millisecond to load a module, and these entry points import some two hundred each. So each is
 * replaced by a bundle. Every bundle and chunk lies two folders below the package's root: see src/base/package-root.ts.
 * @returns {Promise<void>}
 */
async function bundleEntryPoints() {
  /** @type {import('esbuild').BuildOptions} */
  const options = {
    outbase: 'src',
    outdir: 'dist',
    tsconfig: 'tsconfig.build.json',
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'es2023',
  };
  await Promise.all([
    build({ ...options, entryPoints: ['src/cli/thread.ts', 'src/runtime/worker.ts'] }),
    build({ ...options, entryPoints: ['src/library/index.ts'], footer: { js: RESTORE_EXPORTED_NAMES } }),
    // The command imports the server, Redis and GraphQL only when it needs them, so each of those becomes a chunk.
    build({ ...options, entryPoints: ['src/cli/main.ts'], splitting: true, chunkNames: 'chunks/[name]-[hash]' }),
  ]);
}

/** GraphiQL's own files. They are copied with their licences, so the published package does not depend on them. */
const VENDORED = {
  graphiql: ['graphiql.min.js', 'graphiql.min.css'],
  react: ['umd/react.production.min.js'],
  'react-dom': ['umd/react-dom.production.min.js'],
};

/** @returns {Promise<void>} */
async function buildPages() {
  await build({
    entryPoints: ['playground.ts', 'graphiql.ts', '*.css', '*.html', '*.svg'].map((name) => `src/web/${name}`),
    loader: { '.html': 'copy', '.svg': 'copy' },
    outdir: 'dist/web',
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
  });
  for (const [name, files] of Object.entries(VENDORED)) {
    for (const file of [...files, 'LICENSE']) {
      cpSync(join('node_modules', name, file), join('dist/web/vendor', name, basename(file)));
    }
  }
}

await buildKernel();
if (!process.argv.includes('--kernel')) {
  rmSync('dist', { recursive: true, force: true });
  const tables = promisify(execFile)(process.execPath, ['--import', 'tsx', 'scripts/write-reference-systems.ts']);
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json', '--noCheck'], {
    stdio: 'inherit',
  });
  await tables;
  await bundleEntryPoints();
  await buildPages();
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync('dist/.built', '');
}

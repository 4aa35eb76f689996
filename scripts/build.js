// Compiles the solver's kernel to WebAssembly, then the TypeScript, then the web pages.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import asc from 'assemblyscript/asc';
import { build } from 'esbuild';

process.chdir(join(import.meta.dirname, '..'));

/** The binary is embedded in a module so that the solver reads no file. @returns {Promise<void>} */
async function buildKernel() {
  // The two muted warnings concern 64-bit memories and vectors handed to JavaScript; neither occurs.
  const flags = [
    '-O3 --enable simd --runtime minimal --noAssert --importMemory --initialMemory 1 --use abort=',
    '--disableWarning 112 --disableWarning 201',
  ].join(' ');
  const { error } = await asc.main(['src/solver/kernel/index.ts', '--outFile', 'kernel.wasm', ...flags.split(' ')], {
    stderr: process.stderr,
    writeFile: (_name, binary) => {
      const base64 = Buffer.from(binary).toString('base64');
      writeFileSync('src/solver/kernel.generated.ts', `export const kernelBase64: string = '${base64}';\n`);
    },
  });
  if (error) throw error;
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
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json', '--noCheck'], {
    stdio: 'inherit',
  });
  await buildPages();
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync('dist/.built', '');
}

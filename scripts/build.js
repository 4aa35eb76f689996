// Compiles the solver's kernel to WebAssembly, then the TypeScript.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';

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

await buildKernel();
if (!process.argv.includes('--kernel')) {
  rmSync('dist', { recursive: true, force: true });
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
    stdio: 'inherit',
  });
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync('dist/.built', '');
}

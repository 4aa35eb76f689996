// Runs GQR on the same networks. It is not part of this project: GQR_BIN names a build of it.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Calculus } from '../src/algebra/calculus.ts';
import { members } from '../src/algebra/relation-set.ts';
import { asDipoleCalculus } from '../src/calculi/dipole-calculus.ts';
import { gqrNames, writeGqrTable } from '../src/formats/gqr/write.ts';

export interface GqrRun {
  /** Its own figure: CPU time for the networks, reading included, without loading the calculus. */
  ms: number;
  verdicts: boolean[];
  /** The closed networks as a .csp file. */
  closed: string;
}

/** Past this, printing the result is lost in the time, so one run serves for both the time and the check. */
const LONG_RUN_MS = 30_000;

function exportCalculus(calculus: Calculus, folder: string): void {
  for (const part of ['spec', 'comp', 'conv', 'weights'] as const) {
    writeFileSync(join(folder, `${calculus.id}.${part}`), writeGqrTable(asDipoleCalculus(calculus), part));
  }
  const parts = calculus.tractableSubsets();
  if (!parts) return;
  const names = gqrNames(calculus);
  const horn = [...new Set(parts)].map(
    (set) =>
      `( ${members(BigInt(set))
        .map((relation) => names[relation])
        .join(' ')} )\n`,
  );
  mkdirSync(join(folder, calculus.id, 'calculus'), { recursive: true });
  writeFileSync(join(folder, calculus.id, 'calculus', 'hornalg'), horn.join(''));
}

/** GQR's own files for Allen's calculus carry tuned weights, so they are used where they can be found. */
function ownDataFolder(binary: string, { id }: Calculus): string | undefined {
  const folders = [process.env.GQR_DATA_DIR ?? [], join(dirname(binary), 'data')].flat();
  return folders.find((folder) => existsSync(join(folder, `${id}.spec`)));
}

export function runGqr(binary: string, calculus: Calculus, job: 'closure' | 'search', csp: string): GqrRun {
  const folder = mkdtempSync(join(tmpdir(), 'dipolar-gqr-'));
  try {
    const data = ownDataFolder(binary, calculus) ?? folder;
    if (data === folder) exportCalculus(calculus, folder);
    const file = join(folder, 'networks.csp');
    writeFileSync(file, csp);
    const call = (command: string, ...flags: string[]): GqrRun => {
      const options = { env: { GQR_DATA_DIR: data }, cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 29 } as const;
      const output = execFileSync(binary, [command, '-C', calculus.id, ...flags, file], options);
      const seconds = /CSPs processing time: (\S+) seconds/.exec(output)?.[1];
      if (seconds === undefined) throw new Error(`GQR gave no time:\n${output.slice(0, 500)}`);
      const verdicts = [...output.matchAll(/^#.*: ([01])$/gm)].map((match) => match[1] === '1');
      return { ms: Number(seconds) * 1000, verdicts, closed: (output.match(/^(\d+ [#\d].*|\.)\n/gm) ?? []).join('') };
    };
    if (job === 'search')
      return call('c', ...(asDipoleCalculus(calculus).objects === 'intervals' ? ['-c', 'horn'] : []));
    const checked = call('pc', '-S');
    return checked.ms > LONG_RUN_MS ? checked : { ...checked, ms: call('pc').ms };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

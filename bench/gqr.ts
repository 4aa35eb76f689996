// Runs GQR, the reasoner that the solver is compared with. It is not part of this project: GQR_BIN names a build of it.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Calculus } from '../src/algebra/calculus.ts';
import { members } from '../src/algebra/relation-set.ts';
import { gqrNames } from '../src/formats/gqr/write.ts';

export interface GqrRun {
  /** The CPU time that GQR reports. It includes reading the networks, but not loading the calculus. */
  ms: number;
  /** For each network, whether GQR failed to refute it. */
  verdicts: boolean[];
  /** The closed networks as a .csp file, if GQR was asked to print them. */
  closedCsp: string;
}

/** In a run that is longer than this, printing the result takes no noticeable share of the time. */
const LONG_RUN_MS = 30_000;
const MAX_OUTPUT_BYTES = 2 ** 29;

const TIME_LINE = /CSPs processing time: (\S+) seconds/;
const VERDICT_LINE = /^#.*: ([01])$/gm;
/** A line of a .csp file: a header such as "9 #name", a constraint such as "0 1 ( errs )", or the closing full stop. */
const CSP_LINE = /^(\d+ [#\d].*|\.)\n/gm;

/** GQR's weights are small whole numbers. */
const MAX_WEIGHT = 100;

/** Writes the files that define a calculus for GQR, with its split set if it has one. */
function exportCalculus(calculus: Calculus, folder: string): void {
  const { id, size, identity, converseOf, table, weights, splitSet } = calculus;
  if (identity === null) throw new Error(`GQR needs an identity relation, and ${id} has none`);
  const names = gqrNames(calculus);
  const listed = (relations: number[]): string => `( ${relations.map((r) => names[r]).join(' ')} )`;
  const heaviest = Math.max(...weights);
  const files = {
    [`${id}.spec`]: [
      `comp_table_file ${id}.comp`,
      `converse_file ${id}.conv`,
      `weights ${id}.weights`,
      `identity ${names[identity]}`,
      `calculus_size ${size}`,
    ],
    [`${id}.comp`]: names.flatMap((left, r) =>
      names.map((right, s) => `${left} : ${right} :: ${listed(table.members(r, s))}`),
    ),
    [`${id}.conv`]: names.map((name, r) => `${name} :: ${names[converseOf[r]]}`),
    [`${id}.weights`]: names.map((name, r) => `${name} ${Math.ceil((MAX_WEIGHT * weights[r]) / heaviest)}`),
    [join(id, 'calculus', 'hornalg')]: splitSet.map((set) => listed(members(set))),
  };
  mkdirSync(join(folder, id, 'calculus'), { recursive: true });
  for (const [file, lines] of Object.entries(files)) writeFileSync(join(folder, file), `${lines.join('\n')}\n`);
}

/** GQR's own files carry tuned weights, so they are used for the calculi that it has. */
function findGqrDataFolder(binary: string, { id }: Calculus): string | undefined {
  const candidates = [process.env.GQR_DATA_DIR, join(dirname(binary), 'data')];
  return candidates.find((folder) => folder !== undefined && existsSync(join(folder, `${id}.spec`)));
}

function parseOutput(output: string): GqrRun {
  const seconds = TIME_LINE.exec(output)?.[1];
  if (seconds === undefined) throw new Error(`GQR gave no time:\n${output.slice(0, 500)}`);
  return {
    ms: Number(seconds) * 1000,
    verdicts: [...output.matchAll(VERDICT_LINE)].map(([, verdict]) => verdict === '1'),
    closedCsp: (output.match(CSP_LINE) ?? []).join(''),
  };
}

export function runGqr(binary: string, calculus: Calculus, job: 'closure' | 'search', csp: string): GqrRun {
  const folder = mkdtempSync(join(tmpdir(), 'dipolar-gqr-'));
  try {
    const gqrDataFolder = findGqrDataFolder(binary, calculus);
    if (!gqrDataFolder) exportCalculus(calculus, folder);
    const file = join(folder, 'networks.csp');
    writeFileSync(file, csp);
    const env = { GQR_DATA_DIR: gqrDataFolder ?? folder };
    const options = { env, cwd: folder, encoding: 'utf8', maxBuffer: MAX_OUTPUT_BYTES } as const;
    const run = (command: string, ...flags: string[]): GqrRun =>
      parseOutput(execFileSync(binary, [command, '-C', calculus.id, ...flags, file], options));

    // GQR's command `c` searches, and `pc` (path consistency) closes. With `-S` it prints the closed network.
    if (job === 'search') return calculus.splitSet.length > 0 ? run('c', '-c', 'horn') : run('c');
    const printingRun = run('pc', '-S');
    // A short run is timed again without printing, which would count against GQR.
    return printingRun.ms > LONG_RUN_MS ? printingRun : { ...printingRun, ms: run('pc').ms };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

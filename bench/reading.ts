// Measures the loading of a large OpenStreetMap PBF: reading it, and storing it as a map through the service. Where
// GDAL's ogr2ogr is installed, it does the like with the same file in the same run.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { seededPbf } from './reading-pbf.ts';
import { formatNumber, medianWithRange, printHeader, printRow, quantile, timed } from './report.ts';
import { peakMemoryMbOf, withService, withTemporaryFolder } from './service.ts';

interface Measurement {
  segments: number;
  ms: number;
  /** Undefined where the system does not tell. */
  mb?: number;
}

interface Task {
  name: string;
  run(file: string, segments: number, folder: string): Measurement | Promise<Measurement>;
  /** The arguments with which ogr2ogr writes to the same kind of place: to memory, or to an indexed SQLite file. */
  gdalTarget(folder: string): string[];
}

const SIZES = [100_000, 1_000_000];

/** The script is bundled as the product is. Under tsx, which names every closure as it is made, it takes far longer. */
function readInNewProcess(file: string, segments: number, folder: string): Measurement {
  const script = join(folder, 'reading-once.mjs');
  const entryPoints = [join(import.meta.dirname, 'reading-once.ts')];
  buildSync({ entryPoints, outfile: script, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
  symlinkSync(join(import.meta.dirname, '../node_modules'), join(folder, 'node_modules'), 'junction');
  return JSON.parse(execFileSync(process.execPath, [script, file, String(segments)]).toString());
}

function storeInNewService(file: string, _segments: number, folder: string): Promise<Measurement> {
  const env = { DIPOLAR_DB: join(folder, 'maps.db') };
  return withService(env, async ({ send, pid }) => {
    const { status, text, ms } = await send('PUT', '/v1/maps/town', { body: readFileSync(file) });
    if (status !== 201) throw new Error(`Storing the map failed with ${status}: ${text}`);
    return { segments: JSON.parse(text).count, ms, mb: peakMemoryMbOf(pid) };
  });
}

const TASKS: Task[] = [
  { name: 'read', run: readInNewProcess, gdalTarget: () => ['-f', 'Memory', 'town'] },
  { name: 'store', run: storeInNewService, gdalTarget: (folder) => ['-f', 'GPKG', join(folder, 'town.gpkg')] },
];

/** The time of the whole command, less that of starting it, as ours leaves out the start of Node too. */
function timeGdal(target: readonly string[], file: string): number {
  const [, startMs] = timed(() => execFileSync('ogr2ogr', ['--version']));
  return timed(() => execFileSync('ogr2ogr', [...target, file, 'lines']))[1] - startMs;
}

async function measure(task: Task, file: string, segments: number, runs: number, hasGdal: boolean): Promise<void> {
  const measurements: Measurement[] = [];
  const gdalMs: number[] = [];
  for (let run = 0; run < runs; run++) {
    await withTemporaryFolder(async (folder) => {
      const measurement = await task.run(file, segments, folder);
      if (measurement.segments !== segments) throw new Error(`Got ${measurement.segments} of ${segments} segments`);
      measurements.push(measurement);
      if (hasGdal) gdalMs.push(timeGdal(task.gdalTarget(folder), file));
    });
  }
  const ms = measurements.map((measurement) => measurement.ms);
  const mb = measurements.flatMap((measurement) => measurement.mb ?? []);
  const ratio = (): string => formatNumber(quantile(ms, 0.5) / quantile(gdalMs, 0.5));
  const gdal = hasGdal ? [medianWithRange(gdalMs, ' ms'), ratio()] : ['not installed', ''];
  printRow(task.name, segments, medianWithRange(ms, ' ms'), mb.length > 0 ? medianWithRange(mb, ' MB') : '', ...gdal);
}

export async function runReading(seed: number, runs: number): Promise<void> {
  const hasGdal = spawnSync('ogr2ogr', ['--version']).status === 0;
  printHeader('Loading a PBF', 'Task', 'Segments', 'Time', 'Peak memory', 'ogr2ogr', 'Ratio to ogr2ogr');
  await withTemporaryFolder(async (folder) => {
    for (const segments of SIZES) {
      const file = join(folder, `town-${segments}.osm.pbf`);
      writeFileSync(file, seededPbf(segments, seed));
      for (const task of TASKS) await measure(task, file, segments, runs, hasGdal);
    }
  });
}

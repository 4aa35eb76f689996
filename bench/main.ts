// The entry point of `npm run bench`. Each part prints one section of docs/performance.md.
import { Command, Option } from 'commander';
import { runCity } from './city.ts';
import { runHttp } from './http.ts';
import { runKills } from './kills.ts';
import { runLimits } from './limits.ts';
import { runReading } from './reading.ts';
import { printMachine } from './report.ts';
import { runScale } from './scale.ts';
import { runSoak } from './soak.ts';
import { runSolver } from './solver.ts';
import { runStored } from './stored.ts';
import { runStreets, SEARCHES, type StreetOptions } from './streets/benchmark.ts';
import { folderWorkloads, mapWorkload, readMap, seededMap, seededWorkloads } from './workloads.ts';

interface Options extends StreetOptions {
  parts: string[];
  map?: string;
  match?: string;
  runs: number;
  minutes: number;
  kills: number;
}

const DEFAULT_PARTS = ['solver', 'scale', 'http', 'stored'];
const PARTS = [...DEFAULT_PARTS, 'reading', 'city', 'streets', 'limits', 'soak', 'kills'];

async function bench(folders: string[], options: Options): Promise<void> {
  const { parts, map, match = '', runs, seed, minutes } = options;
  printMachine();
  const dipoles = map ? readMap(map) : seededMap(seed);
  if (parts.includes('solver')) {
    const workloads = [
      ...folders.flatMap(folderWorkloads),
      ...(map ? [mapWorkload(map, seed)] : []),
      ...seededWorkloads(seed),
    ];
    const selected = workloads.filter(({ name }) => new RegExp(match).test(name));
    runSolver(selected, runs);
  }
  if (parts.includes('scale')) runScale(dipoles, seed, runs);
  if (parts.includes('http')) await runHttp(dipoles, seed, runs);
  if (parts.includes('stored') && map) await runStored(map, seed);
  if (parts.includes('reading')) await runReading(seed, runs);
  if (parts.includes('city')) await runCity(seed, runs);
  if (parts.includes('streets')) runStreets({ ...options, towns: [...(map ? [map] : []), ...options.towns] });
  if (parts.includes('limits')) await runLimits();
  if (parts.includes('soak')) await runSoak(minutes, seed);
  if (parts.includes('kills')) await runKills(options.kills, seed);
}

await new Command('npm run bench --')
  .description('With GQR_BIN set, GQR runs on the same networks, and the answers are compared.')
  .argument('[folders...]', 'folders of .csp files, to run beside the seeded workloads')
  .addOption(new Option('--parts <parts...>', 'what to measure').choices(PARTS).default(DEFAULT_PARTS))
  .option('--map <file>', 'a real street map, in place of a seeded one; the stored part needs it')
  .option('--match <pattern>', "only the solver's workloads whose names match")
  .option('--runs <count>', 'runs of each measurement', Number, 5)
  .option('--seed <seed>', 'seed of the workloads', Number, 1)
  .option('--kills <kills>', 'kills of the service, a worker and Redis', Number, 200)
  .option('--minutes <minutes>', 'length of the soak', Number, 10)
  .option('--towns <files...>', 'more street maps for the streets part to simulate drives and sketches on', [])
  .option('--drives <folder>', 'real drives for the streets part: NAME-odometry.txt, NAME-truth.kml and NAME.osm')
  .option('--sketches <folder>', "people's sketches for the streets part: NAME.json with map, sketch and truth")
  .option('--cases <count>', 'simulated drives, and sketches, on each map of the streets part', Number, 20)
  .addOption(
    new Option('--searches <searches...>', 'what the streets part looks for').choices(SEARCHES).default(SEARCHES),
  )
  .action(bench)
  .parseAsync();

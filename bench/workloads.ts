import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Network, restrictNodes } from '../src/algebra/network.ts';
import { Problem } from '../src/base/problem.ts';
import { Random } from '../src/base/random.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { Catalog } from '../src/calculi/catalog.ts';
import { writeGqrNetwork } from '../src/formats/gqr/write.ts';
import { readNetworks } from '../src/formats/read-networks.ts';
import { readScene } from '../src/formats/read-scene.ts';
import type { Dipole } from '../src/geometry/scene.ts';
import { newContext } from '../src/operations/operation.ts';
import { consecutive, crookedStreets, gridTown, randomScene } from './geometries.ts';
import { blur, observe, randomNetwork } from './networks.ts';

export const catalog = Catalog.derive();

export interface Workload {
  name: string;
  job: 'closure' | 'search';
  /** Every run gets networks that the process has not seen. */
  make(run: number): Network[];
}

export function readCsp(content: string, calculus: string): Network[] {
  return readNetworks({ content, format: 'gqr' }, { calculus }, newContext(catalog, DEFAULT_LIMITS)).map(
    ({ network }) => network,
  );
}

export function writeCsp(networks: readonly Network[]): string {
  const numbered = networks.map((network) => ({ ...network, nodes: network.nodes.map((_, node) => String(node)) }));
  return numbered.flatMap((network, index) => [...writeGqrNetwork(network, `n${index}`)]).join('');
}

export function readMap(file: string): readonly Dipole[] {
  return readScene({ content: readFileSync(file) }, {}, newContext(catalog, DEFAULT_LIMITS)).scene.dipoles;
}

export function seededWorkloads(seed: number): Workload[] {
  const { fine } = catalog;
  const seeded = (name: string, job: Workload['job'], make: (random: Random) => Network): Workload => ({
    name: `seeded ${name}`,
    job,
    make: (run) => {
      const random = new Random(seed * 1000 + run);
      return Array.from({ length: job === 'search' ? 10 : 1 }, () => make(random));
    },
  });
  return [
    seeded('streets', 'closure', (random) => observe(fine, crookedStreets(10, random), 'local')),
    seeded('town', 'closure', (random) => observe(fine, gridTown(14, random), 'local')),
    seeded('scene', 'closure', (random) => observe(fine, randomScene(300, 40, random), 'all')),
    seeded('noisy', 'closure', (random) =>
      blur(observe(fine, randomScene(200, 40, random), 'all'), 30 / 199, 3, random),
    ),
    seeded('random', 'search', (random) => randomNetwork(fine, 20, 8, 10, random)),
    seeded('allen', 'search', (random) => randomNetwork(catalog.get('allen'), 80, 10.2, 6.5, random)),
  ];
}

export function mapWorkload(file: string, seed: number): Workload {
  const map = readMap(file);
  const make = (run: number): Network[] => [
    observe(catalog.fine, consecutive(map, 500, new Random(seed * 1000 + run)), 'local'),
  ];
  return { name: `500 of ${basename(file)}`, job: 'closure', make };
}

/** A .csp file does not name its calculus: it is the first one that has all its relations. */
function readAnyCsp(content: string): Network[] {
  for (const { id } of [catalog.fine, ...catalog.all]) {
    try {
      return readCsp(content, id);
    } catch (error) {
      if (!(error instanceof Problem && error.code === 'unknown-relation')) throw error;
    }
  }
  throw new Error('No calculus has all the relations of this file');
}

/** A file of one network is closed, and one of several is searched. After the first run its nodes are shuffled. */
export function folderWorkloads(folder: string): Workload[] {
  const files = readdirSync(folder).filter((file) => file.endsWith('.csp'));
  return files.sort().map((file) => {
    const networks = readAnyCsp(readFileSync(join(folder, file), 'utf8'));
    const shuffle = (network: Network, run: number): Network =>
      restrictNodes(network, new Random(run).shuffled([...network.nodes.keys()]));
    const make = (run: number): Network[] => (run === 0 ? networks : networks.map((network) => shuffle(network, run)));
    return { name: basename(file, '.csp'), job: networks.length > 1 ? 'search' : 'closure', make };
  });
}

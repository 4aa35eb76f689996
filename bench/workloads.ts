// The solver benchmark's workloads: seeded networks, pieces of a real map, and folders of GQR's .csp files.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Calculus } from '../src/algebra/calculus.ts';
import { type Network, restrictNodes } from '../src/algebra/network.ts';
import { Problem } from '../src/base/problem.ts';
import { Random } from '../src/base/random.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { Catalog } from '../src/calculi/catalog.ts';
import { readGqr } from '../src/formats/gqr/read.ts';
import { writeGqrNetwork } from '../src/formats/gqr/write.ts';
import { readScene } from '../src/formats/read-scene.ts';
import type { Dipole } from '../src/geometry/scene.ts';
import { newContext } from '../src/operations/operation.ts';
import { allenRelation, randomIntervals } from './calculi/allen.ts';
import { opraRelation, randomPoses } from './calculi/opra.ts';
import { randomDiscs, rcc8, rcc8Relation } from './calculi/rcc8.ts';
import { consecutiveSegments, crookedStreets, gridTown, randomScene } from './geometries.ts';
import { blurredNetwork, intractableNetwork, observe, randomNetwork, withFalseRelations } from './networks.ts';

export const catalog = new Catalog();

/** The time of a search varies widely, so a run adds up several networks. */
const NETWORKS_PER_SEARCH = 10;
const MAP_PIECE_SEGMENTS = 500;

export interface Workload {
  name: string;
  job: 'closure' | 'search';
  /** Each run gets networks that the process has not seen, so that no cache can make it quicker. */
  networksFor(run: number): Network[];
}

export function readCsp(content: string, calculus: Calculus): Network[] {
  return readGqr(content, calculus, newContext(catalog, DEFAULT_LIMITS)).map(({ network }) => network);
}

/** GQR's format has numbers for nodes, so the nodes' names are dropped. */
export function writeCsp(networks: readonly Network[]): string {
  const numbered = networks.map((network) => ({ ...network, nodes: network.nodes.map((_, node) => String(node)) }));
  return numbered.flatMap((network, index) => [...writeGqrNetwork(network, `n${index}`)]).join('');
}

export function readMap(file: string): readonly Dipole[] {
  return readScene({ content: readFileSync(file) }, {}, newContext(catalog, DEFAULT_LIMITS)).scene.dipoles;
}

function randomForRun(seed: number, run: number): Random {
  return new Random(seed * 1000 + run);
}

/** The map that the scale and HTTP benchmarks use if no real one is given. It has about 4,600 segments. */
export function seededMap(seed: number): Dipole[] {
  return crookedStreets(29, new Random(seed));
}

export function seededWorkloads(seed: number): Workload[] {
  const { fine } = catalog;
  const allen = catalog.get('allen');
  const seeded = (name: string, job: Workload['job'], make: (random: Random) => Network): Workload => ({
    name: `seeded ${name}`,
    job,
    networksFor: (run) => {
      const random = randomForRun(seed, run);
      return Array.from({ length: job === 'search' ? NETWORKS_PER_SEARCH : 1 }, () => make(random));
    },
  });
  const poses = (granularity: number): Workload =>
    seeded(`opra-${granularity} poses`, 'closure', (random) => {
      const relationOf = opraRelation(granularity);
      return blurredNetwork(
        catalog.get(`opra-${granularity}`),
        randomPoses(60 + random.below(41), random),
        relationOf,
        20,
        random,
      );
    });
  return [
    seeded('streets', 'closure', (random) => observe(fine, crookedStreets(10, random), 'local')),
    seeded('town', 'closure', (random) => observe(fine, gridTown(14, random), 'local')),
    seeded('scene', 'closure', (random) => observe(fine, randomScene(300, 40, random), 'all')),
    // Each node keeps about 30 of its 199 constraints.
    seeded('noisy', 'closure', (random) =>
      withFalseRelations(observe(fine, randomScene(200, 40, random), 'all'), 30 / 199, 3, random),
    ),
    seeded('random', 'search', (random) => randomNetwork(fine, 20, 8, 10, random)),
    seeded('allen', 'search', (random) => randomNetwork(allen, 80, 10.2, 6.5, random)),
    seeded('rcc8', 'search', (random) => intractableNetwork(rcc8(), 200, 15, random)),
    seeded('allen intervals', 'closure', (random) =>
      blurredNetwork(allen, randomIntervals(500, random), allenRelation, random.between(60, 100), random),
    ),
    seeded('rcc8 discs', 'closure', (random) =>
      blurredNetwork(rcc8(), randomDiscs(500, random), rcc8Relation, random.between(60, 100), random),
    ),
    poses(2),
    poses(4),
  ];
}

/** Closes the local observations of a random piece of a map. */
export function mapWorkload(file: string, seed: number): Workload {
  const map = readMap(file);
  const networksFor = (run: number): Network[] => {
    const piece = consecutiveSegments(map, MAP_PIECE_SEGMENTS, randomForRun(seed, run));
    return [observe(catalog.fine, piece, 'local')];
  };
  return { name: `${MAP_PIECE_SEGMENTS} of ${basename(file)}`, job: 'closure', networksFor };
}

/** A .csp file does not name its calculus, so it is read in the first calculus that has all its relations. */
function readCspOfUnknownCalculus(content: string): Network[] {
  for (const calculus of [catalog.fine, ...catalog.dipoleCalculi]) {
    try {
      return readCsp(content, calculus);
    } catch (error) {
      if (!(error instanceof Problem && error.code === 'unknown-relation')) throw error;
    }
  }
  throw new Error('No calculus has all the relations of this file');
}

function shuffleNodes(network: Network, seed: number): Network {
  return restrictNodes(network, new Random(seed).shuffled([...network.nodes.keys()]));
}

/**
 * A workload for each .csp file in a folder. A file of one network is closed, and a file of several is searched.
 * The first run gets the networks as they are, and later runs get them with their nodes shuffled.
 */
export function folderWorkloads(folder: string): Workload[] {
  const files = readdirSync(folder).filter((file) => file.endsWith('.csp'));
  return files.sort().map((file) => {
    const networks = readCspOfUnknownCalculus(readFileSync(join(folder, file), 'utf8'));
    const networksFor = (run: number): Network[] =>
      run === 0 ? networks : networks.map((network) => shuffleNodes(network, run));
    return { name: basename(file, '.csp'), job: networks.length > 1 ? 'search' : 'closure', networksFor };
  });
}

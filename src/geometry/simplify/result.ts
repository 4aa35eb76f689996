// Makes the simplified scene from the runs: their order, their names and properties, and which follow each other.
import type { Points } from '../exact/points.ts';
import { consecutivePairs } from '../pairs.ts';
import type { Dipole, Scene } from '../scene.ts';
import type { Run } from './runs.ts';
import type { WorkCounter } from './work.ts';

/** The properties on which all agree, so that none is given to a stretch of street that does not have it. */
function commonProperties(sources: readonly Dipole[]): Dipole['properties'] {
  const [first, ...others] = new Set(sources.map(({ properties }) => properties));
  if (!first || others.length === 0) return first;
  const common = Object.entries(first).filter(([key, value]) => {
    const json = JSON.stringify(value);
    return others.every((other) => other && Object.hasOwn(other, key) && JSON.stringify(other[key]) === json);
  });
  return common.length > 0 ? Object.fromEntries(common) : undefined;
}

/** A dipole with one source keeps its name. Any other is named by its first and last source, as in `7:0..7:4`. */
function claimName(sources: readonly Dipole[], taken: Set<string>): string {
  if (sources.length === 1) return sources[0].id;
  const wanted = `${sources[0].id}..${sources[sources.length - 1].id}`;
  let name = wanted;
  for (let suffix = 2; taken.has(name); suffix++) name = `${wanted}~${suffix}`;
  taken.add(name);
  return name;
}

/** Two dipoles are consecutive if they follow each other along a chain, or if two of their sources were consecutive. */
function consecutiveRuns(scene: Scene, runsByChain: readonly Run[][], runs: readonly Run[]): [number, number][] {
  const runOf = new Int32Array(scene.dipoles.length);
  for (const [index, { sources }] of runs.entries()) for (const source of sources) runOf[source] = index;
  const alongChains = runsByChain.flatMap((chain) =>
    chain.slice(1).map((run, at) => [chain[at].earliest, run.earliest]),
  );
  return [...consecutivePairs(scene), ...alongChains].flatMap(([a, b]) =>
    runOf[a] === runOf[b] ? [] : [[runOf[a], runOf[b]]],
  );
}

/** The dipoles are in the order of their earliest sources. */
export function sceneOfRuns(scene: Scene, runsByChain: readonly Run[][], points: Points, work: WorkCounter): Scene {
  const runs = runsByChain.flat().sort((a, b) => a.earliest - b.earliest);
  const taken = new Set(scene.dipoles.map(({ id }) => id));
  const dipoles = runs.map((run): Dipole => {
    work.add(run.sources.length);
    const sources = run.sources.map((source) => scene.dipoles[source]);
    return {
      id: claimName(sources, taken),
      start: points.positions[run.ends[0]],
      end: points.positions[run.ends[1]],
      place: scene.dipoles[run.earliest].place,
      properties: commonProperties(sources),
      sources: sources.map(({ id }) => id),
    };
  });
  return { ...scene, dipoles, consecutive: consecutiveRuns(scene, runsByChain, runs) };
}

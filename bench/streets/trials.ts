// Runs a search on one case, times it, and judges each of its candidates.
import { Budget } from '../../src/base/budget.ts';
import { align } from '../../src/streets/alignments/align.ts';
import type { Alignments } from '../../src/streets/alignments/types.ts';
import type { EstimateStatus } from '../../src/streets/estimate.ts';
import { buildStreetGraph, type StreetGraph } from '../../src/streets/graph/street-graph.ts';
import { locate } from '../../src/streets/locations/locate.ts';
import type { Locations } from '../../src/streets/locations/types.ts';
import { timed } from '../report.ts';
import type { Case } from './cases.ts';
import { type Drive, positionError } from './drives.ts';
import type { BenchMap } from './maps.ts';
import { isMostlyRight, type LineScore, RIGHT_WITHIN, scoreLines } from './scoring.ts';
import type { Sketch } from './sketches.ts';

export interface Trial {
  name: string;
  status: EstimateStatus;
  candidates: { confidence: number; right: boolean }[];
  /** Time on the clock, and the time that the process spent on all its threads. Neither includes the graph. */
  ms: number;
  cpuMs: number;
}

export interface DriveTrial extends Trial {
  answer: Locations;
  /** The distance in metres from the first candidate to the truth. */
  error: number;
}

export interface SketchTrial extends Trial {
  answer: Alignments;
  /** The score of the first candidate. */
  score: LineScore;
}

const LIMIT = 3;
const TIMEOUT_MS = 30_000;

const graphs = new WeakMap<BenchMap, [graph: StreetGraph, ms: number]>();

/** The graph is built once for a map, as it is in the service. The time that this took comes with it. */
export function graphOf(map: BenchMap): [graph: StreetGraph, ms: number] {
  const built = graphs.get(map) ?? timed(() => buildStreetGraph(map, new Budget()));
  graphs.set(map, built);
  return built;
}

function measured<Answer>(search: (budget: Budget) => Answer): { answer: Answer; ms: number; cpuMs: number } {
  const [budget, before] = [new Budget(TIMEOUT_MS), process.cpuUsage()];
  const answer = search(budget);
  const { user, system } = process.cpuUsage(before);
  return { answer, ms: budget.elapsedMs(), cpuMs: (user + system) / 1000 };
}

export function tryDrive({ name, map, input }: Case<Drive>): DriveTrial {
  const [graph] = graphOf(map);
  const run = measured((budget) => locate(graph, input.track, { limit: LIMIT, ...input.options }, budget));
  const { status, locations } = run.answer;
  const errors = locations.map(({ position }) => positionError(input, map.toMetres(position)));
  const candidates = locations.map(({ confidence }, index) => ({ confidence, right: errors[index] <= RIGHT_WITHIN }));
  return { ...run, name, status, candidates, error: errors[0] ?? Infinity };
}

export function trySketch({ name, map, input }: Case<Sketch>): SketchTrial {
  const [graph] = graphOf(map);
  const run = measured((budget) => align(graph, input.lines, { limit: LIMIT }, budget));
  const { status, alignments } = run.answer;
  const scores = alignments.map((alignment) => scoreLines(map, input, alignment));
  const candidates = alignments.map(({ confidence }, index) => ({ confidence, right: isMostlyRight(scores[index]) }));
  return { ...run, name, status, candidates, score: scores[0] ?? scoreLines(map, input, undefined) };
}

// What the operations `locations` and `alignments` share: options, the head of the reply, and how they run as jobs.
import type { Budget } from '../../base/budget.ts';
import { formatCount, isOutOfTime, Problem } from '../../base/problem.ts';
import type { Warning } from '../../base/warnings.ts';
import { jsonChunks } from '../../formats/json/write.ts';
import { decodeText } from '../../formats/text/decode.ts';
import type { Box } from '../../matching/box.ts';
import type { MapScene } from '../../matching/map-index.ts';
import { type EstimateStatus, roundConfidence, type XY } from '../../streets/estimate.ts';
import type { StreetGraph } from '../../streets/graph/street-graph.ts';
import { type JobContext, mapOfJob } from '../geometry/job-map.ts';
import { bbox as matchBox } from '../geometry/match-options.ts';
import { readingOptions } from '../geometry/scene-options.ts';
import { type Call, type Operation, recordVerdict, startBudget, type TypedOperation, timeoutMs } from '../operation.ts';
import { integerOption, type Option, type OptionTable, type OptionValues } from '../option.ts';
import { boolean, crs, number, oneOf, type Schema, srs, warnings } from '../schemas.ts';
import { warnOfMapSystem } from './ground-units.ts';
import { warnOfOtherWays } from './other-ways.ts';
import type { MapContext } from './searchable-map.ts';

export const DEFAULT_LIMIT = 3;
/** Candidates far down the list have no confidence left, and each costs time. */
const MAX_LIMIT = 100;
const CONFIDENCE_DECIMALS = 3;
/** On a map with more segments than this, it is mostly its size that makes a search run out of time. */
const LARGE_MAP = 100_000;

const limit = integerOption(`The most candidates to give. The default is ${DEFAULT_LIMIT}.`, 1, MAX_LIMIT);

const bbox: Option<Box> = {
  ...matchBox,
  help: "`minX,minY,maxX,maxY` in the map's coordinates. Only streets that share a point with this box are searched.",
};

export const estimateOptions = { limit, bbox, ...readingOptions, timeoutMs };

export const position: Schema<XY> = { type: 'array', items: number(), minItems: 2, maxItems: 2 };
export const confidence = number('From 0 to 1. Of the candidates that are given 0.9, about nine in ten are right.');

export const estimateMembers = {
  status: {
    ...oneOf('located', 'ambiguous', 'none', 'unknown'),
    description:
      'located: the first candidate stands out. ambiguous: several fit, or the input is too plain to tell. none: nothing fits. unknown: time ran out.',
  } as Schema<EstimateStatus>,
  estimate: boolean('Always true: the candidates are likely places, and nothing is proved.'),
  crs,
  'srs?': srs,
  'warnings?': warnings,
};

/** All of a reply but its candidates. */
export interface EstimateHead<Stats = object> extends Pick<MapScene, 'crs' | 'srs'> {
  status: EstimateStatus;
  estimate: boolean;
  stats: Stats & { solveMs: number };
  warnings?: Warning[];
}

interface Found<Candidate> {
  status: EstimateStatus;
  candidates: Candidate[];
}

type Search<Candidate> = (graph: StreetGraph, budget: Budget) => Found<Candidate>;
type SearchOptions = { bbox?: Box; timeoutMs?: number };

function searchStreets<C>(search: Search<C>, box: Box | undefined, budget: Budget, context: MapContext): Found<C> {
  try {
    const graph = context.map.streets(box, budget);
    if (graph.edgeCount > 0) {
      warnOfMapSystem(graph, context.map.scene, context.warnings);
      warnOfOtherWays(graph, context.map.scene.dipoles, context.warnings);
      return search(graph, budget);
    }
  } catch (error) {
    if (isOutOfTime(error)) return { status: 'unknown', candidates: [] };
    throw error;
  }
  const cause = box ? "No line of the map is in bbox, which is in the map's coordinates." : 'The map has no lines.';
  context.warnings.add('no-streets', cause);
  return { status: 'none', candidates: [] };
}

function warnOfLargeMap(box: Box | undefined, { map, warnings }: MapContext): void {
  const count = box ? map.index().region(box).objects.length : map.scene.dipoles.length;
  if (count <= LARGE_MAP) return;
  const cure = `Give a ${box ? 'smaller ' : ''}bbox, or a longer timeoutMs, or read the map with simplify.`;
  warnings.add('large-map', `Time ran out in a search of ${formatCount(count)} segments. ${cure}`);
}

/** Runs a search on the map's streets, and records its verdict. Building their graph counts towards its time. */
export function estimate<Candidate extends { confidence: number }, Stats>(
  search: Search<Candidate>,
  stats: Stats,
  options: SearchOptions,
  context: MapContext,
): { head: EstimateHead<Stats>; candidates: Candidate[] } {
  const budget = startBudget(options, context);
  const { status, candidates: found } = searchStreets(search, options.bbox, budget, context);
  if (status === 'unknown') warnOfLargeMap(options.bbox, context);
  const candidates = found.map((each) => ({
    ...each,
    confidence: roundConfidence(each.confidence, CONFIDENCE_DECIMALS),
  }));
  const solveMs = recordVerdict(context, status, budget.elapsedMs());
  const { crs, srs } = context.map.scene;
  const listed = context.warnings.list();
  const head = { status, estimate: true, stats: { solveMs, ...stats }, crs, srs };
  return { head: listed.length > 0 ? { ...head, warnings: listed } : head, candidates };
}

function checkMapOfLines({ kind }: MapScene): void {
  if (kind === 'dipoles') return;
  const found = `The map holds ${kind}, and this search follows streets`;
  throw new Problem('invalid-input', `${found}. Use a map of lines, or search this one with matches.`);
}

/** The body of a job. It is stored, and a later release must read it, so no member may be renamed. */
interface JobBody<Input> {
  input: Input;
  warnings: Warning[];
}

type EstimateOperation<
  Name extends string,
  Table extends OptionTable,
  Replies extends Operation['replies'],
> = TypedOperation<Name, Table, Replies, MapContext>;

/** A search in two steps. A job is read when it is accepted and answered later, so `Input` must be plain JSON data. */
interface Estimation<Name extends string, Table extends OptionTable, Replies extends Operation['replies'], Input>
  extends Pick<EstimateOperation<Name, Table, Replies>, 'name' | 'summary' | 'description' | 'options' | 'replies'> {
  body: NonNullable<Operation['body']>;
  read(call: Call<OptionValues<Table>>, context: MapContext): Input;
  answer(
    input: Input,
    call: Call<OptionValues<Table>>,
    context: MapContext,
  ): ReturnType<EstimateOperation<Name, Table, Replies>['run']>;
}

export function defineEstimation<
  Name extends string,
  Table extends OptionTable,
  Replies extends Operation['replies'],
  Input,
>({ read, answer, ...described }: Estimation<Name, Table, Replies, Input>): EstimateOperation<Name, Table, Replies> {
  type OwnCall = Call<OptionValues<Table>>;
  const route = {
    ...described,
    method: 'POST',
    path: `/v1/maps/:name/${described.name}`,
    tag: 'Maps',
    execution: 'solver',
    formats: ['json', 'geojson', 'svg'],
  } as const;
  const readInput = (call: OwnCall, context: MapContext): Input => {
    checkMapOfLines(context.map.scene);
    return read(call, context);
  };
  const job: Operation<JobContext, Table> = {
    ...route,
    name: `${described.name}Snapshot`,
    run(call, context) {
      const { source } = call;
      const body: JobBody<Input> = 'value' in source ? source.value : JSON.parse(decodeText(source, context));
      context.warnings.addListed(body.warnings);
      return answer(body.input, call, { ...context, map: mapOfJob(body, context) });
    },
  };
  return {
    ...route,
    run: (call, context) => answer(readInput(call, context), call, context),
    snapshot: {
      operation: job,
      take(call, context) {
        const body: JobBody<Input> = { input: readInput(call, context), warnings: context.warnings.list() };
        return { chunks: jsonChunks(body) };
      },
    },
  };
}

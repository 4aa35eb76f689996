// Finds a pattern in a map. The route on a stored map and its job both run `matchPattern`.
import type { Warning } from '../../base/warnings.ts';
import { jsonChunks, jsonLine, networkJson } from '../../formats/json/write.ts';
import { decodeText } from '../../formats/text/decode.ts';
import type { MapIndex } from '../../matching/map-index.ts';
import { findMatches } from '../../matching/matches.ts';
import { answerJson } from '../answer.ts';
import { listingLimit } from '../listing.ts';
import { readOneNetwork } from '../one-network.ts';
import { type Call, type Context, defineOperation, recordVerdict, type Snapshot, startBudget } from '../operation.ts';
import type { OptionValues } from '../option.ts';
import { jsonLineReply, type TypedReply, textReply, type Writable } from '../reply.ts';
import { array, boolean, type Infer, integer, object, ref, solveMs, warnings } from '../schemas.ts';
import { type JobContext, mapOfJob } from './job-map.ts';
import { matchOptions } from './match-options.ts';
import { matchDescriber, matchesGeoJson, matchesSvg, matchJson, matchSchema, streamedItems } from './match-writers.ts';
import type { Pattern } from './pattern.ts';

const reply = object(
  {
    stats: object({ solveMs }),
    count: integer(),
    complete: boolean('No further match exists.'),
    matches: array(matchSchema),
    'warnings?': warnings,
  },
  { stats: { solveMs: 0.1 }, count: 1, complete: true, matches: [{ nodes: { a: 'a', b: 'b', c: 'c' } }] },
);

type MatchesJson = Infer<typeof reply>;
type MatchCall = Call<OptionValues<typeof matchOptions>>;
type Summary = Omit<MatchesJson, 'matches'>;

function verdictOf({ count, complete }: Pick<Summary, 'count' | 'complete'>): string {
  if (count > 0) return 'found';
  return complete ? 'none' : 'unknown';
}

/** Lines are drawn in any direction and at any angle, and a newcomer does not expect either to matter. */
function warnOfStrictDrawing({ undirected, angleTolerance }: MatchCall['options'], { warnings }: Context): void {
  const cures = [
    ...(undirected === undefined ? ['undirected=true if the direction of its lines does not matter'] : []),
    ...(angleTolerance === undefined ? ['an angleTolerance, such as 0.2, if nearly straight or parallel will do'] : []),
  ];
  if (cures.length === 0) return;
  warnings.add('strict-pattern', `Nothing matches the pattern exactly as it is drawn. Give ${cures.join(', and ')}.`);
}

/** Yields what `emit` makes of each match. The time that the consumer takes between them is not counted. */
function* timedMatches<T>(
  { network, isDrawn, qualifyingMs = 0, isUnfinished }: Pattern,
  map: MapIndex,
  { options: given, format }: MatchCall,
  context: Context,
  emit: (match: Int32Array) => T,
): Generator<T, Summary> {
  const limit = listingLimit(given, format === 'ndjson');
  if (isUnfinished) return { count: 0, complete: false, stats: { solveMs: recordVerdict(context, 'unknown', 0) } };
  const timeoutMs = Math.max(0, startBudget(given, context).remainingMs() - qualifyingMs);
  const solver = { limits: context.limits, budget: startBudget({ timeoutMs }, context), fine: context.catalog.fine };
  const search = findMatches(network, map, { ...given, limit }, solver);
  let ms = 0;
  for (;;) {
    const resumed = performance.now();
    const { done, value } = search.next();
    ms += performance.now() - resumed;
    if (done) {
      const verdict = verdictOf(value);
      if (verdict === 'none' && isDrawn && map.scene.kind === 'dipoles') warnOfStrictDrawing(given, context);
      return { ...value, stats: { solveMs: recordVerdict(context, verdict, ms) } };
    }
    yield emit(value);
  }
}

export function matchPattern(
  pattern: Pattern,
  map: MapIndex,
  call: MatchCall,
  context: Context,
): TypedReply<Writable<MatchesJson>> {
  const { format } = call;
  const { undirected } = call.options;
  const describe = matchDescriber(pattern.network, map.scene, call.options);
  const lineOf = (match: Int32Array): string => `${JSON.stringify(matchJson(describe(match), undirected))}\n`;
  function* lines(): Generator<string> {
    const summary = yield* timedMatches(pattern, map, call, context, lineOf);
    yield* jsonLine(answerJson({ members: summary }, context));
  }
  if (format === 'ndjson') return textReply(format, lines());

  // The other formats begin with the count, so the search must end before they can be written.
  const found: Int32Array[] = [];
  const search = timedMatches(pattern, map, call, context, (match) => match);
  let next = search.next();
  for (; !next.done; next = search.next()) found.push(next.value);
  const summary = answerJson({ members: next.value }, context);
  if (format === 'svg')
    return textReply(format, matchesSvg(found.map(describe), summary, pattern.network, map, call.options.bbox));
  if (format === 'geojson') {
    const { features, ...head } = matchesGeoJson(found, describe, map.scene);
    return textReply(format, jsonLine({ ...head, ...summary, features }));
  }
  const matches = streamedItems(found, (match) => [matchJson(describe(match), undirected)]);
  return jsonLineReply({ ...summary, matches });
}

/** The body of a job. It is stored, and a later release must read it, so no member may be renamed. */
interface JobBody extends Omit<Pattern, 'network'> {
  pattern: unknown;
  warnings: Warning[];
}

/** Writes the body for `matchSnapshot`: the pattern, and the warnings about reading it. */
export function snapshotOfMatch({ network, ...aboutDrawing }: Pattern, { warnings }: Context): Snapshot {
  return { chunks: jsonChunks({ pattern: networkJson(network), ...aboutDrawing, warnings: warnings.list() }) };
}

/** Matching as a job. It has no route of its own. */
export const matchSnapshot = defineOperation({
  name: 'matchSnapshot',
  method: 'POST',
  path: '/v1/maps/:name/matches',
  tag: 'Maps',
  execution: 'solver',
  summary: 'Find a pattern in a map',
  description:
    'The pattern is a network, or geometry, which is qualified first and is planar unless it says otherwise. A match gives each node of the pattern its own object of the map, so that their true relations satisfy every constraint. As NDJSON: a match a line as it is found, then a line with `count` and `complete`. As GeoJSON: a feature for each node of each match. As SVG: the matched objects in their surroundings.',
  options: matchOptions,
  body: { reads: 'pattern', schema: { anyOf: [ref('NetworkInput'), ref('GeometryInput')] } },
  formats: ['json', 'ndjson', 'geojson', 'svg'],
  replies: { 200: reply },
  run(call, context: JobContext) {
    const { source } = call;
    const body: JobBody = 'value' in source ? source.value : JSON.parse(decodeText(source, context));
    context.warnings.addListed(body.warnings);
    const { isDrawn, qualifyingMs, isUnfinished } = body;
    const map = mapOfJob(body, context).index();
    const network = readOneNetwork({ value: body.pattern }, undefined, context);
    return matchPattern({ network, isDrawn, qualifyingMs, isUnfinished }, map, call, context);
  },
});

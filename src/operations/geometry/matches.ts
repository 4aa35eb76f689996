// Finds a pattern in a map. The route on a stored map and the job on a copy of one both run `matchPattern`.
import type { Network } from '../../algebra/network.ts';
import type { Warning } from '../../base/warnings.ts';
import { jsonChunks, jsonLine, networkJson, rawArray } from '../../formats/json/write.ts';
import { decodeText } from '../../formats/text/decode.ts';
import type { Box } from '../../matching/box.ts';
import { MapIndex, type MapScene } from '../../matching/map-index.ts';
import { findMatches } from '../../matching/matches.ts';
import { answerJson } from '../answer.ts';
import { listingLimit, listingOptions } from '../listing.ts';
import { readOneNetwork } from '../one-network.ts';
import { type Call, type Context, defineOperation, recordVerdict, startBudget, timeoutMs } from '../operation.ts';
import { flagOption, type Option, type OptionValues } from '../option.ts';
import { calculusOption } from '../reasoning/reasoning.ts';
import { jsonLineReply, type TypedReply, textReply, type Writable } from '../reply.ts';
import { array, boolean, type Infer, integer, object, ref, solveMs, warnings } from '../schemas.ts';
import { fromFeatures, type MapFeature, toFeatures } from './map-features.ts';
import {
  type MatchedObject,
  matchedObjects,
  matchesGeoJson,
  matchesSvg,
  matchJson,
  matchSchema,
  streamedItems,
} from './match-writers.ts';

/** Keeps out what `Number` would accept although it is no decimal, such as hexadecimal and the empty string. */
const DECIMAL_CHARACTERS = /^\s*[-+.\de]+\s*$/i;

/** Reads a box from four numbers, which come as an array or joined by commas. */
function readBox(value: unknown): Box | undefined {
  const parts = [value].flat().flatMap((part) => String(part).split(','));
  const numbers = parts.map((part) => (DECIMAL_CHARACTERS.test(part) ? Number(part) : Number.NaN));
  const [minX, minY, maxX, maxY] = numbers;
  const valid = numbers.length === 4 && numbers.every(Number.isFinite) && minX <= maxX && minY <= maxY;
  return valid ? [minX, minY, maxX, maxY] : undefined;
}

const bbox: Option<Box> = {
  help: "`minX,minY,maxX,maxY` in the map's coordinates. Only objects that share a point with this box match.",
  schema: { type: 'string' },
  wanted: 'four numbers, minX,minY,maxX,maxY, with each minimum no greater than its maximum',
  read: readBox,
};

const options = {
  calculus: calculusOption,
  ...listingOptions,
  bbox,
  undirected: flagOption('A segment may match reversed. `reversed` lists those nodes.'),
  timeoutMs,
};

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
type MatchCall = Call<OptionValues<typeof options>>;
type Summary = Omit<MatchesJson, 'matches'>;

function verdictOf({ count, complete }: Pick<Summary, 'count' | 'complete'>): string {
  if (count > 0) return 'found';
  return complete ? 'none' : 'unknown';
}

/** Yields what `emit` makes of each match. The time that the consumer takes between them is not counted. */
function* timedMatches<T>(
  pattern: Network,
  map: MapIndex,
  { options: given, format }: MatchCall,
  context: Context,
  emit: (match: Int32Array) => T,
): Generator<T, Summary> {
  const limit = listingLimit(given, format === 'ndjson');
  const solver = { limits: context.limits, budget: startBudget(given, context), fine: context.catalog.fine };
  const search = findMatches(pattern, map, { ...given, limit }, solver);
  let ms = 0;
  for (;;) {
    const resumed = performance.now();
    const { done, value } = search.next();
    ms += performance.now() - resumed;
    if (done) return { ...value, stats: { solveMs: recordVerdict(context, verdictOf(value), ms) } };
    yield emit(value);
  }
}

export function matchPattern(
  pattern: Network,
  map: MapIndex,
  call: MatchCall,
  context: Context,
): TypedReply<Writable<MatchesJson>> {
  const { format } = call;
  const { undirected } = call.options;
  const objectsOf = (match: Int32Array): MatchedObject[] => matchedObjects(match, pattern, map.scene);
  const lineOf = (match: Int32Array): string => `${JSON.stringify(matchJson(objectsOf(match), undirected))}\n`;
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
  if (format === 'svg') return textReply(format, matchesSvg(found.map(objectsOf), summary, pattern, map.scene));
  if (format === 'geojson') {
    const { features, ...head } = matchesGeoJson(found, objectsOf, map.scene);
    return textReply(format, jsonLine({ ...head, ...summary, features }));
  }
  const matches = streamedItems(found, (match) => [matchJson(objectsOf(match), undirected)]);
  return jsonLineReply({ ...summary, matches });
}

/** The body of a job. It is stored, and a later release must read it, so no member may be renamed. */
interface Snapshot extends Omit<MapScene, 'dipoles'> {
  pattern: unknown;
  features: MapFeature[];
  warnings: Warning[];
}

/** Writes the body for `matchSnapshot`: the pattern, the warnings about reading it, and a copy of the map. */
export function snapshotOfMatch(
  pattern: Network,
  { kind, crs, srs, dipoles }: MapScene,
  context: Context,
): Iterable<string> {
  const features = [...toFeatures(dipoles)];
  return jsonChunks({
    kind,
    crs,
    srs,
    pattern: networkJson(pattern),
    features: rawArray(features.length, (index) => JSON.stringify(features[index])),
    warnings: context.warnings.list(),
  });
}

/** Matching as a job, whose body holds the map beside the pattern. It has no route of its own. */
export const matchSnapshot = defineOperation({
  name: 'matchSnapshot',
  method: 'POST',
  path: '/v1/maps/:name/matches',
  tag: 'Maps',
  execution: 'solver',
  summary: 'Find a pattern in a map',
  description:
    'A match gives each node of the pattern its own object of the map, so that their true relations satisfy every constraint. As NDJSON: a match a line as it is found, then a line with `count` and `complete`. As GeoJSON: a feature for each node of each match. As SVG: the matched objects in their surroundings.',
  options,
  body: { reads: 'network', schema: ref('NetworkInput') },
  formats: ['json', 'ndjson', 'geojson', 'svg'],
  replies: { 200: reply },
  run(call, context) {
    const { source } = call;
    const snapshot: Snapshot = 'value' in source ? source.value : JSON.parse(decodeText(source, context));
    context.warnings.addListed(snapshot.warnings);
    const { kind, crs, srs, features } = snapshot;
    const map = new MapIndex({ kind, crs, srs, dipoles: fromFeatures(features) });
    const pattern = readOneNetwork({ value: snapshot.pattern }, undefined, context);
    return matchPattern(pattern, map, call, context);
  },
});

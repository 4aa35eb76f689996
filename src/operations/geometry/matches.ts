// Matching a pattern against a map, wherever the map comes from.

import type { Network } from '../../algebra/network.ts';
import type { Warning } from '../../base/warnings.ts';
import { jsonChunks, jsonLine, networkJson, rawArray } from '../../formats/json/write.ts';
import { decodeText } from '../../formats/text/decode.ts';
import type { Box } from '../../matching/box.ts';
import { MapIndex, type MapScene } from '../../matching/map-index.ts';
import { findMatches, type MatchSummary } from '../../matching/matches.ts';
import { answerJson } from '../answer.ts';
import { listingLimit, listingOptions } from '../listing.ts';
import { readOneNetwork } from '../one-network.ts';
import { type Call, type Context, defineOperation, type Reply, startBudget, timeoutMs } from '../operation.ts';
import { flagOption, type Option, type OptionValues } from '../option.ts';
import { calculusOption, noteVerdict } from '../reasoning/reasoning.ts';
import { array, boolean, dictionary, integer, object, ref, solveMs, text, warnings } from '../schemas.ts';
import { fromFeatures, type MapFeature, toFeatures } from './map-features.ts';
import {
  eachMatch,
  type MatchedObject,
  matchedObjects,
  matchesGeoJson,
  matchesSvg,
  matchJson,
} from './match-writers.ts';

function readBox(value: unknown): Box | undefined {
  const parts = [value].flat().flatMap((part) => String(part).split(','));
  const numbers = parts.map((part) => (/^\s*[-+.\de]+\s*$/i.test(part) ? Number(part) : Number.NaN));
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

type MatchCall = Call<OptionValues<typeof options>>;
type Summary = MatchSummary & { stats: { solveMs: number } };

/** Yields what `emit` makes of each match. Only the time inside the search is counted. */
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
    if (done) {
      const verdict = value.count > 0 ? 'found' : value.complete ? 'none' : 'unknown';
      return { ...value, stats: { solveMs: noteVerdict(context, verdict, ms) } };
    }
    yield emit(value);
  }
}

export function matchPattern(pattern: Network, map: MapIndex, call: MatchCall, context: Context): Reply {
  const { format } = call;
  const objectsOf = (match: Int32Array): MatchedObject[] => matchedObjects(match, pattern, map.scene);
  const spell = (match: Int32Array): string => matchJson(objectsOf(match), call.options.undirected);
  function* lines(): Generator<string> {
    const summary = yield* timedMatches(pattern, map, call, context, (match) => `${spell(match)}\n`);
    yield* jsonLine(answerJson({ members: { ...summary } }, context));
  }
  if (format === 'ndjson') return { format, chunks: lines() };

  const found: Int32Array[] = [];
  const search = timedMatches(pattern, map, call, context, (match) => match);
  let next = search.next();
  for (; !next.done; next = search.next()) found.push(next.value);
  const summary = answerJson({ members: { ...next.value } }, context);
  if (format === 'svg') return { format, chunks: matchesSvg(found.map(objectsOf), next.value, pattern, map.scene) };
  if (format === 'geojson') {
    const { features, ...head } = matchesGeoJson(found, objectsOf, map.scene.crs);
    return { format, chunks: jsonLine({ ...head, ...summary, features }) };
  }
  return { format, chunks: jsonLine({ ...summary, matches: eachMatch(found, (match) => [spell(match)]) }) };
}

interface Snapshot extends Omit<MapScene, 'dipoles'> {
  pattern: unknown;
  features: MapFeature[];
  warnings: Warning[];
}

/** The body for `matchSnapshot`. */
export function snapshotOfMatch(
  pattern: Network,
  { kind, crs, dipoles }: MapScene,
  context: Context,
): Iterable<string> {
  const features = toFeatures(dipoles);
  return jsonChunks({
    kind,
    crs,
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
  lane: 'solver',
  summary: 'Find a pattern in a map',
  description:
    'A match gives each node of the pattern its own object of the map, so that their true relations satisfy every constraint. As NDJSON: a match a line as it is found, then a line with `count` and `complete`. As GeoJSON: a feature for each node of each match. As SVG: the matched objects in their surroundings.',
  options,
  body: { reads: 'network', schema: ref('NetworkInput') },
  formats: ['json', 'ndjson', 'geojson', 'svg'],
  replies: {
    200: object(
      {
        stats: object({ solveMs }),
        count: integer(),
        complete: boolean('No further match exists.'),
        matches: array(object({ nodes: dictionary(text()), 'reversed?': array(text(), 'With `undirected`.') })),
        'warnings?': warnings,
      },
      { stats: { solveMs: 0.1 }, count: 1, complete: true, matches: [{ nodes: { a: 'a', b: 'b', c: 'c' } }] },
    ),
  },
  run(call, context) {
    const { source } = call;
    const taken: Snapshot = 'value' in source ? source.value : JSON.parse(decodeText(source, context));
    context.warnings.addListed(taken.warnings);
    const map = new MapIndex({ kind: taken.kind, crs: taken.crs, dipoles: fromFeatures(taken.features) });
    return matchPattern(readOneNetwork({ value: taken.pattern }, undefined, context), map, call, context);
  },
});

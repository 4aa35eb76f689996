// The operations on stored maps.
import { dipolesGeoJson } from '../../formats/geojson/write.ts';
import { jsonLine } from '../../formats/json/write.ts';
import { readScene } from '../../formats/read-scene.ts';
import { prepareScene } from '../../geometry/prepare.ts';
import { defaultCalculusId, warnOfLongSpans } from '../../geometry/qualify.ts';
import { type MapRow, maps } from '../../store/map-rows.ts';
import { checkStorable } from '../../store/names.ts';
import { matchPattern, matchSnapshot, snapshotOfMatch } from '../geometry/matches.ts';
import { readPattern } from '../geometry/pattern.ts';
import { sceneOptions, simplify } from '../geometry/scene-options.ts';
import { defineOperation, type Operation, startBudget, timeoutMs } from '../operation.ts';
import { textOption } from '../option.ts';
import { jsonLineReply, jsonReply, streamedDipoles, textReply } from '../reply.ts';
import { array, crs, EXAMPLE_DIPOLES, type Infer, integer, object, ref, srs, text, warnings } from '../schemas.ts';
import type { StoreContext } from './context.ts';
import { deleteOperation } from './delete.ts';
import { evictMap, openMap, storeMap } from './maps.ts';
import { checkReadCondition, versionHeaders } from './versions.ts';

const about = { tag: 'Maps', params: { name: ["The map's name.", 'town'] } } satisfies Partial<Operation>;

const summaryMembers = {
  name: text(),
  version: integer('Also its ETag.'),
  count: integer('Its segments, poses or intervals.'),
  crs,
  'srs?': srs,
  'calculus?': text('For poses and intervals: the calculus that `/v1/qualify` would take for them.'),
};
const summarySchema = object(summaryMembers);
type MapSummary = Infer<typeof summarySchema>;
const example: MapSummary = { name: 'town', version: 1, count: 3, crs: 'planar' };

function summaryOf({ name, version, count, crs, srs, kind }: MapRow): MapSummary {
  return {
    name,
    version,
    count,
    crs,
    srs: srs ?? undefined,
    calculus: kind === 'dipoles' ? undefined : defaultCalculusId(kind),
  };
}

const receipt = object({ ...summaryMembers, warnings }, { ...example, warnings: [] });

const putMap = defineOperation({
  ...about,
  name: 'putMap',
  method: 'PUT',
  path: '/v1/maps/:name',
  execution: 'pool',
  summary: 'Store geometry as a map',
  description: "It is read as by `/v1/qualify`, and kept with its features' properties.",
  options: {
    ...sceneOptions,
    simplify,
    calculus: textOption('Only for reading a SparQ scene: the calculus that it was written for.'),
    timeoutMs,
  },
  body: { reads: 'geometry', schema: ref('GeometryInput') },
  formats: ['json'],
  replies: { 200: receipt, 201: receipt },
  sendsETag: true,
  checksVersion: true,
  run({ params: { name }, source, options, conditions }, context: StoreContext) {
    checkStorable("a map's name", name);
    const { scene } = readScene(source, options, context);
    warnOfLongSpans(scene, context.warnings);
    const prepared = prepareScene(scene, options, { ...context, budget: startBudget(options, context) });
    const [row, created] = storeMap(name, prepared, conditions, context);
    const reply = { ...summaryOf(row), warnings: context.warnings.list() };
    return jsonReply(reply, { status: created ? 201 : 200, headers: versionHeaders(row) });
  },
});

const getMap = defineOperation({
  ...about,
  name: 'getMap',
  method: 'GET',
  path: '/v1/maps/:name',
  execution: 'pool',
  summary: 'Read a stored map',
  description: 'The reply can be posted to `/v1/qualify`. As GeoJSON it has the properties too.',
  options: {},
  formats: ['json', 'geojson'],
  replies: {
    200: object({ ...summaryMembers, dipoles: array(ref('Dipole')) }, { ...example, dipoles: EXAMPLE_DIPOLES }),
  },
  sendsETag: true,
  run({ params, format }, context: StoreContext) {
    const { row, index } = openMap(params.name, context);
    const { dipoles, crs, srs } = index.scene;
    const headers = versionHeaders(row, format);
    if (format === 'geojson') return textReply(format, jsonLine(dipolesGeoJson(dipoles, crs, srs)), { headers });
    return jsonLineReply({ ...summaryOf(row), dipoles: streamedDipoles(dipoles) }, { headers });
  },
});

const matches = defineOperation({
  ...matchSnapshot,
  ...about,
  name: 'matches',
  checksVersion: true,
  run(call, context: StoreContext) {
    const { row, index } = openMap(call.params.name, context);
    checkReadCondition(call.conditions, 'map', row);
    return matchPattern(readPattern(call.source, call.options, context), index, call, context);
  },
  snapshot: {
    operation: matchSnapshot,
    take({ params, source, options, conditions }, context) {
      const { row, index } = openMap(params.name, context);
      checkReadCondition(conditions, 'map', row);
      return snapshotOfMatch(readPattern(source, options, context), index.scene, context);
    },
  },
});

const listMaps = defineOperation({
  name: 'listMaps',
  method: 'GET',
  path: '/v1/maps',
  tag: about.tag,
  execution: 'pool',
  summary: 'List the stored maps',
  options: {},
  formats: ['json'],
  replies: { 200: object({ maps: array(summarySchema) }, { maps: [example] }) },
  run: (_call, { database }: StoreContext) => jsonReply({ maps: maps.all(database()).map(summaryOf) }),
});

const deleteMap = deleteOperation({ ...about, name: 'deleteMap' }, maps, evictMap);

export const MAP_OPERATIONS = [putMap, getMap, listMaps, deleteMap, matches] as const;

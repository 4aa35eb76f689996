// The operations on stored maps.
import type { SharedMap } from '../../base/shared-map.ts';
import { dipolesGeoJson } from '../../formats/geojson/write.ts';
import { jsonLine } from '../../formats/json/write.ts';
import { defaultCalculusId } from '../../geometry/qualify.ts';
import { type MapRow, maps } from '../../store/map-rows.ts';
import { checkStorable } from '../../store/names.ts';
import { MAP_READING, readMapScene } from '../geometry/read-map.ts';
import { type Call, defineOperation, type Operation, type TypedOperation } from '../operation.ts';
import type { OptionTable } from '../option.ts';
import { jsonLineReply, jsonReply, noContent, streamedDipoles, textReply } from '../reply.ts';
import { array, crs, EXAMPLE_DIPOLES, type Infer, integer, object, ref, srs, text, warnings } from '../schemas.ts';
import { matches } from '../searches.ts';
import { alignments } from '../streets/alignments.ts';
import { locations } from '../streets/locations.ts';
import type { MapContext } from '../streets/searchable-map.ts';
import type { StoreContext } from './context.ts';
import { deleteOperation } from './delete.ts';
import { withMap } from './map-cache.ts';
import { openMap, releaseMap, storeMap } from './maps.ts';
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
  lane: 'transfer',
  method: 'PUT',
  path: '/v1/maps/:name',
  execution: 'pool',
  summary: 'Store geometry as a map',
  description: "It is read as by `/v1/qualify`, and kept with its features' properties.",
  ...MAP_READING,
  replies: { 200: receipt, 201: receipt },
  sendsETag: true,
  checksVersion: true,
  run(call, context: StoreContext) {
    const { name } = call.params;
    checkStorable("a map's name", name);
    const [row, created] = storeMap(name, () => readMapScene(call, context), call.conditions, context);
    const reply = { ...summaryOf(row), warnings: context.warnings.list() };
    return jsonReply(reply, { status: created ? 201 : 200, headers: versionHeaders(row) });
  },
});

const getMap = defineOperation({
  ...about,
  name: 'getMap',
  lane: 'transfer',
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
    const { row, shared } = openMap(params.name, context);
    const { dipoles, crs, srs } = withMap(shared, context.limits, ({ scene }) => scene);
    const headers = versionHeaders(row, format);
    if (format === 'geojson') return textReply(format, jsonLine(dipolesGeoJson(dipoles, crs, srs)), { headers });
    return jsonLineReply({ ...summaryOf(row), dipoles: streamedDipoles(dipoles) }, { headers });
  },
});

/** The route of a search on a stored map. */
function onStoredMap<Name extends string, Table extends OptionTable, Replies extends Operation['replies']>(
  search: TypedOperation<Name, Table, Replies, MapContext>,
): TypedOperation<Name, Table, Replies, StoreContext> {
  const withNamedMap = <T>(
    { params, conditions }: Call<unknown>,
    context: StoreContext,
    use: (context: MapContext, shared: SharedMap) => T,
  ): T => {
    const { row, shared } = openMap(params.name, context);
    checkReadCondition(conditions, 'map', row);
    return withMap(shared, context.limits, (map) => use({ ...context, map }, shared));
  };
  const { snapshot } = search;
  return {
    ...search,
    ...about,
    checksVersion: true,
    run: (call, context) => withNamedMap(call, context, (opened) => search.run(call, opened)),
    snapshot: snapshot && {
      operation: snapshot.operation,
      take: (call, context) => withNamedMap(call, context, (opened, map) => ({ ...snapshot.take(call, opened), map })),
    },
  };
}

const listMaps = defineOperation({
  name: 'listMaps',
  lane: 'quick',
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

/** Opens a map, which packs it if an older release stored it. It has no route of its own. */
export const packOldMap = defineOperation({
  ...about,
  name: 'packOldMap',
  lane: 'transfer',
  method: 'GET',
  path: '/v1/maps/:name',
  execution: 'pool',
  summary: 'Pack a map of an older release',
  options: {},
  formats: ['json'],
  replies: { 204: null },
  run({ params }, context: StoreContext) {
    openMap(params.name, context);
    return noContent();
  },
});

const deleteMap = deleteOperation({ ...about, name: 'deleteMap' }, maps, releaseMap);

export const MAP_OPERATIONS = [
  putMap,
  getMap,
  listMaps,
  deleteMap,
  onStoredMap(matches),
  onStoredMap(locations),
  onStoredMap(alignments),
] as const;

// Reads the JSON of Overpass and of the OpenStreetMap API: {"elements": [{"type": "node", …}, {"type": "way", …}]}.
import { problemAt, withPlace } from '../../base/problem.ts';
import type { Position } from '../../geometry/scene.ts';
import { arrayAt, isObject, type JsonObject, objectAt, stringAt, unexpected } from '../json/values.ts';
import type { SceneDraft } from '../scene-draft.ts';
import type { Way } from './map.ts';
import { checkId, serverFailure, TextMap } from './text-map.ts';

export function isOverpassJson(value: unknown): boolean {
  if (!isObject(value) || !Array.isArray(value.elements)) return false;
  // GeoJSON may have foreign members of any name.
  return !('type' in value || 'dipoles' in value || 'poses' in value || 'intervals' in value);
}

function idAt(value: unknown, pointer: string, what: string): string {
  if (typeof value === 'string') return checkId(value, what);
  if (Number.isSafeInteger(value)) return String(value);
  if (Number.isInteger(value)) throw problemAt({ pointer }, 'an id past 2^53 loses digits in JSON. Put it in quotes.');
  throw unexpected(value, pointer, `the id of an OpenStreetMap ${what}`);
}

function positionAt({ lon, lat }: JsonObject, pointer: string): [number, number] {
  const degreesAt = (value: unknown, member: string): number => {
    if (typeof value === 'number' && Math.abs(value) !== Number.POSITIVE_INFINITY) return value + 0;
    throw unexpected(value, `${pointer}/${member}`, "a number: an OpenStreetMap node's degrees");
  };
  return [degreesAt(lon, 'lon'), degreesAt(lat, 'lat')];
}

/** Reads what `out geom` adds. A position outside the query's box is null. */
function geometryAt(value: unknown, pointer: string): (Position | undefined)[] {
  return arrayAt(value, pointer, 'the positions of an OpenStreetMap way').map((item, index) => {
    const at = `${pointer}/${index}`;
    return item === null ? undefined : positionAt(objectAt(item, at, '{"lat": …, "lon": …} or null'), at);
  });
}

function wayAt(element: JsonObject, id: string, pointer: string, map: TextMap): Way {
  const nodes = arrayAt(element.nodes ?? [], `${pointer}/nodes`, "the ids of an OpenStreetMap way's nodes");
  const refs = nodes.map((ref, index) => map.nodeKey(idAt(ref, `${pointer}/nodes/${index}`, 'node')));
  const tags = objectAt(element.tags ?? {}, `${pointer}/tags`, 'an object of OpenStreetMap tags');
  const positions = element.geometry === undefined ? undefined : geometryAt(element.geometry, `${pointer}/geometry`);
  if (positions && refs.length > 0 && positions.length !== refs.length) {
    const counts = `${refs.length} nodes and ${positions.length} positions`;
    throw problemAt({ pointer }, `this OpenStreetMap way has ${counts}. Download it again.`);
  }
  return { id, place: { pointer }, tags, refs, positions };
}

function readMembers({ members = [] }: JsonObject, pointer: string, map: TextMap): void {
  for (const [index, member] of arrayAt(members, `${pointer}/members`).entries()) {
    if (!isObject(member) || member.type !== 'way' || member.geometry === undefined) continue;
    const at = `${pointer}/members/${index}`;
    map.queueMember(
      idAt(member.ref, `${at}/ref`, 'way'),
      { pointer: at },
      geometryAt(member.geometry, `${at}/geometry`),
    );
  }
}

function readElement(element: JsonObject, pointer: string, map: TextMap): void {
  if (typeof element.error === 'string') throw serverFailure(element.error);
  const type = stringAt(element.type, `${pointer}/type`, 'an OpenStreetMap type: "node", "way" or "relation"');
  if (type === 'relation') readMembers(element, pointer, map);
  if (type !== 'node' && type !== 'way') {
    // Overpass has areas and counts too, and a query can make up types. Only those with a geometry are missed.
    if ('geometry' in element || 'nodes' in element || 'lat' in element) {
      throw unexpected(type, `${pointer}/type`, 'an OpenStreetMap "node" or "way", as the element has a geometry');
    }
    return;
  }
  const id = idAt(element.id, `${pointer}/id`, type);
  map.checkVersion(type, id, element.version);
  if (element.visible === false) return;
  if (type === 'way') map.queueWay(wayAt(element, id, pointer, map));
  else if (element.lon !== undefined || element.lat !== undefined) {
    map.nodes.add(map.nodeKey(id), ...positionAt(element, pointer));
  }
}

export function readOverpassJson(value: unknown, draft: SceneDraft): void {
  const { elements, remark, error } = objectAt(value, '', 'an Overpass result: an object with "elements"');
  const map = new TextMap(draft, { pointer: '' });
  let pointer = typeof error === 'string' ? '/error' : '/remark';
  try {
    if (typeof error === 'string') throw serverFailure(error);
    if (typeof remark === 'string') map.takeRemark(remark);
    for (const [index, element] of arrayAt(elements, '/elements', 'an array of OpenStreetMap elements').entries()) {
      pointer = `/elements/${index}`;
      readElement(objectAt(element, pointer, 'an OpenStreetMap element'), pointer, map);
    }
  } catch (problem) {
    throw withPlace(problem, { pointer });
  }
  map.finish();
}

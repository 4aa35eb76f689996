// Reads any kind of JSON: our own forms, GeoJSON, Overpass, ROS messages, or a document a line. Senders often mislabel
// these, so the JSON formats share these readers, which go by the content.
import { Problem } from '../../base/problem.ts';
import type { ListedCalculus } from '../../calculi/listed-calculus.ts';
import { geometryForNetwork } from '../body.ts';
import type { NamedNetwork } from '../format.ts';
import { isGeoJson, readGeoJson, readGeoJsonLines } from '../geojson/read.ts';
import type { Input } from '../input.ts';
import { isOverpassJson, readOverpassJson } from '../osm/overpass.ts';
import { isRosJson, readRosJson, readRosJsonLines } from '../ros/json.ts';
import type { SceneDraft } from '../scene-draft.ts';
import type { ReadContext } from '../source.ts';
import { isJsonLines, type JsonLine, parseJson, parseJsonLines, parseJsonWithNaN } from './parse.ts';
import { readJsonNetwork } from './read-network.ts';
import { readJsonScene } from './read-scene.ts';
import { isObject } from './values.ts';

function linesForNetwork([first]: Iterable<JsonLine>): Problem {
  if (isGeoJson(first?.value) || isRosJson(first?.value)) return geometryForNetwork();
  const cure = 'Send one network, or several in a GQR or SparQ file.';
  return new Problem('invalid-input', `This is a JSON document a line. ${cure}`);
}

export function readJsonNetworks(
  { text }: Input,
  calculus: ListedCalculus | undefined,
  context: ReadContext,
): NamedNetwork[] {
  if (isJsonLines(text)) throw linesForNetwork(parseJsonLines(text, context));
  return [{ network: readJsonNetwork(parseJson(text, context), calculus?.id, context) }];
}

/** Reads geometry from a document that is parsed already. */
export function readGeometryValue(value: unknown, draft: SceneDraft): void {
  if (isObject(value)) draft.stateCalculus(value.calculus);
  if (isRosJson(value)) readRosJson(value, draft);
  else if (isOverpassJson(value)) readOverpassJson(value, draft);
  else if (isGeoJson(value)) readGeoJson(value, draft);
  else readJsonScene(value, draft);
}

/** The first document tells what all of them are. */
function readGeometryLines(documents: Generator<JsonLine>, draft: SceneDraft): void {
  const first = documents.next();
  function* all(): Generator<JsonLine> {
    if (!first.done) yield first.value;
    yield* documents;
  }
  const read = isRosJson(first.value?.value) ? readRosJsonLines : readGeoJsonLines;
  read(all(), draft);
}

export function readJsonGeometry({ text }: Input, draft: SceneDraft): void {
  if (isJsonLines(text)) readGeometryLines(parseJsonLines(text, draft.context), draft);
  else readGeometryValue(parseJsonWithNaN(text, draft.context), draft);
}

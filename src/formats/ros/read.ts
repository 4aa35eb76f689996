// Reads ROS messages from text, which may be JSON or CSV.
import { readCsvScene } from '../csv/read-scene.ts';
import type { Input } from '../input.ts';
import { isJsonLines, parseJsonLines, parseJsonWithNaN } from '../json/parse.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { sampleOf } from '../text/sample.ts';
import { readRosCsv } from './csv.ts';
import { readRosJson, readRosJsonLines } from './json.ts';
import { unreadableEcho } from './sniff.ts';

/** An object, or an array of objects. A table may begin with a line of ROS's log, such as `[ INFO] ...`. */
const JSON_START = /^\s*(\{|\[\s*[{\]])/;

export function readRos({ text }: Input, draft: SceneDraft): void {
  if (isJsonLines(text)) readRosJsonLines(parseJsonLines(text, draft.context), draft);
  else if (JSON_START.test(text)) readRosJson(parseJsonWithNaN(text, draft.context), draft);
  // The option replaces any header, which makes this a table like any other.
  else if (draft.options.columns !== undefined) readCsvScene(text, draft);
  else {
    const refusal = unreadableEcho(sampleOf(text));
    if (refusal) throw refusal;
    readRosCsv(text, draft);
  }
}

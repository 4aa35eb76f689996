// Reads ROS messages as JSON: one, an array of them, or one a line. Each may stand in a wrapper that names its topic,
// as rosbridge sends it.
import type { JsonLine } from '../json/parse.ts';
import { isObject, type JsonObject } from '../json/values.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { isPoseMessage, type Location, messageOfJson, refuseValue } from './json-message.ts';
import { TopicPoses } from './topic-poses.ts';
import { chooseTopic } from './topics.ts';

interface Located {
  value: unknown;
  location: Location;
}

/** Where a wrapper has its message. rosbridge uses `msg`, and `mcap cat --json` uses `data`. */
const MESSAGE_MEMBERS = ['msg', 'message', 'data'];
/** GeoJSON may have any further members, so these rule out a ROS message whatever else there is. */
const OTHER_FORMATS_MEMBERS = [
  'features',
  'geometry',
  'geometries',
  'coordinates',
  'dipoles',
  'intervals',
  'constraints',
];

function messageMemberOf(wrapper: JsonObject): string | undefined {
  return MESSAGE_MEMBERS.find((member) => isObject(wrapper[member]));
}

function isWrapper(value: unknown): value is JsonObject {
  if (!isObject(value) || 'poses' in value || 'pose' in value) return false;
  return typeof value.op === 'string' || (typeof value.topic === 'string' && messageMemberOf(value) !== undefined);
}

/** Whether the value is a ROS message with poses, a wrapper of any ROS message, or an array that begins with either. */
export function isRosJson(value: unknown): boolean {
  const first = Array.isArray(value) ? value[0] : value;
  if (!isObject(first) || OTHER_FORMATS_MEMBERS.some((member) => member in first)) return false;
  return isWrapper(first) || isPoseMessage(first);
}

/** The messages of the chosen topic, out of their wrappers. */
function unwrap(wrappers: readonly Located[], draft: SceneDraft): Located[] {
  const byTopic = new Map<string, Located[]>();
  for (const { value, location } of wrappers) {
    if (!isWrapper(value)) refuseValue(value, location, 'a wrapper with a topic and a msg, like the first');
    // A log of rosbridge also has subscriptions, service calls and the like, which carry no message of a topic.
    if (value.op !== 'publish' && messageMemberOf(value) === undefined) continue;
    const { topic } = value;
    const inside = (member: string): Location => ({ ...location, pointer: `${location.pointer}/${member}` });
    if (typeof topic !== 'string') refuseValue(topic, inside('topic'), 'the name of its topic');
    const member = messageMemberOf(value) ?? 'msg';
    const messages = byTopic.get(topic) ?? [];
    messages.push({ value: value[member], location: inside(member) });
    byTopic.set(topic, messages);
  }
  const fitting: string[] = [];
  const others = new Map<string, string>();
  for (const [topic, messages] of byTopic) {
    if (messages.some(({ value }) => isPoseMessage(value))) fitting.push(topic);
    else others.set(topic, 'has no poses');
  }
  return byTopic.get(chooseTopic(draft, fitting, others)) ?? [];
}

function readDocuments(documents: readonly Located[], draft: SceneDraft): void {
  const messages = isWrapper(documents[0]?.value) ? unwrap(documents, draft) : documents;
  const topic = new TopicPoses(draft);
  for (const { value, location } of messages) topic.add(messageOfJson(value, location));
  topic.finish();
}

export function readRosJson(value: unknown, draft: SceneDraft): void {
  const documents = Array.isArray(value)
    ? value.map((item, index) => ({ value: item, location: { pointer: `/${index}` } }))
    : [{ value, location: { pointer: '' } }];
  readDocuments(documents, draft);
}

export function readRosJsonLines(documents: Iterable<JsonLine>, draft: SceneDraft): void {
  const located = Array.from(documents, ({ value, line }) => ({
    value,
    location: { document: { line }, pointer: '' },
  }));
  readDocuments(located, draft);
}

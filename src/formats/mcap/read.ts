// Reads the poses of one topic from an MCAP file, which is how ROS 2 stores a bag.
import { Problem, problemAt, quote } from '../../base/problem.ts';
import { startsAsZstd } from '../compression/zstd.ts';
import { parseJson } from '../json/parse.ts';
import { messageOfJson } from '../ros/json-message.ts';
import type { PoseMessage } from '../ros/messages.ts';
import { TopicPoses } from '../ros/topic-poses.ts';
import type { SceneDraft } from '../scene-draft.ts';
import type { ReadContext } from '../source.ts';
import { Inflater } from './inflater.ts';
import { McapFile, startsAsMcap } from './records.ts';
import { decodeMessage } from './ros-binary.ts';
import { type StoredMessage, topicMessages } from './topic-messages.ts';

function startsWith(bytes: Buffer, text: string): boolean {
  return bytes.toString('latin1', 0, text.length) === text;
}

function isRos1Bag(bytes: Buffer): boolean {
  return startsWith(bytes, '#ROSBAG V');
}

/** A ROS 1 bag is claimed only to be refused with its cure. Of the formats that are read, only bags come in zstd. */
export function looksLikeBag(bytes: Buffer): boolean {
  return startsAsMcap(bytes) || startsAsZstd(bytes) || isRos1Bag(bytes);
}

function notMcap(bytes: Buffer, wasCompressed: boolean): Problem {
  const refuse = (message: string): Problem => problemAt({ pointer: '/magic' }, message);
  if (isRos1Bag(bytes)) {
    return refuse('this is a ROS 1 bag. Convert it with mcap convert in.bag out.mcap, or use rostopic echo -p -b.');
  }
  if (startsWith(bytes, 'SQLite format 3')) {
    return refuse('this is an SQLite database, not MCAP. Rewrite a ROS 2 bag as MCAP with ros2 bag convert.');
  }
  if (wasCompressed) return refuse('this file is compressed with zstd and holds no MCAP. Decompress it with zstd -d.');
  return refuse('this does not begin as an MCAP file does. Check the file, or leave the option input out.');
}

function parseJsonMessage(data: Buffer, pointer: string, context: ReadContext): unknown {
  try {
    return parseJson(data.toString(), context);
  } catch (error) {
    // The parser names a line, which means nothing in a binary file.
    const fault = error instanceof Problem ? error.errors?.[0] : undefined;
    throw fault ? problemAt({ pointer }, `in this MCAP message, ${fault.message}`) : error;
  }
}

function decode(message: StoredMessage, inflater: Inflater, context: ReadContext): PoseMessage {
  const { channel, type, pointer } = message;
  const { encoding, topic } = channel;
  // rosbag2 can compress each message on its own. No message in CDR begins as zstd does.
  const isCompressed = encoding === 'cdr' && startsAsZstd(message.data);
  const data = isCompressed ? inflater.inflate('zstd', message.data, pointer) : message.data;
  if (encoding === 'cdr' || encoding === 'ros1') return decodeMessage(data, encoding, type, pointer, context.limits);
  if (encoding === 'json') return messageOfJson(parseJsonMessage(data, pointer, context), { pointer });
  const found = `the MCAP topic ${quote(topic)} has the encoding ${quote(encoding)}`;
  throw problemAt({ pointer }, `${found}. Record it as cdr, ros1 or json.`);
}

export function readMcap(given: Buffer, draft: SceneDraft): void {
  const inflater = new Inflater(draft.context.limits);
  const isCompressed = startsAsZstd(given);
  const bytes = isCompressed ? inflater.inflate('zstd', given, '') : given;
  if (!startsAsMcap(bytes)) throw notMcap(bytes, isCompressed);
  const topic = new TopicPoses(draft);
  for (const message of topicMessages(new McapFile(bytes), inflater, draft)) {
    topic.add(decode(message, inflater, draft.context));
  }
  topic.finish();
}

// Finds the messages of the chosen topic in an MCAP file.
import { formatCount, quote } from '../../base/problem.ts';
import { checkRecordCount } from '../poses/record-count.ts';
import { chooseTopic, sameTopic } from '../ros/topics.ts';
import { checkObjectCount, type SceneDraft } from '../scene-draft.ts';
import { type Channel, Channels } from './channels.ts';
import { damaged, type Fields } from './fields.ts';
import type { Inflater } from './inflater.ts';
import { type McapFile, type McapRecord, OPCODES, recordsIn } from './records.ts';
import { kindOf, type MessageType } from './ros-binary.ts';
import { readSummary } from './summary.ts';

export interface StoredMessage {
  channel: Channel;
  type: MessageType;
  logTime: bigint;
  data: Buffer;
  pointer: string;
}

/** Counts the messages of all channels, and keeps those with poses on the topics that may be chosen. */
class Collector {
  readonly counts = new Map<number, number>();
  readonly messages: StoredMessage[] = [];

  constructor(
    private readonly channels: Channels,
    private readonly topic: string | undefined,
    private readonly draft: SceneDraft,
  ) {}

  keeps(channel: Channel | undefined): channel is Required<Channel> {
    return channel?.type !== undefined && (this.topic === undefined || sameTopic(channel.topic, this.topic));
  }

  /** Records of other kinds are passed over, as the specification asks. */
  add({ opcode, fields }: McapRecord): void {
    if (opcode === OPCODES.message) this.addMessage(fields);
    else if (opcode === OPCODES.schema) this.channels.addSchema(fields);
    else if (opcode === OPCODES.channel && !this.channels.addChannel(fields)) {
      throw damaged(fields.pointer, 'the schema of this channel is missing');
    }
  }

  private addMessage(fields: Fields): void {
    const id = fields.uint16();
    const channel = this.channels.byId.get(id);
    if (!channel) throw damaged(fields.pointer, 'the channel of this message is missing');
    const count = (this.counts.get(id) ?? 0) + 1;
    this.counts.set(id, count);
    if (!this.keeps(channel)) return;
    // Where each message is sure to become a pose, too many are refused before they fill the memory.
    const { options, context } = this.draft;
    if (this.topic !== undefined && !options.where?.length && kindOf(channel.type) === 'single') {
      checkObjectCount(count, context.limits);
    }
    const cure = 'Choose a topic with the option topic, or keep a part with mcap filter.';
    checkRecordCount(this.messages.length, context.limits, 'The MCAP file has too many messages', cure);
    // The time of logging stands between a sequence number and the time of publishing.
    fields.skip(4);
    const logTime = fields.timestamp();
    fields.skip(8);
    this.messages.push({ channel, type: channel.type, logTime, data: fields.bytes(), pointer: fields.pointer });
  }
}

/** This is what makes it safe to skip chunks by the index. It also finds lost messages in a file that has no CRCs. */
function checkCounts(stated: ReadonlyMap<number, number>, collector: Collector, channels: Channels): void {
  for (const [id, channel] of channels.byId) {
    const [expected, found] = [stated.get(id) ?? 0, collector.counts.get(id) ?? 0];
    if (expected === found || !collector.keeps(channel)) continue;
    const counts = `${formatCount(expected)} messages on ${quote(channel.topic)}, but there are ${formatCount(found)}`;
    throw damaged('/summary', `its statistics count ${counts}`);
  }
}

/** Returns the messages in the order in which they were logged, which need not be their order in the file. */
export function topicMessages(file: McapFile, inflater: Inflater, draft: SceneDraft): StoredMessage[] {
  const channels = new Channels();
  const choose = (counts: ReadonlyMap<number, number>): string => {
    const { fitting, others } = channels.topics(counts);
    return chooseTopic(draft, fitting, others);
  };
  const { messageCounts, isComplete, chunkChannels } = readSummary(file, channels);
  const chosenEarly = messageCounts && isComplete ? choose(messageCounts) : undefined;
  const collector = new Collector(channels, chosenEarly ?? draft.options.topic, draft);
  const isNeeded = (chunk: McapRecord): boolean => {
    const ids = isComplete ? chunkChannels.get(chunk.offset) : undefined;
    return ids?.some((id) => collector.keeps(channels.byId.get(id))) ?? true;
  };

  for (const record of file.data()) {
    if (record.opcode !== OPCODES.chunk) collector.add(record);
    else if (isNeeded(record)) {
      const { fields } = record;
      for (const inner of recordsIn(inflater.openChunk(fields), `${fields.pointer}/records`)) collector.add(inner);
    }
  }
  if (messageCounts) checkCounts(messageCounts, collector, channels);
  const topic = chosenEarly ?? choose(collector.counts);
  const messages = collector.messages.filter(({ channel }) => channel.topic === topic);
  return messages.sort((a, b) => Number(a.logTime - b.logTime));
}

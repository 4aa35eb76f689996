// The summary at the end of an MCAP file. Where it is complete, a topic can be chosen before any chunk is inflated, and
// the chunks with nothing of that topic need not be inflated at all. Every part of it is optional.
import type { Channels } from './channels.ts';
import type { Fields } from './fields.ts';
import { type McapFile, OPCODES } from './records.ts';

export interface Summary {
  /** How many messages each channel has. Undefined unless the summary accounts for every message. */
  messageCounts?: Map<number, number>;
  /** Whether the summary has also defined every channel that has messages. */
  isComplete: boolean;
  /** The channels that have messages in a chunk, by the chunk's offset in the file. */
  chunkChannels: Map<number, number[]>;
}

function readMessageCounts(statistics: Fields): Map<number, number> | undefined {
  const total = statistics.uint64();
  // These are the numbers of schemas, channels, attachments, metadata and chunks, and the first and the last time.
  statistics.skip(2 + 4 * 4 + 2 * 8);
  const counts = statistics.numbersByChannel();
  return [...counts.values()].reduce((sum, count) => sum + count, 0) === total && total > 0 ? counts : undefined;
}

/** Adds the schemas and channels of the summary to `channels`. */
export function readSummary(file: McapFile, channels: Channels): Summary {
  let messageCounts: Summary['messageCounts'];
  const chunkChannels = new Map<number, number[]>();
  // The groups of records may come in any order, and a channel needs its schema.
  for (const { opcode, fields } of file.summary()) if (opcode === OPCODES.schema) channels.addSchema(fields);
  for (const { opcode, fields } of file.summary()) {
    if (opcode === OPCODES.channel) channels.addChannel(fields);
    else if (opcode === OPCODES.statistics) messageCounts = readMessageCounts(fields);
    else if (opcode === OPCODES.chunkIndex) {
      // The chunk's offset stands behind two times, and before its length.
      fields.skip(16);
      const offset = fields.uint64();
      fields.skip(8);
      const ids = [...fields.numbersByChannel().keys()];
      // An empty map means that the chunk's messages were not indexed.
      if (ids.length > 0) chunkChannels.set(offset, ids);
    }
  }
  const isComplete = !!messageCounts && [...messageCounts.keys()].every((id) => channels.byId.has(id));
  return { messageCounts, isComplete, chunkChannels };
}

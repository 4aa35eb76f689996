// The channels of an MCAP file. A channel is a topic with one encoding and one schema, and a topic may have several.
import { quote } from '../../base/problem.ts';
import { damaged, type Fields } from './fields.ts';
import { type MessageType, messageTypeNamed } from './ros-binary.ts';

export interface Channel {
  topic: string;
  encoding: string;
  /** The name of the schema. It is empty where the channel has none. */
  typeName: string;
  /** Undefined unless the schema's name is that of a message with poses. */
  type?: MessageType;
}

/** The id by which a channel says that it has no schema. */
const NO_SCHEMA = 0;

/** Schemas and channels are defined before their first message, and again in later chunks and in the summary. */
export class Channels {
  readonly byId = new Map<number, Channel>();
  private readonly typeNames = new Map<number, string>();

  /** Only the name is read. The layouts of the messages with poses are fixed, so their definitions are not needed. */
  addSchema(fields: Fields): void {
    const [id, name] = [fields.uint16(), fields.string()];
    if ((this.typeNames.get(id) ?? name) !== name) throw damaged(fields.pointer, `two schemas have the id ${id}`);
    this.typeNames.set(id, name);
  }

  /** Returns false if the channel's schema has not been defined. */
  addChannel(fields: Fields): boolean {
    const [id, schemaId, topic, encoding] = [fields.uint16(), fields.uint16(), fields.string(), fields.string()];
    const typeName = schemaId === NO_SCHEMA ? '' : this.typeNames.get(schemaId);
    if (typeName === undefined) return false;
    const known = this.byId.get(id);
    if (known && (known.topic !== topic || known.encoding !== encoding || known.typeName !== typeName)) {
      throw damaged(fields.pointer, `two channels have the id ${id}`);
    }
    if (!known) this.byId.set(id, { topic, encoding, typeName, type: messageTypeNamed(typeName) });
    return true;
  }

  /** Sorts the topics into those that have poses and the others, each with the reason why it has none. */
  topics(messageCounts: ReadonlyMap<number, number>): { fitting: string[]; others: Map<string, string> } {
    const fitting = new Set<string>();
    const others = new Map<string, string>();
    for (const [id, { topic, type, typeName }] of this.byId) {
      if (type && messageCounts.get(id)) fitting.add(topic);
      else if (type) others.set(topic, 'has no messages');
      else others.set(topic, typeName ? `has the type ${quote(typeName)}` : 'does not name the type of its messages');
    }
    return { fitting: [...fitting], others };
  }
}

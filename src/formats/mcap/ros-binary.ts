// Decodes the ROS messages that hold poses, from CDR (ROS 2) or from ROS 1's serialization. Their layouts have never
// changed, so they are written out here, and nothing is built or allocated from a schema in the file.
import { type Place, type Problem, problemAt } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { type Header, headerInList, NO_HEADER, type PoseMessage, type RosPose, stampOf } from '../ros/messages.ts';
import { checkObjectCount } from '../scene-draft.ts';
import { RECOVER } from './fields.ts';

const TYPES = [
  'geometry_msgs/Pose',
  'geometry_msgs/PoseArray',
  'geometry_msgs/PoseStamped',
  'geometry_msgs/PoseWithCovarianceStamped',
  'nav_msgs/Odometry',
  'nav_msgs/Path',
] as const;

export type MessageType = (typeof TYPES)[number];

/** ROS 1 writes `nav_msgs/Path`, ROS 2 `nav_msgs/msg/Path`, and IDL `nav_msgs::msg::Path`. */
export function messageTypeNamed(schemaName: string): MessageType | undefined {
  const name = schemaName.replace(/\/msg\/|::msg::/, '/');
  return TYPES.find((type) => type === name);
}

export function kindOf(type: MessageType): PoseMessage['kind'] {
  if (type === 'nav_msgs/Path') return 'path';
  return type === 'geometry_msgs/PoseArray' ? 'array' : 'single';
}

const POSE_DOUBLES = 7;
const COVARIANCE_DOUBLES = 36;
const TWIST_DOUBLES = 6;
/** CDR begins with two bytes that name its variant and two of options. Alignment counts from behind them. */
const CDR_HEADER_LENGTH = 4;
const CDR_VARIANTS = { bigEndian: 0, littleEndian: 1 };
/** A writer may pad a message to a whole number of words. */
const MAX_PADDING = 7;

class MessageReader {
  private position = 0;
  private readonly body: Buffer;
  private readonly isLittleEndian: boolean;

  constructor(
    data: Buffer,
    private readonly isCdr: boolean,
    private readonly type: MessageType,
    private readonly place: Place,
  ) {
    if (isCdr && data.length < CDR_HEADER_LENGTH) throw this.misfit('is too short for');
    const variant = isCdr ? data.readUInt16BE(0) : CDR_VARIANTS.littleEndian;
    if (variant > CDR_VARIANTS.littleEndian) {
      const found = `this MCAP message has the encapsulation 0x${variant.toString(16)}`;
      throw problemAt(place, `${found}, and only plain CDR is read. Rewrite the bag with ros2 bag convert.`);
    }
    this.isLittleEndian = variant === CDR_VARIANTS.littleEndian;
    this.body = data.subarray(isCdr ? CDR_HEADER_LENGTH : 0);
  }

  header(): Header {
    // ROS 1 begins with a sequence number, and its seconds have no sign.
    if (!this.isCdr) this.uint32();
    const seconds = this.isCdr ? this.uint32() | 0 : this.uint32();
    return { stamp: stampOf(seconds, this.uint32()), frameId: this.string() };
  }

  /** In CDR the length of a string counts the zero byte that ends it. */
  string(): string {
    const length = this.uint32();
    const start = this.advance(length, 1);
    const terminator = this.isCdr && length > 0 ? 1 : 0;
    if (terminator && this.body[this.position - 1] !== 0) throw this.misfit('has a string with no end, unlike');
    return this.body.toString('utf8', start, this.position - terminator);
  }

  pose({ stamp, frameId }: Header, childFrameId?: string, place = this.place): RosPose {
    const position = [this.double(), this.double(), this.double()] as const;
    const orientation = [this.double(), this.double(), this.double(), this.double()] as const;
    return { stamp, frameId, childFrameId, position, orientation, place };
  }

  /** The length of a list of poses, which the rest of the message must be able to hold. */
  poseCount(): number {
    const count = this.uint32();
    if (count * POSE_DOUBLES * 8 > this.body.length - this.position) throw this.misfit('is too short for');
    return count;
  }

  skipDoubles(count: number): void {
    this.advance(8 * count, 8);
  }

  /** Bytes that are left over show that the message has another layout than the standard one. */
  finish(): void {
    if (this.body.length - this.position > MAX_PADDING) throw this.misfit('is too long for');
  }

  private uint32(): number {
    const at = this.advance(4, 4);
    return this.isLittleEndian ? this.body.readUInt32LE(at) : this.body.readUInt32BE(at);
  }

  private double(): number {
    const at = this.advance(8, 8);
    // Adding zero turns -0 into 0.
    return (this.isLittleEndian ? this.body.readDoubleLE(at) : this.body.readDoubleBE(at)) + 0;
  }

  /** Passes over a value, and returns where it begins. CDR aligns each number to its size, and ROS 1 aligns nothing. */
  private advance(length: number, alignment: number): number {
    const start = this.isCdr ? Math.ceil(this.position / alignment) * alignment : this.position;
    this.position = start + length;
    if (this.position > this.body.length) throw this.misfit('is too short for');
    return start;
  }

  private misfit(fault: string): Problem {
    const cause = 'The file is damaged, or the type is not the standard one.';
    return problemAt(this.place, `this MCAP message ${fault} a ${this.type}. ${cause} ${RECOVER}`);
  }
}

function readList(reader: MessageReader, isPath: boolean, pointer: string, limits: Limits): RosPose[] {
  const listHeader = reader.header();
  const length = reader.poseCount();
  checkObjectCount(length, limits);
  return Array.from({ length }, (_, index) => {
    const header = isPath ? headerInList(reader.header(), listHeader) : listHeader;
    return reader.pose(header, undefined, { pointer: `${pointer}/poses/${index}` });
  });
}

function readSingle(reader: MessageReader, type: MessageType): RosPose {
  const header = type === 'geometry_msgs/Pose' ? NO_HEADER : reader.header();
  const isOdometry = type === 'nav_msgs/Odometry';
  const pose = reader.pose(header, isOdometry ? reader.string() : undefined);
  if (isOdometry) reader.skipDoubles(COVARIANCE_DOUBLES + TWIST_DOUBLES + COVARIANCE_DOUBLES);
  if (type === 'geometry_msgs/PoseWithCovarianceStamped') reader.skipDoubles(COVARIANCE_DOUBLES);
  return pose;
}

export function decodeMessage(
  data: Buffer,
  encoding: 'cdr' | 'ros1',
  type: MessageType,
  pointer: string,
  limits: Limits,
): PoseMessage {
  const place = { pointer };
  const reader = new MessageReader(data, encoding === 'cdr', type, place);
  const kind = kindOf(type);
  const poses = kind === 'single' ? [readSingle(reader, type)] : readList(reader, kind === 'path', pointer, limits);
  reader.finish();
  return { kind, poses, place };
}

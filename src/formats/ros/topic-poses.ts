// Decides which poses of a topic's messages make the scene. Messages with one pose each add up to a trajectory. A Path
// or a PoseArray replaces the one before it, as it does in RViz, so of those the last is read.
import { describePlace, formatCount, problemAt, quote } from '../../base/problem.ts';
import { checkObjectCount, type SceneDraft } from '../scene-draft.ts';
import { addPoses, type KeptPose } from './add-poses.ts';
import { type PoseMessage, type RosPose, withoutLeadingSlash } from './messages.ts';

/** A list names its frame once and each pose gets a copy, so a huge name would take far more room than its file. */
const MAX_FRAME_NAME_LENGTH = 256;

function propertiesOf({ stamp, frameId, childFrameId, place }: RosPose, message: number): KeptPose['properties'] {
  if (frameId.length > MAX_FRAME_NAME_LENGTH) {
    throw problemAt(place, `the frame_id of this ROS pose has over ${MAX_FRAME_NAME_LENGTH} characters. Shorten it.`);
  }
  const properties: KeptPose['properties'] = { message };
  if (stamp !== undefined) properties.stamp = stamp;
  if (frameId) properties.frame_id = withoutLeadingSlash(frameId);
  if (childFrameId) properties.child_frame_id = withoutLeadingSlash(childFrameId);
  return properties;
}

function samePose({ pose: a }: KeptPose, { pose: b }: KeptPose): boolean {
  const sameValues = (first: readonly number[], second: readonly number[]): boolean =>
    first.every((value, at) => Object.is(value, second[at]));
  return a.frameId === b.frameId && sameValues(a.position, b.position) && sameValues(a.orientation, b.orientation);
}

/** Whether a list is an earlier one with more poses at its end, or the same again. */
function continues(later: readonly KeptPose[], earlier: readonly KeptPose[]): boolean {
  return earlier.length <= later.length && earlier.every((pose, at) => samePose(pose, later[at]));
}

/** The first pose that has a property, and the first after it in which that differs. */
function firstChange(poses: readonly KeptPose[], key: string): [KeptPose, KeptPose] | undefined {
  const first = poses.find(({ properties }) => key in properties);
  const other = poses.find(({ properties }) => key in properties && properties[key] !== first?.properties[key]);
  return first && other && [first, other];
}

/** Coordinates in two frames cannot be compared, so every relation between them would be wrong. */
function checkOneFrame(poses: readonly KeptPose[]): void {
  const change = firstChange(poses, 'frame_id');
  if (!change) return;
  const [first, other] = change.map(({ properties }) => String(properties.frame_id));
  const earlier = `the one at ${describePlace(change[0].pose.place)} in ${quote(first)}`;
  const cure = `Keep one frame with the option where, as in ${quote(`frame_id=${first}`)}.`;
  throw problemAt(change[1].pose.place, `this ROS pose is in the frame ${quote(other)}, and ${earlier}. ${cure}`);
}

/** Poses of several bodies can be compared, but they are not the one trajectory that the topic seems to be. */
function warnOfSeveralBodies(poses: readonly KeptPose[], draft: SceneDraft): void {
  const change = firstChange(poses, 'child_frame_id');
  if (!change) return;
  const [first, other] = change.map(({ properties }) => String(properties.child_frame_id));
  const found = `The poses are of ${quote(first)} and, at ${describePlace(change[1].pose.place)}, of ${quote(other)}`;
  const cure = `Keep one with the option where, as in ${quote(`child_frame_id=${first}`)}.`;
  draft.context.warnings.add('several-bodies', `${found}, and were read as one trajectory. ${cure}`);
}

function warnOfReplaced(last: KeptPose, count: number, draft: SceneDraft): void {
  const read = `Of ${formatCount(count)} messages with a list of poses, only the last was read`;
  const cure = `It is message ${last.properties.message}, counted from 0. For another, give where=message=N.`;
  draft.context.warnings.add('skipped-messages', `${read}, and earlier ones have other poses. ${cure}`);
}

/** Collects the messages of one topic, in the order of their recording, and then adds their poses to the draft. */
export class TopicPoses {
  private kept: KeptPose[] = [];
  private kind: PoseMessage['kind'] = 'single';
  private messageCount = 0;
  /** How many lists had poses to keep, and whether any of those was replaced by a list that lacks some of them. */
  private listCount = 0;
  private hasLostPoses = false;

  constructor(private readonly draft: SceneDraft) {}

  add({ kind, poses, place }: PoseMessage): void {
    const message = this.messageCount++;
    if (message === 0) this.kind = kind;
    const isSingle = kind === 'single';
    if (isSingle !== (this.kind === 'single')) {
      const cause = 'ROS messages with one pose and with a list of poses are mixed here.';
      throw problemAt(place, `${cause} Send the messages of one topic.`);
    }
    const accepted = isSingle ? this.kept : [];
    for (const [at, pose] of poses.entries()) {
      const properties = propertiesOf(pose, message);
      if (this.draft.accepts(properties)) accepted.push({ pose, properties, index: isSingle ? message : at });
      checkObjectCount(accepted.length, this.draft.context.limits);
    }
    // A planner clears its plan with an empty Path, which should not hide the plan before it.
    if (isSingle || accepted.length === 0) return;
    this.hasLostPoses ||= !continues(accepted, this.kept);
    this.kept = accepted;
    this.kind = kind;
    this.listCount++;
  }

  /** Call this after the last message. */
  finish(): void {
    const { kept, draft } = this;
    checkOneFrame(kept);
    warnOfSeveralBodies(kept, draft);
    if (this.hasLostPoses) warnOfReplaced(kept[0], this.listCount, draft);
    addPoses(kept, this.kind, draft);
  }
}

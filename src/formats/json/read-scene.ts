// Reads geometry in our own three JSON forms: dipoles, poses and intervals.
import { problemAt, withPlace } from '../../base/problem.ts';
import { toDouble } from '../../geometry/exact/coordinate.ts';
import type { Heading } from '../../geometry/pose.ts';
import { networkForGeometry, REPLY_MEMBERS } from '../body.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';
import { coordinateAt, positionAt } from './coordinates.ts';
import { arrayAt, checkMembers, type JsonObject, nameAt, objectAt, unexpected } from './values.ts';

/** A body has exactly one of these members, which holds its objects. */
export const GEOMETRY_MEMBERS = ['dipoles', 'poses', 'intervals'] as const;

const ITEM_MEMBERS = {
  dipoles: ['id', 'start', 'end'],
  poses: ['id', 'x', 'y', 'theta', 'direction'],
  intervals: ['id', 'start', 'end'],
};

function headingAt({ theta, direction }: JsonObject, pointer: string, { context }: SceneDraft): Heading {
  if ((theta === undefined) === (direction === undefined)) {
    throw problemAt({ pointer }, 'a pose needs one of "theta" (radians) and "direction" ([dx, dy]), and not both.');
  }
  if (direction !== undefined) return { direction: positionAt(direction, `${pointer}/direction`, context.limits) };
  const angle = toDouble(coordinateAt(theta, `${pointer}/theta`, context.limits));
  if (!Number.isFinite(angle)) throw unexpected(theta, `${pointer}/theta`, 'an angle in radians');
  return { theta: angle };
}

function readItem(value: unknown, pointer: string, draft: SceneDraft): void {
  const { limits } = draft.context;
  const item = objectAt(value, pointer, `an object with ${ITEM_MEMBERS[draft.kind].join(', ')}`);
  checkMembers(item, pointer, ITEM_MEMBERS[draft.kind]);
  const name = item.id === undefined ? undefined : nameAt(item.id, `${pointer}/id`);
  const entry: Entry = { name, place: { pointer } };
  if (draft.kind === 'dipoles') {
    const [start, end] = ['start', 'end'].map((member) => positionAt(item[member], `${pointer}/${member}`, limits));
    draft.addSegment(entry, start, end);
    return;
  }
  const members = draft.kind === 'poses' ? ['x', 'y'] : ['start', 'end'];
  const [first, second] = members.map((member) => coordinateAt(item[member], `${pointer}/${member}`, limits));
  if (draft.kind === 'poses') draft.addPose(entry, [first, second], headingAt(item, pointer, draft));
  else draft.addInterval(entry, first, second);
}

export function readJsonScene(value: unknown, draft: SceneDraft): void {
  const wanted = 'GeoJSON, or an object with "dipoles", "poses" or "intervals"';
  const body = objectAt(value, '', wanted);
  const [form, other] = GEOMETRY_MEMBERS.filter((name) => body[name] !== undefined);
  if (!form && 'constraints' in body) throw networkForGeometry();
  checkMembers(body, '', [...GEOMETRY_MEMBERS, 'calculus', 'crs'], [...REPLY_MEMBERS, 'nodes', 'constraints']);
  if (!form) throw problemAt({ pointer: '' }, `there is no geometry. Send ${wanted}.`);
  if (other) throw problemAt({ pointer: `/${other}` }, `"${form}" is given too. Send one kind of object at a time.`);
  const { crs } = body;
  if (crs === 'planar' || crs === 'lonlat') draft.system.state({ name: crs, crs }, { pointer: '/crs' });
  else if (crs !== undefined) throw unexpected(crs, '/crs', '"planar" or "lonlat"');
  draft.kind = form;
  draft.refuseRepeats = true;
  for (const [index, item] of arrayAt(body[form], `/${form}`).entries()) {
    const pointer = `/${form}/${index}`;
    try {
      readItem(item, pointer, draft);
    } catch (error) {
      throw withPlace(error, { pointer });
    }
  }
}

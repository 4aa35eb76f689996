// Reads geometry in our own three JSON forms: dipoles, poses and intervals.
import { problemAt, quote, withPlace } from '../../base/problem.ts';
import { toDouble } from '../../geometry/exact/coordinate.ts';
import type { Heading } from '../../geometry/pose.ts';
import { networkForGeometry, REPLY_MEMBERS } from '../body.ts';
import { systemOfName } from '../crs/systems.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';
import { coordinateAt, positionAt } from './coordinates.ts';
import { arrayAt, checkMembers, type JsonObject, nameAt, objectAt, stringAt, unexpected } from './values.ts';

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
  // The draft skips a pose whose heading is NaN.
  if (Math.abs(angle) === Number.POSITIVE_INFINITY) throw unexpected(theta, `${pointer}/theta`, 'an angle in radians');
  return { theta: angle };
}

function readItem(value: unknown, pointer: string, draft: SceneDraft): void {
  const { limits } = draft.context;
  const item = objectAt(value, pointer, `an object with ${ITEM_MEMBERS[draft.kind].join(', ')}`);
  // A simplified reply has `sources`, which name segments of another input.
  checkMembers(item, pointer, ITEM_MEMBERS[draft.kind], draft.kind === 'dipoles' ? ['sources'] : []);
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

function readSystem({ crs, srs }: JsonObject, draft: SceneDraft): void {
  if (crs !== undefined && crs !== 'planar' && crs !== 'lonlat') throw unexpected(crs, '/crs', '"planar" or "lonlat"');
  // GraphQL's replies have null where there is no system.
  if (srs === undefined || srs === null) {
    if (crs) draft.system.state({ name: crs, crs }, { pointer: '/crs' });
    return;
  }
  const place = { pointer: '/srs' };
  const system = systemOfName(stringAt(srs, '/srs', 'a reference system, such as "EPSG:27700"'));
  // Files may name systems that only their producers know. Here such a name is a slip, and the range would decide.
  if (system.isUnrecognised) throw unexpected(srs, '/srs', 'a code such as "EPSG:27700", or a definition in WKT');
  if (crs && system.crs && crs !== system.crs) {
    throw problemAt(
      place,
      `${quote(system.name)} is ${system.crs}, and "crs" says ${crs}. Drop one, or make them agree.`,
    );
  }
  // A heading under lonlat is converted with the lengths of a degree on the earth.
  if (draft.kind === 'poses' && system.crs === 'lonlat' && system.ground) {
    throw problemAt(
      place,
      `${quote(system.name)} is not in degrees on the earth, as poses under lonlat must be. Transform them.`,
    );
  }
  draft.system.state({ ...system, crs: system.crs ?? crs }, place);
}

export function readJsonScene(value: unknown, draft: SceneDraft): void {
  const wanted = 'GeoJSON, or an object with "dipoles", "poses" or "intervals"';
  const body = objectAt(value, '', wanted);
  const [form, other] = GEOMETRY_MEMBERS.filter((name) => body[name] !== undefined);
  if (!form && 'constraints' in body) throw networkForGeometry();
  checkMembers(body, '', [...GEOMETRY_MEMBERS, 'calculus', 'crs', 'srs'], [...REPLY_MEMBERS, 'nodes', 'constraints']);
  if (!form) throw problemAt({ pointer: '' }, `there is no geometry. Send ${wanted}.`);
  if (other) throw problemAt({ pointer: `/${other}` }, `"${form}" is given too. Send one kind of object at a time.`);
  draft.kind = form;
  readSystem(body, draft);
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

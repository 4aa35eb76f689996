// What the readers of networks and of geometry share: the choice of the calculus, and the errors for a body of the
// wrong kind.
import { Problem, problemAt } from '../base/problem.ts';
import type { Catalog } from '../calculi/catalog.ts';
import type { ListedCalculus } from '../calculi/listed-calculus.ts';
import { stringAt, withPointerPrefix } from './json/values.ts';

/** The members that replies add to a network or to geometry. Readers ignore them, so a reply can be posted again. */
export const REPLY_MEMBERS: readonly string[] = [
  'status',
  'stats',
  'lossless',
  'dipoles',
  'crs',
  'srs',
  'warnings',
  'provedBy',
  'checked',
  'derived',
  'steps',
  'name',
  'version',
  'count',
  'complete',
  'reason',
];

/** The calculus that the body's member or the option names. Where both do, they must agree. */
export function agreedCalculus(
  member: unknown,
  option: string | undefined,
  catalog: Catalog,
): ListedCalculus | undefined {
  const chosen = option === undefined ? undefined : catalog.get(option);
  if (member === undefined) return chosen;
  let stated: ListedCalculus;
  try {
    stated = catalog.get(stringAt(member, '', 'the id of a calculus, such as "dra-fp"'));
  } catch (error) {
    throw withPointerPrefix(error, '/calculus');
  }
  if (!chosen || chosen === stated) return stated;
  const message = `the body says ${stated.id} and the calculus option says ${chosen.id}. Drop one, or make them agree.`;
  throw problemAt({ pointer: '/calculus' }, message);
}

export function missingCalculus(catalog: Catalog): Problem {
  const how = 'Give the option (?calculus=dra-fp, or --calculus dra-fp) or, in JSON, the member "calculus"';
  const known = catalog.listIds();
  return new Problem('invalid-input', `The network names no calculus. ${how}: one of ${known}.`);
}

const GEOMETRY_FOR_NETWORK = 'This is geometry, and a network is expected here.';

/** The error for geometry that was sent where a network is expected. */
export function geometryForNetwork(): Problem {
  const cure = 'Post it to /v1/qualify (or run dipolar qualify) first, and send the network in that reply.';
  return new Problem('invalid-input', `${GEOMETRY_FOR_NETWORK} ${cure}`);
}

/** A reader may have made that error anew to give it a place, so it is told by its words. */
export function isGeometryForNetwork({ message }: Problem): boolean {
  return message.includes(GEOMETRY_FOR_NETWORK);
}

/** The error for a network that was sent where geometry is expected. */
export function networkForGeometry(): Problem {
  const cure = 'A network goes to /v1/closure, or to /v1/consistency for coordinates.';
  return new Problem('invalid-input', `This is a network, and geometry is expected here, as for /v1/qualify. ${cure}`);
}

// A calculus that a user brings. It is only a table, and means nothing in geometry.
import type { CalculusData } from '../algebra/calculus.ts';
import { Problem, quote } from '../base/problem.ts';
import { findDefinition, normalizeId, type UserCalculi } from './catalog.ts';
import { ListedCalculus, type Listing, summaryOf } from './listed-calculus.ts';

export interface UserCalculusData extends CalculusData {
  readonly name: string;
  /** What the file says of each base relation, where it says anything. */
  readonly descriptions?: readonly string[];
}

/** An id stands in paths, in the names of files and in the other tools' formats. */
const USER_ID = /^[a-z0-9][a-z0-9._+-]{0,63}$/;

/** Gives the id in lower case, or throws if a user's calculus cannot have it. */
export function checkUserId(typed: string): string {
  const id = normalizeId(typed);
  if (findDefinition(id)) {
    throw new Problem(
      'id-in-use',
      `${quote(typed)} names a built-in calculus, which cannot be changed. Choose another id.`,
    );
  }
  if (USER_ID.test(id)) return id;
  const rule = 'up to 64 letters, digits and the signs . _ + -, and begins with a letter or a digit';
  throw new Problem('invalid-input', `${quote(typed)} cannot be the id of a calculus. An id has ${rule}.`);
}

export class UserCalculus extends ListedCalculus {
  readonly definition: Listing;
  readonly objects = undefined;

  constructor(readonly data: UserCalculusData) {
    super(data);
    this.definition = { id: data.id, name: data.name, aliases: [], composition: null };
  }

  describe(relation: number): string {
    return this.data.descriptions?.[relation] || `A ${this.names[relation]} B.`;
  }
}

export function calculiOf(calculi: Iterable<UserCalculus>): UserCalculi {
  const byId = new Map(Array.from(calculi, (calculus) => [calculus.id, calculus]));
  return {
    find: (id) => byId.get(id),
    list: () => [...byId.keys()].sort().map((id) => summaryOf(byId.get(id) as UserCalculus)),
  };
}

// The types of the replies that the page reads. They are inferred from the schemas of the service's operations.
// biome-ignore lint/style/noRestrictedImports: Only types are imported, so none of the service reaches the page's bundle.
import type { ServedReplies } from '../operations/registry.ts';

export type Qualified = ServedReplies['qualify'];
export type Closure = ServedReplies['closure'];
export type Explanation = ServedReplies['explanation'];
export type Scenarios = ServedReplies['scenarios'];
export type Matches = ServedReplies['matches'];
export type Calculus = ServedReplies['calculus'];

type MemberOfAny<Union> = Union extends unknown ? keyof Union : never;

/** Gives each case of a union the other cases' members as undefined, so that they can be read before it is narrowed. */
type WithAllMembers<Union, All extends PropertyKey = MemberOfAny<Union>> = Union extends unknown
  ? Union & Partial<Record<Exclude<All, keyof Union>, undefined>>
  : never;

export type Consistency = WithAllMembers<ServedReplies['consistency']>;

export type Relation = Calculus['relations'][number];

/** What all replies that hold a network have in common. */
export type Network = Pick<Closure, 'calculus' | 'nodes' | 'constraints' | 'warnings'>;

type ReplyDipole = Qualified['dipoles'][number];

/** A string where a number would not be exact. */
export type Coordinate = ReplyDipole['start'][number];

/** The page's dipoles share their end points, so it treats positions as read-only. */
export type Position = Readonly<ReplyDipole['start']>;
export type Dipole = Omit<ReplyDipole, 'start' | 'end'> & { start: Position; end: Position };

// Proves to the type checker that the public types in types.ts agree with the operations' schemas and options. Nothing
// imports this file: where a pair differs, `npm run typecheck` fails and names the operation.
//
// The public types are written out, and not derived, for two reasons. A derived type would lose the comments that an
// editor shows on its members. And its declaration would import those of the operations, which need Node's types.
import type { Limits } from '../base/settings.ts';
import type { MAP_READING } from '../operations/geometry/read-map.ts';
import type { ListedOperation, Replies } from '../operations/index.ts';
import type { GivenOptions } from '../operations/option.ts';
import type { ScenarioSummary } from '../operations/reasoning/scenarios.ts';
import type { NetworkJson } from '../operations/schemas.ts';
import type { Search, SearchReplies } from '../operations/searches.ts';
import type * as S from './search-types.ts';
import type * as T from './types.ts';

/**
 * Makes every member required, at any depth, and records whether it was optional by keeping `undefined` in its type.
 * Without this, two types would be assignable to each other although only one of them had some optional member.
 */
type Strict<Type> = 0 extends 1 & Type
  ? 'any'
  : Type extends readonly unknown[]
    ? { [Index in keyof Type]: Strict<Type[Index]> }
    : Type extends object
      ? { [Name in keyof Type]-?: [Strict<Type[Name]>] }
      : Type;

type Same<A, B> = [Strict<A>, Strict<B>] extends [Strict<B>, Strict<A>] ? true : false;

/** The names under which two tables of types differ. `Public` must have every name that `Source` has. */
type Differing<Public extends Record<keyof Source, unknown>, Source> = {
  [Name in keyof Source]: Same<Public[Name], Source[Name]> extends true ? never : Name;
}[keyof Source];

type None<Names extends never> = Names;

interface PublicReplies {
  calculi: { calculi: T.CalculusSummary[] };
  calculus: T.Calculus;
  converse: T.Relations;
  composition: T.Relations;
  table: T.Table;
  properties: T.Properties;
  example: T.Example;
  tripleExample: T.Example;
  expression: T.Relations;
  qualify: T.Qualification;
  closure: T.Closure;
  scenarios: T.Scenarios;
  projection: T.Projection;
  explanation: T.Explanation;
  consistency: T.Consistency;
  matches: S.Matches;
  locations: S.Locations;
  alignments: S.Alignments;
}

interface PublicOptions {
  qualify: T.QualifyOptions;
  closure: T.ClosureOptions;
  scenarios: T.ScenariosOptions;
  projection: T.ProjectionOptions;
  explanation: T.ExplanationOptions;
  consistency: T.ConsistencyOptions;
  readMap: T.MapOptions;
  matches: S.MatchesOptions;
  locations: S.LocationsOptions;
  alignments: S.AlignmentsOptions;
}

/** `input` and `charset` are in no operation's own table. The formats that `input` names come from their list. */
type OwnPublicOptions = { [Name in keyof PublicOptions]: Omit<PublicOptions[Name], 'input' | 'charset'> };

/** The options of each operation that has a time limit, which are the ones whose functions take options. */
type Options = {
  [O in ListedOperation | Search as 'timeoutMs' extends keyof O['options'] ? O['name'] : never]: GivenOptions<
    O['options']
  >;
} & { readMap: GivenOptions<typeof MAP_READING.options> };

export type RepliesAgree = None<Differing<PublicReplies, Replies & SearchReplies>>;
export type OptionsAgree = None<Differing<OwnPublicOptions, Options>>;
export type OthersAgree = None<
  Differing<
    { summary: T.ScenarioSummary; network: T.Network; limits: T.Limits },
    { summary: ScenarioSummary; network: NetworkJson; limits: Partial<Omit<Limits, 'storeCacheMb'>> }
  >
>;

/** The comparison itself must notice each kind of difference, on either side and at any depth. */
type Noticed<Results extends false[]> = Results;
export type ComparisonCanFail = Noticed<
  [
    Same<{ a: 1; b?: 2 }, { a: 1 }>,
    Same<{ a: { b: 1 }[] }, { a: { b: 1; c?: 2 }[] }>,
    Same<{ a?: 1 }, { a: 1 }>,
    Same<{ a: 'x' | 'y' }, { a: 'x' }>,
    Same<{ a: 1 }, { a: 1 | null }>,
    Same<{ status: 'x'; a: 1 } | { status: 'y' }, { status: 'x' | 'y'; a?: 1 }>,
  ]
>;

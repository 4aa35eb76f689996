import type * as S from './search-types.ts';
import type * as T from './types.ts';
export { Problem, type ProblemCode } from '../base/problem.ts';
export type * from './search-types.ts';
export type * from './types.ts';
/** Turns geometry into a network. */
export declare function qualify(geometry: T.GeometryInput | T.Content, options?: T.QualifyOptions, limits?: T.Limits): T.Qualification;
/** Derives what follows by algebraic closure, which can refute a network but not confirm it. */
export declare function closure(network: T.NetworkInput | T.Content, options?: T.ClosureOptions, limits?: T.Limits): T.Closure;
/** Lists scenarios, ten by default, or counts them. */
export declare function scenarios(network: T.NetworkInput | T.Content, options?: T.ScenariosOptions, limits?: T.Limits): T.Scenarios;
/** Finds each scenario when it is asked for; all by default. Throws `out-of-time` rather than end early. */
export declare function eachScenario(network: T.NetworkInput | T.Content, options?: Omit<T.ScenariosOptions, 'countOnly'>, limits?: T.Limits): Generator<T.Network, T.ScenarioSummary, undefined>;
/** Carries a network into another calculus, or keeps some of its nodes. */
export declare function projection(network: T.NetworkInput | T.Content, options: T.ProjectionOptions, limits?: T.Limits): T.Projection;
/** Explains why closure refutes a network, or what it derives about a pair. */
export declare function explanation(network: T.NetworkInput | T.Content, options?: T.ExplanationOptions, limits?: T.Limits): T.Explanation;
/** Draws a network, or proves that it cannot be drawn. */
export declare function consistency(network: T.NetworkInput | T.Content, options?: T.ConsistencyOptions, limits?: T.Limits): T.Consistency;
/** The networks in a file, as given. A GQR or SparQ file can hold several. */
export declare function readNetworks(content: T.Content, options?: T.ReadOptions, limits?: T.Limits): T.NamedNetwork[];
/** Reads a map for `matches`, `locations` and `alignments`. What a search builds from it is kept for the next one. */
export declare function readMap(geometry: T.GeometryInput | T.Content, options?: T.MapOptions, limits?: T.Limits): S.LoadedMap;
/** Finds a pattern in a map. The pattern is a network, or geometry that is qualified first. */
export declare function matches(map: S.LoadedMap, pattern: T.NetworkInput | T.GeometryInput | T.Content, options?: S.MatchesOptions, limits?: T.Limits): S.Matches;
/** Estimates where on a map a track ended. The track is poses or one line, in metres, with any origin and heading. */
export declare function locations(map: S.LoadedMap, track: T.GeometryInput | T.Content, options?: S.LocationsOptions, limits?: T.Limits): S.Locations;
/** Estimates which streets of a map a sketch shows. The sketch is named lines, at any scale and turn. */
export declare function alignments(map: S.LoadedMap, sketch: T.GeometryInput | T.Content, options?: S.AlignmentsOptions, limits?: T.Limits): S.Alignments;
/** Lists the calculi. */
export declare function calculi(): {
    calculi: T.CalculusSummary[];
};
/** Describes a calculus and its base relations. */
export declare function calculus(id: string): T.Calculus;
/** What A can be to C, where A is in `left` to B and B is in `right` to C. */
export declare function compose(calculus: string, left: T.RelationsInput, right: T.RelationsInput): T.Relations;
/** What B can be to A, where A is in `relations` to B. */
export declare function converse(calculus: string, relations: T.RelationsInput): T.Relations;
/** The whole converse and composition table. */
export declare function table(calculus: string): T.Table;
/** Checks the laws of a relation algebra. */
export declare function properties(calculus: string): T.Properties;
/** Draws A and B with A r B; or A, B and C with A r B, B s C and A t C. */
export declare function examples(calculus: string, r: string): T.Example;
export declare function examples(calculus: string, r: string, s: string, t: string): T.Example;
/** Evaluates an expression such as `compose(errs, converse(rr..))`. */
export declare function expression(calculus: string, text: string, limits?: T.Limits): T.Relations;

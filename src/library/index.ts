// The package's only entry point. Whatever it exports must be kept in every later release.
import { outOfTime } from '../base/budget.ts';
import { jsonLine } from '../formats/json/write.ts';
import { readNetworks as readSource } from '../formats/read-networks.ts';
import { answerJson } from '../operations/answer.ts';
import { operationNamed } from '../operations/index.ts';
import { toCall } from '../operations/operation.ts';
import { reasonAbout } from '../operations/reasoning/reasoning.ts';
import { scenarios as scenariosOperation } from '../operations/reasoning/scenarios.ts';
import { bodyOf, checkedOptions, define, libraryContext, lookUp, parseReply, severalNetworks, solve } from './call.ts';
import { loadMap, search } from './maps.ts';
import type * as S from './search-types.ts';
import type * as T from './types.ts';

export { Problem, type ProblemCode } from '../base/problem.ts';
export type * from './search-types.ts';
export type * from './types.ts';

/** Turns geometry into a network. */
export function qualify(
  geometry: T.GeometryInput | T.Content,
  options?: T.QualifyOptions,
  limits?: T.Limits,
): T.Qualification {
  return solve('qualify', geometry, options, limits);
}

/** Derives what follows by algebraic closure, which can refute a network but not confirm it. */
export function closure(network: T.NetworkInput | T.Content, options?: T.ClosureOptions, limits?: T.Limits): T.Closure {
  return solve('closure', network, options, limits);
}

/** Lists scenarios, ten by default, or counts them. */
export function scenarios(
  network: T.NetworkInput | T.Content,
  options?: T.ScenariosOptions,
  limits?: T.Limits,
): T.Scenarios {
  return solve('scenarios', network, options, limits);
}

/** Yields the scenarios of a streamed reply, and returns the summary on its last line. */
function* parseScenarios(chunks: Iterable<string>, limit: number): Generator<T.Network, T.ScenarioSummary, undefined> {
  for (const line of parseReply<T.Network | T.ScenarioSummary>(chunks)) {
    if (!('status' in line)) yield line;
    else if (line.complete || line.count >= limit) return line;
  }
  // A for-of loop never sees the summary, and would take a list that was cut short for all there is.
  throw outOfTime('searching for scenarios');
}

/** Finds each scenario when it is asked for; all by default. Throws `out-of-time` rather than end early. */
export function eachScenario(
  network: T.NetworkInput | T.Content,
  options?: Omit<T.ScenariosOptions, 'countOnly'>,
  limits?: T.Limits,
): Generator<T.Network, T.ScenarioSummary, undefined> {
  const context = libraryContext(limits);
  const streamed = { ...checkedOptions(scenariosOperation, options, ['countOnly']), format: 'ndjson' };
  const call = toCall(scenariosOperation, { body: bodyOf(network), options: streamed });
  const { calculus, limit = Number.POSITIVE_INFINITY } = call.options as { calculus?: string; limit?: number };
  const networks = readSource(call.source, { calculus }, context);
  if (networks.length !== 1) throw severalNetworks();
  const { chunks } = reasonAbout(scenariosOperation.reasoning, networks[0].network, call, context);
  return parseScenarios(chunks, limit);
}

/** Carries a network into another calculus, or keeps some of its nodes. */
export function projection(
  network: T.NetworkInput | T.Content,
  options: T.ProjectionOptions,
  limits?: T.Limits,
): T.Projection {
  return solve('projection', network, options, limits);
}

/** Explains why closure refutes a network, or what it derives about a pair. */
export function explanation(
  network: T.NetworkInput | T.Content,
  options?: T.ExplanationOptions,
  limits?: T.Limits,
): T.Explanation {
  return solve('explanation', network, options, limits);
}

/** Draws a network, or proves that it cannot be drawn. */
export function consistency(
  network: T.NetworkInput | T.Content,
  options?: T.ConsistencyOptions,
  limits?: T.Limits,
): T.Consistency {
  return solve('consistency', network, options, limits);
}

/** The networks in a file, as given. A GQR or SparQ file can hold several. */
export function readNetworks(content: T.Content, options?: T.ReadOptions, limits?: T.Limits): T.NamedNetwork[] {
  const context = libraryContext(limits);
  // Closure's options, less its own, are just those for reading a network.
  const reading = checkedOptions(operationNamed('closure'), options, ['maxRelations', 'nodes', 'timeoutMs']);
  const call = toCall(operationNamed('closure'), { body: bodyOf(content), options: reading });
  return readSource(call.source, call.options, context).flatMap(({ name, network }) => {
    const json = answerJson({ network, members: { name } }, context);
    return [...parseReply<T.NamedNetwork>(jsonLine(json))];
  });
}

/** Reads a map for `matches`, `locations` and `alignments`. What a search builds from it is kept for the next one. */
export function readMap(geometry: T.GeometryInput | T.Content, options?: T.MapOptions, limits?: T.Limits): S.LoadedMap {
  return loadMap(geometry, options, limits);
}

/** Finds a pattern in a map. The pattern is a network, or geometry that is qualified first. */
export function matches(
  map: S.LoadedMap,
  pattern: T.NetworkInput | T.GeometryInput | T.Content,
  options?: S.MatchesOptions,
  limits?: T.Limits,
): S.Matches {
  return search('matches', map, pattern, options, limits);
}

/** Estimates where on a map a track ended. The track is poses or one line, in metres, with any origin and heading. */
export function locations(
  map: S.LoadedMap,
  track: T.GeometryInput | T.Content,
  options?: S.LocationsOptions,
  limits?: T.Limits,
): S.Locations {
  return search('locations', map, track, options, limits);
}

/** Estimates which streets of a map a sketch shows. The sketch is named lines, at any scale and turn. */
export function alignments(
  map: S.LoadedMap,
  sketch: T.GeometryInput | T.Content,
  options?: S.AlignmentsOptions,
  limits?: T.Limits,
): S.Alignments {
  return search('alignments', map, sketch, options, limits);
}

/** Lists the calculi. */
export function calculi(): { calculi: T.CalculusSummary[] } {
  return lookUp('calculi', {});
}

/** Describes a calculus and its base relations. */
export function calculus(id: string): T.Calculus {
  return lookUp('calculus', { id });
}

/** Makes a binary calculus of your own known to all later calls in this thread. It replaces an earlier one of that id. */
export function defineCalculus(
  id: string,
  definition: T.CalculusInput | T.Content,
  options?: T.CalculusOptions,
  limits?: T.Limits,
): T.Calculus {
  return define(id, definition, options, limits);
}

/** What A can be to C, where A is in `left` to B and B is in `right` to C. */
export function compose(calculus: string, left: T.RelationsInput, right: T.RelationsInput): T.Relations {
  return lookUp('composition', { id: calculus, left, right });
}

/** What B can be to A, where A is in `relations` to B. */
export function converse(calculus: string, relations: T.RelationsInput): T.Relations {
  return lookUp('converse', { id: calculus, set: relations });
}

/** The whole converse and composition table. */
export function table(calculus: string): T.Table {
  return lookUp('table', { id: calculus });
}

/** Checks the laws of a relation algebra. */
export function properties(calculus: string): T.Properties {
  return lookUp('properties', { id: calculus });
}

/** Draws A and B with A r B; or A, B and C with A r B, B s C and A t C. */
export function examples(calculus: string, r: string): T.Example;
export function examples(calculus: string, r: string, s: string, t: string): T.Example;
export function examples(calculus: string, r: string, s?: string, t?: string): T.Example {
  if (s === undefined && t === undefined) return lookUp('example', { id: calculus, r });
  return lookUp('tripleExample', { id: calculus, r, s, t });
}

/** Evaluates an expression such as `compose(errs, converse(rr..))`. */
export function expression(calculus: string, text: string, limits?: T.Limits): T.Relations {
  return lookUp('expression', { id: calculus }, { expression: text }, limits);
}

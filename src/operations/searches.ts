// The list of the searches of a map. Each takes its map from the context, so that it serves a stored map, the command
// and the library alike.
import { matchPattern, matchSnapshot, snapshotOfMatch } from './geometry/matches.ts';
import { readPattern } from './geometry/pattern.ts';
import { defineOperation, type Operation, type ReplyOf } from './operation.ts';
import { alignments } from './streets/alignments.ts';
import { locations } from './streets/locations.ts';
import type { MapContext } from './streets/searchable-map.ts';

export const matches = defineOperation({
  ...matchSnapshot,
  name: 'matches',
  run: (call, context: MapContext) =>
    matchPattern(readPattern(call.source, call.options, context), context.map.index(), call, context),
  snapshot: {
    operation: matchSnapshot,
    take: ({ source, options }, context) => snapshotOfMatch(readPattern(source, options, context), context),
  },
});

export const SEARCHES = [matches, locations, alignments] as const;

export type Search = (typeof SEARCHES)[number];
export type SearchName = Search['name'];

/** The type of the JSON reply of each search, by its name. */
export type SearchReplies = { [S in Search as S['name']]: ReplyOf<S> };

export function searchNamed(name: string): Operation<MapContext> {
  const search = SEARCHES.find((candidate) => candidate.name === name);
  if (!search) throw new Error(`No search is named ${name}`);
  return search;
}

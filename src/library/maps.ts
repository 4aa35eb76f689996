// Maps in the library. One that has been read is a small frozen object, and its geometry and indexes are kept here.

import { Problem } from '../base/problem.ts';
import { MAP_READING, readMapScene } from '../operations/geometry/read-map.ts';
import { execute, toCall } from '../operations/operation.ts';
import { type SearchName, type SearchReplies, searchNamed } from '../operations/searches.ts';
import { SearchableMap } from '../operations/streets/searchable-map.ts';
import { bodyOf, checkedOptions, libraryContext, parseSingleReply } from './call.ts';
import type { LoadedMap } from './search-types.ts';

const loaded = new WeakMap<object, SearchableMap>();

export function loadMap(geometry: unknown, options: unknown, limits: unknown): LoadedMap {
  const context = libraryContext(limits);
  const call = toCall(MAP_READING, { body: bodyOf(geometry), options: checkedOptions(MAP_READING, options) });
  const scene = readMapScene(call, context);
  const { dipoles, crs, srs } = scene;
  const summary = { count: dipoles.length, crs, ...(srs !== undefined && { srs }), warnings: context.warnings.list() };
  loaded.set(summary, new SearchableMap(scene));
  return Object.freeze(summary);
}

/** Runs a search on a map that `loadMap` gave. */
export function search<Name extends SearchName>(
  name: Name,
  given: unknown,
  input: unknown,
  options: unknown,
  limits: unknown,
): SearchReplies[Name] {
  const map = loaded.get(given as object);
  if (!map) {
    const cure = 'Pass the object that readMap returned in this thread, and not geometry or a copy.';
    throw new Problem('invalid-input', `The first argument is no map. ${cure}`);
  }
  const operation = searchNamed(name);
  const request = { body: bodyOf(input), options: checkedOptions(operation, options) };
  return parseSingleReply(execute(operation, request, { ...libraryContext(limits), map }));
}

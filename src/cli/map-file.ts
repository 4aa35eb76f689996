// Reads the map of a search from its file. Messages about it say so, as the command has two inputs.
import { Problem } from '../base/problem.ts';
import { Warnings } from '../base/warnings.ts';
import type { Content } from '../formats/source.ts';
import { MAP_READING, readMapScene } from '../operations/geometry/read-map.ts';
import { type Context, toCall } from '../operations/operation.ts';
import { SearchableMap } from '../operations/streets/searchable-map.ts';
import { runOnFile } from './input-format.ts';
import type { MapFile } from './thread-messages.ts';

const aboutMap = (message: string): string => `In the map, whose options begin with --map-: ${message}`;

export function readMapFile({ file, options }: MapFile, body: Content | undefined, context: Context): SearchableMap {
  const reading = { ...context, warnings: new Warnings() };
  try {
    const scene = runOnFile(MAP_READING, { options, body }, file, reading, (request) =>
      readMapScene(toCall(MAP_READING, request), reading),
    );
    context.warnings.addListed(
      reading.warnings.list().map(({ code, message }) => ({ code, message: aboutMap(message) })),
    );
    return new SearchableMap(scene);
  } catch (error) {
    throw error instanceof Problem ? new Problem(error.code, aboutMap(error.message), error.errors) : error;
  }
}

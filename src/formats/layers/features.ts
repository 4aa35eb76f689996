// What the readers of GIS layers share: Shapefile, GeoPackage and FlatGeobuf.
import { type Place, Problem, problemAt } from '../../base/problem.ts';
import { namedByProperty } from '../draft/feature-name.ts';
import type { Shape } from '../draft/shape.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';

/** Gives a place and the format's title to a problem that has no place. Any other error is returned as it is. */
export function withFormat(error: unknown, place: Place, title: string): unknown {
  if (!(error instanceof Problem) || error.errors) return error;
  const message = error.message.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  return problemAt(place, `in the ${title}, ${message}`, error.code);
}

/** Adds a feature. Its geometry is not parsed if the option `where` leaves it out. */
export function addFeature(draft: SceneDraft, entry: Entry, readShape: () => Shape): void {
  const named = namedByProperty(entry, draft);
  if (draft.accepts(entry.properties)) draft.addShape(named, readShape());
  else draft.skipEntry();
}

/**
 * Picks the layer that the option names, or else the only one with lines. Telling whether a layer has lines may take
 * reading it, so the others are left alone if the named one has.
 */
export function chooseLayer<Layer extends { name: string }>(
  draft: SceneDraft,
  layers: readonly Layer[],
  hasLines: (layer: Layer) => boolean,
): Layer {
  const wanted = draft.formatOptions.take('layer');
  const named = layers.find(({ name }) => name === wanted);
  if (named && hasLines(named)) return named;
  const fitting = layers.filter((layer) => layer !== named && hasLines(layer));
  const names = fitting.map(({ name }) => name);
  return fitting[names.indexOf(draft.formatOptions.choose('layer', names))];
}

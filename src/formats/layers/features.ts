// What the readers of GIS layers share: Shapefile, GeoPackage and FlatGeobuf.
import { tooLarge } from '../../base/limits.ts';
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

/** Estimates of the heap that an attribute takes, and that each letter of its name takes once it is written out. */
const BYTES_PER_ATTRIBUTE = 56;
const BYTES_PER_LETTER = 2;
/** The share of the heap that the attributes may take. */
const USABLE_HEAP = 0.8;

/** Adds the features of one layer to a draft. */
export class LayerFeatures {
  private attributeBytes = 0;

  constructor(private readonly draft: SceneDraft) {}

  /** The geometry is not parsed if the option `where` leaves the feature out. */
  add(entry: Entry, readShape: () => Shape): void {
    const { draft } = this;
    const named = namedByProperty(entry, draft);
    if (!draft.accepts(entry.properties)) {
      draft.skipEntry();
      return;
    }
    const shape = readShape();
    if (shape.lines.length > 0) this.countAttributes(entry);
    draft.addShape(named, shape);
  }

  /** A file names a column once and stores next to nothing for an empty value, so its size bounds neither. */
  private countAttributes({ properties }: Entry): void {
    const { limits } = this.draft.context;
    for (const name in properties) this.attributeBytes += BYTES_PER_ATTRIBUTE + BYTES_PER_LETTER * name.length;
    if (this.attributeBytes <= USABLE_HEAP * limits.workerMemoryMb * 2 ** 20) return;
    const cure = 'Export fewer columns, or keep fewer features with the option where.';
    throw tooLarge(limits, 'workerMemoryMb', 'The attributes need too much memory', cure);
  }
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

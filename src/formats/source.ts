import type { Limits } from '../base/settings.ts';
import type { Warnings } from '../base/warnings.ts';
import type { Catalog } from '../calculi/catalog.ts';

export const INPUT_FORMATS = ['json', 'ndjson', 'geojson', 'csv', 'sparq', 'gqr', 'wkt', 'g2o', 'tum'] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];

/** A file or a body, or JSON that is parsed already. With no format, the content decides. */
export type Source = { content: Uint8Array | string; format?: InputFormat; charset?: string } | { value: unknown };

export interface ReadContext {
  catalog: Catalog;
  limits: Limits;
  warnings: Warnings;
}

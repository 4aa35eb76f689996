import type { Limits } from '../base/settings.ts';
import type { Warnings } from '../base/warnings.ts';
import type { Catalog } from '../calculi/catalog.ts';
import type { InputFormat } from './names.ts';

/** The content of a file or of a request's body. `charset` is the text encoding that the sender states. */
export interface Content {
  content: Uint8Array | string;
  charset?: string;
}

/** What is to be read: content, whose format is detected unless it is given, or JSON that is parsed already. */
export type Source = (Content & { format?: InputFormat }) | { value: unknown };

export interface ReadContext {
  catalog: Catalog;
  limits: Limits;
  warnings: Warnings;
}

import type { Limits } from '../base/settings.ts';
import type { Warnings } from '../base/warnings.ts';
import type { Catalog } from '../calculi/catalog.ts';
import type { InputFormat } from './names.ts';

/** The files that lie beside a .shp file and belong to it. Only the command can find them. */
export interface Siblings {
  /** The name that the files share, without a folder or an extension. */
  name: string;
  /** Their contents by their extensions, which are in lower case and have their dot. */
  files: Record<string, Uint8Array>;
}

/** The content of a file or of a request's body. `charset` is the text encoding that the sender states. */
export interface Content {
  content: Uint8Array | string;
  charset?: string;
  siblings?: Siblings;
}

/** What is to be read: content, whose format is detected unless it is given, or JSON that is parsed already. */
export type Source = (Content & { format?: InputFormat }) | { value: unknown };

export interface ReadContext {
  catalog: Catalog;
  limits: Limits;
  warnings: Warnings;
}

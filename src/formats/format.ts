// The descriptor: all that the rest of the program knows about a file format. Each format's folder has one in its
// format.ts, and index.ts lists them. A format is offered wherever it has the reader or the writer that is needed.
import type { Network } from '../algebra/network.ts';
import type { GeometricCalculus } from '../calculi/catalog.ts';
import type { ListedCalculus } from '../calculi/listed-calculus.ts';
import type { Crs, Dipole } from '../geometry/scene.ts';
import type { Input } from './input.ts';
import type { SceneDraft } from './scene-draft.ts';
import type { ReadContext } from './source.ts';
import type { TextSample } from './text/sample.ts';

export interface NamedNetwork {
  name?: string;
  network: Network;
}

/** Objects with coordinates. The calculus says whether they stand for dipoles, oriented points or intervals. */
export interface Drawing {
  dipoles: readonly Dipole[];
  crs: Crs;
  srs?: string;
  calculus: GeometricCalculus;
  title?: string;
}

export interface Format {
  /** The value of the options `input` and `format`, in lower case. */
  name: string;
  /** The format's name in a sentence. */
  title: string;
  /**
   * Each of these selects the reader, unless it is as generic as text/plain. The first is the one that replies carry
   * and that the OpenAPI document shows.
   */
  mediaTypes: readonly [string, ...string[]];
  /** The endings of file names that suggest this format to the command, in lower case and with their dot. */
  extensions: readonly string[];

  /** Recognises a binary file. It is asked before anything is decoded as text, and is given the whole file. */
  sniffBytes?(bytes: Buffer): boolean;
  /** Recognises a text file by its first lines. It is asked only if no format has recognised the bytes. */
  sniffText?(sample: TextSample): boolean;

  /** Reads one network or more. `calculus` is the one that the request's option names. */
  readNetworks?(input: Input, calculus: ListedCalculus | undefined, context: ReadContext): NamedNetwork[];
  /** Adds the input's objects to the draft, which applies the rules that hold in every format. */
  readGeometry?(input: Input, draft: SceneDraft): void;

  // Writers return their text in chunks. They refuse what the format cannot hold when they are called, and not while
  // the chunks are read, because by then the reply has begun.

  /** Writes a whole reply, with its verdict and its warnings. The other writers have no place for those. */
  writeDocument?(reply: unknown): Iterable<string>;
  writeNetwork?(network: Network): Iterable<string>;
  writeDrawing?(drawing: Drawing): Iterable<string>;
  /** Writes a calculus's converse and composition tables. `part` picks a file where the format has several. */
  writeTable?(calculus: ListedCalculus, part?: string): string;
}

// What passes between a command's main thread (run.ts) and the thread that runs its operation (thread.ts).
import type { Progress } from '../base/budget.ts';
import type { Limits } from '../base/settings.ts';
import type { Content } from '../formats/source.ts';
import type { Request } from '../operations/operation.ts';

export interface MapFile {
  file: string;
  options: Record<string, unknown>;
}

export interface CalculusFile {
  file: string;
  id: string;
}

/** The contents of the files. A look-up has no input, and only a search has a map. */
export interface ThreadInput {
  body?: Content;
  mapBody?: Content;
  calculusBody?: Uint8Array;
}

/** What the thread is started with. The input's bytes follow in a message, once they have been read. */
export interface ThreadData {
  operation: string;
  request: Request;
  /** The name of the input file, whose extension hints at its format. */
  file?: string;
  /** For a search: the name of the map's file, and the options for reading it. */
  map?: MapFile;
  calculus?: CalculusFile;
  limits: Limits;
  /** Whether standard output is a terminal, for which control characters must be escaped. */
  isTerminal: boolean;
  /** Whether to write tables in place of JSON. They are wrapped to `lineWidth`. */
  asTables: boolean;
  lineWidth: number;
  /** A shared counter of the output messages that have been written. The thread waits on it when it is ahead. */
  writtenCount: Int32Array;
}

interface OutputMessage {
  /** Text for standard output. */
  text: string;
  /** Warnings and errors for standard error. */
  diagnostics: string[];
  /** The exit code if the command ends here. It may end early, when nobody reads the output any more. */
  exitCode: number;
  isLast: boolean;
}

export type ThreadMessage = OutputMessage | { progress: Progress };

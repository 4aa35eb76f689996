// An operation is defined once. Its route, OpenAPI entry, command and job are all made from that definition.
import { Budget, type Supervisor } from '../base/budget.ts';
import { Problem, quote } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import { Warnings } from '../base/warnings.ts';
import type { Catalog } from '../calculi/catalog.ts';
import { jsonChunks } from '../formats/json/write.ts';
import {
  GEOMETRY_INPUT_FORMATS,
  INPUT_FORMATS,
  type InputFormat,
  NETWORK_INPUT_FORMATS,
  OUTPUT_FORMATS,
  type OutputFormat,
} from '../formats/names.ts';
import { mediaTypeOfFormat } from '../formats/registry.ts';
import type { Source } from '../formats/source.ts';
import type { Prover } from '../realization/refute/prover.ts';
import {
  choiceOption,
  integerOption,
  type JsonSchema,
  type Option,
  type OptionTable,
  type OptionValues,
  readOptions,
  textOption,
} from './option.ts';

export type { OutputFormat };

/** The media type of a reply in each format. */
export const MEDIA_TYPES = Object.fromEntries(OUTPUT_FORMATS.map((name) => [name, mediaTypeOfFormat(name)])) as Record<
  OutputFormat,
  string
>;

/** What an operation reads from the body, and in which formats. */
export const BODY_FORMATS = {
  network: NETWORK_INPUT_FORMATS,
  geometry: GEOMETRY_INPUT_FORMATS,
  json: ['json'],
} as const satisfies Record<string, readonly InputFormat[]>;

/** One verdict, for exit codes and metrics. */
export interface Verdict {
  status: string;
  solveMs: number;
}

export interface Context {
  catalog: Catalog;
  limits: Limits;
  warnings: Warnings;
  supervisor: Supervisor;
  /** For geometric refutation. Doors supply it, as it needs a thread. */
  prover?: Prover;
  /** Records a fault of ours that did not stop the work. Only the service has a log. */
  logError?: (message: string, details: Record<string, unknown>) => void;
  /** Operations add to this as they reach their verdicts. */
  verdicts: Verdict[];
}

export interface Call<Options> {
  /** The parameters in the path. */
  params: Record<string, string>;
  options: Options;
  source: Source;
  format: OutputFormat;
  /** The request's If-Match and If-None-Match. */
  conditions: { ifMatch?: string; ifNoneMatch?: string };
}

export interface Reply {
  format: OutputFormat;
  /** Lazy: work and errors may still come while it is read. */
  chunks: Iterable<string>;
  /** The HTTP status, if it is not 200. */
  status?: number;
  headers?: Record<string, string>;
}

export interface Operation<C extends Context = Context, Table extends OptionTable = OptionTable> {
  name: string;
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** With parameters as `:name`. */
  path: string;
  tag: string;
  summary: string;
  description?: string;
  /** For each parameter in the path, its help text and an example. */
  params?: Record<string, [help: string, example: string]>;
  options: Table;
  body?: { reads: keyof typeof BODY_FORMATS; schema: JsonSchema };
  /** The first is the default. */
  formats: readonly OutputFormat[];
  /** The schema of the JSON reply, by status. Null where there is no body. */
  replies: Record<number, JsonSchema | null>;
  /** `lookup` is quick enough for the main thread. `solver` runs in the pool and may be a job. `pool` may not. */
  lane: 'lookup' | 'pool' | 'solver';
  /** Its reply has an ETag. */
  sendsETag?: boolean;
  /** It compares If-Match with the version of its stored data itself, before it does any work. */
  checksVersion?: boolean;
  run(call: Call<OptionValues<Table>>, context: C): Reply;
  /**
   * Job workers hold no state. So a job on stored data is `operation`, with the same options,
   * on a JSON body that `take` makes from that data when the job is accepted.
   */
  snapshot?: { operation: Operation; take(call: Call<OptionValues<Table>>, context: C): Iterable<string> };
}

export function defineOperation<Table extends OptionTable, C extends Context = Context>(
  operation: Operation<C, Table>,
): Operation<C, Table> {
  return operation;
}

export const DEFAULT_TIMEOUT_MS = 30_000;

export const timeoutMs: Option<number> = integerOption(
  `Milliseconds that the solver may take. The default is ${DEFAULT_TIMEOUT_MS}, and the server has a cap.`,
  0,
);

export function startBudget(options: { timeoutMs?: number }, { limits, supervisor }: Context): Budget {
  return new Budget(Math.min(options.timeoutMs ?? DEFAULT_TIMEOUT_MS, limits.maxTimeoutMs), supervisor);
}

export function roundMs(ms: number): number {
  return Math.round(ms * 1000) / 1000;
}

export function jsonReply(value: unknown, rest: Partial<Reply> = {}): Reply {
  return { format: 'json', chunks: jsonChunks(value), ...rest };
}

/** An operation's own options, with those that choose its reader and its writer. */
export function allOptions<C extends Context>({ options, body, formats }: Operation<C>): OptionTable {
  const reading = body && {
    input: choiceOption(
      "The input's format. By default its media type or its content decides.",
      BODY_FORMATS[body.reads],
    ),
    charset: textOption("The input's text encoding, where it has no byte-order mark and is not UTF-8."),
  };
  return { ...options, ...reading, format: choiceOption("The reply's format.", formats) };
}

/** What a door hands over: nothing in it is checked yet. */
export interface Request {
  params?: Record<string, string>;
  options?: Record<string, unknown>;
  body?: { content: Uint8Array | string } | { value: unknown };
  conditions?: Call<unknown>['conditions'];
}

/** Checks a request's options. A format that this operation does not have gets the code for that. */
export function checkOptions<C extends Context>(
  operation: Operation<C>,
  given: Record<string, unknown>,
): Record<string, unknown> {
  const { input, format } = given;
  const table = allOptions(operation);
  if (typeof input === 'string' && table.input && !table.input.read(input)) {
    const kind = INPUT_FORMATS.some((known) => known === input) ? 'is not read here' : 'is unknown';
    throw new Problem('unsupported-format', `The format ${quote(input)} ${kind}. input must be ${table.input.wanted}.`);
  }
  if (typeof format === 'string' && !table.format.read(format)) {
    throw new Problem(
      'not-acceptable',
      `The reply cannot be written as ${quote(format)}. format must be ${table.format.wanted}.`,
    );
  }
  return readOptions(table, given);
}

export function toCall<C extends Context>(operation: Operation<C>, request: Request): Call<Record<string, unknown>> {
  const { input, charset, format = operation.formats[0], ...options } = checkOptions(operation, request.options ?? {});
  const { params = {}, conditions = {}, body = { content: '' } } = request;
  const source = ('value' in body ? body : { ...body, format: input, charset }) as Source;
  return { params, options, source, format: format as OutputFormat, conditions };
}

export function execute<C extends Context>(operation: Operation<C>, request: Request, context: C): Reply {
  return operation.run(toCall(operation, request), context);
}

export function newContext(catalog: Catalog, limits: Limits, supervisor: Supervisor = {}): Context {
  return { catalog, limits, supervisor, warnings: new Warnings(), verdicts: [] };
}

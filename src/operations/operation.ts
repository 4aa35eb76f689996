// What an operation is, and how a request becomes a call of one. An operation is defined once: its route, its OpenAPI
// entry, its command, its job and the type of its reply are all made from that definition.
import { Budget, type Supervisor } from '../base/budget.ts';
import { Problem, quote } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import type { SharedMap } from '../base/shared-map.ts';
import { Warnings } from '../base/warnings.ts';
import type { Catalog } from '../calculi/catalog.ts';
import {
  GEOMETRY_INPUT_FORMATS,
  INPUT_FORMATS,
  NETWORK_INPUT_FORMATS,
  OUTPUT_FORMATS,
  type OutputFormat,
} from '../formats/names.ts';
import { type FormatName, mediaTypeOfFormat } from '../formats/registry.ts';
import type { Content, Source } from '../formats/source.ts';
import type { Prover } from '../realization/refute/prover.ts';
import type { Infer } from './json-schema.ts';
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
import type { Reply, TypedReply, Writable } from './reply.ts';

export type { OutputFormat, Reply };

/** The media type of a reply in each format. */
export const MEDIA_TYPES = Object.fromEntries(OUTPUT_FORMATS.map((name) => [name, mediaTypeOfFormat(name)])) as Record<
  OutputFormat,
  string
>;

/** What an operation reads from the body, and in which formats. */
export const BODY_FORMATS = {
  network: NETWORK_INPUT_FORMATS,
  geometry: GEOMETRY_INPUT_FORMATS,
  pattern: INPUT_FORMATS,
  calculus: ['json', 'text', 'gqr', 'sparq'],
  json: ['json'],
} as const satisfies Record<string, readonly FormatName[]>;

/** What an operation concluded about one input. The command's exit code and the service's metrics come from these. */
export interface Verdict {
  status: string;
  solveMs: number;
}

/** What an operation needs while it runs, beside its arguments. Each request has its own. */
export interface Context {
  catalog: Catalog;
  limits: Limits;
  warnings: Warnings;
  supervisor: Supervisor;
  /** Refutes networks by geometry. The service, the command or the library supplies it, because it needs a thread. */
  prover?: Prover;
  /** Records a fault of ours that did not stop the work. Only the service has a log. */
  logError?: (message: string, details: Record<string, unknown>) => void;
  /** Operations add to this as they reach their verdicts. */
  verdicts: Verdict[];
}

/** A request whose options have been checked. */
export interface Call<Options> {
  /** The parameters in the path. */
  params: Record<string, string>;
  options: Options;
  source: Source;
  format: OutputFormat;
  /** The request's If-Match and If-None-Match. */
  conditions: { ifMatch?: string; ifNoneMatch?: string };
}

export interface Operation<C extends Context = Context, Table extends OptionTable = OptionTable> {
  name: string;
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** The route's path, with each parameter written as `:name`. */
  path: string;
  /** The heading that it stands under in the OpenAPI document. */
  tag: string;
  summary: string;
  description?: string;
  /** For each parameter in the path, its help text and an example. */
  params?: Record<string, [help: string, example: string]>;
  options: Table;
  body?: { reads: keyof typeof BODY_FORMATS; schema: JsonSchema };
  /** The formats in which it can reply. The first is the default. */
  formats: readonly OutputFormat[];
  /** The schema of the JSON reply, by HTTP status. It is null where there is no body. */
  replies: Record<number, JsonSchema | null>;
  /**
   * How the service runs it. A `lookup` is quick enough for the main thread. The other two run in the worker pool,
   * and only a `solver` may also be sent as a job.
   */
  execution: 'lookup' | 'pool' | 'solver';
  /** Whether this look-up is too slow for the main thread after all, as some are in a wide calculus. */
  isSlow?(params: Record<string, string>, catalog: Catalog): boolean;
  /** Requests on stored data have threads of their own. runtime/lanes.ts says what each lane is for. */
  lane?: 'quick' | 'change' | 'transfer';
  /** Whether its reply has an ETag. */
  sendsETag?: boolean;
  /** Whether it compares If-Match with the version of its stored data itself, before it does any work. */
  checksVersion?: boolean;
  run(call: Call<OptionValues<Table>>, context: C): Reply;
  /**
   * How it runs as a job, if it reads stored data. A job's worker may have no access to that data, so `take` gathers
   * it when the job is accepted. The job then runs `operation` on the snapshot, with the same options.
   */
  snapshot?: { operation: Operation; take(call: Call<OptionValues<Table>>, context: C): Snapshot };
}

export interface Snapshot {
  /** The job's body, as JSON. */
  chunks: Iterable<string>;
  /** A map is not copied into the body. The queue keeps one for all the jobs that search it. */
  map?: SharedMap;
}

type ReplySchemas = Operation['replies'];

type JsonOfSchema<S> = S extends null ? null : Infer<S>;

/** The type of an operation's JSON reply, as a client parses it. It is null where the reply has no body. */
export type ReplyOf<O extends { replies: ReplySchemas }> = JsonOfSchema<O['replies'][keyof O['replies']]>;

/** An operation whose name and reply schemas the compiler knows, so that `run` must return what they describe. */
export interface TypedOperation<
  Name extends string,
  Table extends OptionTable,
  Replies extends ReplySchemas,
  C extends Context = Context,
> extends Operation<C, Table> {
  name: Name;
  replies: Replies;
  run(call: Call<OptionValues<Table>>, context: C): NoInfer<TypedReply<Writable<ReplyOf<{ replies: Replies }>>>>;
}

export function defineOperation<
  Name extends string,
  Table extends OptionTable,
  Replies extends ReplySchemas,
  C extends Context = Context,
>(operation: TypedOperation<Name, Table, Replies, C>): TypedOperation<Name, Table, Replies, C> {
  return operation;
}

/** Records a verdict. Returns the milliseconds that it took, rounded for the reply. */
export function recordVerdict({ verdicts }: Context, status: string, ms: number): number {
  verdicts.push({ status, solveMs: ms });
  return roundMs(ms);
}

export const DEFAULT_TIMEOUT_MS = 30_000;

export const timeoutMs: Option<number> = integerOption(
  `Milliseconds that the solver may take. The default is ${DEFAULT_TIMEOUT_MS}, and the server has a cap.`,
  0,
);

/** Starts the clock for the time that the request asks for, up to the limit that the settings allow. */
export function startBudget(options: { timeoutMs?: number }, { limits, supervisor }: Context): Budget {
  return new Budget(Math.min(options.timeoutMs ?? DEFAULT_TIMEOUT_MS, limits.maxTimeoutMs), supervisor);
}

/** Rounds a time to whole microseconds. */
export function roundMs(ms: number): number {
  return Math.round(ms * 1000) / 1000;
}

/** The part of an operation that says which requests it takes. */
export type Signature = Pick<Operation, 'options' | 'body' | 'formats'>;

/** An operation's own options, with those that choose its reader and its writer. */
export function allOptions({ options, body, formats }: Signature): OptionTable {
  const reading = body && {
    input: choiceOption(
      "The input's format. By default its media type or its content decides.",
      BODY_FORMATS[body.reads],
    ),
    charset: textOption("The input's text encoding, where it has no byte-order mark and is not UTF-8."),
  };
  return { ...options, ...reading, format: choiceOption("The reply's format.", formats) };
}

/** A request as HTTP, GraphQL, the command or the library hands it over. Nothing in it is checked yet. */
export interface Request {
  params?: Record<string, string>;
  options?: Record<string, unknown>;
  body?: Content | { value: unknown };
  conditions?: Call<unknown>['conditions'];
}

/** Checks a request's options. A format that this operation does not read or write has an error code of its own. */
export function checkOptions(operation: Signature, given: Record<string, unknown>): Record<string, unknown> {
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

/** Checks a request, and moves the options that say how to read its body to the source. */
export function toCall(operation: Signature, request: Request): Call<Record<string, unknown>> {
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

// What all operations that reason about a network share: reading it, the time budget, and files of several networks.
import type { Network } from '../../algebra/network.ts';
import type { Budget } from '../../base/budget.ts';
import { Problem, type ProblemCode } from '../../base/problem.ts';
import { Warnings } from '../../base/warnings.ts';
import type { NamedNetwork } from '../../formats/format.ts';
import { jsonLine } from '../../formats/json/write.ts';
import { readNetworks } from '../../formats/read-networks.ts';
import { type Answer, type AnswerFor, answerJson, NETWORK_FORMATS, writeAnswer } from '../answer.ts';
import {
  type Call,
  type Context,
  type Operation,
  type OutputFormat,
  type Reply,
  recordVerdict,
  startBudget,
  timeoutMs,
} from '../operation.ts';
import { type OptionTable, type OptionValues, textOption } from '../option.ts';
import { type Infer, type JsonSchema, ref } from '../schemas.ts';

export type ReasoningContext = Context & { budget: Budget };

/** One way to reason about a network, whether that is posted or stored. */
export interface Reasoning<Table extends OptionTable = OptionTable> {
  name: string;
  summary: string;
  description: string;
  /** Its own options. Every reasoning also takes `timeoutMs`, and on a posted network `calculus`. */
  options: Table;
  /** By default, JSON and every format that can hold a network. */
  formats?: readonly OutputFormat[];
  /** The schema of the JSON reply. */
  reply: JsonSchema;
  answer(network: Network, options: OptionValues<Table>, context: ReasoningContext): Answer;
  /** Writes the reply while it is being found. It returns undefined for a format that `answer` should serve. */
  stream?(network: Network, call: Call<OptionValues<Table>>, context: ReasoningContext): Reply | undefined;
}

/** A reasoning whose name and schema the compiler knows, so that `answer` must return what the schema describes. */
interface TypedReasoning<Name extends string, Table extends OptionTable, S extends JsonSchema>
  extends Reasoning<Table> {
  name: Name;
  reply: S;
  answer(
    network: Network,
    options: OptionValues<Table>,
    context: ReasoningContext,
  ): NoInfer<AnswerFor<Infer<S>>> & Answer;
}

export const calculusOption = textOption('The calculus, where the input does not name it.');

type CommonOptions = { calculus: typeof calculusOption; timeoutMs: typeof timeoutMs };

/** The operation that applies a reasoning to a posted network. */
export interface ReasoningOperation<
  Name extends string = string,
  Table extends OptionTable = OptionTable,
  S extends JsonSchema = JsonSchema,
> extends Operation {
  name: Name;
  options: Table & CommonOptions;
  replies: { 200: S };
  reasoning: Reasoning;
}

export function reasonAbout(
  reasoning: Reasoning,
  network: Network,
  call: Call<OptionValues<OptionTable>>,
  context: Context,
): Reply {
  const timed = { ...context, budget: startBudget(call.options, context) };
  const streamed = reasoning.stream?.(network, call, timed);
  return streamed ?? writeAnswer(reasoning.answer(network, call.options, timed), call.format, context);
}

/** The refusals that depend on a network's content, and not on the options. The other networks of a file are still answered. */
const REFUSALS_OF_ONE_NETWORK: readonly ProblemCode[] = ['too-large', 'no-projection'];

/**
 * Answers a file of several networks with a line of JSON for each. They share one time limit. A network that is refused
 * gets its problem as its line, and the rest go on. A line has the warnings about reading the file, and its own.
 */
function* resultLines(
  reasoning: Reasoning,
  networks: NamedNetwork[],
  options: OptionValues<OptionTable>,
  context: Context,
): Generator<string> {
  const sharedBudget = startBudget(options, context);
  const fileWarnings = context.warnings.list();
  for (const [index, { name, network }] of networks.entries()) {
    try {
      const budget = startBudget({ timeoutMs: sharedBudget.remainingMs() }, context);
      const warnings = new Warnings();
      warnings.addListed(fileWarnings);
      const answer = reasoning.answer(network, options, { ...context, budget, warnings });
      // The request collects every network's warnings too, because the command prints them from there.
      for (const { code, message } of warnings.list().slice(fileWarnings.length)) context.warnings.add(code, message);
      yield* jsonLine({ name, ...answerJson(answer, { warnings }) });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      // A fault in the options shows at the first network, while the whole request can still be refused.
      if (index === 0 && !REFUSALS_OF_ONE_NETWORK.includes(error.code)) throw error;
      recordVerdict(context, 'refused', 0);
      yield* jsonLine({ name, code: error.code, detail: error.message });
    }
  }
}

/** Makes the operation `POST /v1/<name>` from a reasoning. */
export function defineReasoning<Name extends string, Table extends OptionTable, S extends JsonSchema>(
  reasoning: TypedReasoning<Name, Table, S>,
): ReasoningOperation<Name, Table, S> {
  const { name, summary, description, options, formats = NETWORK_FORMATS, reply } = reasoning;
  return {
    name,
    method: 'POST',
    path: `/v1/${name}`,
    tag: 'Reasoning',
    execution: 'solver',
    summary,
    description,
    options: { calculus: calculusOption, ...options, timeoutMs },
    body: { reads: 'network', schema: ref('NetworkInput') },
    formats: [...new Set([...formats, 'ndjson' as const])],
    replies: { 200: reply },
    reasoning,
    run(call, context) {
      const networks = readNetworks(call.source, { calculus: call.options.calculus as string | undefined }, context);
      if (networks.length === 1) return reasonAbout(reasoning, networks[0].network, call, context);
      return { format: 'ndjson', chunks: resultLines(reasoning, networks, call.options, context) };
    },
  };
}

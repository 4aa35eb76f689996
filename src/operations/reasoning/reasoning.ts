// What all operations on a network share: reading it, the time budget, and files of several networks.

import type { Network } from '../../algebra/network.ts';
import type { Budget } from '../../base/budget.ts';
import { nearestNames } from '../../base/nearest.ts';
import { Problem, quote } from '../../base/problem.ts';
import { Warnings } from '../../base/warnings.ts';
import { jsonLine } from '../../formats/json/write.ts';
import { readNetworks } from '../../formats/read-networks.ts';
import { type Answer, answerJson, NETWORK_FORMATS, writeAnswer } from '../answer.ts';
import {
  type Call,
  type Context,
  type Operation,
  type OutputFormat,
  type Reply,
  roundMs,
  startBudget,
  timeoutMs,
} from '../operation.ts';
import { type JsonSchema, type OptionTable, type OptionValues, optionProblem, textOption } from '../option.ts';
import { ref } from '../schemas.ts';

export type ReasoningContext = Context & { budget: Budget };

/** One way to reason about a network, wherever the network comes from. */
export interface Reasoning<Table extends OptionTable = OptionTable> {
  name: string;
  summary: string;
  description: string;
  options: Table;
  formats?: readonly OutputFormat[];
  reply: JsonSchema;
  answer(network: Network, options: OptionValues<Table>, context: ReasoningContext): Answer;
  /** Replaces the usual writing, for the formats that this reasoning writes as it goes. */
  stream?(network: Network, call: Call<OptionValues<Table>>, context: ReasoningContext): Reply | undefined;
}

export const calculusOption = textOption('The calculus, where the input does not name it.');

/** Notes a verdict, and returns the milliseconds that it took. */
export function noteVerdict({ verdicts }: Context, status: string, ms: number): number {
  verdicts.push({ status, solveMs: ms });
  return roundMs(ms);
}

export function nodeIndexes({ nodes }: Network, option: string, names: readonly string[]): number[] {
  const indexOf = new Map(nodes.map((name, index) => [name, index]));
  return names.map((name) => {
    const index = indexOf.get(name);
    if (index !== undefined) return index;
    const hint = name.includes(',')
      ? `Repeat the option for each node: ${option}=a&${option}=b`
      : `Nearest: ${nearestNames(name, nodes.slice(0, 10_000)).map(quote).join(', ')}`;
    throw optionProblem(option, `names ${quote(name)}, which is no node of the network. ${hint}.`);
  });
}

export function reasonAbout(
  reasoning: Reasoning,
  network: Network,
  call: Call<OptionValues<OptionTable>>,
  context: Context,
): Reply {
  const timed = { ...context, budget: startBudget(call.options, context) };
  return (
    reasoning.stream?.(network, call, timed) ??
    writeAnswer(reasoning.answer(network, call.options, timed), call.format, context)
  );
}

/** The networks share one time limit. One that is refused gets its problem as its line, and the rest go on. */
function* resultLines(
  reasoning: Reasoning,
  networks: { name?: string; network: Network }[],
  options: OptionValues<OptionTable>,
  context: Context,
): Generator<string> {
  const shared = startBudget(options, context);
  const fileWarnings = context.warnings.list();
  for (const [index, { name, network }] of networks.entries()) {
    try {
      const budget = startBudget({ timeoutMs: shared.remainingMs() }, context);
      const warnings = new Warnings();
      warnings.addListed(fileWarnings);
      const answer = reasoning.answer(network, options, { ...context, budget, warnings });
      // The request collects every network's warnings too, because the command prints them from there.
      for (const { code, message } of warnings.list().slice(fileWarnings.length)) context.warnings.add(code, message);
      yield* jsonLine({ name, ...answerJson(answer, { warnings }) });
    } catch (error) {
      // A fault in the options shows at the first network, while the whole request can still be refused.
      if (!(error instanceof Problem) || (index === 0 && error.code !== 'too-large' && error.code !== 'no-projection'))
        throw error;
      noteVerdict(context, 'refused', 0);
      yield* jsonLine({ name, code: error.code, detail: error.message });
    }
  }
}

export function reasoningOperation(reasoning: Reasoning): Operation {
  const { name, summary, description, options, formats = NETWORK_FORMATS, reply } = reasoning;
  return {
    name,
    method: 'POST',
    path: `/v1/${name}`,
    tag: 'Reasoning',
    lane: 'solver',
    summary,
    description,
    options: { calculus: calculusOption, ...options, timeoutMs },
    body: { reads: 'network', schema: ref('NetworkInput') },
    formats: [...new Set([...formats, 'ndjson' as const])],
    replies: { 200: reply },
    run(call, context) {
      const networks = readNetworks(call.source, { calculus: call.options.calculus as string | undefined }, context);
      if (networks.length === 1) return reasonAbout(reasoning, networks[0].network, call, context);
      return { format: 'ndjson', chunks: resultLines(reasoning, networks, call.options, context) };
    },
  };
}

import type { Network } from '../../algebra/network.ts';
import { tooLarge } from '../../base/limits.ts';
import { jsonLine, networkJson } from '../../formats/json/write.ts';
import { findScenarios } from '../../solver/scenarios.ts';
import { type AnswerFor, answerJson } from '../answer.ts';
import { listingLimit, listingOptions } from '../listing.ts';
import { recordVerdict } from '../operation.ts';
import type { OptionValues } from '../option.ts';
import { streamedNetwork, type Writable } from '../reply.ts';
import {
  array,
  boolean,
  EXAMPLE_CLOSED,
  type Infer,
  integer,
  type NetworkJson,
  object,
  oneOf,
  ref,
  solveMs,
  warnings,
} from '../schemas.ts';
import { defineReasoning, type ReasoningContext } from './reasoning.ts';

const reply = object(
  {
    status: oneOf('found', 'inconsistent', 'unknown'),
    stats: object({ solveMs }),
    count: integer(),
    complete: boolean('No further scenario exists.'),
    scenarios: array(ref('Network')),
    'warnings?': warnings,
  },
  { status: 'found', stats: { solveMs: 0.1 }, count: 1, complete: true, scenarios: [EXAMPLE_CLOSED] },
);

type Options = OptionValues<typeof listingOptions>;
type ScenariosJson = Infer<typeof reply>;

/** The last line of a streamed reply. */
export type ScenarioSummary = Omit<ScenariosJson, 'scenarios'>;

/** Yields what `emit` makes of each scenario. The time that the consumer takes between them is not counted. */
function* timedSearch<T>(
  network: Network,
  options: Options,
  streamed: boolean,
  context: ReasoningContext,
  emit: (scenario: Network) => Iterable<T>,
): Generator<T, ScenarioSummary> {
  const limit = listingLimit(options, streamed);
  const search = findScenarios(network, { limit, countOnly: options.countOnly === true }, context);
  let ms = 0;
  for (;;) {
    const resumed = performance.now();
    const { done, value } = search.next();
    ms += performance.now() - resumed;
    if (done) return { ...value, stats: { solveMs: recordVerdict(context, value.status, ms) } };
    yield* emit(value);
  }
}

/** Collects the scenarios for one JSON reply. They are all in memory at once, so their pairs count towards a limit. */
function listScenarios(network: Network, options: Options, context: ReasoningContext): AnswerFor<ScenariosJson> {
  const { limits } = context;
  const search = timedSearch(network, options, false, context, (scenario) => [scenario]);
  const found: Writable<NetworkJson>[] = [];
  let pairs = 0;
  for (;;) {
    const { done, value } = search.next();
    if (done) return { members: { ...value, scenarios: found } };
    pairs += value.from.length;
    if (pairs > limits.maxKnownPairs) {
      throw tooLarge(
        limits,
        'maxKnownPairs',
        'The scenarios hold too many pairs',
        'Lower limit, or use format=ndjson.',
      );
    }
    found.push(streamedNetwork(value));
  }
}

function* scenarioLines(network: Network, options: Options, context: ReasoningContext): Generator<string> {
  const summary = yield* timedSearch(network, options, true, context, (scenario) => jsonLine(networkJson(scenario)));
  yield* jsonLine(answerJson({ members: summary }, context));
}

export const scenarios = defineReasoning({
  name: 'scenarios',
  summary: 'Find, list or count scenarios',
  description:
    'A scenario is a closed network with one relation for every pair; it may still be impossible to draw. As NDJSON: a scenario a line as it is found, then a line with `status`, `count` and `complete`.',
  options: listingOptions,
  formats: ['json', 'ndjson'],
  reply,
  answer: listScenarios,
  stream: (network, { options, format }, context) =>
    format === 'ndjson' ? { format, chunks: scenarioLines(network, options, context) } : undefined,
});

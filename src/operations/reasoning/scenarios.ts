import type { Network } from '../../algebra/network.ts';
import { tooLarge } from '../../base/limits.ts';
import { jsonLine, networkJson } from '../../formats/json/write.ts';
import { findScenarios, type SearchSummary } from '../../solver/scenarios.ts';
import { type Answer, answerJson } from '../answer.ts';
import { listingLimit, listingOptions } from '../listing.ts';
import type { OptionValues } from '../option.ts';
import { array, boolean, EXAMPLE_CLOSED, integer, object, oneOf, ref, solveMs, warnings } from '../schemas.ts';
import { noteVerdict, type Reasoning, type ReasoningContext } from './reasoning.ts';

type Options = OptionValues<typeof listingOptions>;
type Summary = SearchSummary & { stats: { solveMs: number } };

/** Yields what `emit` makes of each scenario. Only the time inside the search is counted. */
function* timedSearch<T>(
  network: Network,
  options: Options,
  streamed: boolean,
  context: ReasoningContext,
  emit: (scenario: Network) => Iterable<T>,
): Generator<T, Summary> {
  const search = findScenarios(
    network,
    { limit: listingLimit(options, streamed), countOnly: options.countOnly === true },
    context,
  );
  for (let ms = 0; ; ) {
    const started = performance.now();
    const next = search.next();
    ms += performance.now() - started;
    if (next.done) return { ...next.value, stats: { solveMs: noteVerdict(context, next.value.status, ms) } };
    yield* emit(next.value);
  }
}

function listScenarios(network: Network, options: Options, context: ReasoningContext): Answer {
  const search = timedSearch(network, options, false, context, (scenario) => [scenario]);
  const found: unknown[] = [];
  for (let pairs = 0; ; ) {
    const next = search.next();
    if (next.done) return { members: { ...next.value, scenarios: found } };
    pairs += next.value.from.length;
    if (pairs > context.limits.maxKnownPairs) {
      throw tooLarge(
        context.limits,
        'maxKnownPairs',
        'The scenarios hold too many pairs',
        'Lower limit, or use format=ndjson.',
      );
    }
    found.push(networkJson(next.value));
  }
}

function* scenarioLines(network: Network, options: Options, context: ReasoningContext): Generator<string> {
  const summary = yield* timedSearch(network, options, true, context, (scenario) => jsonLine(networkJson(scenario)));
  yield* jsonLine(answerJson({ members: { ...summary } }, context));
}

export const scenarios: Reasoning<typeof listingOptions> = {
  name: 'scenarios',
  summary: 'Find, list or count scenarios',
  description:
    'A scenario is a closed network with one relation for every pair; it may still be impossible to draw. As NDJSON: a scenario a line as it is found, then a line with `status`, `count` and `complete`.',
  options: listingOptions,
  formats: ['json', 'ndjson'],
  reply: object(
    {
      status: oneOf('found', 'inconsistent', 'unknown'),
      stats: object({ solveMs }),
      count: integer(),
      complete: boolean('No further scenario exists.'),
      scenarios: array(ref('Network')),
      'warnings?': warnings,
    },
    { status: 'found', stats: { solveMs: 0.1 }, count: 1, complete: true, scenarios: [EXAMPLE_CLOSED] },
  ),
  answer: listScenarios,
  stream: (network, { options, format }, context) =>
    format === 'ndjson' ? { format, chunks: scenarioLines(network, options, context) } : undefined,
};

// Executes GraphQL queries within the service's limits. It knows nothing of HTTP: http/graphql-route.ts mounts it.
import Fastify, { type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import type { ExecutionResult, GraphQLError, GraphQLFormattedError } from 'graphql';
import mercurius, { type IResolvers } from 'mercurius';
import { Budget } from '../base/budget.ts';
import { Problem } from '../base/problem.ts';
import type { Caller, Service } from '../runtime/service.ts';
import { type GraphqlContext, resultTooLarge } from './context.ts';
import { checkQuery, isResultTooLarge, meterResults } from './limits.ts';
import { resolvers, typeDefs } from './schema.ts';

const MAX_TOKENS = 50_000;
const MAX_ERRORS = 20;
const MAX_MESSAGE_LENGTH = 1000;

/** The parser's message for a query over `MAX_TOKENS`. Some versions of graphql-js misspell "than". */
const TOO_MANY_TOKENS = /more th(at|an) \d+ tokens/;

export interface GraphqlQuery {
  query: string;
  variables: Record<string, unknown>;
  operationName?: string;
}

/** What the engine needs from the request that brought a query. */
export interface GraphqlCaller extends Caller {
  requestId: string;
  /** Turns what a resolver threw into the problem that the client may see, and logs it if it is a fault of ours. */
  toProblem(error: unknown): Problem;
}

export interface GraphqlResult {
  /** True if the query was not executed at all, because it is invalid or over a limit. */
  refused: boolean;
  data?: unknown;
  errors?: GraphQLFormattedError[];
}

export interface GraphqlEngine {
  execute(query: GraphqlQuery, caller: GraphqlCaller): Promise<GraphqlResult>;
}

function problemOf(error: Error, { toProblem }: GraphqlCaller): Problem {
  const { path, originalError } = error as GraphQLError;
  // Only an error from a resolver has a path. The others are about the query itself.
  if (path || error instanceof Problem) return toProblem(originalError ?? error);
  // The parser is recursive, so a query of thousands of brackets ends it with a RangeError.
  if (error instanceof RangeError || TOO_MANY_TOKENS.test(error.message)) {
    return new Problem('too-large', 'The query is too long or nested too deeply. Put data in variables.');
  }
  return new Problem('invalid-input', error.message.slice(0, MAX_MESSAGE_LENGTH));
}

/** Every error gets one of the REST routes' codes, and a fault of ours shows no more here than it does there. */
function formatError(error: Error, caller: GraphqlCaller): GraphQLFormattedError {
  const { path, locations } = error as GraphQLError;
  const { message, code, errors, members } = problemOf(error, caller);
  return { message, locations, path, extensions: { code, errors, ...members } };
}

async function execute(
  host: FastifyInstance,
  service: Service,
  { query, variables, operationName }: GraphqlQuery,
  caller: GraphqlCaller,
): Promise<GraphqlResult> {
  const context: GraphqlContext = {
    service,
    requestId: caller.requestId,
    key: caller.key,
    maxWaitMs: caller.maxWaitMs,
    signal: caller.signal,
    budget: new Budget(service.settings.graphqlTimeoutMs),
    resultBytes: 0,
    poolQueue: Promise.resolve(),
  };
  let result: { data?: unknown; errors?: readonly Error[] };
  let refused = false;
  try {
    result = await host.graphql(query, context, variables, operationName);
    if (isResultTooLarge(context)) result = { data: null, errors: [resultTooLarge(service.settings)] };
  } catch (error) {
    // Mercurius throws one error that lists all the faults of an invalid query.
    const { errors } = error as { errors?: Error[] };
    result = { errors: error instanceof Problem || !errors ? [error as Error] : errors };
    refused = true;
  }
  const errors = result.errors?.slice(0, MAX_ERRORS).map((error) => formatError(error, caller));
  return { refused, data: result.data, errors };
}

export async function buildEngine(service: Service): Promise<GraphqlEngine> {
  // Mercurius is a Fastify plugin, and the service's app takes no plugin once it listens. So it gets an instance of
  // its own, which has no routes and never listens.
  const host: FastifyInstance = Fastify({ loggerInstance: service.log as FastifyBaseLogger });
  await host.register(mercurius, {
    schema: typeDefs,
    resolvers: resolvers as IResolvers,
    routes: false,
    // Its cache is bounded by count, and a query may hold a megabyte.
    cache: false,
    graphql: { parseOptions: { maxTokens: MAX_TOKENS }, validateOptions: { maxErrors: MAX_ERRORS } },
    errorFormatter: (execution: ExecutionResult) => ({ statusCode: 200, response: execution }),
  });
  meterResults(host.graphql.schema);
  host.graphql.addHook('preValidation', async (_schema, document) => checkQuery(document, service.settings));
  await host.ready();
  return { execute: (query, caller) => execute(host, service, query, caller) };
}

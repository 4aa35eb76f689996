import Fastify, { type FastifyBaseLogger, type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import type { ExecutionResult, GraphQLError, GraphQLFormattedError } from 'graphql';
import mercurius, { type IResolvers } from 'mercurius';
import { Budget } from '../base/budget.ts';
import { Problem, quote } from '../base/problem.ts';
import { checkMembers, objectAt, readJson, stringAt } from '../formats/json/values.ts';
import { preferredType } from '../http/accept.ts';
import { mediaTypeOf } from '../http/negotiate.ts';
import { toProblem } from '../http/problems.ts';
import type { Doorway } from '../http/route-context.ts';
import { MEDIA_TYPES, newContext } from '../operations/operation.ts';
import { type GraphqlContext, resultTooLarge } from './context.ts';
import { checkQuery, isOverfull, meterResults } from './limits.ts';
import { resolvers, typeDefs } from './schema.ts';

const MAX_TOKENS = 50_000;
const MAX_ERRORS = 20;
const GRAPHQL_RESPONSE = 'application/graphql-response+json';

interface Query {
  query: string;
  variables: Record<string, unknown>;
  operationName?: string;
}

function readQuery(content: Buffer, request: FastifyRequest, { service }: Doorway): Query {
  const type = mediaTypeOf(request.headers);
  if (type === 'application/graphql') return { query: content.toString(), variables: {} };
  if (!/json$|^text\/plain$|urlencoded$|^$/.test(type)) {
    throw new Problem('unsupported-format', `The Content-Type ${quote(type)} is not read here. Send application/json.`);
  }
  const body = objectAt(
    readJson({ content }, newContext(service.catalog, service.settings)),
    '',
    'an object with a query',
  );
  checkMembers(body, '', ['query', 'variables', 'operationName'], ['extensions']);
  return {
    query: stringAt(body.query, '/query'),
    variables: objectAt(body.variables ?? {}, '/variables'),
    operationName: stringAt(body.operationName ?? '', '/operationName') || undefined,
  };
}

/** Every error gets a code of the REST routes, and a fault of ours shows no more here than there. */
function formatError(error: Error, request: FastifyRequest): GraphQLFormattedError {
  const { path, locations, originalError } = error as GraphQLError;
  // The parser is recursive, so a query of thousands of brackets ends it with a RangeError.
  const tooLarge = error instanceof RangeError || /more th(at|an) \d+ tokens/.test(error.message);
  let problem: Problem;
  if (path || error instanceof Problem) problem = toProblem(originalError ?? error, request);
  else if (tooLarge)
    problem = new Problem('too-large', 'The query is too long or nested too deeply. Put data in variables.');
  else problem = new Problem('invalid-input', error.message.slice(0, 1000));
  return {
    message: problem.message,
    locations,
    path,
    extensions: { code: problem.code, errors: problem.errors, ...problem.members },
  };
}

/** Clients that take both types have always been given application/json, so the draft's type is for those that do not. */
function replyType({ headers: { accept } }: FastifyRequest): string {
  return preferredType(accept, [MEDIA_TYPES.json]) ?? preferredType(accept, [GRAPHQL_RESPONSE]) ?? MEDIA_TYPES.json;
}

export async function answer(
  engine: FastifyInstance,
  request: FastifyRequest,
  reply: FastifyReply,
  doorway: Doorway,
): Promise<FastifyReply> {
  const { service, bodies, departures } = doorway;
  const signal = departures.watch(reply);
  const content = Buffer.concat(await bodies.read(request, reply, 'graphqlMaxBytes', signal));
  const { query, variables, operationName } = readQuery(content, request, doorway);
  const budget = new Budget(service.settings.graphqlTimeoutMs);
  const context: GraphqlContext = {
    service,
    requestId: request.id,
    signal,
    budget,
    resultBytes: 0,
    poolTurn: Promise.resolve(),
  };
  let result: { data?: unknown; errors?: readonly Error[] };
  try {
    result = await engine.graphql(query, context, variables, operationName);
    if (isOverfull(context)) result = { data: null, errors: [resultTooLarge(service.settings)] };
  } catch (error) {
    const { errors } = error as { errors?: Error[] };
    result = { errors: error instanceof Problem || !errors ? [error as Error] : errors };
    reply.code(400);
  }
  const errors = result.errors?.slice(0, MAX_ERRORS).map((error) => formatError(error, request));
  return reply.type(`${replyType(request)}; charset=utf-8`).send(JSON.stringify({ data: result.data, errors }));
}

/** Mercurius on an instance of its own, which never listens. */
export async function buildEngine({ service }: Doorway): Promise<FastifyInstance> {
  const engine = Fastify({ loggerInstance: service.log as FastifyBaseLogger });
  await engine.register(mercurius, {
    schema: typeDefs,
    resolvers: resolvers as IResolvers,
    // The route is ours, so that it shares the REST routes' limits on a body.
    routes: false,
    // Its cache is bounded by count, and a query may hold a megabyte.
    cache: false,
    graphql: { parseOptions: { maxTokens: MAX_TOKENS }, validateOptions: { maxErrors: MAX_ERRORS } },
    errorFormatter: (execution: ExecutionResult) => ({ statusCode: 200, response: execution }),
  });
  meterResults(engine.graphql.schema);
  engine.graphql.addHook('preValidation', async (_schema, document) => checkQuery(document, service.settings));
  await engine.ready();
  return engine;
}

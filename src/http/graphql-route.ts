// GraphQL over HTTP: reads a query from a POST request, has the engine execute it, and sends the result.
// The route is ours and not Mercurius's, so that it shares the REST routes' limits on a body.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Problem, quote } from '../base/problem.ts';
import { checkMembers, objectAt, readJson, stringAt } from '../formats/json/values.ts';
import type { GraphqlEngine, GraphqlQuery } from '../graphql/engine.ts';
import { newContext } from '../operations/operation.ts';
import type { Service } from '../runtime/service.ts';
import { preferredType } from './accept.ts';
import { readMaxWait } from './max-wait.ts';
import { mediaTypeOf } from './negotiate.ts';
import { toProblem } from './problems.ts';
import { addRoute } from './route.ts';
import type { RouteContext } from './route-context.ts';

const JSON_TYPE = 'application/json';
/** The reply type that the draft specification of GraphQL over HTTP introduces. */
const GRAPHQL_RESPONSE_TYPE = 'application/graphql-response+json';

/** Any JSON type, no type at all, and the types that curl and browsers send when they are not told one. */
const TYPES_READ_AS_JSON = /json$|^text\/plain$|urlencoded$|^$/;

function readQuery(content: Buffer, request: FastifyRequest, { catalog, settings }: Service): GraphqlQuery {
  const type = mediaTypeOf(request.headers);
  if (type === 'application/graphql') return { query: content.toString(), variables: {} };
  if (!TYPES_READ_AS_JSON.test(type)) {
    throw new Problem('unsupported-format', `The Content-Type ${quote(type)} is not read here. Send application/json.`);
  }
  const json = readJson({ content }, newContext(catalog, settings));
  const body = objectAt(json, '', 'an object with a query');
  checkMembers(body, '', ['query', 'variables', 'operationName'], ['extensions']);
  return {
    query: stringAt(body.query, '/query'),
    variables: objectAt(body.variables ?? {}, '/variables'),
    operationName: stringAt(body.operationName ?? '', '/operationName') || undefined,
  };
}

/**
 * Clients that take both types have always been given application/json, so the draft's type is for those that do not.
 */
function replyType({ headers: { accept } }: FastifyRequest): string {
  return preferredType(accept, [JSON_TYPE]) ?? preferredType(accept, [GRAPHQL_RESPONSE_TYPE]) ?? JSON_TYPE;
}

async function answer(
  engine: GraphqlEngine,
  request: FastifyRequest,
  reply: FastifyReply,
  { service, bodies, disconnects }: RouteContext,
): Promise<FastifyReply> {
  const signal = disconnects.watch(reply);
  const content = Buffer.concat(await bodies.read(request, reply, 'graphqlMaxBytes', signal));
  const { refused, data, errors } = await engine.execute(readQuery(content, request, service), {
    requestId: request.id,
    key: request.keyFingerprint,
    maxWaitMs: readMaxWait(request.query as Record<string, unknown>),
    signal,
    toProblem: (error) => toProblem(error, request),
  });
  return reply
    .code(refused ? 400 : 200)
    .type(`${replyType(request)}; charset=utf-8`)
    .send(JSON.stringify({ data, errors }));
}

/** The engine is loaded when the first query comes, because loading it would be a third of the time to start. */
export function addGraphqlRoute(app: FastifyInstance, context: RouteContext): void {
  let engine: Promise<GraphqlEngine> | undefined;
  addRoute(app, ['Accept'], {
    method: 'POST',
    url: '/graphql',
    async handler(request, reply) {
      engine ??= import('../graphql/engine.ts').then(({ buildEngine }) => buildEngine(context.service));
      return answer(await engine, request, reply, context);
    },
  });
}

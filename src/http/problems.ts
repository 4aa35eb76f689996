// Sends every error as a problem reply (RFC 9457), whether it comes from our code, from Fastify or from Node's parser.
import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { internalProblem, Problem, type ProblemCode, quote } from '../base/problem.ts';

export const PROBLEM_TYPE = 'application/problem+json';

const STATUS_OF: Record<ProblemCode, number> = {
  'invalid-input': 400,
  'unknown-relation': 400,
  'unknown-calculus': 400,
  unauthorized: 401,
  forbidden: 403,
  'not-found': 404,
  'method-not-allowed': 405,
  'not-acceptable': 406,
  'request-timeout': 408,
  contradiction: 409,
  'id-in-use': 409,
  'no-result': 409,
  'stale-version': 412,
  'too-large': 413,
  'unsupported-format': 415,
  'no-projection': 422,
  'rate-limited': 429,
  internal: 500,
  busy: 503,
  'out-of-time': 503,
  'storage-unavailable': 503,
};

/** A message of Fastify's may quote the request, so it is cut to this length. */
const MAX_FRAMEWORK_MESSAGE_LENGTH = 300;

function problemJson({ code, message, errors, members }: Problem, status: number): string {
  return JSON.stringify({
    type: 'about:blank',
    title: STATUS_CODES[status],
    status,
    code,
    detail: message,
    errors,
    ...members,
  });
}

/** A refusal by Fastify gets the first code that has its status. Any other error is a fault of ours, and is logged. */
export function toProblem(error: unknown, request: FastifyRequest): Problem {
  if (error instanceof Problem) return error;
  const { statusCode = 500, message } = error as FastifyError;
  if (statusCode === 415) {
    return new Problem(
      'unsupported-format',
      'The Content-Type is no media type. Send one such as application/json, or none.',
    );
  }
  if (statusCode < 500) {
    const codes = Object.keys(STATUS_OF) as ProblemCode[];
    const code = codes.find((candidate) => STATUS_OF[candidate] === statusCode) ?? 'invalid-input';
    return new Problem(code, message.slice(0, MAX_FRAMEWORK_MESSAGE_LENGTH));
  }
  request.log.error({ err: error }, 'request failed');
  return internalProblem(request.id);
}

export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const problem = toProblem(error, request);
  // An unknown calculus is bad input in a body or an option, but in the path it is a resource that does not exist.
  const calculusInPath = problem.code === 'unknown-calculus' && request.routeOptions?.url?.startsWith('/v1/calculi/');
  const status = calculusInPath ? 404 : STATUS_OF[problem.code];
  if (problem.code === 'busy' || problem.code === 'storage-unavailable') reply.header('retry-after', '1');
  // The rest of a stalled body may never come, so the connection cannot serve another request.
  if (problem.code === 'request-timeout') reply.header('connection', 'close');
  return reply.code(status).type(PROBLEM_TYPE).send(problemJson(problem, status));
}

function parserProblem({ code, message }: NodeJS.ErrnoException): Problem {
  if (code === 'HPE_HEADER_OVERFLOW') {
    return new Problem(
      'too-large',
      'The URL and the headers together are too long. Name fewer nodes or relations in it.',
    );
  }
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') {
    return new Problem('request-timeout', 'The request did not arrive in time. Send it faster, or compress its body.');
  }
  return new Problem('invalid-input', `The request is malformed or incomplete: ${message}.`);
}

/**
 * Answers a request that Node could not parse. There is no reply object for it, so this writes to the socket itself.
 */
export function refuseMalformedRequest(
  error: Error & { code?: string },
  socket: Socket,
  headers: Record<string, string>,
): void {
  const problem = parserProblem(error);
  const status = STATUS_OF[problem.code];
  const body = problemJson(problem, status);
  const allHeaders = {
    ...headers,
    'Content-Type': PROBLEM_TYPE,
    Connection: 'close',
    'Content-Length': Buffer.byteLength(body),
  };
  const headerLines = Object.entries(allHeaders).map(([name, value]) => `${name}: ${value}`);
  const statusLine = `HTTP/1.1 ${status} ${STATUS_CODES[status]}`;
  if (socket.writable) socket.write([statusLine, ...headerLines, '', body].join('\r\n'));
  socket.destroy();
}

/** `routesHint` tells a client that has asked for an unknown route where the known ones are. */
export function addErrorHandlers(app: FastifyInstance, routesHint: string): void {
  app.setErrorHandler(sendProblem);
  app.setNotFoundHandler((request, reply) => {
    const [path] = request.url.split('?');
    const allowed = (['GET', 'HEAD', 'POST', 'PUT', 'DELETE'] as const).filter((method) =>
      app.findRoute({ method, url: path }),
    );
    // The method is among the allowed ones if a route that matched found nothing, as for a missing static file.
    if (allowed.length === 0 || allowed.some((method) => method === request.method)) {
      throw new Problem('not-found', `There is no route ${request.method} ${quote(path)}. ${routesHint}`);
    }
    reply.header('allow', allowed.join(', '));
    throw new Problem('method-not-allowed', `${quote(path)} takes ${allowed.join(', ')}, not ${request.method}.`);
  });
}

// One route for each operation.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { tooLarge } from '../base/limits.ts';
import { checkOptions, execute, newContext, type Operation } from '../operations/operation.ts';
import { SERVED_OPERATIONS, type ServedOperation } from '../operations/registry.ts';
import { headOf } from '../operations/reply-head.ts';
import type { Task } from '../operations/task.ts';
import { collectBody } from '../runtime/pool.ts';
import type { Service } from '../runtime/service.ts';
import { parseList } from './header-list.ts';
import { negotiate } from './negotiate.ts';
import { isNotModified } from './preconditions.ts';
import { addRoute } from './route.ts';
import type { RouteContext } from './route-context.ts';
import { routeSchema } from './route-schema.ts';
import { sendReply } from './send-reply.ts';

function lookUp(
  operation: ServedOperation,
  task: Task,
  { catalog, settings }: Service,
  reply: FastifyReply,
): FastifyReply {
  const context = newContext(catalog, settings);
  const result = execute(operation as Operation, task, context);
  return sendReply(reply, headOf(result, context), [...result.chunks].join(''));
}

/** A server may pass over a preference (RFC 7240). It does so for HEAD, and for a GET that is bound to get 304. */
function prefersJob({ method, headers }: FastifyRequest): boolean {
  if (method === 'HEAD' || (method === 'GET' && isNotModified(headers))) return false;
  return parseList(headers.prefer).some(({ name }) => name === 'respond-async');
}

async function standaloneJob(
  { snapshot }: ServedOperation,
  task: Task,
  body: Uint8Array[],
  { pool, settings }: Service,
  signal: AbortSignal,
): Promise<[Task, Uint8Array[]]> {
  if (!snapshot) return [task, body];
  const output = await pool.run({ ...task, takeSnapshot: true }, body, { signal });
  const cure = 'Send the request without Prefer: respond-async.';
  const taken = await collectBody(output, settings.maxBodyBytes, () =>
    tooLarge(settings, 'maxBodyBytes', 'The stored data has too many bytes for a job', cure),
  );
  const options = { ...task.options, input: 'json', charset: undefined };
  return [{ operation: snapshot.operation.name, requestId: task.requestId, options }, taken];
}

async function serve(
  operation: ServedOperation,
  request: FastifyRequest,
  reply: FastifyReply,
  context: RouteContext,
): Promise<FastifyReply> {
  const { service, bodies, disconnects } = context;
  const { headers } = request;
  const task: Task = {
    operation: operation.name,
    requestId: request.id,
    params: { ...(request.params as Record<string, string>) },
    options: negotiate(operation, headers, request.query as Record<string, unknown>),
    conditions: { ifMatch: headers['if-match'], ifNoneMatch: headers['if-none-match'] },
  };
  if (operation.lane === 'lookup') return lookUp(operation, task, service, reply);

  // What can be refused without the body is refused before it is read.
  checkOptions(operation, task.options ?? {});
  const asJob = operation.lane === 'solver' && prefersJob(request);
  if (!asJob) service.pool.admission.demandRoom();
  const signal = disconnects.watch(reply);
  const body = operation.body ? await bodies.read(request, reply, 'maxBodyBytes', signal) : [];
  if (asJob) {
    const job = await service.jobs.submit(...(await standaloneJob(operation, task, body, service, signal)));
    return reply
      .code(202)
      .headers({ location: `/v1/jobs/${job.id}`, 'preference-applied': 'respond-async' })
      .send(job);
  }
  const output = await service.pool.run(task, body, { signal });
  return sendReply(reply, output.head, output.body, operation);
}

export function addOperationRoutes(app: FastifyInstance, context: RouteContext): void {
  for (const operation of SERVED_OPERATIONS) {
    addRoute(app, operation.lane === 'solver' ? ['Accept', 'Prefer'] : ['Accept'], {
      method: operation.method,
      url: operation.path,
      schema: routeSchema(operation),
      handler: (request, reply) => serve(operation, request, reply, context),
    });
  }
}

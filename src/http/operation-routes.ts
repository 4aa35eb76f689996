// Gives each operation its route. A look-up in the tables is answered at once by the main thread. Any other request
// goes to the worker pool with its body, or to the job queue if the client prefers that and the operation allows it.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { checkOptions, execute, newContext, type Operation } from '../operations/operation.ts';
import { SERVED_OPERATIONS, type ServedOperation } from '../operations/registry.ts';
import { headOf } from '../operations/reply-head.ts';
import type { Task } from '../operations/task.ts';
import { laneOf } from '../runtime/lanes.ts';
import { prepareJob } from '../runtime/prepare-job.ts';
import type { Service } from '../runtime/service.ts';
import { parseList } from './header-list.ts';
import { readMaxWait } from './max-wait.ts';
import { negotiate } from './negotiate.ts';
import { isNotModified } from './preconditions.ts';
import { addRoute } from './route.ts';
import type { RouteContext } from './route-context.ts';
import { routeSchema } from './route-schema.ts';
import { sendReply } from './send-reply.ts';

async function answerInMainThread(
  operation: ServedOperation,
  task: Task,
  service: Service,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const context = newContext(service.catalog, service.settings);
  const result = await service.whenUnlocked(() => execute(operation as Operation, task, context));
  return sendReply(reply, headOf(result, context), [...result.chunks].join(''));
}

/** A server may ignore a preference (RFC 7240). We do so for HEAD, and for a GET that is certain to get 304. */
function prefersJob({ method, headers }: FastifyRequest): boolean {
  if (method === 'HEAD' || (method === 'GET' && isNotModified(headers))) return false;
  return parseList(headers.prefer).some(({ name }) => name === 'respond-async');
}

async function serve(
  operation: ServedOperation,
  request: FastifyRequest,
  reply: FastifyReply,
  context: RouteContext,
): Promise<FastifyReply> {
  const { service, bodies, disconnects } = context;
  const { headers } = request;
  const query = request.query as Record<string, unknown>;
  const { maxWaitMs: _, ...ownQuery } = query;
  const task: Task = {
    operation: operation.name,
    requestId: request.id,
    params: { ...(request.params as Record<string, string>) },
    options: negotiate(operation, headers, operation.execution === 'lookup' ? query : ownQuery),
    conditions: { ifMatch: headers['if-match'], ifNoneMatch: headers['if-none-match'] },
  };
  if (operation.execution === 'lookup') {
    const isSlow = await service.whenUnlocked(() => operation.isSlow?.(task.params ?? {}, service.catalog));
    if (!isSlow) return answerInMainThread(operation, task, service, reply);
  }

  // Bad options and a full queue are refused before the body is read, so that no upload is buffered in vain.
  checkOptions(operation, task.options ?? {});
  const asJob = operation.execution === 'solver' && prefersJob(request);
  const maxWaitMs = readMaxWait(query);
  if (!asJob) service.lanes.throwIfFull(laneOf(task, Number(headers['content-length'] ?? 0)));
  const signal = disconnects.watch(reply);
  const caller = { signal, maxWaitMs, key: request.keyFingerprint };
  const body = operation.body ? await bodies.read(request, reply, 'maxBodyBytes', signal) : [];
  if (asJob) {
    const prepared = await prepareJob(operation, { task, body }, service, caller);
    const job = await service.jobs.submit(prepared.task, prepared.body, caller.key, prepared.map);
    return reply
      .code(202)
      .headers({ location: `/v1/jobs/${job.id}`, 'preference-applied': 'respond-async' })
      .send(job);
  }
  const output = await service.run(task, body, caller);
  return sendReply(reply, output.head, output.body, operation);
}

export function addOperationRoutes(app: FastifyInstance, context: RouteContext): void {
  for (const operation of SERVED_OPERATIONS) {
    const varies = operation.execution === 'solver' ? ['Accept', 'Prefer'] : ['Accept'];
    addRoute(app, varies, {
      method: operation.method,
      url: operation.path,
      schema: routeSchema(operation),
      handler: (request, reply) => serve(operation, request, reply, context),
    });
  }
}

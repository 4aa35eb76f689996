// Gathers what a job needs from the database when it is accepted, as its worker may have none.
import { tooLarge } from '../base/limits.ts';
import type { Problem } from '../base/problem.ts';
import type { SharedMap } from '../base/shared-map.ts';
import { findDefinition } from '../calculi/catalog.ts';
import type { ServedOperation } from '../operations/registry.ts';
import type { Task } from '../operations/task.ts';
import { collectBody } from './pool.ts';
import type { Caller, Service } from './service.ts';

interface PreparedJob {
  task: Task;
  body: Uint8Array[];
  map?: SharedMap;
}

async function runForJob(task: Task, body: Uint8Array[], service: Service, caller: Caller): Promise<PreparedJob> {
  const { settings } = service;
  const output = await service.run(task, body, caller);
  const cure = 'Send the request without Prefer: respond-async.';
  const refuse = (): Problem =>
    tooLarge(settings, 'maxBodyBytes', 'The stored data has too many bytes for a job', cure);
  return { task, body: await collectBody(output, settings.maxBodyBytes, refuse), map: output.head.map };
}

/** For an operation on stored data, a snapshot of that data becomes the job's body. */
async function withSnapshot(
  name: string,
  { task, body }: PreparedJob,
  service: Service,
  caller: Caller,
): Promise<PreparedJob> {
  const snapshot = await runForJob({ ...task, takeSnapshot: true }, body, service, caller);
  const options = { ...task.options, input: 'json', charset: undefined };
  return { ...snapshot, task: { operation: name, requestId: task.requestId, options } };
}

async function withCalculi(job: PreparedJob, service: Service, caller: Caller): Promise<PreparedJob> {
  const { calculus, to, input, charset } = job.task.options ?? {};
  const isBuiltIn = (id: unknown): boolean => typeof id === 'string' && findDefinition(id) !== undefined;
  const namesBuiltInsOnly = isBuiltIn(calculus) && isBuiltIn(to ?? calculus);
  if (namesBuiltInsOnly || job.map || !(await service.hasUserCalculi())) return job;
  const task = { operation: 'calculiOfJob', requestId: job.task.requestId, options: { calculus, to, input, charset } };
  // A body is moved to its thread, so that gets a copy.
  const copy = isBuiltIn(calculus) ? [] : job.body.map((block) => new Uint8Array(block));
  const { body } = await runForJob(task, copy, service, caller);
  return { ...job, task: { ...job.task, calculi: JSON.parse(Buffer.concat(body).toString()) } };
}

export async function prepareJob(
  { snapshot }: ServedOperation,
  request: PreparedJob,
  service: Service,
  caller: Caller,
): Promise<PreparedJob> {
  const job = snapshot ? await withSnapshot(snapshot.operation.name, request, service, caller) : request;
  return withCalculi(job, service, caller);
}

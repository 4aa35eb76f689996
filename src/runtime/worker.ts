// The code of a thread in the pool. It gets a request's body as bytes and sends the reply back as bytes, so parsing,
// solving and serialising all happen here, and none of them can block the main thread.

import { threadId } from 'node:worker_threads';
import { workerData } from 'piscina';
import { internalProblem, Problem } from '../base/problem.ts';
import { Catalog, type UserCalculi } from '../calculi/catalog.ts';
import { packedCalculi } from '../calculi/packed-calculus.ts';
import type { JobContext } from '../operations/geometry/job-map.ts';
import { newContext, type Reply, roundMs, type Snapshot, toCall } from '../operations/operation.ts';
import { servedOperation } from '../operations/registry.ts';
import { headOf } from '../operations/reply-head.ts';
import type { StoreContext } from '../operations/stored/context.ts';
import { withMap } from '../operations/stored/map-cache.ts';
import type { Task } from '../operations/task.ts';
import { storedCalculi } from '../store/calculus-rows.ts';
import { connect, type Database, storageProblem } from '../store/database.ts';
import { collectingAfter } from './garbage.ts';
import { createLog } from './log.ts';
import type { Assignment, WorkerMessage, WorkerSetup } from './messages.ts';
import { lowerThreadPriority } from './priority.ts';
import { ReplyWriter } from './reply-writer.ts';
import { followDroppedMaps, noteReceived, sharedMapsOf } from './shared-maps.ts';
import { z3Prover } from './z3-prover.ts';

const { tables, limits, logLevel, isUrgent, databaseLocation }: WorkerSetup = workerData;
const catalog = new Catalog(tables);
const log = createLog(logLevel).child({ threadId });
let connection: Database | undefined;
followDroppedMaps();
if (!isUrgent) lowerThreadPriority();

/** This thread's own connection, which is opened on first use. */
function database(): Database {
  if (!databaseLocation) throw new Error('This worker has no database');
  connection ??= connect(databaseLocation);
  return connection;
}

function userCalculiFor({ calculi = [] }: Task): UserCalculi {
  return databaseLocation ? storedCalculi(database) : packedCalculi(calculi);
}

/** The reply's chunks are lazy, so much of the work may be done only when they are read. */
function startOperation({ task, body, map }: Assignment, context: StoreContext): Reply & Snapshot {
  const operation = servedOperation(task.operation);
  // Emptying the list lets the garbage collector free the blocks while the work goes on.
  const content = Buffer.concat(body.splice(0));
  const call = toCall(operation, { ...task, body: { content } });
  if (task.takeSnapshot && operation.snapshot) return { format: 'json', ...operation.snapshot.take(call, context) };
  if (!map) return operation.run(call, context);
  noteReceived(map.key);
  return withMap(map, limits, (jobMap) => {
    const jobContext: StoreContext & JobContext = { ...context, jobMap };
    return operation.run(call, jobContext);
  });
}

function answer(assignment: Assignment): WorkerMessage | null {
  const { assignmentId, task, control } = assignment;
  const started = performance.now();
  const logFields = { reqId: task.requestId, jobId: task.jobId, operation: task.operation };
  let reply: Reply & Snapshot;
  const writer = new ReplyWriter(assignmentId, control, () => ({ ...headOf(reply, context), map: reply.map }));
  // Long loops call this about every millisecond, which is also the only chance to send lines that are waiting.
  const cancelled = (): boolean => {
    writer.flushIfOverdue();
    return writer.stopped;
  };
  const context: StoreContext = {
    ...newContext(catalog.withUserCalculi(userCalculiFor(task)), limits, {
      cancelled,
      report: task.jobId ? (progress) => writer.post({ progress }) : undefined,
    }),
    database,
    sharedMaps: sharedMapsOf(cancelled),
    prover: z3Prover,
    logError: (message, details) => log.error({ ...logFields, ...details }, message),
  };
  try {
    reply = startOperation(assignment, context);
    for (const chunk of reply.chunks) {
      writer.write(chunk);
      if (writer.stopped) break;
    }
    const ms = roundMs(performance.now() - started);
    log.info({ ...logFields, ms, verdict: context.verdicts[0]?.status }, writer.stopped ? 'work stopped' : 'work done');
    return writer.end(context.verdicts);
  } catch (thrown) {
    const error = storageProblem(thrown);
    if (!(error instanceof Problem)) log.error({ ...logFields, err: error }, 'work failed');
    return writer.fail(error instanceof Problem ? error : internalProblem(task.requestId));
  }
}

export default function work(assignment: Assignment): WorkerMessage | null {
  return collectingAfter(() => answer(assignment));
}

// A thread of the pool: bytes in, then read, solve and write, then bytes out.
import { threadId } from 'node:worker_threads';
import { workerData } from 'piscina';
import { internalProblem, Problem } from '../base/problem.ts';
import { Catalog } from '../calculi/catalog.ts';
import { newContext, type Reply, roundMs, toCall } from '../operations/operation.ts';
import { servedOperation } from '../operations/registry.ts';
import { headOf } from '../operations/reply-head.ts';
import type { StoreContext } from '../operations/stored/context.ts';
import type { Task } from '../operations/task.ts';
import { connect, type Database, storageProblem } from '../store/database.ts';
import { createLog } from './log.ts';
import type { Assignment, WorkerMessage, WorkerSetup } from './messages.ts';
import { ReplyWriter } from './reply-writer.ts';
import { z3Prover } from './z3-prover.ts';

const { tables, limits, logLevel, databaseLocation }: WorkerSetup = workerData;
const catalog = new Catalog(tables);
const log = createLog(logLevel).child({ threadId });
let connection: Database | undefined;

function database(): Database {
  if (!databaseLocation) throw new Error('This worker has no database');
  connection ??= connect(databaseLocation);
  return connection;
}

function start(task: Task, body: Uint8Array[], context: StoreContext): Reply {
  const operation = servedOperation(task.operation);
  // Emptying the list lets the blocks be collected while the work goes on.
  const call = toCall(operation, { ...task, body: { content: Buffer.concat(body.splice(0)) } });
  if (task.takeSnapshot && operation.snapshot)
    return { format: 'json', chunks: operation.snapshot.take(call, context) };
  return operation.run(call, context);
}

export default function work({ ticket, task, body, signals }: Assignment): WorkerMessage | null {
  const started = performance.now();
  const about = { reqId: task.requestId, jobId: task.jobId, operation: task.operation };
  let reply: Reply;
  const writer = new ReplyWriter(ticket, signals, () => headOf(reply, context));
  const cancelled = (): boolean => {
    writer.flushIfLingering();
    return writer.stopped;
  };
  const context: StoreContext = {
    ...newContext(catalog, limits, {
      cancelled,
      report: task.jobId ? (progress) => writer.post({ progress }) : undefined,
    }),
    database,
    prover: z3Prover,
    logError: (message, details) => log.error({ ...about, ...details }, message),
  };
  try {
    reply = start(task, body, context);
    for (const chunk of reply.chunks) {
      writer.write(chunk);
      if (writer.stopped) break;
    }
    const ms = roundMs(performance.now() - started);
    log.info({ ...about, ms, verdict: context.verdicts[0]?.status }, writer.stopped ? 'work stopped' : 'work done');
    return writer.end(context.verdicts);
  } catch (thrown) {
    const error = storageProblem(thrown);
    if (!(error instanceof Problem)) log.error({ ...about, err: error }, 'work failed');
    return writer.fail(error instanceof Problem ? error : internalProblem(task.requestId));
  }
}

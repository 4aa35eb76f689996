// The worker thread of a command. It parses the input, runs the operation, and sends the output to the main thread no
// faster than it can be written, so that a long output does not pile up in memory.

import { once } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { formatCount, Problem } from '../base/problem.ts';
import { Catalog } from '../calculi/catalog.ts';
import { calculiOf } from '../calculi/user-calculus.ts';
import { holdsVerdict } from '../formats/registry.ts';
import { CHUNK_LENGTH } from '../formats/text/chunks.ts';
import { operationNamed } from '../operations/index.ts';
import { type Context, newContext, type Reply } from '../operations/operation.ts';
import { searchNamed } from '../operations/searches.ts';
import { z3Prover } from '../runtime/z3-prover.ts';
import { readCalculusFile } from './calculus-file.ts';
import { escapeKeepingLayout } from './escape.ts';
import { exitCodeOfProblem, exitCodeOfVerdicts } from './exit.ts';
import { executeOnFile } from './input-format.ts';
import { readMapFile } from './map-file.ts';
import { replyAsTables } from './reply-tables.ts';
import type { ThreadData, ThreadInput, ThreadMessage } from './thread-messages.ts';

/** While the solver works, finished output is sent at least this often, so that a stream's lines appear promptly. */
const FLUSH_INTERVAL_MS = 20;

const data = workerData as ThreadData;
const port = parentPort as MessagePort;
const post = (message: ThreadMessage): void => port.postMessage(message);
const context: Context = {
  ...newContext(new Catalog(), data.limits, {
    cancelled: flushIfDue,
    report: (progress) => post({ progress }),
  }),
  prover: z3Prover,
};

let bufferedOutput = '';
let lastFlushAt = 0;
let sentCount = 0;
let reportedWarningCount = 0;

/** Blocks until the last message has been written, so that the thread is never more than one message ahead. */
function waitForLastWrite(): void {
  while (Atomics.wait(data.writtenCount, 0, sentCount - 1) !== 'not-equal');
}

/** Sends the buffered output, with any new warnings. Giving an exit code makes this the last message. */
function flush(diagnostics: string[] = [], finalExitCode?: number): void {
  waitForLastWrite();
  const newWarnings = context.warnings.list().slice(reportedWarningCount);
  reportedWarningCount += newWarnings.length;
  post({
    text: data.isTerminal ? escapeKeepingLayout(bufferedOutput) : bufferedOutput,
    diagnostics: [...newWarnings.map(({ message }) => `warning: ${message}`), ...diagnostics],
    exitCode: finalExitCode ?? exitCodeOfVerdicts(context.verdicts),
    isLast: finalExitCode !== undefined,
  });
  bufferedOutput = '';
  lastFlushAt = performance.now();
  sentCount++;
}

/**
 * The solver calls this regularly to ask whether it is cancelled, which is the only chance to flush during a long
 * search. The answer is always no, because Ctrl-C ends the whole process.
 */
function flushIfDue(): false {
  if (bufferedOutput !== '' && performance.now() - lastFlushAt >= FLUSH_INTERVAL_MS) flush();
  return false;
}

function sendReply(reply: Reply): void {
  const chunks = data.asTables ? replyAsTables(data.operation, reply, data.lineWidth) : reply.chunks;
  let endsWithNewline = true;
  for (const chunk of chunks) {
    bufferedOutput += chunk;
    endsWithNewline = chunk.endsWith('\n');
    if (bufferedOutput.length >= CHUNK_LENGTH) flush();
  }
  if (!endsWithNewline && reply.format === 'json') bufferedOutput += '\n';
  flush(closingDiagnostics(reply), exitCodeOfVerdicts(context.verdicts));
}

/** Points out what is easy to miss: refusals among many results, or a verdict that the format cannot express. */
function closingDiagnostics({ format }: Reply): string[] {
  const { verdicts } = context;
  const refused = verdicts.filter(({ status }) => status === 'refused').length;
  if (refused > 0) return [`Refused ${formatCount(refused)} of the networks. Their results say why.`];
  const status = verdicts[0]?.status;
  if (holdsVerdict(format)) return [];
  if (status === 'unknown') return ['Time ran out, so the verdict is unknown. Raise --timeout-ms.'];
  return status === 'inconsistent' ? ['The network is inconsistent.'] : [];
}

function run({ body, mapBody, calculusBody }: ThreadInput): Reply {
  const { operation, file = '', map, calculus } = data;
  if (calculus && calculusBody) {
    context.catalog = context.catalog.withUserCalculi(calculiOf([readCalculusFile(calculus, calculusBody, context)]));
  }
  const request = body ? { ...data.request, body } : data.request;
  if (!map) return executeOnFile(operationNamed(operation), request, file, context);
  // The context stays one object, as reading a file may replace its warnings.
  const withMap = Object.assign(context, { map: readMapFile(map, mapBody, context) });
  return executeOnFile(searchNamed(operation), request, file, withMap);
}

const [input] = await once(port, 'message');
try {
  sendReply(run(input));
} catch (error) {
  if (!(error instanceof Problem)) throw error;
  flush([error.message], exitCodeOfProblem(error, context.verdicts));
}

// Runs an operation in a worker thread, and writes what the thread sends back. A thread's heap can be capped so that
// running out of memory raises an error, which the command reports. In the main thread it would crash the process.

import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { tooLarge } from '../base/limits.ts';
import { PACKAGE_ROOT } from '../base/package-root.ts';
import { formatCount, Problem } from '../base/problem.ts';
import { LIMITS, type Limits, readLimits } from '../base/settings.ts';
import type { Content } from '../formats/source.ts';
import { checkOptions, type Operation, type Request } from '../operations/operation.ts';
import { printDiagnostic } from './exit.ts';
import { readInput, systemErrorText } from './input.ts';
import { ProgressLine } from './progress.ts';
import { readSiblings, warnOfWriteAheadLog } from './siblings.ts';
import type { ThreadData, ThreadInput, ThreadMessage } from './thread-messages.ts';

/** The width of tables when standard output is not a terminal. */
const DEFAULT_LINE_WIDTH = 100;
const YOUNG_GENERATION_MB = 48;

/** Resolves to false if nobody reads the output any more, as after `| head`. */
function writeOutput(text: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error) resolve(true);
      else if (error.code === 'EPIPE' || error.code === 'ECONNRESET') resolve(false);
      else reject(new Problem('internal', `Cannot write the output: ${systemErrorText(error)}.`));
    });
  });
}

/** Shows the thread's progress and writes its output, until the last of it. Resolves to the exit code. */
async function relayMessages(
  messages: AsyncIterable<ThreadMessage[]>,
  { operation, writtenCount }: ThreadData,
): Promise<number> {
  const progressLine = new ProgressLine(operation);
  try {
    for await (const [message] of messages) {
      if ('progress' in message) {
        progressLine.latest = message.progress;
        continue;
      }
      progressLine.clear();
      progressLine.paused = true;
      const stillRead = message.text === '' || (await writeOutput(message.text));
      progressLine.paused = false;
      message.diagnostics.forEach(printDiagnostic);
      if (message.isLast || !stillRead) return message.exitCode;
      Atomics.add(writtenCount, 0, 1);
      Atomics.notify(writtenCount, 0);
    }
    throw new Error('The thread ended without an answer');
  } finally {
    progressLine.end();
  }
}

async function readBody(
  file: string | undefined,
  limits: Limits,
): Promise<Content & { content: Uint8Array<ArrayBuffer> }> {
  const content = await readInput(file, limits);
  const siblings = await readSiblings(file, content, limits);
  warnOfWriteAheadLog(file);
  return { content, siblings };
}

/** Runs the operation, and ends the process with its exit code. */
export async function runOperation(
  operation: Omit<Operation, 'run' | 'snapshot'>,
  request: Request,
  { file, map, calculus, pretty }: Pick<ThreadData, 'file' | 'map' | 'calculus'> & { pretty?: boolean },
): Promise<void> {
  const limits = readLimits(process.env);
  const { timeoutMs, format } = checkOptions(operation, request.options ?? {});
  if (Number(timeoutMs) > limits.maxTimeoutMs) {
    printDiagnostic(
      `warning: The time limit is cut to ${formatCount(limits.maxTimeoutMs)} ms (${LIMITS.maxTimeoutMs.env}).`,
    );
  }
  const isTerminal = process.stdout.isTTY === true;
  const data: ThreadData = {
    operation: operation.name,
    request,
    file,
    map,
    calculus,
    limits,
    isTerminal,
    asTables: pretty === true || (isTerminal && format === undefined),
    lineWidth: process.stdout.columns || DEFAULT_LINE_WIDTH,
    writtenCount: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
  };
  const thread = new Worker(new URL('dist/cli/thread.js', PACKAGE_ROOT), {
    workerData: data,
    resourceLimits: { maxOldGenerationSizeMb: limits.workerMemoryMb, maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  });
  const messages = on(thread, 'message') as AsyncIterable<ThreadMessage[]>;
  try {
    // The thread has already started, so it loads its code while the input is read.
    const calculusBody = calculus && (await readInput(calculus.file, limits));
    const mapBody = map && (await readBody(map.file, limits));
    const body = operation.execution === 'solver' ? await readBody(file, limits) : undefined;
    const moved = [body, mapBody].flatMap((each) => each?.content.buffer ?? []);
    thread.postMessage({ body, mapBody, calculusBody } satisfies ThreadInput, moved);
    process.exit(await relayMessages(messages, data));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    throw tooLarge(limits, 'workerMemoryMb', 'This input needs more megabytes', 'Raise it, or split the input.');
  }
}

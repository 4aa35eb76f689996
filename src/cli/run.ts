// Runs an operation in a thread, which alone can be given a heap cap that ends in a message and not in a crash.
import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { tooLarge } from '../base/limits.ts';
import { formatCount, Problem } from '../base/problem.ts';
import { LIMITS, readLimits } from '../base/settings.ts';
import { checkOptions, type Operation, type Request } from '../operations/operation.ts';
import { say } from './exit.ts';
import { readInput, systemReason } from './input.ts';
import { ProgressLine } from './progress.ts';
import type { Message, Order } from './thread.ts';

/** False once the reader has gone. */
function write(text: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === 'EPIPE' || error.code === 'ECONNRESET') resolve(!error);
      else reject(new Problem('internal', `Cannot write the output: ${systemReason(error)}.`));
    });
  });
}

async function relay(messages: AsyncIterable<Message[]>, { operation, written }: Order): Promise<number> {
  const line = new ProgressLine(operation);
  try {
    for await (const [message] of messages) {
      if ('progress' in message) {
        line.latest = message.progress;
        continue;
      }
      line.clear();
      line.paused = true;
      const wanted = message.text === '' || (await write(message.text));
      line.paused = false;
      message.notes.forEach(say);
      if (message.last || !wanted) return message.exitCode;
      Atomics.add(written, 0, 1);
      Atomics.notify(written, 0);
    }
    throw new Error('The thread ended without an answer');
  } finally {
    line.end();
  }
}

export async function runOperation(
  operation: Operation,
  request: Request,
  { file, pretty }: { file?: string; pretty?: boolean },
): Promise<void> {
  const limits = readLimits(process.env);
  const { timeoutMs, format } = checkOptions(operation, request.options ?? {});
  if (Number(timeoutMs) > limits.maxTimeoutMs) {
    say(`warning: The time limit is cut to ${formatCount(limits.maxTimeoutMs)} ms (${LIMITS.maxTimeoutMs.env}).`);
  }
  const terminal = process.stdout.isTTY === true;
  const order: Order = {
    operation: operation.name,
    request,
    file,
    limits,
    terminal,
    readable: pretty === true || (terminal && format === undefined),
    width: process.stdout.columns || 100,
    written: new Int32Array(new SharedArrayBuffer(4)),
  };
  const thread = new Worker(new URL('./thread.js', import.meta.url), {
    workerData: order,
    resourceLimits: { maxOldGenerationSizeMb: limits.workerMemoryMb, maxYoungGenerationSizeMb: 48 },
  });
  const messages = on(thread, 'message') as AsyncIterable<Message[]>;
  try {
    // The thread derives the tables meanwhile.
    const content = operation.lane === 'solver' ? await readInput(file, limits) : undefined;
    thread.postMessage(content, content && [content.buffer]);
    process.exit(await relay(messages, order));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    throw tooLarge(limits, 'workerMemoryMb', 'This input needs more megabytes', 'Raise it, or split the input.');
  }
}

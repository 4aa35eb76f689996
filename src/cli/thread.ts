// The thread of a command: read, solve, and hand the text to the main thread at the pace of its reader.
import { once } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Progress } from '../base/budget.ts';
import { formatCount, Problem } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import { Catalog } from '../calculi/catalog.ts';
import { holdsVerdict } from '../formats/registry.ts';
import { CHUNK_LENGTH } from '../formats/text/chunks.ts';
import { operationNamed } from '../operations/index.ts';
import { type Context, newContext, type Reply, type Request } from '../operations/operation.ts';
import { z3Prover } from '../runtime/z3-prover.ts';
import { harmlessLines } from './escape.ts';
import { problemExit, verdictExit } from './exit.ts';
import { executeOnFile } from './input-format.ts';
import { readableChunks } from './reply-tables.ts';

export interface Order {
  operation: string;
  request: Request;
  file?: string;
  limits: Limits;
  terminal: boolean;
  /** Tables in place of JSON, in lines of this `width`. */
  readable: boolean;
  width: number;
  /** Counts the messages whose text has been written. */
  written: Int32Array;
}

/** `notes` are for standard error. `exitCode` is that of the verdicts so far. */
export type Message = { progress: Progress } | { text: string; notes: string[]; exitCode: number; last: boolean };

/** How long a result may wait for the next one before it is written. */
const LINGER_MS = 20;

const order = workerData as Order;
const port = parentPort as MessagePort;
const post = (message: Message): void => port.postMessage(message);
const context: Context = {
  ...newContext(Catalog.derive(), order.limits, {
    cancelled: flushIfLingering,
    report: (progress) => post({ progress }),
  }),
  prover: z3Prover,
};

let pending = '';
let flushedAt = 0;
let sent = 0;
let warned = 0;

function flush(notes: string[] = [], exitCode?: number): void {
  // One block is written while the next is made.
  while (Atomics.wait(order.written, 0, sent - 1) !== 'not-equal');
  const warnings = context.warnings.list().slice(warned);
  warned += warnings.length;
  post({
    text: order.terminal ? harmlessLines(pending) : pending,
    notes: [...warnings.map(({ message }) => `warning: ${message}`), ...notes],
    exitCode: exitCode ?? verdictExit(context.verdicts),
    last: exitCode !== undefined,
  });
  pending = '';
  flushedAt = performance.now();
  sent++;
}

/** The solver asks this as it works. It is never cancelled: Ctrl-C ends the whole process. */
function flushIfLingering(): false {
  if (pending !== '' && performance.now() - flushedAt >= LINGER_MS) flush();
  return false;
}

/** What the output does not say, or says only in one line among many. */
function closingNotes({ format }: Reply): string[] {
  const { verdicts } = context;
  const refused = verdicts.filter(({ status }) => status === 'refused').length;
  if (refused > 0) return [`Refused ${formatCount(refused)} of the networks. Their results say why.`];
  const status = verdicts[0]?.status;
  if (holdsVerdict(format)) return [];
  if (status === 'unknown') return ['Time ran out, so the verdict is unknown. Raise --timeout-ms.'];
  return status === 'inconsistent' ? ['The network is inconsistent.'] : [];
}

const [content] = await once(port, 'message');
try {
  const request = content ? { ...order.request, body: { content } } : order.request;
  const reply = executeOnFile(operationNamed(order.operation), request, order.file ?? '', context);
  let ended = true;
  for (const chunk of order.readable ? readableChunks(order.operation, reply, order.width) : reply.chunks) {
    pending += chunk;
    ended = chunk.endsWith('\n');
    if (pending.length >= CHUNK_LENGTH) flush();
  }
  if (!ended && reply.format === 'json') pending += '\n';
  flush(closingNotes(reply), verdictExit(context.verdicts));
} catch (error) {
  if (!(error instanceof Problem)) throw error;
  flush([error.message], problemExit(error, context.verdicts));
}

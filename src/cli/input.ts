// Reads a command's input from a file or from standard input.
import { createReadStream } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { tooLarge } from '../base/limits.ts';
import { Problem } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';

const READ_BLOCK_BYTES = 2 ** 20;

/** The system's own words for an error, such as "no such file or directory", without Node's code and path. */
export function systemErrorText({ errno = 0, message }: NodeJS.ErrnoException): string {
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

/** `Buffer.concat` may return a part of Node's shared pool. This array owns its memory, so it can be moved to a thread. */
function concatenate(chunks: readonly Buffer[], length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  let offset = 0;
  for (const chunk of chunks) offset += chunk.copy(bytes, offset);
  return bytes;
}

/** With no file or with "-", this reads standard input. It stops at the size limit, so an endless input is refused too. */
export async function readInput(file: string | undefined, limits: Limits): Promise<Uint8Array<ArrayBuffer>> {
  if (file === undefined && process.stdin.isTTY) {
    throw new Problem('invalid-input', 'There is no input. Name a file, pipe one in, or give - to type it.');
  }
  const isStdin = file === undefined || file === '-';
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    const stream = isStdin ? process.stdin : createReadStream(file, { highWaterMark: READ_BLOCK_BYTES });
    for await (const chunk of stream) {
      length += chunk.length;
      if (length > limits.maxBodyBytes) break;
      chunks.push(chunk);
    }
  } catch (error) {
    const what = isStdin ? 'standard input' : JSON.stringify(file);
    throw new Problem('invalid-input', `Cannot read ${what}: ${systemErrorText(error as Error)}.`);
  }
  if (length > limits.maxBodyBytes) throw tooLarge(limits, 'maxBodyBytes', 'The input has too many bytes', 'Split it.');
  return concatenate(chunks, length);
}

import { createReadStream } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { tooLarge } from '../base/limits.ts';
import { Problem } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';

export function systemReason({ errno = 0, message }: NodeJS.ErrnoException): string {
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

/** The bytes of a file or of standard input. Reading stops at the limit, so an endless input is refused too. */
export async function readInput(file: string | undefined, limits: Limits): Promise<Uint8Array<ArrayBuffer>> {
  if (file === undefined && process.stdin.isTTY) {
    throw new Problem('invalid-input', 'There is no input. Name a file, pipe one in, or give - to type it.');
  }
  const piped = file === undefined || file === '-';
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of piped ? process.stdin : createReadStream(file, { highWaterMark: 2 ** 20 })) {
      length += chunk.length;
      if (length > limits.maxBodyBytes) break;
      chunks.push(chunk);
    }
  } catch (error) {
    const what = piped ? 'standard input' : JSON.stringify(file);
    throw new Problem('invalid-input', `Cannot read ${what}: ${systemReason(error as Error)}.`);
  }
  if (length > limits.maxBodyBytes) throw tooLarge(limits, 'maxBodyBytes', 'The input has too many bytes', 'Split it.');
  // Unlike a Buffer, this owns its memory, which can then be moved to the thread.
  const bytes = new Uint8Array(length);
  chunks.reduce((offset, chunk) => offset + chunk.copy(bytes, offset), 0);
  return bytes;
}

// Takes a body in as bytes. The main thread never parses it, and copies it a piece at a time.
import type { Readable, Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { formatCount, Problem, quote } from '../base/problem.ts';
import { SETTINGS, type Settings } from '../base/settings.ts';

const BLOCK_BYTES = 2 ** 20;
const INFLATERS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

const CURES = {
  maxBodyBytes: 'Send a part of it.',
  graphqlMaxBytes: 'Bulk work belongs to the REST routes.',
};

type BodyLimit = keyof typeof CURES;

/** One block that owns its memory, so that it can be moved to a worker. */
function join(chunks: Buffer[]): Uint8Array {
  const block = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  chunks.reduce((offset, chunk) => offset + chunk.copy(block, offset), 0);
  return block;
}

function inflated({ headers, raw }: FastifyRequest): Readable {
  const encoding = headers['content-encoding']?.trim().toLowerCase() || 'identity';
  if (encoding === 'identity') return raw;
  const inflater = INFLATERS.get(encoding);
  if (inflater) return raw.pipe(inflater());
  throw new Problem(
    'unsupported-format',
    `The Content-Encoding ${quote(encoding)} is not read. Use gzip, deflate or br.`,
  );
}

export class BodyReader {
  /** The bytes of all bodies whose requests have not been answered yet. */
  private buffered = 0;

  constructor(private readonly settings: Settings) {}

  read(request: FastifyRequest, reply: FastifyReply, limit: BodyLimit, gone: AbortSignal): Promise<Uint8Array[]> {
    return new Promise((resolve, reject) => {
      gone.throwIfAborted();
      if (Number(request.headers['content-length']) > this.settings[limit]) throw this.tooLarge(limit);
      const source = inflated(request);
      const blocks: Uint8Array[] = [];
      const chunks: Buffer[] = [];
      let bytes = 0;
      const refuse = (reason: unknown): void => {
        source.off('data', take);
        if (source !== request.raw) {
          request.raw.unpipe();
          source.destroy();
        }
        // The rest is read and dropped: a client that is still sending would otherwise never see the refusal.
        request.raw.resume();
        blocks.length = 0;
        reject(reason);
      };
      const take = (chunk: Buffer): void => {
        bytes += chunk.length;
        this.buffered += chunk.length;
        chunks.push(chunk);
        if (bytes > this.settings[limit]) refuse(this.tooLarge(limit));
        else if (this.buffered > Math.max(this.settings.maxBufferedBytes, bytes)) refuse(tooManyBodies());
        else if (bytes >= (blocks.length + 1) * BLOCK_BYTES) blocks.push(join(chunks.splice(0)));
      };
      reply.raw.once('close', () => {
        source.off('data', take);
        this.buffered -= bytes;
      });
      gone.addEventListener('abort', () => refuse(gone.reason), { once: true });
      source.on('error', (error) =>
        refuse(new Problem('invalid-input', `The body could not be read: ${error.message}.`)),
      );
      source.on('data', take).on('end', () => resolve([...blocks.splice(0), join(chunks.splice(0))]));
    });
  }

  private tooLarge(limit: BodyLimit): Problem {
    const bound = `${formatCount(this.settings[limit])} bytes (${SETTINGS[limit].env})`;
    return new Problem('too-large', `The body is over the limit of ${bound}. ${CURES[limit]}`);
  }
}

function tooManyBodies(): Problem {
  return new Problem('busy', 'Too many large bodies are waiting (DIPOLAR_MAX_BUFFERED_BYTES). Try again shortly.');
}

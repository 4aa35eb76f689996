// Reads the body of a request as blocks of bytes, within the limits on one body and on all bodies together. The main
// thread never parses a body, and copies only a block at a time, so a large upload does not delay other requests.
import type { Readable, Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { formatCount, Problem, quote } from '../base/problem.ts';
import { SETTINGS, type Settings } from '../base/settings.ts';

const BLOCK_BYTES = 2 ** 20;
/** In each `bodyTimeoutMs`, a body must grow by this many bytes, and by this share of the room that it already takes. */
const MIN_GROWTH = { bytes: 1024, share: 0.01 };
const DECOMPRESSORS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

/** The settings that limit a body, each with the advice for a client that exceeds it. */
const CURES = {
  maxBodyBytes: 'Send a part of it.',
  graphqlMaxBytes: 'Bulk work belongs to the REST routes.',
};

type BodyLimit = keyof typeof CURES;

/**
 * Joins chunks into a block that owns its memory, as one from `Buffer.concat` may not, so that it can be moved to a
 * worker.
 */
function toBlock(chunks: Buffer[]): Uint8Array {
  const block = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) offset += chunk.copy(block, offset);
  return block;
}

function decompressedBody({ headers, raw }: FastifyRequest): Readable {
  const encoding = headers['content-encoding']?.trim().toLowerCase() || 'identity';
  if (encoding === 'identity') return raw;
  const createDecompressor = DECOMPRESSORS.get(encoding);
  if (createDecompressor) return raw.pipe(createDecompressor());
  throw new Problem(
    'unsupported-format',
    `The Content-Encoding ${quote(encoding)} is not read. Use gzip, deflate or br.`,
  );
}

export class BodyReader {
  /** The bytes of all bodies whose requests have not been answered yet. */
  private bufferedBytes = 0;
  /** For each reply whose request's body still counts, the function that gives its room back. */
  private readonly releasers = new WeakMap<FastifyReply, () => void>();

  constructor(private readonly settings: Settings) {}

  /** The limit applies to the body after decompression. Its bytes count as buffered until `release`, or until the client goes. */
  read(request: FastifyRequest, reply: FastifyReply, limit: BodyLimit, signal: AbortSignal): Promise<Uint8Array[]> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      if (Number(request.headers['content-length']) > this.settings[limit]) throw this.tooLarge(limit);
      const source = decompressedBody(request);
      const blocks: Uint8Array[] = [];
      const chunks: Buffer[] = [];
      let bytes = 0;
      let bytesDue = MIN_GROWTH.bytes;
      const stalled = setTimeout(() => refuse(this.tooSlow(bytes)), this.settings.bodyTimeoutMs);
      const refuse = (reason: unknown): void => {
        clearTimeout(stalled);
        source.off('data', onData);
        if (source !== request.raw) {
          request.raw.unpipe();
          source.destroy();
        }
        // The rest is read and dropped: a client that is still sending would otherwise never see the refusal.
        request.raw.resume();
        blocks.length = 0;
        reject(reason);
      };
      const onData = (chunk: Buffer): void => {
        bytes += chunk.length;
        this.bufferedBytes += chunk.length;
        chunks.push(chunk);
        if (bytes >= bytesDue) {
          bytesDue = bytes + Math.max(MIN_GROWTH.bytes, MIN_GROWTH.share * bytes);
          stalled.refresh();
        }
        // A body that is alone in the buffer is never refused for lack of room, as trying again could not help.
        const bufferIsFull = this.bufferedBytes > Math.max(this.settings.maxBufferedBytes, bytes);
        const blockIsFull = bytes >= (blocks.length + 1) * BLOCK_BYTES;
        if (bytes > this.settings[limit]) refuse(this.tooLarge(limit));
        else if (bufferIsFull) refuse(tooManyBodies());
        else if (blockIsFull) blocks.push(toBlock(chunks.splice(0)));
      };
      this.releasers.set(reply, () => {
        clearTimeout(stalled);
        source.off('data', onData);
        this.bufferedBytes -= bytes;
      });
      reply.raw.once('close', () => this.release(reply));
      signal.addEventListener('abort', () => refuse(signal.reason), { once: true });
      source.on('error', (error) =>
        refuse(new Problem('invalid-input', `The body could not be read: ${error.message}.`)),
      );
      source.on('data', onData).on('end', () => {
        clearTimeout(stalled);
        resolve([...blocks.splice(0), toBlock(chunks.splice(0))]);
      });
    });
  }

  /** This is called when a reply begins. Its body waits no longer, however slowly the client then reads. */
  release(reply: FastifyReply): void {
    this.releasers.get(reply)?.();
    this.releasers.delete(reply);
  }

  private tooSlow(bytes: number): Problem {
    const wait = `${formatCount(this.settings.bodyTimeoutMs)} ms (${SETTINGS.bodyTimeoutMs.env})`;
    const found = `After ${formatCount(bytes)} bytes, the body stopped or only trickled for ${wait}`;
    return new Problem('request-timeout', `${found}. Send the request again, when all of its body is at hand.`);
  }

  private tooLarge(limit: BodyLimit): Problem {
    const bound = `${formatCount(this.settings[limit])} bytes (${SETTINGS[limit].env})`;
    return new Problem('too-large', `The body is over the limit of ${bound}. ${CURES[limit]}`);
  }
}

function tooManyBodies(): Problem {
  return new Problem('busy', 'Too many large bodies are waiting (DIPOLAR_MAX_BUFFERED_BYTES). Try again shortly.');
}
